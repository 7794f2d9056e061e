"""Starting the server with `streamlit run app.py`."""

import http.client
import sys
import time

import pytest

from tests.browser import driver
from tests.support import ROOT

# Stand-ins that only say that they were called, so that nothing is looked up or opened even if the test fails.
STREAMLIT = """
import webbrowser
from streamlit import net_util
from streamlit.web import cli
net_util.get_external_ip = net_util.get_internal_ip = lambda: print("LOOKED UP", flush=True)
webbrowser.open = lambda url: print(f"OPENED {url}", flush=True)
cli.main()
"""
HANDSHAKE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==",
}


@pytest.mark.slow
def test_a_browser_is_opened_and_another_sites_page_is_turned_away_with_no_lookup(tmp_path):
    command = [sys.executable, "-c", STREAMLIT, "run", str(ROOT / "app.py")]
    with driver.serve(command, tmp_path, "--server.port", STREAMLIT_SERVER_HEADLESS="false") as server:
        deadline = time.monotonic() + driver.PATIENCE / 1000
        while "OPENED" not in server.log.read_text() and time.monotonic() < deadline:  # another thread opens it
            time.sleep(0.05)
        connection = http.client.HTTPConnection(server.url.removeprefix("http://"))
        connection.request("GET", "/_stcore/stream", headers=HANDSHAKE | {"Origin": "http://another.invalid"})
        assert connection.getresponse().status == 403
        assert "LOOKED UP" not in server.log.read_text()
        assert f"OPENED http://localhost:{connection.port}/" in server.log.read_text()
        connection.close()
