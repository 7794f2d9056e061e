"""Serve the dashboard and use it as a visitor would. The benchmark uses this too."""

import contextlib
import os
import shutil
import socket
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Page, expect, sync_playwright

CHROMIUM = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
PATIENCE = 45_000  # milliseconds
expect.set_options(timeout=PATIENCE)


@dataclass
class Server:
    url: str
    process: subprocess.Popen
    log: Path


@contextlib.contextmanager
def serve(command, folder, port_flag="--port", **environment):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    log, environment = folder / "server.log", os.environ | {"STREAMLIT_SERVER_HEADLESS": "true"} | environment
    with log.open("w") as out:
        process = subprocess.Popen(
            [*command, port_flag, str(port)], cwd=folder, env=environment, stdout=out, stderr=out
        )
    try:
        deadline = time.monotonic() + PATIENCE / 1000
        while not listening(port):
            assert process.poll() is None, log.read_text()
            assert time.monotonic() < deadline, log.read_text()
            time.sleep(0.01)
        yield Server(f"http://127.0.0.1:{port}", process, log)
    finally:
        process.kill()
        process.wait()


def listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextlib.contextmanager
def chromium():
    flags = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=[*flags, "--process-per-site"])
        yield browser
        browser.close()


def window(browser, **options):
    context = browser.new_context(viewport={"width": 1366, "height": 768}, **options)
    context.set_default_timeout(PATIENCE)
    return context


class Visitor:
    def __init__(self, browser, url, context=None, **options):
        self.context = context or window(browser, **options)
        self.page: Page = self.context.new_page()
        self.requests, self.errors = [], []
        self.page.on("request", lambda request: self.requests.append(request.url))
        self.page.on("pageerror", lambda error: self.errors.append(error))
        self.saved = []
        self.page.on("download", lambda download: self.saved.append(download.suggested_filename))
        self.main = self.page.get_by_test_id("stMain")
        self.sidebar = self.page.get_by_test_id("stSidebar")
        self.page.goto(url)
        self.sees("Open a saved record", self.sidebar)

    def sees(self, text, place=None):
        """Wait for the text, and for the run that shows it to end."""
        expect(place or self.main).to_contain_text(text)
        self.rests()

    def rests(self):
        self.page.wait_for_timeout(250)
        expect(self.page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
        assert not self.page.get_by_test_id("stException").all_inner_texts()

    def upload(self, file, label="Applicants"):
        self.page.get_by_test_id("stFileUploader").filter(has_text=label).locator("input").set_input_files(file)

    def type(self, label, text, place=None):
        box = (place or self.page).get_by_label(label, exact=True)
        box.fill(str(text))
        box.press("Enter")
        self.rests()

    def pick(self, label, *options, place=None):
        for option in options:
            box = (place or self.page).get_by_role("combobox", name=label)
            box.click()
            box.fill(option)
            self.page.get_by_role("option", name=option, exact=True).click()
            self.page.mouse.click(1200, 28)  # on the empty top bar, to close the list
            self.rests()

    def click(self, role, name):
        self.page.get_by_role(role, name=name).first.click()
        self.rests()

    def unfold(self, title):
        self.page.locator("summary", has_text=title).click()
        self.rests()

    def download(self, label):
        """Click at once, whatever the page is doing. The file's name is kept in `saved`."""
        with self.page.expect_download() as started:
            self.page.get_by_role("button", name=label).click()
        content = Path(started.value.path()).read_bytes()
        self.rests()
        return content

    def click_cell(self, grid, x, y, until):
        """A grid ignores clicks while it loads. Then one click picks a cell, and the next opens it."""
        for _ in range(40):
            if until.count():
                return
            grid.click(position={"x": x, "y": y})
            self.rests()
        expect(until).to_have_count(1)

    def hold_thumb(self, share):
        """Press the slider, or drag it if it is held, at this share of its length."""
        track = self.page.locator("#thumb").bounding_box()
        self.page.mouse.move(track["x"] + share * track["width"], track["y"] + track["height"] / 2, steps=5)
        self.page.mouse.down()
