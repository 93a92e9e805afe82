"""A board's web workflow on loopback, with the answers of CircuitPython's web_workflow.c."""

import base64
import json
import shutil
import threading
import time
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote


@contextmanager
def serving(handler):
    """Yields the address of a server on loopback."""
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield f"127.0.0.1:{server.server_port}"
        server.shutdown()


class Quiet(BaseHTTPRequestHandler):
    def log_message(self, *arguments):
        pass

    def reply(self, status, body=b""):
        self.send_response(status)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)


def board_with(drive):
    """A handler whose files are those in `drive`. Change its attributes to make it fail."""

    class Board(Quiet):
        protocol_version = "HTTP/1.1"  # Which promises to keep a connection, though it does not.
        password = "pä55word"
        clusters = 2000
        writable = True  # Not while a computer has the drive.
        uploads_until_lost = uploads_until_full = float("inf")

        def answer(self):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            self.close_connection = True
            if Board.uploads_until_lost <= 0 or not Board.password:  # With none, it has no server.
                return
            if self.path == "/cp/version.json":
                about = {"web_api_version": 4, "version": "10.0.3", "board_id": "esp32c3"}
                return self.reply(200, json.dumps(about).encode())
            if not self.path.startswith("/fs/"):
                return self.reply(404)
            wanted = "Basic " + base64.b64encode(f":{Board.password}".encode()).decode()
            if self.headers.get("Authorization") != wanted:
                return self.reply(401)
            path = drive / unquote(self.path[4:])
            if self.command == "GET" and path.is_file():
                return self.reply(200, path.read_bytes())
            if self.command == "GET":
                return self.reply(200, self.listing(path)) if path.is_dir() else self.reply(404)
            self.reply(self.change(path, body) if Board.writable else 409)

        do_GET = do_PUT = do_DELETE = do_MOVE = answer

        def finish(self):
            super().finish()
            time.sleep(0.01)  # A client has time to send its next request, which is never read.

        def free(self):
            taken = [-(-p.stat().st_size // 512) if p.is_file() else 1 for p in drive.rglob("*")]
            return Board.clusters - sum(taken)

        def listing(self, path):
            files = [
                {"name": p.name, "directory": p.is_dir(), "file_size": p.stat().st_size}
                for p in path.iterdir()
            ]
            about = {"free": self.free(), "total": Board.clusters, "block_size": 512}
            return json.dumps({**about, "writable": Board.writable, "files": files}).encode()

        def change(self, path, body):
            if self.command == "PUT" and self.path.endswith("/"):
                status = 204 if path.exists() else 201
                path.mkdir(parents=True, exist_ok=True)
                return status
            if not (path.parent if self.command == "PUT" else path).exists():
                return 404
            if self.command == "DELETE":
                shutil.rmtree(path)
                return 204
            if self.command == "MOVE":
                destination = drive / self.headers["X-Destination"][4:]
                if destination.exists():
                    return 412
                path.rename(destination)
                return 201
            if len(body) > 512 * self.free() or Board.uploads_until_full <= 0:
                return 413
            Board.uploads_until_lost -= 1
            Board.uploads_until_full -= 1
            path.write_bytes(body)
            return 201

    return Board
