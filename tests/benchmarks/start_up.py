"""`silcalc verify` on a small register, from the start of the process, beside the last release."""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from tests.benchmarks import plant
from tests.benchmarks.measure import LAST_RELEASE, best_times, goal, not_run, released_python

WHAT = "silcalc verify on 5 functions, time over the last release's"


def verify(python, path, folder):
    """Both keep their compiled modules, as an installed package does."""
    cached = ["env", "-u", "PYTHONDONTWRITEBYTECODE", f"PYTHONPYCACHEPREFIX={folder}/compiled"]
    command = [*cached, *python, "-c", "from silcalc.cli import main; main()", "verify", path]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode in (0, 1) and not done.stderr, done.stderr


def main():
    with tempfile.TemporaryDirectory() as folder:
        if (released := released_python(folder, LAST_RELEASE)) is None:
            not_run(WHAT, "the git history is missing")
            return
        (path := Path(folder, "small.csv")).write_bytes(plant.register(5))
        runs = [partial(verify, python, path, folder) for python in ([sys.executable], released)]
        now, then = best_times(*runs, rounds=12, at_least=0)
        print(f"{now:.2f} s; released {then:.2f} s")
        goal(WHAT, now / then, at_most=0.6)
