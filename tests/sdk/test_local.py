"""The client with no server, and calls that must not pass through a proxy."""

import asyncio
import socket
import subprocess
import sys

import pytest
from click.testing import CliRunner

from silcalc import cli
from silcalc.api.examples import PFD
from silcalc.api.routes import ROUTES
from silcalc_client import AsyncClient, Client, ProblemError
from silcalc_client._client import _is_this_machine
from tests.support import encoded

FORMS = {"html", "csv", "xlsx"}
METHODS = [
    (name, route)
    for route in ROUTES.values()
    for name in (route.operation_id, *(f"{route.operation_id}_{form}" for form in sorted(FORMS)))
    if hasattr(Client, name)
]


@pytest.fixture(scope="module")
def local():
    with Client.local() as client:
        yield client


@pytest.mark.parametrize(("name", "route"), METHODS, ids=[name for name, _ in METHODS])
def test_every_method_gives_what_the_service_gives(sil, local, name, route):
    given = (encoded(route.example),) if route.files else ()
    fields = dict(route.example) if isinstance(route.example, dict) else {}
    if "explain" in route.query.__struct_fields__:
        fields["explain"] = True
    assert getattr(local, name)(*given, **fields) == getattr(sil, name)(*given, **fields)


@pytest.mark.parametrize(
    "change", [{"beta": 10}, {"beta": float("nan")}, {"architecture": "3oo2"}], ids=str
)
def test_the_exceptions_are_the_same(sil, local, change):
    errors = []
    for client in (sil, local):
        with pytest.raises(ProblemError) as caught:
            client.pfd(**PFD | change)
        errors.append((caught.type, caught.value.problem))
    assert errors[0] == errors[1]


def test_the_async_client_opens_no_port(sil, monkeypatch):
    async def both():
        for name in ("connect", "bind"):
            monkeypatch.setattr(socket.socket, name, None)
        async with AsyncClient.local() as client:
            return await asyncio.gather(client.pfd(**PFD), client.pfd(**PFD))

    expected = sil.pfd(**PFD)
    assert asyncio.run(both()) == [expected] * 2


def test_without_the_engine_the_error_says_what_to_install():
    code = "import sys, silcalc_client as c; sys.modules['silcalc'] = None; c.Client.local()"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert "local() needs the package silcalc" in done.stderr


def test_loopback_goes_direct(server, monkeypatch):
    async def through_asyncio():
        async with AsyncClient(server.url, retries=0, timeout=5) as client:
            return await client.pfd(**PFD)

    with socket.create_server(("127.0.0.1", 0)) as proxy:
        for name in ("no_proxy", "NO_PROXY"):
            monkeypatch.delenv(name, raising=False)
        for name in ("http_proxy", "HTTP_PROXY", "ALL_PROXY"):
            monkeypatch.setenv(name, f"http://127.0.0.1:{proxy.getsockname()[1]}")
        with Client(server.url, api_key="secret", retries=0, timeout=5) as client:
            assert client.pfd(**PFD) == asyncio.run(through_asyncio())
        assert CliRunner().invoke(cli.main, ["selftest", "--url", server.url]).exit_code == 0
        proxy.setblocking(False)
        with pytest.raises(BlockingIOError):
            proxy.accept()


def test_which_addresses_are_this_machines():
    ours = ["localhost:8000", "LOCALHOST.", "127.8.9.1", "127.1", "[::1]:80", "[::ffff:127.0.0.1]"]
    assert all(_is_this_machine(f"http://{host}") for host in ours)
    assert not any(_is_this_machine(f"http://{h}") for h in ("sil.example", "127.0.0.1.example"))
