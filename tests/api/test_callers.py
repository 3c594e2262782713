"""Named keys, other origins, traces, and the bound on bodies."""

import gzip
import socket

import httpx
import pytest

from silcalc.api.caller import caller_of
from silcalc.api.examples import BATCH, PFD
from silcalc.api.keys import named_keys
from silcalc.api.settings import SettingsError, load_settings
from tests.support import call, encoded, running_server, wait_until

NAMED, PLAIN = "0123456789abcdef0123", "name=with:signs-in-its-key"
PAGE, TRACE = "https://eam.example", "4bf92f3577b34da6a3ce929d0e0e4736"
BODY = 200_000


@pytest.fixture(scope="module")
def locked(tmp_path_factory):
    settings = {
        "api_keys": f"eam {NAMED}, {PLAIN}",
        "cors_origins": "HTTPS://eam.example:443/, http://localhost:5173",
        "max_body_bytes": BODY,
        "max_held_bytes": BODY,
    }
    with running_server(tmp_path_factory.mktemp("callers"), **settings) as server:
        yield server


def post(server, key=NAMED, route="pfd", body=PFD, **headers):
    headers = {name.replace("_", "-"): value for name, value in headers.items()}
    headers |= {"authorization": f"Bearer {key}"} if key else {}
    return httpx.post(
        f"{server.url}/v1/{route}", content=encoded(body), headers=headers, timeout=30
    )


def logged(server, reply):
    wanted = reply.headers["x-request-id"]
    return wait_until(lambda: [own for own in server.log_lines() if wanted in own.values()])[0]


@pytest.mark.parametrize(
    ("key", "status", "name"),
    [(NAMED, 200, "eam"), (PLAIN, 200, "key 2"), ("eam", 401, "(wrong)"), (None, 401, "(none)")],
)
def test_the_log_names_the_key_and_the_caller(locked, key, status, name):
    parent = f"00-{TRACE}-00f067aa0ba902b7-01"
    reply = post(locked, key, traceparent=parent, x_forwarded_for="10.1.2.3, 10.0.0.1")
    line = logged(locked, reply)
    assert (reply.status_code, line["key"], line["client"]) == (status, name, "127.0.0.1")
    assert (line["trace_id"], line["forwarded_for"]) == (TRACE, "10.1.2.3, 10.0.0.1")
    assert NAMED not in locked.log.read_text() and PLAIN not in locked.log.read_text()


@pytest.mark.parametrize(
    ("name", "value"),
    [
        (b"traceparent", f"00-{'0' * 32}-00f067aa0ba902b7-01"),
        (b"traceparent", f"ff-{TRACE}-00f067aa0ba902b7-01"),
        (b"traceparent", f"00-{TRACE}-00f067aa0ba902b7-01-more"),
        (b"x-forwarded-for", NAMED),
        (b"x-forwarded-for", '10.0.0.1", "key": "eam'),
    ],
)
def test_a_header_of_another_form_is_not_logged(name, value):
    assert caller_of({"headers": [(name, value.encode())]}) == {}


def test_a_name_needs_a_long_key():
    with pytest.raises(SettingsError, match="To name a key"):
        named_keys({"SILCALC_API_KEYS": "eam short"})
    with pytest.raises(SettingsError, match="To name a key"):
        named_keys({"SILCALC_API_KEYS": f"a{NAMED} {NAMED}"})


def test_another_origin_may_call_and_its_preflight_needs_no_key(locked, http):
    asking = {"access-control-request-method": "POST"}
    asking |= {"access-control-request-headers": "authorization, content-type"}
    allowed, other = (
        httpx.options(f"{locked.url}/v1/pfd", headers=asking | {"origin": origin})
        for origin in (PAGE, "https://eam.example.org")
    )
    assert (allowed.status_code, other.status_code) == (204, 403)
    assert "authorization" in allowed.headers["access-control-allow-headers"]
    assert "access-control-allow-origin" not in other.headers
    for reply in (allowed, post(locked, origin=PAGE), post(locked, None, origin=PAGE)):
        assert reply.headers["access-control-allow-origin"] == PAGE
    by_default = http.post("/v1/pfd", json=PFD, headers={"origin": PAGE})
    assert "access-control-allow-origin" not in by_default.headers


def test_an_origin_with_a_path_stops_the_start():
    with pytest.raises(SettingsError, match="no path"):
        load_settings({"SILCALC_CORS_ORIGINS": f"{PAGE}/app"})


def test_bodies_together_are_bounded_and_small_ones_always_pass(locked):
    large = encoded(BATCH).ljust(BODY * 3 // 4)
    head = f"POST /v1/sif/batch HTTP/1.1\r\nhost: x\r\nauthorization: Bearer {NAMED}\r\n"
    with socket.create_connection(("127.0.0.1", httpx.URL(locked.url).port)) as slow:
        slow.sendall(f"{head}content-length: {BODY}\r\n\r\n".encode() + large)
        wait_until(lambda: locked.metric("silcalc_held_body_bytes") > BODY / 2)
        refused = post(locked, route="sif/batch", body=large)
        assert (refused.status_code, refused.headers["retry-after"]) == (503, "1")
        assert post(locked).status_code == 200
    wait_until(lambda: locked.metric("silcalc_held_body_bytes") == 0)
    assert post(locked, route="sif/batch", body=large).status_code == 200


@pytest.mark.parametrize(
    ("size", "cut", "status"), [(BODY, 0, 200), (BODY + 1, 0, 413), (BODY, 6, 400)]
)
def test_a_worker_unpacks_a_large_body(locked, size, cut, status):
    packed = gzip.compress(encoded(PFD).ljust(size))
    reply = post(locked, body=packed[: len(packed) - cut], content_encoding="gzip")
    assert reply.status_code == status
    assert status != 200 or reply.json() == call("pfd", PFD)


def test_replies_that_nobody_reads_are_bounded_and_dropped(tmp_path):
    """Each reply has about 20 MiB, which no socket holds."""
    body = encoded({"sifs": BATCH["sifs"][:1] * 1000})
    head = f"POST /v1/sif/batch?explain=true HTTP/1.1\r\nhost: x\r\ncontent-length: {len(body)}"
    limits = {"max_body_bytes": 2**21, "max_held_bytes": 2**21, "upload_timeout_s": 8}
    with (
        running_server(tmp_path, **limits) as server,
        socket.create_connection(("127.0.0.1", httpx.URL(server.url).port)) as stalled,
    ):
        stalled.sendall(f"{head}\r\n\r\n".encode() + body)
        wait_until(lambda: server.metric("silcalc_held_body_bytes") > 2**22)
        assert post(server, None, "sif/batch", body, accept_encoding="identity").status_code == 503
        assert post(server, None).status_code == 200
        wait_until(lambda: server.metric("silcalc_held_body_bytes") == 0)
        assert (
            len(post(server, None, "sif/batch", body, accept_encoding="identity").content) > 2**20
        )
