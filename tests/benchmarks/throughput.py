"""/v1/pfd with its logs and metrics, beside a bare route and the release, under wrk."""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from silcalc.api.examples import PFD
from silcalc_client import Client
from tests.benchmarks.measure import FIRST_RELEASE, best_times, goal, not_run, released_python
from tests.support import ROOT, answers, free_port, running, running_server, wait_until

ROUNDS, SECONDS, CONNECTIONS = 7, 3, 32


def requests_a_second(url, script):
    command = ["wrk", "-t1", f"-c{CONNECTIONS}", f"-d{SECONDS}s", "-s", script, f"{url}/v1/pfd"]
    report = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert "Non-2xx" not in report and "Socket errors" not in report, report
    return float(re.search(r"Requests/sec:\s*(\S+)", report)[1])


def main():
    if not shutil.which("wrk"):
        return not_run("throughput", "it needs wrk")
    port = free_port()
    bare = f"http://127.0.0.1:{port}"
    granian = [sys.executable, "-m", "granian", "--interface=asgi", "--no-ws", f"--port={port}"]
    with (
        tempfile.TemporaryDirectory() as folder,
        running_server(folder) as server,
        running_server(
            folder, (*(released_python(folder) or [sys.executable]), "-m", "silcalc")
        ) as old,
        running(
            [*granian, "tests.benchmarks.bare:app"],
            Path(folder, "bare.log"),
            {"PYTHONPATH": str(ROOT)},
        ),
    ):
        script = Path(folder, "post.lua")
        script.write_text(
            f"wrk.method = 'POST'\nwrk.body = '{json.dumps(PFD)}'\n"
            "wrk.headers['content-type'] = 'application/json'\n"
        )
        wait_until(lambda: answers(f"{bare}/readyz"))
        urls = (server.url, bare, old.url)
        rounds = [[requests_a_second(url, script) for url in urls] for _ in range(ROUNDS)]
        assert server.log.read_bytes().count(b'"/v1/pfd"') >= 0.9 * SECONDS * sum(
            r[0] for r in rounds
        )
        has_release = Path(folder, FIRST_RELEASE).exists()
        with Client(server.url) as remote, Client.local() as local:
            near, far = best_times(lambda: local.pfd(**PFD), lambda: remote.pfd(**PFD))
    ours, theirs, _ = map(median, zip(*rounds, strict=True))
    ratios = sorted(own / other for own, other, _ in rounds)
    print(
        f"silcalc {ours:,.0f}/s, bare {theirs:,.0f}/s; ratios {ratios[0]:.2f} to {ratios[-1]:.2f}"
    )
    goal("throughput over the bare route's", median(ratios), at_least=0.6)
    if has_release:
        goal("throughput over the release's", median(r[0] / r[2] for r in rounds), at_least=0.9)
    else:
        not_run("throughput over the release's", "it needs the git history")
    print(f"one call: {near * 1e6:.0f} µs in process, {far * 1e6:.0f} µs over loopback")
    goal("a local call over one on loopback", near / far, at_most=1 / 3)
