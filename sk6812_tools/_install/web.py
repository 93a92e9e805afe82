"""A board on the network, reached through CircuitPython's web workflow."""

from __future__ import annotations

import getpass
import logging
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import quote, urlsplit

import requests
from circup.backends import WebBackend

from .target import Target

PASSWORD_VARIABLE = "CIRCUP_WEBWORKFLOW_PASSWORD"

_TIMEOUT_S = 15
_FULL = "the board's drive is full: delete files from it, and run this again"
_READ_ONLY = (
    "the board's files cannot be changed over Wi-Fi while a computer has its drive: eject "
    "CIRCUITPY, or leave --host out and install to that drive"
)
_REFUSALS = {
    401: "the board refused the password: use CIRCUITPY_WEB_API_PASSWORD from its settings.toml",
    403: "the board has no password yet: add CIRCUITPY_WEB_API_PASSWORD to its settings.toml",
    409: _READ_ONLY,
    413: _FULL,
    417: _FULL,
}


class WebBoard(Target):
    def __init__(self, typed: str) -> None:
        # What stands before an @ may hold a password, and so may a "port" that is no number.
        secret, _, address = re.sub(r"^\w+://", "", typed.strip()).rpartition("@")
        self._name = re.match(r"(\[[^]]*\]|[^:/?#\s]*)(:\d{1,5}(?=/|$))?", address)[0]  # type: ignore[index]
        if address[len(self._name) :].startswith(":"):
            raise ValueError(f"--host takes a name, and a port if it is not 80: {self._name}:8080")
        self._has_answered = False
        self._connect("http://" + self._name)
        with self._explained():
            reply = self._backend.session.get(self._root + "/cp/version.json", timeout=_TIMEOUT_S)
            reply.raise_for_status()
            about = reply.json()
            self.version = re.findall(r"^\d+\.\d+\.[\w.+-]+", about["version"])[0]
        self._has_answered = True
        self._connect(reply.url)  # circuitpython.local sends callers on to the board's own name.
        self.title = f"CircuitPython {self.version} on {about.get('board_id')}, {self._name}"
        self._backend.password = (secret.split(":", 1)[-1] or _password()).encode()
        with self._explained():
            root = self._ask("GET", "/fs/").json()
            self.cluster_bytes = int(root["block_size"])
        if not root["writable"]:
            raise RuntimeError(_READ_ONLY)

    def free_bytes(self) -> int:
        with self._explained():
            return int(self._ask("GET", "/fs/").json()["free"]) * self.cluster_bytes

    def bytes_in(self, name: str) -> int:
        with self._explained():
            reply = self._ask("GET", f"/fs/lib/{name}/", may_be_missing=True)
            if not reply.ok:
                return 0
            files = reply.json()["files"]
            return self.folder_bytes(file["name"] for file in files) + sum(
                self.bytes_in(f"{name}/{file['name']}")
                if file["directory"]
                else self.in_clusters(file["file_size"])
                for file in files
            )

    def make_folder(self, name: str) -> None:
        with self._explained():
            self._ask("PUT", f"/fs/lib/{name}/")

    def write(self, source: Path, name: str) -> None:
        with self._explained():
            self._backend.install_file_http(str(source), f"lib/{name.rpartition('/')[0]}/")

    def fetch(self, name: str, copy: Path) -> None:
        copy.mkdir()
        with self._explained():
            for file in self._ask("GET", f"/fs/lib/{name}/").json()["files"]:
                inside, place = f"{name}/{quote(file['name'])}", copy / Path(file["name"]).name
                if file["directory"]:
                    self.fetch(inside, place)
                else:
                    place.write_bytes(self._ask("GET", f"/fs/lib/{inside}").content)

    def rename(self, name: str, new_name: str) -> None:
        with self._explained():
            self._ask("MOVE", f"/fs/lib/{name}/", {"X-Destination": f"/fs/lib/{new_name}/"})

    def remove(self, name: str) -> None:
        with self._explained():
            self._ask("DELETE", f"/fs/lib/{name}/", may_be_missing=True)

    def _connect(self, url: str) -> None:
        try:
            parts = urlsplit(url)
            # circup would put the password in every URL, and so in every error. It gets it later.
            log = logging.getLogger(__name__)
            self._backend = WebBackend(parts.hostname or "?", parts.port or 80, "", log, _TIMEOUT_S)
        except (RuntimeError, ValueError):
            raise ValueError(
                f"no board is known as {self._name!r}: check the name, or give the IP address that "
                "the board's serial console shows. A board has a name only once its settings.toml "
                "has a password, as CIRCUITPY_WEB_API_PASSWORD"
            ) from None
        self._root: str = self._backend.device_location
        self._backend.session.trust_env = False  # The password must not go through a proxy.
        # The firmware closes each connection after its reply, and mostly does not say so.
        self._backend.session.headers["Connection"] = "close"
        self._backend.session.hooks["response"].append(self._hang_up)
        self._backend.session.mount(self._root, requests.adapters.HTTPAdapter(max_retries=1))

    def _hang_up(self, reply: requests.Response, **options: object) -> None:
        """So that the next request does not race the board for this connection."""
        reply.content  # noqa: B018  It is read first.
        self._backend.session.close()

    def _ask(
        self,
        method: str,
        path: str,
        headers: dict[str, str] | None = None,
        *,
        may_be_missing: bool = False,
    ) -> Any:
        reply = self._backend.session.request(
            method,
            self._root + path,
            headers={"Accept": "application/json", **(headers or {})},
            auth=("", self._backend.password),
            timeout=_TIMEOUT_S,
        )
        if not (may_be_missing and reply.status_code == 404):
            reply.raise_for_status()
        return reply

    @contextmanager
    def _explained(self) -> Iterator[None]:
        no_board = f"{self._name} does not answer as a CircuitPython board does: check the name"
        try:
            yield
        except requests.HTTPError as error:
            status = 0 if error.response is None else error.response.status_code
            other = (
                no_board if status == 404 else f"the board failed ({status}): reset it, and retry"
            )
            raise RuntimeError(_REFUSALS.get(status, other)) from None
        except SystemExit:  # circup's answer to a drive that cannot be written.
            raise RuntimeError(_READ_ONLY) from None
        except (ValueError, LookupError, TypeError):
            raise RuntimeError(no_board) from None
        except requests.RequestException:
            cure = "check that the board is still on, and on this network"
            if not self._has_answered:
                cure = (
                    "a board answers only if its settings.toml has a password, as "
                    "CIRCUITPY_WEB_API_PASSWORD, and CIRCUITPY_WIFI_SSID for this network. Check "
                    "both, and reset the board"
                )
            raise RuntimeError(
                f"the connection to {self._name} failed: {cure}. Then run this again"
            ) from None


def _password() -> str:
    password = os.environ.get(PASSWORD_VARIABLE)
    if password:
        return password
    try:
        if sys.stdin and not sys.stdin.isatty():
            raise EOFError
        return getpass.getpass("The board's CIRCUITPY_WEB_API_PASSWORD: ")
    except EOFError:
        raise ValueError(f"the board needs its password: set {PASSWORD_VARIABLE}") from None
