"""A real maker's library, which is not part of the project. LIBRARY names its .xml or .xml.xz."""

import lzma
import os
from pathlib import Path
from xml.etree.ElementTree import fromstring

from msgspec.structs import replace

from silcalc.calc.machinery.performance_level import PerformanceLevelRequest, rate_performance
from silcalc.calc.machinery.subsystem import DiagnosedChannel, MachineSubsystem
from silcalc.formats.vdma.library import read_library
from tests.benchmarks.measure import best_times, goal, not_run


def is_taken_as_stated(entry, use_case):
    """Whether the route gives back the value that plain ElementTree finds in the file."""

    def stated(tag):
        return float(use_case.findtext(f".//{tag}", "0").replace(",", "."))

    if part := entry.component:
        part = replace(part, operations_per_year=1000.0 if part.b10d else None)
        subsystem = MachineSubsystem(category="B", channels=[DiagnosedChannel([part])])
        result = rate_performance(PerformanceLevelRequest([subsystem]))
        years = result.subsystems[0].channels[0].uncapped_years
        return abs(years / (stated("MTTF_d") or stated("B10d") / 100) - 1) < 1e-9
    if not entry.subsystem:
        return use_case.findtext(".//PL") == "PL_na" and bool(entry.sil_subsystem)
    result = rate_performance(PerformanceLevelRequest([entry.subsystem]))
    return (f"PL_{result.pl}", result.pfhd or 0) == (use_case.findtext(".//PL"), stated("PFH_d"))


def main():
    file = Path(os.environ.get("LIBRARY", ""))
    if not file.is_file():
        return not_run("a maker's library", "LIBRARY names no file")
    body = lzma.decompress(file.read_bytes()) if file.suffix == ".xz" else file.read_bytes()
    entries = read_library(body).entries
    pairs = zip(entries, fromstring(body).iter("UseCase"), strict=True)
    wrong = sum(not is_taken_as_stated(*pair) for pair in pairs)
    goal(f"of {len(entries):,} use cases, those that are not taken as stated", wrong, at_most=0)
    ours, bare = best_times(lambda: read_library(body), lambda: fromstring(body), rounds=3)
    print(f"      reading takes {ours:.2f} s, {ours / bare:.1f} times as long as ElementTree alone")
    return None
