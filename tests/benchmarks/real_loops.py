"""A batch over HTTP: by the time-dependent model, by the formulas, and as it was released."""

import json
import tempfile
from functools import partial

import httpx

from tests.benchmarks import plant
from tests.benchmarks.measure import LAST_RELEASE, best_times, goal, not_run, released_python
from tests.support import running_server


def batch_by(method, server, http):
    body = json.dumps({"sifs": [sif | {"method": method} for sif in plant.real_loops(1000)]})
    run = partial(http.post, f"{server.url}/v1/sif/batch", content=body)
    assert all(item["result"] for item in run().json()["items"])
    return run


def main():
    with (
        tempfile.TemporaryDirectory() as folder,
        running_server(folder) as server,
        httpx.Client(timeout=60) as http,
    ):
        by_formula = batch_by("iec_61508", server, http)
        formula, timed = best_times(by_formula, batch_by("time_dependent", server, http), rounds=9)
        print(f"1,000 functions: {formula * 1e3:.0f} ms, time-dependent {timed * 1e3:.0f} ms")
        goal("time-dependent over the formulas", timed / formula, at_most=6)

        if (python := released_python(folder, LAST_RELEASE)) is None:
            not_run(f"the batches over {LAST_RELEASE}'s", "the git history is missing")
            return
        with running_server(folder, (*python, "-m", "silcalc")) as released:
            for method in ("iec_61508", "time_dependent"):
                runs = batch_by(method, server, http), batch_by(method, released, http)
                now, then = best_times(*runs, rounds=15)
                goal(f"the batch by {method} over {LAST_RELEASE}'s", now / then, at_most=1.1)
