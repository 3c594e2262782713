"""Helpers that the tests share."""

import json
import os
import re
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

import httpx
import pytest

from silcalc.api.replies import Asked, answer
from silcalc.api.settings import Settings

ROOT = Path(__file__).parent.parent
YEAR = 8760


def encoded(body):
    """Bytes and text are sent as they are, and anything else as JSON."""
    return (
        body
        if isinstance(body, bytes)
        else (body if isinstance(body, str) else json.dumps(body)).encode()
    )


def reply_to(path, body, query="", form=""):
    return answer(Asked(path, encoded(body), query.encode(), form), Settings())


def _answer(path, body, query):
    reply = reply_to(path, body, query)
    return reply.status, json.loads(reply.body)


def call(path, body, query=""):
    """The result of a route, through its own decoding and encoding but with no server."""
    status, result = _answer(path, body, query)
    assert status == 200, result
    return result


def refusal(path, body, status=422, query=""):
    """The faults of a refused request, as pointer -> detail."""
    got, problem = _answer(path, body, query)
    assert got == problem.get("status") == status, problem
    return {fault["pointer"]: fault["detail"] for fault in problem["errors"]}


def without_digest(page):
    """A report but for its input's SHA-256, which differs with the JSON's spelling."""
    return re.sub(r"<code>[0-9a-f]{64}</code>", "", page)


def codes(result):
    return {warning["code"] for warning in result["warnings"]}


def printed(text, digits=0.5):
    """Matches what lies within `digits` units of a printed figure's last digit."""
    return pytest.approx(float(text), rel=0, abs=digits * 10.0 ** Decimal(text).as_tuple().exponent)


def near(value, rel=1e-9):
    """pytest.approx without its absolute tolerance, which would swallow small probabilities."""
    return pytest.approx(value, rel=rel, abs=0)


def reference_cases(name):
    """The cases of a file in tests/reference, as parameters of a test."""
    cases = json.loads((ROOT / f"tests/reference/{name}.json").read_text("utf-8"))
    return [pytest.param(case, id=case["name"]) for case in cases]


def check_case(http, case):
    """Post a reference case, and hold the reply against what it expects at each path."""
    reply = http.post(f"/v1/{case['route']}", content=encoded(case["request"]))
    expected_at = dict(case["expect"])
    assert reply.status_code == expected_at.pop("status", 200), reply.text
    found = set(re.findall(r'"code":"(\w+)"', reply.text))
    for path, expected in expected_at.items():
        if path in ("has_code", "lacks_code"):
            assert (expected in found) == (path == "has_code")
            continue
        value = reply.json()
        for step in path.split("/"):
            value = value[int(step) if step.isdigit() else step]
        if isinstance(expected, float):
            assert value == near(expected, case.get("within", 0.01))
        else:
            assert value in (expected if isinstance(expected, list) else [expected])


def group(architecture="1oo1", du=1e-6, interval=YEAR, element=None, **fields):
    """A group of one device."""
    return {
        "architecture": architecture,
        "elements": [{"lambda_du": du, **(element or {})}],
        "proof_test_interval_h": interval,
        **fields,
    }


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_until(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not (outcome := condition()):
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.05)
    return outcome


def answers(url):
    try:
        return httpx.get(url).status_code == 200
    except httpx.TransportError:
        return False


def children(pid):
    """The ids of a process's children, as Linux lists them."""
    lists = Path(f"/proc/{pid}/task").glob("*/children")
    return [int(child) for listed in lists for child in listed.read_text().split()]


@dataclass
class Server:
    url: str
    process: subprocess.Popen
    log: Path

    def workers(self, kind="general"):
        found = []
        for worker in (pid for child in children(self.process.pid) for pid in children(child)):
            with suppress(OSError):
                if kind.encode() in Path(f"/proc/{worker}/cmdline").read_bytes().split(b"\0"):
                    found.append(worker)
        return found

    def metric(self, name):
        lines = httpx.get(f"{self.url}/metrics").text.splitlines()
        return next(float(line.split()[-1]) for line in lines if line.startswith(f"{name} "))

    def log_lines(self):
        return [json.loads(line) for line in self.log.read_text().splitlines()]


@contextmanager
def running(command, log, environment=None):
    """A program in the log's folder and a process group of its own, all ended afterwards."""
    with log.open("wb") as output:
        process = subprocess.Popen(
            command,
            stdout=output,
            stderr=subprocess.STDOUT,
            env=os.environ | (environment or {}),
            cwd=log.parent,
            start_new_session=True,
        )
    try:
        yield process
    finally:
        process.terminate()
        with suppress(subprocess.TimeoutExpired):
            process.wait(15)
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)


@contextmanager
def running_server(folder, command=(sys.executable, "-m", "silcalc"), **settings):
    """`silcalc serve` on a free loopback port."""
    port = free_port()
    url, log = f"http://127.0.0.1:{port}", Path(folder, f"server-{port}.log")
    environment = {f"SILCALC_{name.upper()}": str(value) for name, value in settings.items()}
    with running([*command, "serve", "--port", str(port)], log, environment) as process:
        wait_until(lambda: process.poll() is not None or answers(f"{url}/readyz"))
        assert process.poll() is None, log.read_text()
        yield Server(url, process, log)
