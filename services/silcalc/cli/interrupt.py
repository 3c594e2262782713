"""Lets Ctrl-C end a command that is inside one long call of a library."""

import os
import signal
import socket
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Thread, current_thread, main_thread

from silcalc.cli.common import INTERRUPTED

_PATIENCE_S = 1.0


@contextmanager
def interruptible() -> Iterator[None]:
    """Python acts on a signal only between calls, and one step of a diagram can take minutes."""
    if current_thread() is not main_thread():
        yield
        return
    (signals, noted), left = socket.socketpair(), Event()

    def watch() -> None:
        while number := signals.recv(1):
            if number[0] == signal.SIGINT and not left.wait(_PATIENCE_S):
                print("\nInterrupted.", file=sys.stderr, flush=True)
                os._exit(INTERRUPTED)

    noted.setblocking(False)
    earlier, watcher = signal.set_wakeup_fd(noted.fileno()), Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        left.set()
        signal.set_wakeup_fd(earlier)
        noted.close()
        watcher.join()
        signals.close()
