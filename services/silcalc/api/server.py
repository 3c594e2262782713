"""Runs the application on granian."""

import os
import signal
import socket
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

from silcalc.api.access import SHORTEST_SAFE_KEY, load_keys
from silcalc.api.app import create_app
from silcalc.api.logs import configure_logs, library_log_config
from silcalc.api.settings import KEYS, SettingsError, load_settings


class _Server(Granian):  # type: ignore[misc, valid-type]  # granian picks the class as it loads.
    """Remembers whether Ctrl-C stopped it."""

    is_interrupted = False

    def signal_handler_interrupt(self, number: int, *args: Any) -> None:
        self.is_interrupted = number == signal.SIGINT
        super().signal_handler_interrupt(number, *args)


def serve(host: str, port: int) -> None:
    """Serve until SIGINT or SIGTERM. There is one server worker, as metrics are per process."""
    settings = load_settings()
    keys, address = load_keys(), _free_address(host, port)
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
        workers_kill_timeout=ceil(settings.longest_request_s) + 5,
        log_level=LogLevels(settings.log_level),
        log_dictconfig=library_log_config(),
    )
    server.serve()
    if server.is_interrupted:
        raise KeyboardInterrupt


def start_warnings(address: str, keys: list[str]) -> list[str]:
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
    return create_app()


def _free_address(host: str, port: int) -> str:
    """Resolve the host. granian would share a taken port without a word, so try it first."""
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        family, _, _, _, address = min(found, key=lambda entry: entry[0] != socket.AF_INET)
        socket.create_server(address, family=family).close()
    except OSError as error:
        raise SettingsError(f"Cannot listen on {host}:{port}: {error.strerror}.") from None
    return str(address[0])
