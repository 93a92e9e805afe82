"""LedFx's own sender, into `sk6812 serve`."""

from contextlib import closing

from ledfx_senders import DDPSender

from support.serving import serving


def test_ledfx_into_serve():
    data = bytes(i * 7 % 251 for i in range(3000))
    with serving("--variant rgb --pixels 1000 --frames 1") as server:
        with closing(DDPSender(3000, destination="127.0.0.1", port=server.port)) as ledfx:
            ledfx.send(data)
            assert b"".join(map(bytes, server.next_frame())) == data
        assert server.next_frame() == [(0, 0, 0)] * 1000
        assert "dropped: none" in server.end() and "--listen 0.0.0.0" in server.said
