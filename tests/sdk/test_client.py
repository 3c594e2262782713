import asyncio
import inspect
import json
import time

import httpx
import msgspec
import pytest

import silcalc_client as sdk
from silcalc.api import examples
from silcalc.api.routes import ROUTES
from tests.support import call, free_port, printed, reply_to, without_digest

ONE = {
    "architecture": "1oo1",
    "elements": [sdk.Element(lambda_du=1e-6)],
    "proof_test_interval_h": 8760,
}


@pytest.mark.parametrize("route", ROUTES.values(), ids=ROUTES)
def test_every_route_sync_and_async(route, sil, server):
    file = [route.example.encode()] if route.files else []
    fields = {} if route.files else route.example or {}

    async def in_a_loop():
        async with sdk.AsyncClient(server.url) as client:
            return await getattr(client, route.operation_id)(*file, **fields)

    method = getattr(sil, route.operation_id)
    result = method(*file, **fields)
    assert inspect.getdoc(method)
    assert result == asyncio.run(in_a_loop())
    direct = reply_to(route.path, route.example).body
    if route.result:
        assert msgspec.to_builtins(result) == json.loads(direct)
    elif isinstance(result, bytes):
        assert result == direct
    else:
        assert without_digest(result) == without_digest(direct.decode())


def test_a_function_can_be_passed_whole_and_amended(sil):
    function = msgspec.convert(examples.X77_SIF, sdk.Sif)
    assert sil.sif(function).pfd_avg == printed("1.3e-2")
    assert not sil.sif(function).meets_target
    assert sil.sif(function, target_sil=1).meets_target


def test_exceptions_carry_the_problem(sil):
    with pytest.raises(sdk.InvalidInputError, match="percentage") as caught:
        sil.pfd(**ONE, beta=10)
    assert caught.value.problem.errors[0].pointer == "/beta"
    assert caught.value.status == 400 and caught.value.request_id
    with pytest.raises(sdk.ImpossibleInputError):
        sil.pfd(**ONE | {"architecture": "3oo2"})


def test_nan_is_refused_and_not_taken_for_absent(sil):
    with pytest.raises(sdk.InvalidInputError, match="/target_rrf: Expected a finite number"):
        sil.sif(sensors=[sdk.Group(**ONE)], target_rrf=float("nan"))


def scripted(monkeypatch, *outcomes):
    """A transport that plays the outcomes in turn, the requests it got, and the pauses taken."""
    seen, pauses = [], []

    async def no_wait(seconds):
        pauses.append(seconds)

    def play(request):
        outcome = outcomes[min(len(seen), len(outcomes) - 1)]
        seen.append(request)
        if isinstance(outcome, Exception):
            raise outcome
        return httpx.Response(outcome.status_code, headers=outcome.headers, content=outcome.content)

    monkeypatch.setattr(time, "sleep", pauses.append)
    monkeypatch.setattr(asyncio, "sleep", no_wait)
    return httpx.MockTransport(play), seen, pauses


@pytest.fixture(params=["sync", "async"])
def pfd_through(request):
    if request.param == "sync":
        return lambda transport: sdk.Client(transport=transport).pfd(**ONE)
    return lambda transport: asyncio.run(sdk.AsyncClient(transport=transport).pfd(**ONE))


def test_retries_honour_retry_after_within_a_bound(monkeypatch, pfd_through):
    newer = call("pfd", examples.PFD) | {"new_field": 1, "method": "a_new_method"}
    transport, seen, pauses = scripted(
        monkeypatch,
        httpx.ConnectError("refused"),
        httpx.Response(429, headers={"retry-after": "2"}),
        httpx.Response(503, headers={"retry-after": "3600"}),
        httpx.Response(200, json=newer),
    )
    assert pfd_through(transport).method == "a_new_method"
    assert pauses[0] <= 0.2 and 2 < pauses[1] < 3 and pauses[2] == 10
    assert json.loads(seen[3].content)["elements"] == [{"lambda_du": 1e-6}]
    assert seen[0].extensions["timeout"]["read"] == 90


@pytest.mark.parametrize(
    ("outcome", "error", "attempts"),
    [
        (httpx.Response(503, text="<h1>busy</h1>"), sdk.UnavailableError, 4),
        (httpx.ReadError("reset"), sdk.TransportError, 4),
        (httpx.ReadTimeout("slow"), sdk.TransportError, 1),
        (httpx.Response(500), sdk.ProblemError, 1),
        (httpx.Response(200, text="a login page"), sdk.TransportError, 1),
    ],
)
def test_retries_are_bounded(monkeypatch, pfd_through, outcome, error, attempts):
    transport, seen, _ = scripted(monkeypatch, outcome)
    with pytest.raises(error):
        pfd_through(transport)
    assert len(seen) == attempts


def test_no_server():
    with pytest.raises(sdk.TransportError, match="ConnectError"):
        sdk.Client(f"http://127.0.0.1:{free_port()}", retries=0).pfd(**ONE)
