"""Runs the application on granian."""

import socket

from granian import Granian
from granian.constants import Interfaces
from granian.log import LogLevels

from silcalc.api.logs import library_log_config
from silcalc.api.settings import SettingsError, load_settings


def serve(host: str, port: int) -> None:
    """Serve until SIGINT or SIGTERM. There is one server worker, as metrics are per process."""
    settings = load_settings()
    Granian(
        "silcalc.api.app:create_app",
        factory=True,
        address=_free_address(host, port),
        port=port,
        interface=Interfaces.ASGI,
        websockets=False,
        log_level=LogLevels(settings.log_level),
        log_dictconfig=library_log_config(),
    ).serve()


def _free_address(host: str, port: int) -> str:
    """Resolve the host. granian would share a taken port without a word, so try it first."""
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        family, _, _, _, address = min(found, key=lambda entry: entry[0] != socket.AF_INET)
        socket.create_server(address, family=family).close()
    except OSError as error:
        raise SettingsError(f"Cannot listen on {host}:{port}: {error.strerror}.") from None
    return str(address[0])
