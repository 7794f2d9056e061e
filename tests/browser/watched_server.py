"""Run as a script: `iaa`, but outside connections are logged and refused, and SIGUSR1 logs the data it holds."""

import gc
import signal
import sys

from iaa.cli import main

HOLDERS = {"Source", "Origin", "UploadedFile", "UploadedFileRec"}


def refuse_outside_hosts(event, arguments):
    if event in ("socket.connect", "socket.getaddrinfo", "socket.gethostbyname"):
        address = arguments[1] if event == "socket.connect" else arguments
        if isinstance(address, tuple) and address[0] not in ("127.0.0.1", "localhost", "::1"):
            print(f"OUTSIDE {address[0]}", flush=True)
            raise OSError("outside hosts are refused")


def log_held_files(*_):
    names = {getattr(thing, "name", None) for thing in gc.get_objects() if type(thing).__name__ in HOLDERS}
    print("HOLDING", sorted(map(str, names)), flush=True)


sys.addaudithook(refuse_outside_hosts)
signal.signal(signal.SIGUSR1, log_held_files)
main()
