"""The example, driven by the real Home Assistant through a real mosquitto."""

import asyncio
import shutil
import subprocess

import pytest
from homeassistant import bootstrap, config_entries, core, loader
from homeassistant.components import mqtt
from homeassistant.setup import async_setup_component

LIGHT = "light.shelf_lamp"
BAD_MESSAGES = [
    b"",
    b"\xff\xfe",
    b"[" * 100000,
    b'["ON"]',
    b'{"brightness": 9}',
    b'{"state": "ON", "brightness": 9999}',
    b'{"state": "ON", "brightness": 9, "color": {"r": 300, "g": 0, "b": 0}}',
    b'{"state": "ON", "color_temp": "warm"}',
    b'{"state": "OFF", "transition": -1}',
]


@pytest.fixture
def start_broker(tmp_path, port):
    (tmp_path / "mosquitto.conf").write_text(f"listener {port} 127.0.0.1\nallow_anonymous true\n")
    program = shutil.which("mosquitto") or shutil.which("mosquitto", path="/usr/sbin")
    started = []
    yield (
        lambda: (
            started.append(subprocess.Popen([program, "-c", tmp_path / "mosquitto.conf"]))
            or started[-1]
        )
    )
    for broker in started:
        broker.kill()
        broker.wait()


async def start_home_assistant(folder, port):
    (folder / "configuration.yaml").touch()
    hass = core.HomeAssistant(str(folder))
    hass.config.skip_pip = True
    loader.async_setup(hass)
    hass.config_entries = config_entries.ConfigEntries(hass, {})
    await bootstrap.async_load_base_functionality(hass)
    hass.config.components.update({"http", "file_upload"})  # Its own web server is not needed.
    assert await async_setup_component(hass, "homeassistant", {})
    await hass.async_start()
    entry = config_entries.ConfigEntry(
        domain="mqtt",
        title="broker",
        data={"broker": "127.0.0.1", "port": port, "protocol": "5"},
        options={},
        source="user",
        version=mqtt.CONFIG_ENTRY_VERSION,
        minor_version=mqtt.CONFIG_ENTRY_MINOR_VERSION,
        unique_id=None,
        discovery_keys={},
        subentries_data=None,
    )
    await hass.config_entries.async_add(entry)
    return hass


def test_a_day_in_the_lamps_life(tmp_path, port, start_broker, start_example):
    broker = start_broker()
    example = start_example(
        "home_assistant", MQTT_BROKER="127.0.0.1", MQTT_PORT=port, LAMP_NAME="Shelf lamp"
    )

    async def reports(state, **attributes):
        for _ in range(600):
            now = hass.states.get(LIGHT)
            if now and now.state == state and attributes.items() <= now.attributes.items():
                return await asyncio.to_thread(example.settled)
            await asyncio.sleep(0.1)
        raise AssertionError(f"it reports {now}")

    async def call(service, **data):
        await hass.services.async_call("light", service, {"entity_id": LIGHT, **data}, True)

    async def day():
        assert await reports("off") == (0, 0, 0, 0)
        await call("turn_on", brightness=255, rgb_color=(0, 0, 255))
        red, green, blue, white = await reports("on", brightness=255, rgb_color=(0, 0, 255))
        assert blue > 200 and red == green == white == 0

        await call("turn_on", color_temp_kelvin=9000, brightness=128)
        *colors, white = await reports("on", color_temp_kelvin=6500, brightness=128)
        assert white > 20 and max(colors) < 1

        count = len(example.frames())
        await call("turn_on", brightness=255, color_temp_kelvin=2700, transition=2)
        warm = await reports("on", color_temp_kelvin=2700, brightness=255)
        assert len(example.frames()) - count > 40 and warm[0] > warm[1] > warm[2]

        for message in BAD_MESSAGES:
            await mqtt.async_publish(hass, "sk6812_shelf_lamp/set", message, encoding=None)
        assert await reports("on", color_temp_kelvin=2700, brightness=255) == warm

        broker.kill()
        assert await reports("unavailable") == warm
        start_broker()
        assert await reports("on", color_temp_kelvin=2700) == warm
        await call("turn_off")
        assert await reports("off") == (0, 0, 0, 0)
        await call("turn_on")
        assert await reports("on") == warm
        example.process.kill()
        await reports("unavailable")

    async def main():
        nonlocal hass
        hass = await start_home_assistant(tmp_path, port)
        try:
            await day()
        finally:
            await hass.async_stop(force=True)

    hass = None
    asyncio.run(main())
