"""A folder of Open-PSA files, through `silcalc fault-tree` and through Debian's scram.

Each run is a whole process, from its start to its probability and count of cut sets. The figures
are checked against the folder's expected.csv where there is one, and else against scram's.
"""

import csv
import json
import os
import re
import shutil
import subprocess
import sys
import time
from math import isclose
from pathlib import Path

from tests.benchmarks.measure import goal, not_run

LIMIT_S = 20
OPTIONS = ("--json", "--no-importance", "--max-cut-sets=0")


def ours(file, *more):
    command = [sys.executable, "-m", "silcalc", "fault-tree", file, *OPTIONS, *more]
    started = time.perf_counter()
    try:
        done = subprocess.run(command, capture_output=True, timeout=LIMIT_S, check=True)
    except subprocess.SubprocessError:
        return None
    result = json.loads(done.stdout)
    return time.perf_counter() - started, result["probability"], result["cut_set_count"]


def scram(file, *more):
    """The clock stops at the report's first figures, so writing out the sets is not charged."""
    command = ["timeout", "-sKILL", str(LIMIT_S), "scram", "--bdd", "--probability=true"]
    started = time.perf_counter()
    with subprocess.Popen(
        [*command, *more, file],
        stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True,
    ) as process:  # fmt: skip
        line = next((line for line in process.stdout if "<sum-of-products" in line), None)
        seconds = time.perf_counter() - started
    if line is None:
        return None
    figures = dict(re.findall(r'([\w-]+)="([^"]*)"', line))
    return seconds, float(figures["probability"]), int(figures["products"])


def main():
    folder = Path(os.environ.get("TREES", ""))
    files = sorted(folder.glob("*.xml"))
    if not files or not shutil.which("scram"):
        return not_run("fault trees", "it needs scram, and TREES=a folder of Open-PSA files")
    expected = {}
    if (listed := folder / "expected.csv").exists():
        expected = {row["file"]: row for row in csv.DictReader(listed.read_text().splitlines())}
    matched = peer_matched = counted = peer_counted = wrong = 0
    both = []
    for file in files:
        own = ours(file) or ours(file, "--no-cut-sets")
        # A tree that is not coherent has no count to compare, so scram is spared its products.
        whole = scram(file, "--limit-order=1000") if not own or own[2] is not None else None
        peer = whole or scram(file, "--limit-order=1")
        row = expected.get(file.name, {})
        probability = float(row.get("probability") or (peer[1] if peer else "nan"))
        count = int(row.get("minimal_cut_sets") or (whole[2] if whole else -1))
        matched += bool(own and isclose(own[1], probability, rel_tol=1e-5))
        peer_matched += bool(peer and isclose(peer[1], probability, rel_tol=1e-5))
        peer_counted += bool(whole)
        if own and own[2] is not None:
            counted += 1
            wrong += count not in (own[2], -1)
            both += [(own[0], whole[0])] if whole else []
        times = ["    – " if run is None else f"{run[0]:5.2f}s" for run in (own, whole, peer)]
        print(f"{file.name:14} silcalc {times[0]}  scram {times[1]}, probability alone", end=" ")
        print("    – " if whole else times[2], *(own[1:] if own else ()), flush=True)

    own_s, peer_s = map(sum, zip(*both, strict=True))
    print(f"scram: {peer_matched} probabilities and {peer_counted} counts of {len(files)} trees")
    print(f"{len(both)} counted by both: silcalc {own_s:.1f} s, scram {peer_s:.1f} s")
    print(f"silcalc is the slower on {sum(own > peer for own, peer in both)} of them")
    # On the Aralia set, one tree has no known answer and three are not coherent.
    goal(f"probabilities that match within {LIMIT_S} s", matched, at_least=len(files) - 1)
    goal("cut-set counts finished", counted, at_least=len(files) - 4)
    goal("cut-set counts that differ", wrong, at_most=0)
    goal("time over scram's", own_s / peer_s, at_most=0.5)
