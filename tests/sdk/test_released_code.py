"""Today's SDK against the released servers, and the released SDKs against today's server.

The released code comes from git. Without that history, test_versions.py plays stored replies.
"""

import subprocess
import sys

import httpx
import msgspec
import pytest

import silcalc_client as sdk
from silcalc import __version__
from silcalc.api.examples import PFD, X77_SIF
from silcalc.api.routes import ROUTES
from tests.support import ROOT, encoded, running_server

BOTH = f"The server is silcalc 1.0.0, and this client is {__version__}."
FORM_STARTS = {"html": "<!doctype html>", "csv": b"\xef\xbb\xbfsif,", "xlsx": b"PK"}
EVERY_RELEASED_METHOD = """
import json, sys
import silcalc_client as sdk
assert sdk.__version__ == "1.0.0"
client = sdk.Client(sys.argv[1])
for operations in json.load(open("openapi/v1.json", encoding="utf-8"))["paths"].values():
    (operation,) = operations.values()
    bodies = list(operation.get("requestBody", {}).get("content", {}).values())
    example = bodies[0]["example"] if bodies else {}
    file, fields = ([example.encode()], {}) if isinstance(example, str) else ([], example)
    if any(parameter["name"] == "explain" for parameter in operation["parameters"]):
        fields["explain"] = True
    for form in ("", "_html", "_csv", "_xlsx"):
        if method := getattr(client, operation["operationId"] + form, None):
            result = method(*file, **fields)
            if not isinstance(result, str | bytes):
                print(result.engine_version)
"""


@pytest.fixture(scope="module", params=["50e327c", "fe00c37"])
def checkout(request, tmp_path_factory):
    command = ["git", "archive", request.param, "services", "client_sdk", "openapi"]
    try:
        archive = subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        pytest.skip(f"git does not have the commit {request.param}")
    folder = tmp_path_factory.mktemp(request.param)
    subprocess.run(["tar", "x"], input=archive, cwd=folder, check=True)
    return folder


def python_of(checkout):
    return ["env", f"PYTHONPATH={checkout}/services:{checkout}/client_sdk", sys.executable]


@pytest.fixture(scope="module")
def old_url(checkout):
    with running_server(checkout, [*python_of(checkout), "-m", "silcalc"], workers=1) as server:
        yield server.url


def test_every_method_works_or_names_both_versions(old_url):
    worked = set()
    with sdk.Client(old_url) as client:
        assert client.server_version() == "1.0.0"
        for route in ROUTES.values():
            file = [encoded(route.example)] if route.files else []
            fields = {} if route.files else route.example or {}
            for form in ("", *FORM_STARTS):
                name = f"{route.operation_id}_{form}".removesuffix("_")
                if not hasattr(client, name):
                    continue
                try:
                    result = getattr(client, name)(*file, **fields)
                except sdk.VersionError as error:
                    assert BOTH in str(error), name
                    continue
                worked.add(name)
                if form or route.result is None:
                    assert result.startswith(FORM_STARTS[form or "html"]), name
                else:
                    body = encoded(route.example) if route.request else None
                    sent = httpx.request(route.method, old_url + route.url, content=body)
                    assert msgspec.to_builtins(result) == sent.json(), name
    assert {"failure_rates", "markov", "register_csv"} <= worked


def test_a_field_that_the_server_lacks(old_url):
    group = PFD | {"field_of_a_later_release": 1}
    with sdk.Client(old_url) as client:
        with pytest.raises(sdk.InputVersionError, match=BOTH):
            client.sif(sensors=[group])
        with pytest.raises(sdk.VersionError, match=BOTH):
            client.sif_batch(sifs=[X77_SIF, {"sensors": [group]}])


def test_the_released_sdk_works_against_todays_server(checkout, server):
    command = [*python_of(checkout), "-c", EVERY_RELEASED_METHOD, server.url]
    done = subprocess.run(command, cwd=checkout, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert set(done.stdout.split()) == {__version__}
