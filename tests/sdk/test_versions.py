"""The SDK against a server of another release, played from the replies stored with each."""

import asyncio
import pickle

import httpx
import msgspec
import pytest

import silcalc_client as sdk
from silcalc import __version__
from silcalc.api.examples import PFD, X77_SIF
from silcalc.api.routes import ROUTES
from silcalc_client import _batch
from tests.support import call
from tools.release.store import load_releases

FIRST, SECOND = load_releases()[:2]
BOTH = f"The server is silcalc 1.0.0, and this client is {__version__}."


def answering(*responses):
    replies = iter(responses)
    return sdk.Client(transport=httpx.MockTransport(lambda _: next(replies)), retries=0)


def problem(status, detail):
    fields = {"type": "urn:silcalc:problem:any", "title": "Refused", "status": status}
    return fields | {"detail": detail, "errors": [{"pointer": "", "detail": detail}]}


def test_the_servers_version(sil, server):
    async def from_both():
        async with sdk.AsyncClient(server.url) as remote, sdk.AsyncClient.local() as local:
            return [await remote.server_version(), await local.server_version()]

    assert asyncio.run(from_both()) == [__version__] * 2
    assert sil.server_version() == sdk.Client.local().server_version() == __version__
    older = httpx.Response(200, json={"status": "ok", "engine_version": "1.0.0"})
    assert answering(older).server_version() == "1.0.0"
    with pytest.raises(sdk.TransportError, match="not silcalc's"):
        answering(httpx.Response(200, json={"status": "ok"})).server_version()


@pytest.mark.parametrize("release", [FIRST, SECOND], ids=lambda release: release.name)
def test_a_stored_reply_is_given_as_sent_or_the_error_names_both_versions(release):
    for stored in release.references.results:
        route, body = ROUTES[stored.request.route], stored.request.body
        if stored.request.name.startswith("IEC 61508-6 Table"):
            continue
        client = answering(httpx.Response(stored.status, json=stored.reply))
        method = getattr(client, route.operation_id)
        try:
            result = method(body.encode()) if route.files else method(**body or {})
        except sdk.SilcalcError as error:
            assert BOTH in str(error)
            assert isinstance(error, sdk.ReplyVersionError) == (stored.status == 200)
        else:
            assert msgspec.to_builtins(result) == stored.reply


@pytest.mark.parametrize(
    ("status", "body", "before", "now"),
    [
        (200, {"engine_version": "1.0.0"}, sdk.TransportError, sdk.ReplyVersionError),
        (404, problem(404, "There is no such route."), sdk.ProblemError, sdk.RouteVersionError),
        (400, problem(400, "Unknown field 'a'."), sdk.InvalidInputError, sdk.InputVersionError),
        (400, problem(400, "Expected one of a."), sdk.InvalidInputError, sdk.InputVersionError),
        (400, problem(400, "Must be at most 1."), sdk.InvalidInputError, sdk.InvalidInputError),
        (422, problem(422, "No method."), sdk.ImpossibleInputError, sdk.ImpossibleInputError),
    ],
)
def test_the_released_handler_still_catches_it(status, body, before, now):
    with pytest.raises(before) as caught:
        answering(httpx.Response(status, json=body)).pfd(**PFD)
    assert caught.type is now
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert str(error).endswith(BOTH) and error.server_version == "1.0.0"


def test_the_same_release_or_a_proxy_is_not_blamed_on_the_version(sil):
    with pytest.raises(sdk.InvalidInputError) as typo:
        sil.pfd(**PFD | {"elements": [{"lambda_du": 1e-6, "lamda_dd": 0}]})
    with pytest.raises(sdk.ProblemError) as proxy:
        answering(httpx.Response(404, text="<h1>nginx</h1>")).pfd(**PFD)
    for error, version in ((typo.value, __version__), (proxy.value, None)):
        assert error.server_version == version
        assert not isinstance(error, sdk.VersionError) and "this client" not in str(error)


def test_a_later_server_is_named_but_lacks_no_field():
    headers = {"x-silcalc-version": "99.0.0"}
    reply = httpx.Response(400, json=problem(400, "Unknown field 'a'."), headers=headers)
    with pytest.raises(sdk.InvalidInputError, match=r"silcalc 99\.0\.0") as caught:
        answering(reply).pfd(**PFD)
    assert not isinstance(caught.value, sdk.VersionError)


def test_json_is_not_handed_over_as_a_report():
    with pytest.raises(sdk.ReplyVersionError, match="It is JSON, not text/html"):
        answering(httpx.Response(200, json={"engine_version": "1.0.0"})).register_html(b"")


def batch_reply(version, *items):
    return httpx.Response(200, json={"items": items, "warnings": [], "engine_version": version})


def test_a_function_of_a_batch_that_an_older_server_does_not_know():
    item = {"name": None, "problem": problem(400, "Unknown field 'target_pfh'.")}
    with pytest.raises(sdk.InputVersionError, match="target_pfh"):
        answering(batch_reply("1.0.0", item)).sif_batch(sifs=[X77_SIF])
    result = answering(batch_reply(__version__, item)).sif_batch(sifs=[X77_SIF])
    assert result.items[0].problem.status == 400


def test_a_batch_is_not_joined_from_two_releases(monkeypatch):
    monkeypatch.setattr(_batch, "PER_CALL", 1)
    item = {"name": None, "result": call("sif", X77_SIF)}
    client = answering(batch_reply(__version__, item), batch_reply("1.0.0", item))
    with pytest.raises(sdk.ReplyVersionError, match=BOTH):
        client.sif_batch(sifs=[X77_SIF, X77_SIF])
