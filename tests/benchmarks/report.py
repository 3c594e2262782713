"""A report of 200 functions beside the release's, each by its command in a process of its own."""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from tests.benchmarks import plant
from tests.benchmarks.measure import best_times, goal, not_run, released_python


def main():
    with tempfile.TemporaryDirectory() as folder:
        if (released := released_python(folder)) is None:
            return not_run("report", "it needs the git history")
        Path(folder, "in.csv").write_bytes(plant.register(200))

        def write(python, name):
            command = [*python, "-m", "silcalc", "verify", "in.csv", "-o", name]
            subprocess.run(command, cwd=folder, capture_output=True)

        runs = partial(write, [sys.executable], "new.html"), partial(write, released, "old.html")
        new, old = best_times(*runs, rounds=3)
        sizes = [Path(folder, name).stat().st_size for name in ("new.html", "old.html")]
    print(f"{new:.2f} s and {sizes[0] / 200e3:.1f} kB a function")
    goal("report, time over the release's", new / old, at_most=1)
    goal("report, bytes over the release's", sizes[0] / sizes[1], at_most=1)
