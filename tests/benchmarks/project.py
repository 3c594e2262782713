"""A project beside the batch of its functions, from the request's bytes to the reply's."""

import json
from functools import partial

from tests.benchmarks import plant
from tests.benchmarks.batch import LINEAR
from tests.benchmarks.measure import best_times, goal
from tests.support import reply_to

SHARED_BY = 50


def tagged(count):
    """Every device has its tags and a model, and each logic solver serves 50 functions."""
    sifs = list(plant.real_loops(count))
    for number, sif in enumerate(sifs):
        sif["logic_solvers"] = sifs[number - number % SHARED_BY]["logic_solvers"]
        for group in (group for subsystem in plant.SUBSYSTEMS for group in sif[subsystem]):
            (device,) = group["elements"]
            letters = "ABC"[: int(group["architecture"][-1])]
            device["tags"] = [group["name"] + letter for letter in letters]
            device["model"] = f"Model {device['lambda_du']} {group['name']}"
    return json.dumps({"sifs": sifs}, separators=(",", ":")).encode()


def main():
    small, large = tagged(2_000), tagged(20_000)
    runs = [partial(reply_to, path, small) for path in ("project", "sif/batch")]
    assert all(b'"problem"' not in run().body for run in runs)
    project, batch = best_times(*runs, rounds=9)
    print(f"2,000 functions: {project * 1e3:.0f} ms; as a batch {batch * 1e3:.0f} ms")
    goal("project over its batch", project / batch, at_most=1.3)
    few, many = best_times(runs[0], partial(reply_to, "project", large), rounds=3)
    goal("project, time from 2,000 to 20,000", many / few, at_most=LINEAR)
