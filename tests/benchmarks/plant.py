"""A plant of four-group functions, no two alike."""

import csv
import io
import random
from copy import deepcopy

from silcalc.api.examples import X77_SIF

SUBSYSTEMS = ("sensors", "logic_solvers", "final_elements")


def functions(count):
    """X-77's function, with each rate and interval varied."""
    rng = random.Random(count)
    for number in range(count):
        sif = deepcopy(X77_SIF) | {"name": f"SIF-{number:05}"}
        del sif["method"]
        for group in (group for subsystem in SUBSYSTEMS for group in sif[subsystem]):
            group["name"] += f"-{number}"
            group["proof_test_interval_h"] = rng.choice([2190, 4380, 8760, 17520])
            device = group["elements"][0]
            for name in sorted(device.keys() - {"type"}):
                device[name] = float(f"{device[name] * rng.uniform(0.5, 1.5):.3g}")
        yield sif


def register(count):
    """The same functions as a CSV register."""
    rows = [
        {"sif": sif["name"], "target_sil": sif["target_sil"], "subsystem": subsystem}
        | {"group": group.pop("name")}
        | group.pop("elements")[0]
        | group
        for sif in functions(count)
        for subsystem in SUBSYSTEMS
        for group in sif[subsystem]
    ]
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]))
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().encode()


def real_loops(count):
    """2oo3 sensors, 1oo2 logic and 1oo2 valves with quarterly partial tests, over 15 years."""
    rng = random.Random(count)

    def group(name, voting, du, dd, element=None, **fields):
        rates = {"lambda_du": du, "lambda_dd": dd, "lambda_su": du}
        device = {kind: float(f"{r * rng.uniform(0.5, 1.5):.4g}") for kind, r in rates.items()}
        return {
            "name": name,
            "architecture": voting,
            "elements": [device | {"proof_test_coverage": 0.9} | (element or {})],
            "beta": rng.choice([0.02, 0.05, 0.1]),
            "proof_test_interval_h": 8760,
            "mission_time_h": 15 * 8760,
            **fields,
        }

    stroked = {"element": {"partial_test_coverage": 0.6}, "partial_test_interval_h": 2190}
    for number in range(count):
        yield {
            "name": f"SIF-{number:05}",
            "target_sil": 2,
            "sensors": [group(f"PT-{number}", "2oo3", 2e-7, 1e-6)],
            "logic_solvers": [group(f"PLC-{number}", "1oo2", 5e-8, 4e-6)],
            "final_elements": [group(f"XV-{number}", "1oo2", 1e-6, 3e-7, **stroked)],
        }
