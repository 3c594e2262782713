"""A register of 10,000 functions, beside the last release, with a process for each run."""

import csv
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from urllib.parse import urlencode

from tests.benchmarks import plant
from tests.benchmarks.measure import LAST_RELEASE, goal, not_run, released_python
from tests.formats.register.sample import as_xlsx

RUN = """
import re, sys, time
from silcalc.api.replies import Asked, answer
from silcalc.api.settings import Settings
def kib(name):
    return int(re.search(name + r":\\s*(\\d+)", open("/proc/self/status").read())[1])
body = open(sys.argv[1], "rb").read()
before, started = kib("VmRSS"), time.perf_counter()
reply = answer(Asked("register", body, sys.argv[2].encode()), Settings())
assert reply.status == 200 and b'"problem"' not in reply.body
print(time.perf_counter() - started, kib("VmHWM") - before)
"""


def run(python, path, query):
    done = subprocess.run(
        [*python, "-c", RUN, path, query], capture_output=True, text=True, check=True
    )
    return tuple(map(float, done.stdout.split()))


def main():
    with tempfile.TemporaryDirectory() as folder:
        if (released := released_python(folder, LAST_RELEASE)) is None:
            not_run("registers beside the last release", "the git history is missing")
            return
        text = plant.register(10_000)
        table = list(csv.reader(text.decode().splitlines()))
        columns = {header: header for header in table[0]}
        complete = urlencode({"mapping": json.dumps({"complete": True, "columns": columns})})
        ways = [([sys.executable], complete), ([sys.executable], ""), (released, "")]
        for kind, body in {"csv": text, "xlsx": as_xlsx(table)}.items():
            (path := Path(folder, f"plant.{kind}")).write_bytes(body)
            rounds = [[run(python, path, query) for python, query in ways] for _ in range(5)]
            mapped, guessed, then = (
                [min(each) for each in zip(*runs, strict=True)]
                for runs in zip(*rounds, strict=True)
            )
            print(f"{kind}, the last release: {then[0]:.2f} s and {then[1] / 1024:.0f} MiB")
            for way, now, most in (("a complete mapping", mapped, 0.7), ("a guess", guessed, 1)):
                print(f"{kind}, {way}: {now[0]:.2f} s and {now[1] / 1024:.0f} MiB")
                goal(f"{kind}, {way}, time over the last release's", now[0] / then[0], at_most=most)
                goal(f"{kind}, {way}, memory over the last release's", now[1] / then[1], at_most=1)
