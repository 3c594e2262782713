"""What one caller can do to the others, and what the service holds, on loopback."""

import gzip
import json
import os
import resource
import signal
import socket
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from pathlib import Path
from statistics import median

import httpx

from silcalc.api.examples import OVERFILL_SIF
from tests.benchmarks.batch import batch
from tests.benchmarks.measure import LAST_RELEASE, goal, not_run, released_python
from tests.calc.slow import slow_advice, slow_markov
from tests.calc.trees.trees import hard_tree
from tests.deploy.test_files import SETTINGS
from tests.support import ROOT, children, running_server, wait_until

SHORT = OVERFILL_SIF | {"method": "time_dependent"}
MIB = 2**20


def seconds(call):
    started = time.perf_counter()
    assert call().status_code == 200
    return time.perf_counter() - started


def mib(pids, kind):
    lines = (line for pid in pids for line in Path(f"/proc/{pid}/status").read_text().splitlines())
    return sum(int(line.split()[1]) for line in lines if line.startswith(kind)) / 1024


def short_jobs(server, http):
    def typical():
        return median(seconds(lambda: http.post("/v1/sif", json=SHORT)) for _ in range(100))

    def slow():
        with suppress(httpx.ReadTimeout):
            httpx.post(f"{server.url}/v1/fault-tree", json=hard_tree(60), timeout=6)

    typical()
    idle = typical()
    with ThreadPoolExecutor() as threads:
        for _ in range(4):
            threads.submit(slow)
        wait_until(lambda: server.metric("silcalc_heavy_jobs") == 4)
        busy = typical()
    print(f"a short job: {idle * 1000:.1f} ms idle, {busy * 1000:.1f} ms beside 4 slow ones")
    goal("a short job with every other worker busy, over idle", busy / idle, at_most=3)


def idle_connections(server):
    _, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (min(hard, 8192), hard))
    with ExitStack() as held:
        for _ in range(2000):
            held.enter_context(socket.create_connection(("127.0.0.1", httpx.URL(server.url).port)))
        wait = seconds(lambda: httpx.get(f"{server.url}/healthz", timeout=60))
    goal("/healthz beside 2,000 idle connections, in seconds", wait, at_most=1)


def large_bodies(server):
    pids = children(server.process.pid)
    before, plain = mib(pids, "VmRSS"), b'{"sifs": []}'.ljust(60 * MIB)
    sent = (("gzip", gzip.compress(plain), 50), ("identity", plain, 2 * 256))
    for encoding, body, most in sent:

        def post(_, body=body, encoding=encoding):
            url, headers = f"{server.url}/v1/sif/batch", {"content-encoding": encoding}
            with suppress(httpx.TransportError):
                return httpx.post(url, content=body, headers=headers, timeout=90).status_code

        with ThreadPoolExecutor(24) as threads:
            statuses = list(threads.map(post, range(24)))
        print(f"24 bodies of 60 MiB, {encoding}: {statuses.count(200)} answered with 200")
        goal(f"MiB that the server grew by, {encoding}", mib(pids, "VmHWM") - before, at_most=most)


def lost_workers(server, http):
    idle = seconds(lambda: http.post("/v1/sif", json=SHORT))
    for worker in server.workers():
        os.kill(worker, signal.SIGKILL)
    time.sleep(5)
    after = seconds(lambda: http.post("/v1/sif", json=SHORT))
    goal("a job 5 s after the workers died, seconds more than before", after - idle, at_most=0.1)


def slow_requests(folder):
    if not (released := released_python(folder, LAST_RELEASE)):
        return not_run("slow requests", "it needs the git history")
    for route, body in (("sif/advice", slow_advice()), ("markov", slow_markov())):
        times = []
        for command in ({}, {"command": (*released, "-m", "silcalc")}):
            with running_server(folder, deadline_s=300, **command) as server:
                url = f"{server.url}/v1/{route}"
                times.append(seconds(lambda u=url, b=body: httpx.post(u, json=b, timeout=300)))
        print(f"{route}: {times[0]:.1f} s; {times[1]:.1f} s in {LAST_RELEASE}")
        goal(f"the slow {route} over {LAST_RELEASE}'s", times[0] / times[1], at_most=0.1)


def deployed(folder):
    """With the caps of the deployment files."""
    with running_server(folder, **SETTINGS) as server:
        pids = [server.process.pid, *children(server.process.pid)]
        pids += [*server.workers(), *server.workers("short")]
        goal("MiB at rest", mib(pids, "VmRSS"), at_most=512)
        work = [
            ("sif/batch", batch(20_000), 200),
            ("fault-tree", json.dumps(hard_tree(60)).encode(), 413),
            ("project", (ROOT / "examples/unit200.json").read_bytes(), 200),
        ]
        for route, body, status in work:
            reply = httpx.post(f"{server.url}/v1/{route}", content=body, timeout=90)
            assert reply.status_code == status, reply.text
            print(f"{route}: {status}", reply.json()["detail"] if status != 200 else "")


def main():
    with tempfile.TemporaryDirectory() as folder:
        with running_server(folder) as server, httpx.Client(base_url=server.url) as http:
            first = seconds(lambda: http.get("/openapi.json"))
            goal("the first /openapi.json, in seconds", first, at_most=0.1)
            large_bodies(server)
            idle_connections(server)
            lost_workers(server, http)
            short_jobs(server, http)
        deployed(folder)
        slow_requests(folder)
