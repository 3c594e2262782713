"""A register of 10,000 functions, beside the released service, with a process for each run."""

import csv
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.benchmarks import plant
from tests.benchmarks.measure import goal, not_run, released_python
from tests.formats.register.sample import as_xlsx

RUN = """
import re, sys, time
from silcalc.api.replies import Asked, answer
from silcalc.api.settings import Settings
def kib(name):
    return int(re.search(name + r":\\s*(\\d+)", open("/proc/self/status").read())[1])
body = open(sys.argv[1], "rb").read()
before, started = kib("VmRSS"), time.perf_counter()
reply = answer(Asked("register", body), Settings())
assert reply.status == 200 and b'"problem"' not in reply.body
print(time.perf_counter() - started, kib("VmHWM") - before)
"""


def run(python, path):
    done = subprocess.run([*python, "-c", RUN, path], capture_output=True, text=True, check=True)
    return tuple(map(float, done.stdout.split()))


def main():
    with tempfile.TemporaryDirectory() as folder:
        if (released := released_python(folder)) is None:
            not_run("registers beside the released service", "the git history is missing")
            return
        text = plant.register(10_000)
        files = {"csv": text, "xlsx": as_xlsx(csv.reader(text.decode().splitlines()))}
        for kind, body in files.items():
            (path := Path(folder, f"plant.{kind}")).write_bytes(body)
            rounds = [
                [run(python, path) for python in ([sys.executable], released)] for _ in range(5)
            ]
            now, then = (
                [min(each) for each in zip(*runs, strict=True)]
                for runs in zip(*rounds, strict=True)
            )
            print(f"{kind}: {now[0]:.2f} s and {now[1] / 1024:.0f} MiB", end="; ")
            print(f"released {then[0]:.2f} s and {then[1] / 1024:.0f} MiB")
            goal(f"{kind}, time over the released service's", now[0] / then[0], at_most=1.3)
            goal(f"{kind}, memory over the released service's", now[1] / then[1], at_most=1.3)
