"""Says why packets light nothing, or light the wrong thing, and what to set in the sender."""

from __future__ import annotations

from .packet import Channels, Packet

_PATIENCE_S = 0.4  # Other packets of the same frame may yet light the strip.
_DAMAGED = (
    "Packets arrive too long or cut short. In the sender, choose DDP as the protocol, and set "
    "Channels per Packet to 1440 or less."
)
_CURES = {
    "foreign": "Packets arrive that are not DDP pixels. In the sender, choose DDP as the protocol.",
    "short": _DAMAGED,
    "overlong": _DAMAGED,
}
_ONLY_SYNC = (
    "Sync packets arrive, but no pixels. In the sender, set the controller's IP address to this "
    "computer's, and make the controller active."
)


class Adviser:
    """One thread tells it of the packets, and another asks what is due. Each thing is said once."""

    def __init__(self, channels: Channels) -> None:
        self._channels = channels
        self._said: set[str] = set()
        # By the kind of trouble, when to speak and what to say. Any light cancels the first lot.
        self._if_dark: dict[str, tuple[float, str]] = {}
        self._anyway: dict[str, tuple[float, str]] = {}
        self._lit_at = float("-inf")
        self._lowest_offset = 1 << 32
        self._end = 0

    def refused(self, host: str, now: float) -> None:
        self._anyway["refused"] = (now, f"{host} is sending, but --allow does not name it.")

    def dropped(self, reason: str, now: float) -> None:
        if reason in _CURES:
            self._dark(_CURES[reason], _CURES[reason], now)

    def heard(self, packet: Packet, now: float) -> None:
        if packet.data:
            self._lit_at, self._if_dark = now, {}
        if not packet.length:
            if "range" not in self._if_dark:
                self._dark("sync", _ONLY_SYNC, now)
            return
        self._if_dark.pop("sync", None)
        self._lowest_offset = min(self._lowest_offset, packet.offset)
        self._end = max(self._end, packet.offset + packet.length)
        if not packet.data:
            self._dark("range", self._out_of_range(), now)
        if now - self._lit_at < _PATIENCE_S:
            _plan(self._anyway, "size", self._wrong_size(packet.width), now)

    def due(self, now: float) -> list[str]:
        lines = []
        for kind, (when, text) in {**self._if_dark, **self._anyway}.items():
            if text and when <= now and kind not in self._said:
                self._said.add(kind)
                lines.append(text)
        return lines

    def _dark(self, kind: str, text: str, now: float) -> None:
        if now - self._lit_at > _PATIENCE_S:
            _plan(self._if_dark, kind, text, now)

    def _wrong_size(self, width: int) -> str:
        pixels, sent = self._channels.pixels, self._end - self._channels.first
        if sent == 4 * pixels and width == 3 and not self._channels.width:
            return "The sender has 4 channels for each pixel. If they are RGBW, add --channels 4."
        if sent > width * pixels:
            return "The sender has more channels than --pixels needs. The rest are cut off."
        return ""

    def _out_of_range(self) -> str:
        start = self._lowest_offset + 1
        return (
            f"The sender's channels are {start} to {self._end}, and none of them is on this strip. "
            f"Give --start-channel {start}. Or have the sender count from 1: in xLights turn off "
            'Keep Channel Numbers, and in FPP choose "DDP - One Based".'
        )


def _plan(plans: dict[str, tuple[float, str]], kind: str, text: str, now: float) -> None:
    """The words follow what is learnt from later packets, and the time stays."""
    plans[kind] = (plans[kind][0] if kind in plans else now + _PATIENCE_S, text)
