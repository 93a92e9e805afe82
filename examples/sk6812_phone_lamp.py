"""A lamp with a page for your phone. This is for a Wi-Fi board or a Raspberry Pi.

It needs adafruit_httpserver. The manual's page "A lamp" lists its settings.
Anyone on your network can use the page.
"""

import os
import time

import board
from adafruit_httpserver import BAD_REQUEST_400, GET, POST, JSONResponse, Response, Server

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.lamp import Lamp

try:
    import socketpool
    import wifi

    pool, address = socketpool.SocketPool(wifi.radio), wifi.radio.ipv4_address
except ImportError:
    import socket as pool

    address = pool.gethostname() + ".local"

PORT = int(os.getenv("HTTP_PORT", 5000))
PIN = os.getenv("LED_PIN", "GP0" if hasattr(board, "GP0") else "SPI")
PAGE = """<!doctype html><html lang="en"><meta charset="utf-8"><title>Lamp</title>
<meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">
<style>
body { font: 20px system-ui; max-width: 20em; margin: 2em auto; padding: 0 1em;
  color-scheme: dark; background: #16161a; color: #eee; accent-color: #ffb86b }
label { display: flex; flex-wrap: wrap; justify-content: space-between; align-items: center;
  gap: .5em; margin: 1em 0; padding: .9em; border-radius: .7em; background: #26262c }
[type=range] { width: 100%; height: 1.6em; margin: 0 }
#kelvin { appearance: none; accent-color: #333; border-radius: 1em;
  background: linear-gradient(90deg, #f93, #eef) }
#on, #color { width: 2.4em; height: 2.4em; padding: 0; border: 0 }
</style>
<label><b>Lamp</b> <input id="on" type="checkbox" role="switch"></label>
<label>Level <input id="level" type="range" min="0.02" max="1" step="0.01"></label>
<label>White <input id="kelvin" type="range" min="2000" max="6500" step="50"></label>
<label>Colour <input id="color" type="color" value="#ff8000"></label>
<p id="note" role="status"></p>
<script>
const $ = id => document.getElementById(id);
let waiting = [], busy = false;
async function send(change) {  // One request at a time. Of a slider's values, the latest counts.
  const name = Object.keys(change)[0];
  waiting = waiting.filter(each => !(name in each)).concat(change);
  if (busy) return;
  for (busy = true; waiting.length;) try {
    const reply = await fetch("/lamp", { method: "POST", body: JSON.stringify(waiting.shift()) });
    const lamp = await reply.json();
    $("note").textContent = "";
    if (waiting.length) continue;
    $("on").checked = lamp.on;
    for (const id of ["level", "kelvin", "color"]) if (lamp[id]) $(id).value = lamp[id];
  } catch { $("note").textContent = "The lamp does not answer." }
  busy = false;
}
$("on").onchange = () => send({ on: $("on").checked });
$("level").oninput = () => send({ level: +$("level").value });
$("kelvin").oninput = () => send({ kelvin: +$("kelvin").value });
$("color").oninput = () => send({ color: $("color").value });
onfocus = () => send({});
send({});
</script>"""

pixels = SK6812(
    board.SPI() if PIN == "SPI" else getattr(board, PIN),
    int(os.getenv("LED_COUNT", 30)),
    variant=os.getenv("LED_VARIANT", "rgbw"),
    white_kelvin=int(os.getenv("LED_WHITE_KELVIN", 0)) or None,
    max_ma=int(os.getenv("LED_MAX_MA", 450)),
)
lamp = Lamp(pixels, srgb=True)


class Visitor:
    """A connection that gives up. The library would wait for ever for one that was closed."""

    def __init__(self, connection):
        self.connection, self.reads_left = connection, 20

    def __getattr__(self, name):
        return getattr(self.connection, name)

    def recv_into(self, buffer, size):
        count = self.connection.recv_into(buffer, size)
        self.reads_left -= 1
        if not count or not self.reads_left:
            raise ValueError("the request was cut off, or too long")
        return count


class LampServer(Server):
    def _receive_request(self, sock, client_address):
        return super()._receive_request(Visitor(sock), client_address)


server = LampServer(pool)
server.socket_timeout = 0.2  # A browser opens spare connections, and a fade waits for each.


@server.route("/", GET)
def page(request):
    return Response(request, PAGE, content_type="text/html")


@server.route("/lamp", POST)
def command(request):
    try:
        change = request.json()
        if change == {"on": True}:
            lamp.on()
        elif change == {"on": False}:
            lamp.off()
        elif change != {}:
            lamp.set(**change)
    except (TypeError, ValueError) as error:
        return JSONResponse(request, {"error": str(error)}, status=BAD_REQUEST_400)
    color = lamp.color and "#{:02x}{:02x}{:02x}".format(*lamp.color)
    state = {"on": lamp.is_on, "level": lamp.level, "kelvin": lamp.kelvin, "color": color}
    return JSONResponse(request, state)


server.start(os.getenv("HTTP_HOST", "0.0.0.0"), PORT)
print(f"Open http://{address}:{PORT}")
while True:
    try:
        server.poll()
    except Exception as error:  # Whatever was wrong with it, the lamp is as it was.
        print("Ignored a request:", type(error))
    lamp.update()
    time.sleep(0.005)
