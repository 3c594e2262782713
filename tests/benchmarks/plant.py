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
