"""Bounds must hold the exact value, however little room they get."""

import random

import pytest

from silcalc.calc.trees.bdd import bounds
from tests.calc.trees.trees import hard_tree
from tests.support import call, codes, near


def tangled(seed):
    rng, names, gates = random.Random(seed), [f"e{n}" for n in range(22)], []
    events = [{"name": name, "probability": rng.choice([0.01, 0.1, 0.5])} for name in names]
    for n in range(40):
        kind = rng.choice(["and", "or", "or", "atleast", *["not", "xor"] * (seed % 2)])
        inputs = rng.sample(names[-30:], {"not": 1, "xor": 2}.get(kind, 3))
        gates.append(
            {"name": f"g{n}", "type": kind, "inputs": inputs}
            | ({"k": 2} if kind == "atleast" else {})
        )
        names.append(f"g{n}")
    gates.append({"name": "top", "type": "atleast", "k": 3, "inputs": names[-6:]})
    return {"top": "top", "gates": gates, "events": events}


@pytest.mark.parametrize("seed", range(12))
def test_they_hold_the_exact_value(seed, monkeypatch):
    body = tangled(seed)
    exact = call("fault-tree", body)["probability"]
    gates = {g["name"]: bounds.Logic(g["type"], g["inputs"], g.get("k", 0)) for g in body["gates"]}
    chances = {event["name"]: event["probability"] for event in body["events"]}
    monkeypatch.setattr(bounds, "_ROOM", 2**16)
    monkeypatch.setattr(bounds, "_FIRST_SIZE", 3)
    widths = []
    for steps in (0, 700, 1200, 10**5):
        ticks = iter([True] * steps)
        found = bounds.bounds_of(gates, "top", chances, lambda ticks=ticks: next(ticks, False))
        assert found.lower <= exact <= found.upper
        widths.append(found.upper - found.lower)
    assert widths == sorted(widths, reverse=True) and widths[-1] < 1e-5 * exact + 1e-12


def test_past_the_cap_there_are_bounds_and_no_figure(monkeypatch):
    body = hard_tree(6) | {"allow_bounds": True}
    solved = call("fault-tree", body)
    assert solved["probability_bounds"] is None
    monkeypatch.setattr("silcalc.calc.trees.analysis.NODES_BEFORE_BOUNDS", 1000)
    result = call("fault-tree", body)
    lower, upper = result["probability_bounds"].values()
    assert lower <= solved["probability"] <= upper == near(lower, 1e-5)
    assert result["probability"] is None and "only_bounds" in codes(result)
