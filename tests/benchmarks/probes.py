"""/healthz while the largest batch and a hard fault tree run."""

import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from statistics import median

import httpx

from tests.benchmarks.batch import batch
from tests.benchmarks.measure import goal
from tests.calc.trees.trees import hard_tree
from tests.support import running_server

PROBE_TIMEOUT_S = 1
"""Kubernetes' default."""


def waits(http, going_on):
    found = []
    while going_on(found):
        started = time.perf_counter()
        assert http.get("/healthz").status_code == 200
        found.append(time.perf_counter() - started)
        time.sleep(0.02)
    return found


def main():
    largest = batch(20_000)
    with (
        tempfile.TemporaryDirectory() as folder,
        running_server(folder) as server,
        httpx.Client(base_url=server.url, timeout=90) as http,
        ThreadPoolExecutor() as threads,
    ):
        idle = waits(http, lambda found: len(found) < 100)
        tree = threads.submit(http.post, "/v1/fault-tree", json=hard_tree(60))

        def batches():
            statuses = []
            while not tree.done():
                statuses.append(http.post("/v1/sif/batch", content=largest).status_code)
            return statuses

        started, others = time.perf_counter(), threads.submit(batches)
        loaded = waits(http, lambda _: not others.done())
    assert set(others.result()) == {200} and tree.result().status_code == 413
    print(f"{len(others.result())} batches in {time.perf_counter() - started:.0f} s, and the tree:")
    print(" ", tree.result().json()["detail"])
    for name, own in (("idle", idle), ("under load", loaded)):
        print(f"{name}: {len(own)} probes, median {median(own):.4f} s, worst {max(own):.4f} s")
    goal("the worst wait over a probe's timeout", max(loaded) / PROBE_TIMEOUT_S, at_most=1)
