"""Run the server so that it contacts nobody, and forgets a visitor who has left."""

import asyncio
import gc
import threading
import time
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib import import_module
from operator import attrgetter

import streamlit as st
from streamlit import net_util, runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.web import cli

from iaa.paths import DASHBOARD

_last_seen: dict[str, float] = {}

# What this file needs of Streamlit beyond its public interface. requirements.txt allows only the tested versions.
_OF_NET_UTIL = ["get_external_ip", "get_internal_ip"]
_OF_SERVER = ["_session_mgr.get_session_info", "is_active_session", "close_session"]
_OF_SESSION = ["session_state._new_widget_state.widget_metadata", "_fragment_storage.clear"]


def serve(port: int | None) -> None:
    cli.main(["run", str(DASHBOARD / "app.py"), *(["--server.port", str(port)] if port else [])])


def stay_offline() -> None:
    """When a page of another origin knocks, Streamlit asks an outside service for this machine's address."""
    _require(net_util, _OF_NET_UTIL)
    net_util.get_external_ip = net_util.get_internal_ip = lambda: None  # type: ignore[assignment]


@asynccontextmanager
async def lifespan(_: object) -> AsyncIterator[None]:
    server = runtime.get_instance()
    _require(server, _OF_SERVER)
    threading.Thread(target=_welcome, daemon=True).start()
    closing = asyncio.create_task(_close_abandoned_sessions(server))
    yield
    closing.cancel()


def _welcome() -> None:
    """Open a browser, and import the home page while that loads Streamlit's own scripts."""
    if not st.get_option("server.headless"):
        host, port, path = map(st.get_option, ("browser.serverAddress", "server.port", "server.baseUrlPath"))
        threading.Thread(target=webbrowser.open, args=[f"http://{host}:{port}/{path}"], daemon=True).start()
    for name in ("browser", "inputs", "sidebar", "sections.design"):  # in the order in which a run needs them
        import_module(f"iaa.ui.{name}")


def watch_visitor() -> None:
    """So that their data is freed once they have left."""
    context = get_script_run_ctx()
    server = runtime.get_instance() if runtime.exists() else None
    if type(server) is not runtime.Runtime or context is None:  # run without a server, as in tests
        return
    if info := server._session_mgr.get_session_info(context.session_id):
        _require(info.session, _OF_SESSION)
    _last_seen[context.session_id] = time.monotonic()


def _require(owner: object, names: list[str]) -> None:
    """Refuse to serve, rather than go on without a promise of privacy."""
    for name in names:
        try:
            attrgetter(name)(owner)
        except AttributeError:
            raise RuntimeError(
                f"Streamlit {st.__version__} lacks “{name}”, which iaa needs to keep applicants' data private. "
                "Install the version that requirements.txt names."
            ) from None


async def _close_abandoned_sessions(server: runtime.Runtime) -> None:
    """Streamlit drops an expired session only when another one comes by, and then keeps its uploads.

    Closing frees everything, but works only until the session expires, so do it a little earlier.
    """
    lifetime = st.get_option("server.disconnectedSessionTTL")
    while True:
        await asyncio.sleep(lifetime / 12)
        for session, seen in list(_last_seen.items()):
            if server.is_active_session(session):
                _last_seen[session] = time.monotonic()
            elif time.monotonic() - seen > 0.7 * lifetime:
                del _last_seen[session]
                asyncio.get_running_loop().call_soon(_close, server, session)  # a fault there must not end this loop


def _close(server: runtime.Runtime, session: str) -> None:
    if info := server._session_mgr.get_session_info(session):
        server.close_session(session)
        # The server's loop still points at the last session that it served, so empty it, callbacks too.
        info.session.session_state.clear()
        info.session.session_state._new_widget_state.widget_metadata.clear()
        info.session._fragment_storage.clear()
    gc.collect()  # a session's objects refer to each other
