"""Reviews the last year of an asset-management system's records."""

import argparse
import csv
import json
from datetime import date, timedelta
from pathlib import Path

import msgspec

from silcalc_client import Client, PlantRecord

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("folder", type=Path)
parser.add_argument("--url", default="http://127.0.0.1:8000")
parser.add_argument("--today", type=date.fromisoformat, default=date.today())
given = parser.parse_args()

sifs = json.loads((given.folder / "functions.json").read_bytes())["sifs"]
with (given.folder / "records.csv").open(encoding="utf-8-sig", newline="") as file:
    rows = [{name: cell for name, cell in row.items() if cell} for row in csv.DictReader(file)]
records = msgspec.convert(rows, list[PlantRecord], strict=False)
with Client(given.url) as sil:
    since = given.today - timedelta(days=365)
    review = sil.plant_review(sifs=sifs, records=records, since=str(since), as_of=str(given.today))

for warning in review.warnings:
    print(warning.message)
for item in review.items:
    print(item.name, item.result.verdict if item.result else item.problem and item.problem.detail)
    if item.result:
        for line in (*item.result.shortfalls, *(one.message for one in item.result.findings)):
            print(" ", line)
