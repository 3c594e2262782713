"""Runs the application on granian."""

import os
import signal
import socket
import sys
from collections.abc import Collection
from ipaddress import ip_address
from math import ceil
from multiprocessing import parent_process
from multiprocessing.process import BaseProcess
from threading import Thread
from typing import Any

import structlog
from granian import Granian
from granian.constants import Interfaces
from granian.log import LogLevels

from silcalc.api.keys import SHORTEST_SAFE_KEY, named_keys
from silcalc.api.logs import configure_logs, library_log_config
from silcalc.api.settings import KEYS, SettingsError, load_settings

_OTHER_FILES = 256


class _Server(Granian):  # type: ignore[misc, valid-type]  # granian picks the class as it loads.
    """Remembers whether Ctrl-C stopped it."""

    is_interrupted = False

    def signal_handler_interrupt(self, number: int, *args: Any) -> None:
        if parent_process():
            # The server process inherits this handler until it has loaded, and has no request yet.
            os._exit(0)
        self.is_interrupted = number == signal.SIGINT
        super().signal_handler_interrupt(number, *args)


def serve(host: str, port: int) -> None:
    """Serve until SIGINT or SIGTERM. There is one server worker, as metrics are per process."""
    settings = load_settings()
    keys, address = named_keys(), _free_address(host, port)
    configure_logs(settings.log_level)
    for warning in start_warnings(address, keys):
        structlog.get_logger().warning(warning, host=address)
    server = _Server(
        "silcalc.api.server:served_app",
        factory=True,
        address=address,
        port=port,
        interface=Interfaces.ASGI,
        websockets=False,
        backpressure=_connections_allowed(settings.max_connections),
        workers_kill_timeout=ceil(settings.longest_request_s) + 5,
        log_level=LogLevels(settings.log_level),
        log_dictconfig=library_log_config(),
    )
    server.serve()
    if server.is_interrupted:
        raise KeyboardInterrupt


def start_warnings(address: str, keys: Collection[str]) -> list[str]:
    """What is unsafe in serving on this address with these keys."""
    if not keys and not ip_address(address).is_loopback:
        return [f"listening beyond loopback with no API key; set {KEYS}"]
    if any(len(key) < SHORTEST_SAFE_KEY for key in keys):
        return [f"an API key has under {SHORTEST_SAFE_KEY} characters, and may be guessed"]
    return []


def served_app() -> Any:
    """The application, in a process that stops should the one that started it be killed."""

    def stop_after(parent: BaseProcess) -> None:
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)

    if parent := parent_process():
        Thread(target=stop_after, args=[parent], daemon=True).start()
    from silcalc.api.app import create_app  # Here, so that the supervising process stays small.

    return create_app()


def _connections_allowed(wanted: int) -> int:
    """Each connection is an open file, so raise the limit on those as far as is allowed."""
    if sys.platform == "win32":
        return wanted
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft == resource.RLIM_INFINITY or soft >= wanted + _OTHER_FILES:
        return wanted
    files = (
        wanted + _OTHER_FILES
        if hard == resource.RLIM_INFINITY
        else min(wanted + _OTHER_FILES, hard)
    )
    resource.setrlimit(resource.RLIMIT_NOFILE, (files, hard))
    allowed = max(files - _OTHER_FILES, 16)
    if allowed < wanted:
        structlog.get_logger().warning(
            "the limit on open files lowers the cap on connections", cap=allowed
        )
    return allowed


def _free_address(host: str, port: int) -> str:
    """Resolve the host. granian would share a taken port without a word, so try it first."""
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        family, _, _, _, address = min(found, key=lambda entry: entry[0] != socket.AF_INET)
        socket.create_server(address, family=family).close()
    except OSError as error:
        raise SettingsError(f"Cannot listen on {host}:{port}: {error.strerror}.") from None
    return str(address[0])
