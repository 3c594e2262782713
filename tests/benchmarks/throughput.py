"""/v1/pfd with its logs and metrics, beside a bare route on the same server, under wrk."""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from silcalc.api.examples import PFD
from tests.benchmarks.measure import goal, not_run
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
        rounds = [[requests_a_second(u, script) for u in (server.url, bare)] for _ in range(ROUNDS)]
        assert server.log.read_bytes().count(b'"/v1/pfd"') >= 0.9 * SECONDS * sum(
            r[0] for r in rounds
        )
    ours, theirs = map(median, zip(*rounds, strict=True))
    ratios = sorted(own / other for own, other in rounds)
    print(
        f"silcalc {ours:,.0f}/s, bare {theirs:,.0f}/s; ratios {ratios[0]:.2f} to {ratios[-1]:.2f}"
    )
    goal("throughput over the bare route's", median(ratios), at_least=0.6)
