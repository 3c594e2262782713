"""A report of 2,000 functions beside fe00c37's, each by its command in a process of its own."""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from tests.benchmarks import plant
from tests.benchmarks.measure import LAST_RELEASE, best_times, goal, not_run, released_python

COUNT = 2000


def main():
    with tempfile.TemporaryDirectory() as folder:
        if (released := released_python(folder, LAST_RELEASE)) is None:
            return not_run("report", "it needs the git history")
        Path(folder, "in.csv").write_bytes(plant.register(COUNT))

        def write(python, name):
            command = [*python, "-m", "silcalc", "verify", "in.csv", "-o", name]
            subprocess.run(command, cwd=folder, capture_output=True)

        runs = partial(write, [sys.executable], "new.html"), partial(write, released, "old.html")
        new, old = best_times(*runs, rounds=2)
        sizes = [Path(folder, name).stat().st_size for name in ("new.html", "old.html")]
    print(
        f"{new:.2f} s, where the release takes {old:.2f} s;"
        f" {sizes[0] / COUNT / 1e3:.1f} kB a function"
    )
    goal("report, time over the release's", new / old, at_most=0.4)
    goal("report, bytes over the release's", sizes[0] / sizes[1], at_most=1)
