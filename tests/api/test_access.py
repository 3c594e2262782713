import socket

import httpx
import pytest
from click.testing import CliRunner

from silcalc import cli
from silcalc.api import server as serving
from silcalc.api.examples import PFD
from silcalc.api.keys import named_keys
from silcalc.api.routes import ROUTES
from silcalc.api.settings import SettingsError, load_settings
from silcalc_client import AuthenticationError, Client
from tests.support import printed, running_server

FIRST, SECOND = "first-key-of-enough-length", "second-key-of-enough-length"


@pytest.fixture(scope="module")
def locked(tmp_path_factory):
    settings = {"api_keys": f"{FIRST}, {SECOND}", "log_level": "debug", "upload_timeout_s": 1}
    with running_server(tmp_path_factory.mktemp("locked"), **settings) as server:
        yield server


def test_access(locked):
    with httpx.Client(base_url=locked.url) as http:
        for path in (
            *(r.url for r in ROUTES.values()),
            "/v1/pfd/",
            "/v1//pfd",
            "/%761/pfd",
            "/v1/x",
        ):
            reply = http.post(path, json=PFD)
            assert (reply.status_code, reply.json()["status"]) == (401, 401), path
            assert reply.headers["www-authenticate"] == "Bearer" and reply.headers["x-request-id"]
        for header, status in {
            f"Bearer {FIRST}": 200, f"bearer {SECOND}": 200, FIRST: 401, f"Basic {FIRST}": 401,
            f"Bearer {FIRST[:-1]}": 401, f"Bearer {FIRST},{SECOND}": 401, "Bearer": 401,
            "Bearer 열쇠": 401,
        }.items():  # fmt: skip
            reply = http.post("/v1/pfd", json=PFD, headers={"authorization": header.encode()})
            assert reply.status_code == status, header
        for path in ("/healthz", "/readyz", "/metrics", "/openapi.json", "/docs", "/docs/"):
            assert http.get(path).status_code == 200
        assert http.post(f"/v1/pfd?key={FIRST}", json=PFD).status_code == 401
        assert http.post(f"/v1/{FIRST}", json=PFD).status_code == 401

    assert Client(locked.url, api_key=f"{FIRST}\n").pfd(**PFD).pfd_avg == printed("9.683e-4")
    with pytest.raises(AuthenticationError):
        Client(locked.url, api_key="wrong").pfd(**PFD)
    with pytest.raises(ValueError, match=r"^api_key must"):
        Client(locked.url, api_key="two\nlines")

    wrong = ["selftest", "--url", f"{locked.url}/v1", "--api-key", FIRST]
    assert CliRunner().invoke(cli.main, wrong).exit_code == 2
    selftest = ["selftest", "--url", locked.url]
    assert "API key" in CliRunner().invoke(cli.main, selftest).stderr
    assert CliRunner().invoke(cli.main, selftest, env={"SILCALC_CLIENT_KEY": SECOND}).exit_code == 0
    assert "enough-length" not in locked.log.read_text() + httpx.get(f"{locked.url}/metrics").text


def test_a_body_that_never_arrives_is_given_up(locked):
    head = f"POST /v1/pfd HTTP/1.1\r\nhost: x\r\nauthorization: Bearer {FIRST}\r\n"
    with socket.create_connection(("127.0.0.1", httpx.URL(locked.url).port), timeout=20) as stalled:
        stalled.sendall(f"{head}content-length: 100\r\n\r\n{{".encode())
        assert stalled.recv(1000).startswith(b"HTTP/1.1 408")


@pytest.mark.parametrize("name", ["SILCALC_API_KEYS", "SILCALC_API_KEYS_FILE"])
def test_a_file_of_keys(tmp_path, name):
    (tmp_path / "keys").write_bytes(
        b"\xef\xbb\xbf# For the CMMS, until May\r\none\r\n\r\n two,three\n"
    )
    assert list(named_keys({name: str(tmp_path / "keys")})) == ["one", "two", "three"]


@pytest.mark.parametrize(
    "text", ["", " , ", "/no/such/keys", "missing.txt", "~/none", "my secret", "secrét"]
)
def test_a_slip_never_opens_the_service(text):
    with pytest.raises(SettingsError, match="SILCALC_API_KEYS") as refused:
        named_keys({"SILCALC_API_KEYS": text})
    assert "secr" not in str(refused.value)


@pytest.mark.parametrize("name", ["SILCALC_API_KEY", "SILCALC_KEYS", "SILCALC_KEY_FILE"])
def test_another_name_for_the_keys_is_refused(name):
    with pytest.raises(SettingsError, match="Did you mean SILCALC_API_KEYS"):
        load_settings({name: FIRST})


@pytest.mark.parametrize(
    ("host", "key", "words"),
    [("0.0.0.0", None, "beyond loopback"), ("::", None, "beyond loopback"), ("::1", None, None),
     ("127.0.0.1", None, None), ("0.0.0.0", FIRST, None), ("127.0.0.1", "short", "guessed")],
)  # fmt: skip
def test_the_warning_at_start(host, key, words):
    warnings = serving.start_warnings(host, [key] if key else [])
    assert [words in warning for warning in warnings] == [True] * bool(words)
