"""Two replicas behind nginx, of which one is killed under load."""

import os
import signal
from concurrent.futures import ThreadPoolExecutor

import pytest

from silcalc.api.examples import FAULT_TREE, OVERFILL_SIF, PFD, X77_SIF
from silcalc_client import Client
from tests.support import ROOT, answers, free_port, running, running_server, wait_until

CALLS = [("pfd", PFD), ("sif", X77_SIF), ("sif", OVERFILL_SIF), ("fault_tree", FAULT_TREE)]
TOTAL = 2000


def served(replica):
    return replica.log.read_text().count('"path":"/v1/')


@pytest.mark.parametrize("retries", [3, 0])
def test_no_call_fails_or_differs(tmp_path, retries):
    with (
        running_server(tmp_path, api_keys="k" * 16) as doomed,
        running_server(tmp_path, api_keys="k" * 16) as survivor,
    ):
        url = f"http://127.0.0.1:{free_port()}"
        site = (ROOT / "deploy/nginx.conf").read_text()
        for port, real in ((8000, url), (8001, doomed.url), (8002, survivor.url)):
            site = site.replace(f"127.0.0.1:{port}", real.removeprefix("http://"))
        folders = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        own = "".join(f"{name}_temp_path {name};" for name in folders)
        (tmp_path / "nginx.conf").write_text(
            f"daemon off; pid nginx.pid; events {{}} http {{ access_log off; {own} {site} }}"
        )
        with (
            running(
                ["nginx", "-p", tmp_path, "-c", "nginx.conf", "-e", "nginx.log"], tmp_path / "out"
            ),
            Client(url, api_key="k" * 16, retries=retries) as sil,
            ThreadPoolExecutor(8) as threads,
        ):
            wait_until(lambda: answers(f"{url}/readyz"))

            def call(number):
                name, request = CALLS[number % len(CALLS)]
                return getattr(sil, name)(**request)

            expected = [call(number) for number in range(len(CALLS))]
            results = threads.map(call, range(TOTAL), timeout=120)
            wait_until(lambda: served(doomed) > TOTAL / 10)
            os.killpg(doomed.process.pid, signal.SIGKILL)
            before = served(survivor)
            assert list(results) == expected * (TOTAL // len(CALLS))
        print(f"\n{served(survivor) - before} of {TOTAL} calls came after the kill")
        assert served(survivor) - before > TOTAL / 4
        assert "upstream" in (tmp_path / "nginx.log").read_text()
