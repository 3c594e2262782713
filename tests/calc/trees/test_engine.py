"""The engine against full enumeration, and at its limits."""

import json
import random
from itertools import combinations, product
from math import comb, prod

import pytest

from silcalc.api.replies import Asked, answer
from silcalc.api.settings import Settings
from silcalc.calc.trees import ranking
from silcalc.calc.trees.bdd.minimal import cut_set_diagram
from tests.calc.trees.trees import gate, hard_tree, tree
from tests.support import call, codes, encoded, near

RULES = {
    "and": lambda states, k: all(states),
    "or": lambda states, k: any(states),
    "atleast": lambda states, k: sum(states) >= k,
    "not": lambda states, k: not states[0],
    "xor": lambda states, k: states[0] != states[1],
}


def random_tree(seed, kinds):
    """Inputs are mostly fresh, so that there are modules, and sometimes shared."""
    chance = random.Random(seed)
    odds = [1e-9, 1e-3, 0.1, 0.45, 0.8, 0.999] + [0.0, 1.0] * (seed % 5 == 0)
    events = {f"e{n}": chance.choice(odds) * chance.choice([1, 0.9]) for n in range(9)}
    houses = {"on": True, "off": False} if seed % 4 == 0 else {}
    fresh, gates = [*events, *houses], []
    known = list(fresh)
    while len(fresh) > 1:
        kind = chance.choice(kinds)
        size = {"not": 1, "xor": 2}.get(kind) or chance.randint(2, 4)
        inputs = set()
        while len(inputs) < size:
            shared = not fresh or chance.random() < 0.15 * (seed % 4)
            inputs.add(chance.choice(known) if shared else fresh.pop(chance.randrange(len(fresh))))
        k = chance.randint(1, size) if kind == "atleast" else None
        gates.append(gate(f"g{len(gates)}", kind, *sorted(inputs), k=k))
        fresh.append(gates[-1]["name"])
        known.append(gates[-1]["name"])
    body = tree(gates[::-1], **events)
    body["events"] += [{"name": name, "house": state} for name, state in houses.items()]
    return body, events, houses


def failing_sets(body, events, houses):
    found = set()
    for states in product([False, True], repeat=len(events)):
        state = houses | dict(zip(events, states, strict=True))
        for one in reversed(body["gates"]):
            state[one["name"]] = RULES[one["type"]]([state[i] for i in one["inputs"]], one.get("k"))
        if state[body["top"]]:
            found.add(frozenset(name for name in events if state[name]))
    return found


def total(failing, events):
    return sum(prod(p if e in one else 1 - p for e, p in events.items()) for one in failing)


def close(value):
    return pytest.approx(value, rel=1e-9, abs=1e-14)


@pytest.mark.parametrize("seed", range(80))
def test_coherent_trees_match_enumeration(seed):
    body, events, houses = random_tree(seed, ["and", "or", "atleast"])
    failing = failing_sets(body, events, houses)
    result = call("fault-tree", body | {"max_cut_sets": 1000})
    whole = total(failing, events)
    assert result["probability"] == result["average_probability"] == near(whole)

    minimal = {
        one: prod(events[e] for e in one)
        for one in failing
        if not any(one - {e} in failing for e in one)
    }
    assert result["cut_set_count"] == len(minimal) == len(result["cut_sets"])
    assert {frozenset(c["events"]): c["probability"] for c in result["cut_sets"]} == near(minimal)
    assert result["rare_event"] == near(sum(minimal.values()))
    bound = 0.0
    for p in minimal.values():
        bound += (1 - bound) * p
    assert result["mcub"] == near(bound)
    few = call("fault-tree", body | {"max_cut_sets": 3})["cut_sets"]
    assert [c["probability"] for c in few] == near(sorted(minimal.values(), reverse=True)[:3])

    for own in result["importance"]:
        name = own["event"]
        with_it, without = (total(failing, events | {name: p}) for p in (1, 0))
        assert own["birnbaum"] == close(with_it - without)
        assert own["rrw"] == (near(whole / without) if without else None)
        if whole:
            assert own["raw"] == near(with_it / whole)
            assert own["criticality"] == close(1 - without / whole)
            held = sum(p for one, p in minimal.items() if name in one)
            assert own["fussell_vesely"] == near(held / sum(minimal.values()))


