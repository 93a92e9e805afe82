"""A lamp for Home Assistant, over MQTT. This is for a Wi-Fi board or a Raspberry Pi.

It needs adafruit_minimqtt. The manual's page "A lamp" lists its settings.
"""

import json
import os
import time

import adafruit_connection_manager as connections
import board
from adafruit_minimqtt.adafruit_minimqtt import MQTT, MMQTTException

from sk6812_circuitpython import SK6812
from sk6812_circuitpython.lamp import Lamp

try:
    import socketpool
    import wifi

    pool = socketpool.SocketPool(wifi.radio)
except ImportError:
    import socket as pool

BROKER, PORT = os.getenv("MQTT_BROKER", "homeassistant.local"), int(os.getenv("MQTT_PORT", 1883))
NAME = os.getenv("LAMP_NAME", "SK6812 lamp")
ID = "sk6812_" + "".join(
    [c if c in "abcdefghijklmnopqrstuvwxyz0123456789" else "_" for c in NAME.lower()]
)
PIN = os.getenv("LED_PIN", "GP0" if hasattr(board, "GP0") else "SPI")
WARMEST, COOLEST = 2000, 6500
LISTEN_S = 0.005  # MiniMQTT waits this long for a message, and a fade waits with it.

pixels = SK6812(
    board.SPI() if PIN == "SPI" else getattr(board, PIN),
    int(os.getenv("LED_COUNT", 30)),
    variant=os.getenv("LED_VARIANT", "rgbw"),
    white_kelvin=int(os.getenv("LED_WHITE_KELVIN", 0)) or None,
    max_ma=int(os.getenv("LED_MAX_MA", 450)),
)
lamp = Lamp(pixels, srgb=True)

DISCOVERY = {
    "name": None,
    "unique_id": ID,
    "device": {"identifiers": [ID], "name": NAME},
    "schema": "json",
    "command_topic": ID + "/set",
    "state_topic": ID + "/state",
    "availability_topic": ID + "/status",
    "supported_color_modes": ["color_temp", "rgb"],
    "color_temp_kelvin": True,
    "min_kelvin": WARMEST,
    "max_kelvin": COOLEST,
}


def obey(command):
    seconds = command.get("transition", 0.4)
    light = {}
    if "brightness" in command:
        light["level"] = command["brightness"] / 255
    if "color" in command:
        light["color"] = [command["color"][channel] for channel in "rgb"]
    elif "color_temp" in command:
        light["kelvin"] = min(max(command["color_temp"], WARMEST), COOLEST)
    if command["state"] == "OFF" or light.get("level") == 0:
        lamp.off(seconds)
    elif command["state"] == "ON":
        lamp.set(seconds=seconds, **light)


def report(mqtt):
    state = {"state": "ON" if lamp.is_on else "OFF", "brightness": round(lamp.level * 255)}
    if lamp.color:
        state.update(color_mode="rgb", color=dict(zip("rgb", lamp.color)))
    else:
        state.update(color_mode="color_temp", color_temp=round(lamp.kelvin or 0))
    mqtt.publish(ID + "/state", json.dumps(state), retain=True)


def on_message(mqtt, topic, message):
    try:
        obey(json.loads(message))
    except Exception as error:  # Whatever was wrong with it, the lamp is as it was.
        print("Ignored a message:", repr(error))
    report(mqtt)


def connect():
    # MiniMQTT would allow only LISTEN_S for connecting too, so hand it an open socket.
    connections.connection_manager_close_all()
    manager = connections.get_connection_manager(pool)
    line = manager.get_socket(BROKER, PORT, "mqtt:", timeout=3)
    line.settimeout(LISTEN_S)
    manager.free_socket(line)
    user = os.getenv("MQTT_USERNAME", "")
    mqtt = MQTT(
        broker=BROKER,
        port=PORT,
        username=user or None,
        password=str(os.getenv("MQTT_PASSWORD", "")) if user else None,
        socket_pool=pool,
        socket_timeout=LISTEN_S,
        recv_timeout=1,
        keep_alive=20,
        connect_retries=1,
        use_binary_mode=True,
    )
    mqtt.on_message = on_message
    mqtt.will_set(ID + "/status", "offline", retain=True)
    mqtt.connect()
    mqtt.subscribe(ID + "/set")
    mqtt.publish("homeassistant/light/" + ID + "/config", json.dumps(DISCOVERY), retain=True)
    mqtt.publish(ID + "/status", "online", retain=True)
    report(mqtt)
    return mqtt


while True:
    try:
        mqtt = connect()
        while True:
            mqtt.loop(LISTEN_S)
            lamp.update()
    except (MMQTTException, OSError, RuntimeError, MemoryError) as error:
        print(f"No connection to {BROKER}: {error!r}. Trying again.")
    for _ in range(100):  # Two seconds, in which a fade goes on.
        lamp.update()
        time.sleep(0.02)
