"""The generic PWR's event trees as published, through a running service.

scram gets copies with the constants folded, since it does not finish the files as published. The
copies are made here, by code of its own, and making them is not charged to scram.
"""

import csv
import os
import shutil
import subprocess
import tarfile
import tempfile
import time
from collections import defaultdict
from math import isclose
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

import httpx

from tests.benchmarks.measure import goal, not_run
from tests.support import running_server

VALID_FILES = 94
ROUNDING = 1.2e-4
"""scram rounds four tiny values of expected.csv wrongly, by up to 1.1e-4."""


class Folder:
    """For the few elements that this model uses."""

    def __init__(self, root):
        self.gates, self.done, self.needed = {}, {}, {}
        for tree in root.iter("define-fault-tree"):
            for gate in tree.iter("define-gate"):
                self.gates[f"{tree.get('name')}.{gate.get('name')}"] = gate
        self.events = {event.get("name"): event for event in root.iter("define-basic-event")}

    def fold(self, node, scope=""):
        """True, False, or the reference that stands for a formula."""
        name = node.get("name")
        if node.tag == "basic-event":
            value = float(self.events[name].find("float").get("value"))
            return bool(value) if value in (0, 1) else ("basic-event", name)
        if node.tag == "gate":
            path = name if "." in name else f"{scope}.{name}"
            if path not in self.done:
                self.done[path] = self.fold(self.gates[path][-1], path.partition(".")[0])
            return self.done[path]
        inputs = [self.fold(child, scope) for child in node]
        free = [one for one in inputs if not isinstance(one, bool)]
        if node.tag == "not":
            return self.made("not", free) if free else not inputs[0]
        needed = int(node.get("min") or (len(inputs) if node.tag == "and" else 1))
        needed -= inputs.count(True)
        if not 0 < needed <= len(free):
            return needed <= 0
        if 1 < needed < len(free):
            return self.made("atleast", [self.made("", [one]) for one in free], min=str(needed))
        distinct = list(dict.fromkeys(free))
        tag = "or" if needed == 1 else "and"
        return distinct[0] if len(distinct) == 1 else self.made(tag, distinct)

    def made(self, tag, inputs, **attributes):
        self.needed[name := f"G{len(self.needed)}"] = tag, inputs, attributes
        return "gate", name

    def write(self, reference, holder, data, written):
        if isinstance(reference, bool):
            SubElement(holder, "constant", value=str(reference).lower())
            return
        kind, name = reference
        SubElement(holder, kind, name=name)
        if reference not in written:
            written.add(reference)
            if kind == "basic-event":
                data.append(self.events[name])
                return
            tag, inputs, attributes = self.needed[name]
            gate = SubElement(data, "define-gate", name=name)
            formula = SubElement(gate, tag, attributes) if tag else gate
            for used in inputs:
                self.write(used, formula, data, written)


def folded_copy(body):
    root = ElementTree.fromstring(body)
    folder, copy, written = Folder(root), Element("opsa-mef"), set()
    copy.extend([root.find("define-initiating-event"), root.find("define-event-tree")])
    data = SubElement(copy, "define-fault-tree", name="Folded")
    for holder in list(copy.iter("collect-formula")):
        reference = folder.fold(holder[0])
        del holder[:]
        folder.write(reference, holder, data, written)
    return ElementTree.tostring(copy)


def scram_seconds(file):
    command = ["scram", "--bdd", "--probability=true", "--limit-order=1", file]
    started = time.perf_counter()
    try:
        subprocess.run(command, capture_output=True, timeout=20, check=True)
    except subprocess.SubprocessError:
        return None
    return time.perf_counter() - started


def main():
    folder = Path(os.environ.get("PSA", ""))
    if not (folder / "models.tar.xz").exists() or not shutil.which("scram"):
        return not_run("a real PSA", "it needs scram, and PSA=the folder of the generic PWR")
    expected = defaultdict(dict)
    for row in csv.DictReader((folder / "expected.csv").read_text().splitlines()):
        expected[row["file"]][row["sequence"]] = float(row["probability"])
    with tarfile.open(folder / "models.tar.xz") as archive:
        files = {Path(m.name).name: archive.extractfile(m).read() for m in archive if m.isfile()}
    solved, matching, both = [], 0, []
    with (
        tempfile.TemporaryDirectory() as scratch,
        running_server(Path(scratch)) as server,
        httpx.Client() as http,
    ):
        route, copy = f"{server.url}/v1/event-tree/open-psa", Path(scratch, "folded.xml")
        for body in list(files.values())[:2]:
            http.post(route, content=body, timeout=90)  # Each worker loads its libraries once.
        for name, body in sorted(files.items()):
            started = time.perf_counter()
            reply = http.post(route, content=body, timeout=90)
            seconds = time.perf_counter() - started
            if reply.is_error:
                print(f"{name}: {reply.json()['detail']}")
                continue
            solved.append(seconds)
            found = {s["name"]: s["probability"] for s in reply.json()["sequences"]}
            if stated := expected.get(name):
                matching += all(isclose(found[s], p, rel_tol=ROUNDING) for s, p in stated.items())
            copy.write_bytes(folded_copy(body))
            if peer := scram_seconds(copy):
                both.append((seconds, peer))
    own_s, peer_s = map(sum, zip(*both, strict=True))
    print(f"silcalc: {sum(solved):.1f} s for {len(solved)} files, at most {max(solved):.2f} s each")
    print(f"{len(both)} solved by both: silcalc {own_s:.1f} s, scram {peer_s:.1f} s")
    print(f"silcalc is the slower on {sum(own > peer for own, peer in both)} of them")
    goal("files solved as published", len(solved), at_least=VALID_FILES)
    goal("files equal to expected.csv", matching, at_least=len(expected))
    goal("time over scram's on folded copies", own_s / peer_s, at_most=1)
