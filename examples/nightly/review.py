"""Reviews the last year of a list of work orders and a journal of bypasses."""

import argparse
import json
import os
import sys
from datetime import date, timedelta
from pathlib import Path

from silcalc_client import Client, PlantRecord

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("functions", type=Path)
parser.add_argument("exports", type=Path, nargs="+", help="Each has its NAME.mapping.json.")
parser.add_argument("--url", default="http://127.0.0.1:8000")
parser.add_argument("--today", type=date.fromisoformat, default=date.today())
parser.add_argument("--time-zone", default="UTC")
given = parser.parse_args()

records: list[PlantRecord] = []
has_an_empty_export = False
with Client(given.url, api_key=os.environ.get("SILCALC_CLIENT_KEY")) as sil:
    for export in given.exports:
        mapping = export.with_suffix(".mapping.json").read_text("utf-8")
        reading = sil.records_read(export.read_bytes(), mapping=mapping, strict=True)
        records += reading.records
        print(f"{export.name}: {reading.rows_used} rows used")
        for part in reading.left_out:
            print(f"  rows {part.rows}: {part.message}")
        for warning in reading.warnings:
            if warning.code != "record_not_used":  # Those rows are listed above.
                print(" ", warning.message)
            has_an_empty_export |= warning.code == "no_records"
    review = sil.plant_review(
        sifs=json.loads(given.functions.read_bytes())["sifs"],
        records=records,
        since=str(given.today - timedelta(days=365)),
        as_of=str(given.today),
        time_zone=given.time_zone,
    )

for warning in review.warnings:
    print(warning.message)
for item in review.items:
    print(item.name, item.result.verdict if item.result else item.problem and item.problem.detail)
    for finding in item.result.findings if item.result else ():
        print(" ", finding.message)
if has_an_empty_export or not review.summary or review.summary.needs_attention:
    sys.exit(3)
