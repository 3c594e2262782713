"""Reviews the last year of a list of work orders and a journal of bypasses."""

import argparse
import json
import os
import sys
from datetime import UTC, datetime, timedelta
from pathlib import Path

from silcalc_client import Client, PlantRecord, SilcalcError

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("functions", type=Path)
parser.add_argument("exports", type=Path, nargs="+", help="Each has its NAME.mapping.json.")
parser.add_argument("--url", default="http://127.0.0.1:8000")
parser.add_argument("--today", type=datetime.fromisoformat, help="Review up to this day, not now.")
parser.add_argument("--time-zone", default="UTC")
given = parser.parse_args()

end = given.today or datetime.now(UTC)
records: list[PlantRecord] = []
alarms: list[str] = []
try:
    with Client(given.url, api_key=os.environ.get("SILCALC_CLIENT_KEY")) as sil:
        for export in given.exports:
            mapping = export.with_suffix(".mapping.json").read_text("utf-8")
            reading = sil.records_read(export.read_bytes(), mapping=mapping, strict=True)
            records += reading.records
            print(f"{export.name}: {reading.rows_used} rows used")
            for part in reading.left_out:
                print(f"  rows {part.rows}: {part.message}")
            if any(warning.code == "no_records" for warning in reading.warnings):
                alarms.append(f"{export.name} has no rows.")
            written = datetime.fromtimestamp(export.stat().st_mtime, UTC)
            if not given.today and end - written > timedelta(days=1):
                alarms.append(f"{export.name} is more than a day old.")
        review = sil.plant_review(
            sifs=json.loads(given.functions.read_bytes())["sifs"],
            records=records,
            since=(end - timedelta(days=365)).isoformat(timespec="seconds"),
            as_of=end.isoformat(timespec="seconds"),
            time_zone=given.time_zone,
        )
except (SilcalcError, OSError, ValueError) as error:
    print(f"The review failed: {error}", file=sys.stderr)
    sys.exit(2)

for warning in review.warnings:
    print(warning.message)
    if warning.code == "record_after_as_of" and not given.today:
        alarms.append("A record is dated in the future. Check the time zone.")
for item in review.items:
    print(item.name, item.result.verdict if item.result else item.problem and item.problem.detail)
    for finding in item.result.findings if item.result else ():
        print(" ", finding.message)
for alarm in alarms:
    print(alarm)
if alarms or not review.summary or review.summary.needs_attention:
    sys.exit(3)
