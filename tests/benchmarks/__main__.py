"""Runs the benchmarks. Each compares ratios within one run, and a miss is reported as a miss."""

import importlib
import os
import platform
import sys

from tests.benchmarks.measure import MISSES

NAMES = [
    "time_dependent",
    "real_loops",
    "batch",
    "project",
    "registers",
    "start_up",
    "operation",
    "records",
    "report",
    "workbench",
    "library",
    "fault_trees",
    "event_trees",
    "real_psa",
    "responsiveness",
    "throughput",
    "soak",
    "probes",
]

print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {sys.version[:7]}")
for name in sys.argv[1:] or NAMES:
    print(f"\n== {name}")
    importlib.import_module(f"tests.benchmarks.{name}").main()
print(f"\n{len(MISSES)} missed", *MISSES, sep="\n  ")
sys.exit(bool(MISSES))