@pytest.mark.parametrize("seed", range(80))
def test_trees_with_negation_match_enumeration(seed):
    body, events, houses = random_tree(seed, list(RULES))
    failing = failing_sets(body, events, houses)
    result = call("fault-tree", body)
    assert result["probability"] == near(total(failing, events))
    for own in result["importance"]:
        with_it, without = (total(failing, events | {own["event"]: p}) for p in (1, 0))
        assert own["birnbaum"] == close(with_it - without)
    if any(one | {e} not in failing for one in failing for e in events):
        assert "not_coherent" in codes(result) and not result["coherent"]
        assert [result[n] for n in ("cut_set_count", "cut_sets", "rare_event", "mcub")] == [
            None
        ] * 4


def test_a_negated_module_that_is_nearly_certain_keeps_its_digits():
    gates = [gate("top", "not", "any"), gate("any", "or", *"abc")]
    result = call("fault-tree", tree(gates, **dict.fromkeys("abc", 1 - 2**-30)))
    assert result["probability"] == near(2**-90)


def test_a_count_past_64_bits_is_exact(sil):
    gates = [gate(f"g{n}", "or", f"a{n}", f"b{n}", f"c{n}") for n in range(50)]
    body = tree(
        [gate("top", "and", *(one["name"] for one in gates)), *gates],
        **{name: 0.01 for one in gates for name in one["inputs"]},
    )
    result = sil.fault_tree(**body)
    assert result.cut_set_count == 3**50
    assert result.rare_event == result.mcub == near(0.03**50)


def test_a_wide_vote_is_binomial():
    names = [f"e{n}" for n in range(60)]
    body = tree([gate("top", "atleast", *names, k=30)], **dict.fromkeys(names, 0.2))
    result = call("fault-tree", body)
    assert result["cut_set_count"] == comb(60, 30)
    assert result["probability"] == near(
        sum(comb(60, k) * 0.2**k * 0.8 ** (60 - k) for k in range(30, 61))
    )


def test_the_deepest_tree_allowed_is_solved(http):
    """Two chains over the same events leave no module, so the diagram is as deep as can be."""
    names = [f"e{n}" for n in range(10_000)]
    chain = [gate(f"g{n}", "or", names[n], f"g{n + 1}") for n in range(9_999)]
    gates = [gate("top", "xor", "g0", "all"), gate("all", "and", *names), *chain]
    body = tree([*gates, gate("g9999", "or", names[-1])], **dict.fromkeys(names, 1e-5))
    reply = http.post("/v1/fault-tree", json=body)
    assert reply.json()["probability"] == near(1 - (1 - 1e-5) ** 10_000)


def capped(body):
    reply = answer(Asked("fault-tree", encoded(body)), Settings(max_nodes=1000))
    return reply, json.loads(reply.body)


def test_past_the_node_cap_a_tree_is_refused():
    reply, problem = capped(hard_tree(12))
    assert (reply.status, reply.spent) == (413, True)
    assert "1,000 nodes" in problem["detail"]


def test_cut_sets_past_the_cap_leave_the_probability(monkeypatch):
    monkeypatch.setattr(ranking, "cut_set_diagram", lambda binary, _: cut_set_diagram(binary, 5))
    names = [f"e{n}" for n in range(12)]
    gates = [gate(a + b, "and", a, b) for a, b in combinations(names, 2)]
    body = tree(
        [gate("top", "or", *(g["name"] for g in gates)), *gates], **dict.fromkeys(names, 0.5)
    )
    result = call("fault-tree", body)
    assert result["probability"] == near(1 - 13 / 2**12)
    assert result["cut_set_count"] is None and codes(result) == {"cut_sets_not_finished"}
