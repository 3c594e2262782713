"""A review beside the time-dependent batch of the same functions, and a large test plan."""

import json
import random
import time
from datetime import date, timedelta
from functools import partial

from silcalc.api.settings import Settings
from tests.benchmarks import plant
from tests.benchmarks.batch import LINEAR, peak_bytes
from tests.benchmarks.measure import best_times, goal
from tests.support import encoded, reply_to

START, YEARS = date(2016, 1, 1), 10
SUBSYSTEMS = plant.SUBSYSTEMS


def records(sifs, overdue):
    """Each group's own ten years: tests up to a fortnight early or late, and a few bypasses.

    `overdue` is the share of groups whose last proof test is still to be done.
    """
    rng = random.Random(0)

    def day(days):
        return str(START + timedelta(days=round(days)))

    for group in (sif[subsystem][0] for sif in sifs for subsystem in SUBSYSTEMS):
        named, first = {"group": group["name"]}, -15 - rng.randrange(180)
        yield named | {"kind": "renewal", "at": day(first)}
        each_year = 4 if "partial_test_interval_h" in group else 1
        for n in range(1, YEARS * each_year + (rng.random() >= overdue)):
            when = day(first + n * 365 / each_year + rng.uniform(-14, 14))
            yield named | {"kind": "partial_test" if n % each_year else "proof_test", "at": when}
        for when in (day(rng.randrange(YEARS * 365)) for _ in range(2)):
            yield named | {
                "kind": "bypass",
                "at": f"{when}T08:00:00Z",
                "until": f"{when}T12:00:00Z",
            }


def review(count, overdue=0.1):
    sifs = [sif | {"method": "time_dependent"} for sif in plant.real_loops(count)]
    times = {"since": str(START), "as_of": str(START.replace(year=START.year + YEARS))}
    body = {"sifs": sifs, "records": list(records(sifs, overdue)), **times}
    print(f"{count:,} functions, {len(body['records']):,} records")
    runs = [("plant/review", body), ("sif/batch", {"sifs": sifs})]
    runs = [partial(reply_to, path, encoded(one)) for path, one in runs]
    assert all(run().status == 200 and b'"problem"' not in run().body for run in runs)
    return runs


def planned(count, shared_by):
    rng, sifs = random.Random(1), list(plant.real_loops(count))
    for number, sif in enumerate(sifs):
        sif["logic_solvers"] = sifs[number - number % shared_by]["logic_solvers"]
        sif["target_rrf"] = rng.randrange(400, 1000)
        for subsystem in SUBSYSTEMS:
            sif[subsystem][0]["elements"][0] |= {"type": "A"}
    groups = {sif[subsystem][0]["name"] for sif in sifs for subsystem in SUBSYSTEMS}
    costs = [
        {"name": name, "cost": rng.uniform(20, 80) if "PLC" in name else rng.uniform(1, 9)}
        for name in sorted(groups)
    ]
    body = {"sifs": sifs, "intervals_h": [4380, 8760, 17520, 26280, 43800], "groups": costs}
    started = time.perf_counter()
    result = json.loads(reply_to("plant/test-plan", body).body)
    seconds = time.perf_counter() - started
    print(f"plan: {seconds:.1f} s, {len(result['groups']):,} groups, {len(result['unmet'])} unmet")
    goal("plan, gap to the optimum in %", result["gap"] * 100, at_most=1)
    goal("plan, share of the deadline", seconds / Settings().deadline_s, at_most=1)


def main():
    (small, _), (large, batch) = review(200), review(2000)
    few, many, designed = best_times(small, large, batch)
    print(f"review {many * 1e3:.0f} ms; time-dependent batch {designed * 1e3:.0f} ms")
    goal("review over the time-dependent batch", many / designed, at_most=3)
    goal("review, time from 200 to 2,000", many / few, at_most=LINEAR)
    goal("review, memory from 200 to 2,000", peak_bytes(large) / peak_bytes(small), at_most=LINEAR)
    late, designed = best_times(*review(2000, overdue=1), rounds=2)
    print(f"with every group overdue, not one in ten: {late / designed:.1f} times the batch")
    planned(2000, shared_by=50)
