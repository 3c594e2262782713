"""A review from files: 2,000 functions with ten years of records, and a million rows."""

import csv
import json
import os
import subprocess
import sys
import tempfile
import time
from itertools import cycle, islice
from pathlib import Path

from silcalc.api.settings import Settings
from tests.benchmarks import operation, plant
from tests.benchmarks.measure import goal

HEADERS = {"kind": "Event", "group": "Tag", "at": "Start", "until": "End"}
YEARS = ("--since", "2016-01-01", "--as-of", "2026-01-01")


def write(path, records):
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, HEADERS)
        writer.writerow(HEADERS)
        writer.writerows(records)


def seconds(*arguments):
    """The whole command, with its start. No function may be refused or unsure."""
    started, used = time.perf_counter(), os.times().children_user
    command = [sys.executable, "-m", "silcalc", "review", *map(str, arguments), *YEARS]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode in (0, 1), done.stderr[-500:] + done.stdout[-500:]
    print(f"  CPU time of one run: {os.times().children_user - used:.1f} s")
    return time.perf_counter() - started


def main():
    sifs = [sif | {"method": "time_dependent"} for sif in plant.real_loops(2000)]
    records, deadline = list(operation.records(sifs, overdue=0.1)), Settings().deadline_s
    with tempfile.TemporaryDirectory() as folder:
        functions, rows = Path(folder, "functions.json"), Path(folder, "records.csv")
        functions.write_text(json.dumps({"sifs": sifs}))
        write(rows, records)
        plain, page = seconds(functions, rows), seconds(functions, rows, "-o", f"{folder}/a.html")
        print(f"{len(records):,} rows: {plain:.1f} s, and {page:.1f} s with the page")
        goal("review from files, share of the deadline", plain / deadline, at_most=0.5)
        goal("the same as HTML, share of the deadline", page / deadline, at_most=0.5)

        others = (record | {"group": f"P-{n % 500}"} for n, record in enumerate(cycle(records)))
        write(rows, [*records, *islice(others, 1_000_000 - len(records))])
        mapping = Path(folder, "mapping.json")
        columns = {header: field for field, header in HEADERS.items()}
        mapping.write_text(json.dumps({"complete": True, "columns": columns}))
        million = seconds(functions, rows, "--records-mapping", mapping)
        print(f"1,000,000 rows, most of other equipment: {million:.1f} s")
