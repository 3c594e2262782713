"""The running service."""

import json
import re
import socket
import subprocess
import sys
from contextlib import closing
from http.client import HTTPConnection

import httpx
import pytest

from silcalc import __version__
from silcalc.api import examples
from silcalc.api.settings import SettingsError, load_settings
from tests.support import ROOT, running_server, wait_until


def test_probes(http):
    assert http.get("/healthz").json() == {"status": "ok", "engine_version": __version__}
    assert http.get("/readyz").status_code == 200


def test_the_served_contract_is_the_committed_one(http):
    assert http.get("/openapi.json").content == (ROOT / "openapi/v1.json").read_bytes()


def test_the_docs_page_needs_no_internet(http):
    page = http.get("/docs").text
    assets = re.findall(r'(?:src|href)="([^"]+)"', page)
    assert len(assets) == 3 and "://" not in page
    assert [http.get(f"/{asset}").status_code for asset in assets] == [200] * 3


@pytest.mark.parametrize(
    ("method", "url", "status", "word"),
    [
        ("POST", "/v1/pdf", 404, "no such route"),
        ("GET", "/v1/pfd", 405, "use POST"),
        ("POST", "/v1/pfd?explian=true", 400, "Did you mean 'explain'"),
        ("POST", "/v1/pfd?explain=maybe", 400, "true or false"),
    ],
)
def test_every_refusal_is_a_problem(http, method, url, status, word):
    reply = http.request(method, url, json=examples.PFD)
    assert reply.status_code == reply.json()["status"] == status
    assert reply.headers["content-type"] == "application/problem+json"
    assert word in reply.json()["errors"][0]["detail"]
    assert status != 405 or "POST" in reply.headers["allow"]


def test_the_request_id_is_logged_and_the_body_is_not(http, server):
    body = examples.X77_SIF | {"name": "a-private-name"}
    reply = http.post("/v1/sif", json=body, headers={"x-request-id": "job-17"})
    assert reply.headers["x-request-id"] == "job-17"
    (line,) = wait_until(lambda: [x for x in server.log_lines() if x.get("request_id") == "job-17"])
    assert (line["path"], line["status"], line["level"]) == ("/v1/sif", 200, "info")
    assert "a-private-name" not in server.log.read_text()


def test_an_odd_request_id_is_replaced(http):
    reply = http.get("/healthz", headers={"x-request-id": '"<b> x'})
    assert re.fullmatch("[0-9a-f]{24}", reply.headers["x-request-id"])


def test_metrics_count_unknown_paths_under_one_label(http):
    http.post("/v1/pfd", json=examples.PFD)
    http.get("/no/such/thing")
    text = http.get("/metrics").text
    assert 'silcalc_requests_total{method="POST",route="/v1/pfd",status="200"}' in text
    assert 'route="other",status="404"' in text and "thing" not in text


def test_a_body_past_the_limit_is_refused(tmp_path):
    with running_server(tmp_path, max_body_bytes=2000) as small:
        for content in (b" " * 3000, iter([b" " * 1500] * 2)):
            reply = httpx.post(f"{small.url}/v1/pfd", content=content)
            assert (reply.status_code, reply.json()["status"]) == (413, 413)


def test_a_body_that_is_cut_short_gets_no_result(server):
    half = (ROOT / "examples/register.csv").read_bytes().rsplit(b"\n", 2)[0] + b"\n"
    heads = {
        "sized": b"content-length: %d\r\n\r\n" % (len(half) + 50) + half,
        "chunked": b"transfer-encoding: chunked\r\n\r\n%x\r\n%s\r\n" % (len(half), half),
    }
    for name, rest in heads.items():
        with socket.create_connection(("127.0.0.1", httpx.URL(server.url).port), 20) as cut:
            cut.sendall(b"POST /v1/register HTTP/1.1\r\nhost: x\r\n" + rest)
            cut.shutdown(socket.SHUT_WR)
            assert not cut.recv(100).startswith(b"HTTP/1.1 200"), name


def test_a_refusal_before_the_body_is_read_keeps_the_connection(server):
    with closing(HTTPConnection(server.url.removeprefix("http://"), timeout=20)) as plain:
        for method, url, status in (("POST", "/v1/x", 404), ("PUT", "/v1/pfd", 405)) * 3:
            plain.request(method, url, b" " * 3_000_000)
            assert json.load(plain.getresponse())["status"] == status


def test_a_taken_port_is_refused(server):
    command = [sys.executable, "-m", "silcalc", "serve", "--port", server.url.rpartition(":")[2]]
    done = subprocess.run(command, capture_output=True, text=True, timeout=30)
    assert done.returncode == 2 and "Cannot listen" in done.stderr


@pytest.mark.parametrize("name", ["SILCALC_MAX_BODY_BYTES", "SILCALC_MAX_BODY_BYTE"])
def test_a_bad_setting_is_named(name):
    with pytest.raises(SettingsError, match=name):
        load_settings({name: "a lot"})
