"""Run the server so that it contacts nobody, and forgets a visitor who has left."""

import gc
import threading
import time
from importlib import import_module
from operator import attrgetter

import streamlit
from streamlit import config, net_util, runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.web import cli

from iaa.paths import DASHBOARD

_last_seen: dict[str, float] = {}
_sweeping = threading.Lock()

# What this file needs of Streamlit beyond its public interface. requirements.txt allows only the tested versions.
_OF_NET_UTIL = ["get_external_ip", "get_internal_ip"]
_OF_SERVER = ["_get_async_objs", "_session_mgr.get_session_info", "is_active_session", "close_session"]
_OF_SESSION = ["session_state._new_widget_state.widget_metadata", "_fragment_storage.clear"]


def serve(port: int | None) -> None:
    _stay_offline()
    threading.Thread(target=_warm_up, daemon=True).start()
    cli.main(["run", str(DASHBOARD / "app.py"), *(["--server.port", str(port)] if port else [])])


def _warm_up() -> None:
    """Import the home page while the browser loads Streamlit's own scripts, and the server would be idle."""
    while not runtime.exists() or runtime.get_instance().state == runtime.RuntimeState.INITIAL:
        time.sleep(0.02)
    for name in ("browser", "inputs", "sidebar", "sections.design"):  # in the order in which a run needs them
        import_module(f"iaa.ui.{name}")


def keep_private() -> None:
    _stay_offline()
    context = get_script_run_ctx()
    server = runtime.get_instance() if runtime.exists() else None
    if type(server) is not runtime.Runtime or context is None:  # run without a server, as in tests
        return
    _require(server, _OF_SERVER)
    if info := server._session_mgr.get_session_info(context.session_id):
        _require(info.session, _OF_SESSION)
    _last_seen[context.session_id] = time.monotonic()
    if _sweeping.acquire(blocking=False):
        threading.Thread(target=_close_abandoned_sessions, daemon=True).start()


def _require(owner: object, names: list[str]) -> None:
    """Refuse to serve, rather than go on without a promise of privacy."""
    for name in names:
        try:
            attrgetter(name)(owner)
        except AttributeError:
            raise RuntimeError(
                f"Streamlit {streamlit.__version__} lacks “{name}”, which iaa needs to keep applicants' data private. "
                "Install the version that requirements.txt names."
            ) from None


def _stay_offline() -> None:
    # When a page of another origin knocks, Streamlit asks an outside service for this machine's address.
    _require(net_util, _OF_NET_UTIL)
    net_util.get_external_ip = net_util.get_internal_ip = lambda: None  # type: ignore[assignment]


def _close_abandoned_sessions() -> None:
    """Streamlit drops an expired session only when another one comes by, and then keeps its uploads.

    Closing frees everything, but works only until the session expires, so do it a little earlier.
    """
    lifetime = config.get_option("server.disconnectedSessionTTL")
    while True:
        time.sleep(lifetime / 12)
        if not runtime.exists():
            continue
        server, now = runtime.get_instance(), time.monotonic()
        for session, seen in list(_last_seen.items()):
            if server.is_active_session(session):
                _last_seen[session] = now
            elif now - seen > 0.7 * lifetime:
                del _last_seen[session]
                server._get_async_objs().eventloop.call_soon_threadsafe(_close, server, session)


def _close(server: runtime.Runtime, session: str) -> None:
    if info := server._session_mgr.get_session_info(session):
        server.close_session(session)
        # The server's loop still points at the last session that it served, so empty it, callbacks too.
        info.session.session_state.clear()
        info.session.session_state._new_widget_state.widget_metadata.clear()
        info.session._fragment_storage.clear()
    gc.collect()  # a session's objects refer to each other
