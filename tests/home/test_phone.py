"""The example's page, in headless Chromium."""

import os
import shutil
import socket
import time

import pytest
from selenium import webdriver
from selenium.webdriver.support.wait import WebDriverWait

POST = b"POST /lamp HTTP/1.1\r\nContent-Length: %d\r\n\r\n%s"
BAD_REQUESTS = [
    b"",
    b"GET / HT",
    b"\xff\xfe\r\n\r\n",
    b"GET /" + b"a" * 100000,
    POST % (10**9, b"{}"),
    *[
        POST % (len(body), body)
        for body in (
            b"",
            b"{",
            b"[1]",
            b'{"level": 7}',
            b'{"level": 1, "color": "x"}',
            b'{"on": 5}',
        )
    ],
]


@pytest.fixture
def lamp(start_example, port):
    example = start_example("phone_lamp", HTTP_HOST="127.0.0.1", HTTP_PORT=port)
    for _ in range(300):
        with socket.socket() as probe:
            if not probe.connect_ex(("127.0.0.1", port)):
                return example
        time.sleep(0.1)
    pytest.fail("it does not listen")


@pytest.fixture
def phone(lamp, port):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ("--headless", "--no-sandbox", "--disable-dev-shm-usage", "--no-proxy-server"):
        options.add_argument(flag)
    options.add_experimental_option(
        "mobileEmulation", {"deviceMetrics": {"width": 390, "height": 620}}
    )
    with webdriver.Chrome(
        options, webdriver.ChromeService(shutil.which("chromedriver"))
    ) as browser:
        browser.get(f"http://127.0.0.1:{port}/")
        wait(browser)
        yield browser


def wait(phone):
    WebDriverWait(phone, 30).until(lambda _: phone.execute_script("return !busy"))


def move(phone, name, *values):
    for value in values:
        phone.execute_script(f"$('{name}').value = '{value}'; $('{name}').oninput()")
    wait(phone)


def test_each_control_works_the_lamp(lamp, phone, port):
    switch = phone.find_element("id", "on")
    assert not switch.is_selected() and lamp.settled() == (0, 0, 0, 0)
    switch.click()
    wait(phone)
    full = lamp.settled()
    move(phone, "level", 0.9, 0.7, 0.6, 0.5)
    assert lamp.settled()[0] / full[0] == pytest.approx(0.184, abs=0.003)
    move(phone, "kelvin", 6500)
    assert lamp.settled()[3] > 20 > 1 > max(lamp.settled()[:3])
    move(phone, "color", "#0000ff")
    assert lamp.settled()[2] > 20 > 1 > lamp.settled()[3]

    phone.refresh()
    wait(phone)
    shown = [phone.find_element("id", name).get_attribute("value") for name in ("level", "color")]
    assert shown == ["0.5", "#0000ff"]
    if os.environ.get("SCREENSHOT"):
        phone.save_screenshot(os.environ["SCREENSHOT"])
    phone.find_element("id", "on").click()
    wait(phone)
    assert lamp.settled() == (0, 0, 0, 0)
    loaded = phone.execute_script(
        "return performance.getEntriesByType('resource').map(e => e.name)"
    )
    assert set(loaded) == {f"http://127.0.0.1:{port}/lamp"}


def test_a_bad_request_changes_nothing_and_does_not_stop_it(lamp, phone, port):
    move(phone, "level", 0.5)
    before = lamp.settled()
    for request in BAD_REQUESTS:
        with socket.create_connection(("127.0.0.1", port)) as visitor:
            visitor.sendall(request)
    phone.refresh()
    wait(phone)
    assert lamp.settled() == before
    move(phone, "level", 1)
    assert lamp.settled() > before
