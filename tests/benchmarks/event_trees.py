"""Event trees beside scram, and the bounds on the one Aralia tree that neither solves.

Each model is a fault tree of the folder, with three of its gates as an event tree's functions.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from math import isclose
from pathlib import Path

from tests.benchmarks.measure import goal, not_run

LIMIT_S = 12
TREES = ("baobab1", "edf9202", "edf9203", "edf9204", "edfpa14b", "edfpa15b", "edfpa14r", "jbd9601")


def with_event_tree(text):
    """The functions are the file's top, and the next two of its gates."""
    gates = re.findall(r'<define-gate name="(\w+)"', text)[:3]

    def branch(name):
        if len(name) > len(gates):
            return f'<sequence name="{name}"/>'
        gate = f'<gate name="{gates[len(name) - 1]}"/>'
        paths = (
            f'<path state="{s}"><collect-formula>{f}</collect-formula>{branch(name + s)}</path>'
            for s, f in (("w", f"<not>{gate}</not>"), ("f", gate))
        )
        return f'<fork functional-event="F{len(name)}">{"".join(paths)}</fork>'

    start = branch("S")
    parts = [f'<define-functional-event name="F{n}"/>' for n in (1, 2, 3)]
    parts += [f'<define-sequence name="{name}"/>' for name in re.findall(r'name="(S[wf]+)"', start)]
    tree = (
        '<define-initiating-event name="I" event-tree="T"/><define-event-tree name="T">'
        f"{''.join(parts)}<initial-state>{start}</initial-state></define-event-tree>"
    )
    return text.replace("</opsa-mef>", f"{tree}</opsa-mef>")


def timed(*command, limit=LIMIT_S):
    started = time.perf_counter()
    try:
        done = subprocess.run(command, capture_output=True, text=True, timeout=limit, check=True)
    except subprocess.SubprocessError:
        return limit, None
    return time.perf_counter() - started, done.stdout


def main():
    folder, silcalc = Path(os.environ.get("TREES", "")), (sys.executable, "-m", "silcalc")
    if not (folder / "nus9601.xml").exists() or not shutil.which("scram"):
        return not_run("event trees", "it needs scram, and TREES=the folder of the Aralia trees")
    differing, slower, long = 0, 0, 0
    with tempfile.TemporaryDirectory() as scratch:
        for name in TREES:
            file = Path(scratch, "model.xml")
            file.write_text(with_event_tree((folder / f"{name}.xml").read_text()))
            own_s, ours = timed(*silcalc, "event-tree", file, "--json")
            peer_s, theirs = timed("scram", "--bdd", "--probability=true", "--limit-order=1", file)
            print(f"{name:10} silcalc {own_s:5.2f} s, scram {peer_s:5.2f} s", flush=True)
            if ours is None:
                long, slower = long + 1, slower + 1
                continue
            found = {s["name"]: s["probability"] for s in json.loads(ours)["sequences"]}
            stated = re.findall(r'<sequence name="(\w+)" value="([^"]+)"', theirs or "")
            assert theirs is None or len(stated) == len(found)
            differing += sum(
                not isclose(found[n], float(p), rel_tol=1e-5, abs_tol=1e-300) for n, p in stated
            )
            long, slower = long + (peer_s > 1), slower + (own_s > peer_s > 1)
    goal("sequences that differ from scram's", differing, at_most=0)
    goal(
        f"of {long} models that take scram over a second, those that take longer", slower, at_most=0
    )
    seconds, text = timed(
        *silcalc, "fault-tree", folder / "nus9601.xml", "--allow-bounds", "--json", limit=120
    )
    lower, upper = json.loads(text)["probability_bounds"].values()
    print(f"nus9601: from {lower:.4g} to {upper:.4g}")
    goal("nus9601, upper over lower bound", upper / lower, at_most=2)
    goal("nus9601, seconds", seconds, at_most=50)
