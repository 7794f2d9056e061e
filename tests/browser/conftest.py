import os
import sys
from pathlib import Path

import pytest

from tests.browser import driver

WATCHED = [sys.executable, str(Path(__file__).with_name("watched_server.py"))]


@pytest.fixture(scope="session")
def browser():
    if not driver.CHROMIUM:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not installed")
    with driver.chromium() as running:
        yield running


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    with driver.serve(WATCHED, tmp_path_factory.mktemp("server")) as running:
        yield running


@pytest.fixture(scope="session")
def shared_window(browser, server):
    """Each tab is a visit of its own. The first stays open, which keeps Streamlit's scripts compiled for the rest."""
    window = driver.window(browser)
    window.new_page().goto(f"{server.url}/_stcore/health")
    return window


@pytest.fixture
def visit(browser, server, shared_window):
    """Opens the dashboard as a new visitor. Afterwards, nobody may have failed or contacted an outside host."""
    visitors = []

    def arrive(path=""):
        visitors.append(driver.Visitor(browser, server.url + path, shared_window))
        return visitors[-1]

    yield arrive
    for page in shared_window.pages[1:]:
        page.close()
    shared_window.set_offline(False)
    for visitor in visitors:
        assert not visitor.errors
        assert not [url for url in visitor.requests if not url.startswith((server.url, "blob:", "data:"))]
    assert "OUTSIDE" not in server.log.read_text()
    assert "Traceback" not in server.log.read_text()


@pytest.fixture
def chile(visit, real):
    visitor = visit()
    visitor.upload(real / "chile-2006/admitted.csv")
    visitor.sees("58,307 rows read")
    return visitor
