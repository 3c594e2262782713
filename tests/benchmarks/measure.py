"""Timing, and the verdict on a goal."""

import io
import subprocess
import sys
import tarfile
import time
from pathlib import Path

from tests.support import ROOT

MISSES = []
FIRST_RELEASE, LAST_RELEASE = "50e327c", "fe00c37"


def released_python(folder, commit=FIRST_RELEASE):
    """The command for a Python that imports the released service; None with no git history."""
    done = subprocess.run(["git", "archive", commit, "services"], cwd=ROOT, capture_output=True)
    if done.returncode:
        return None
    with tarfile.open(fileobj=io.BytesIO(done.stdout)) as archive:
        archive.extractall(Path(folder, commit), filter="data")
    return "env", f"PYTHONPATH={Path(folder, commit, 'services')}", sys.executable


def best_times(*functions, rounds=5, at_least=0.2):
    """Each function's best seconds per call. They take turns, so that drift hits all alike."""
    best = [float("inf")] * len(functions)
    for _ in range(rounds):
        for place, function in enumerate(functions):
            calls, started = 0, time.perf_counter()
            while not calls or time.perf_counter() - started < at_least:
                function()
                calls += 1
            best[place] = min(best[place], (time.perf_counter() - started) / calls)
    return best


def goal(what, value, at_least=None, at_most=None):
    met = value >= at_least if at_most is None else value <= at_most
    bound = f"at least {at_least:g}" if at_most is None else f"at most {at_most:g}"
    print(f"{'met ' if met else 'MISS'}  {what}: {value:.3g} (goal: {bound})", flush=True)
    if not met:
        MISSES.append(what)


def not_run(what, reason):
    print(f"NOT RUN  {what}: {reason}")
    MISSES.append(f"{what} (not run)")
