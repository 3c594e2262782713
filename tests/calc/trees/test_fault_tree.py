from math import exp

import pytest

from silcalc.api import examples
from tests.calc.trees.trees import gate, tree
from tests.support import YEAR, call, codes, group, near, refusal

VOTE = tree([gate("top", "atleast", *"abc", k=2)], a=0.2, b=0.2, c=0.2)


def single(mission, **event):
    body = tree([gate("top", "or", "a")], a=event) | {"mission_time_h": mission}
    result = call("fault-tree", body)
    return result["probability"], result["average_probability"]


def test_two_of_three():
    result = call("fault-tree", VOTE)
    assert (result["probability"], result["cut_set_count"]) == (near(0.104), 3)
    assert (result["rare_event"], result["mcub"]) == near((0.12, 1 - 0.96**3))
    # P(top | a) = 1 − 0.8² = 0.36 and P(top | not a) = 0.04.
    assert result["importance"][0] == {
        "event": "a", "label": None, "probability": 0.2, "birnbaum": near(0.32),
        "criticality": near(0.064 / 0.104), "fussell_vesely": near(2 / 3),
        "raw": near(0.36 / 0.104), "rrw": near(2.6),
    }  # fmt: skip
    assert result["warnings"] == []


def test_the_rate_models():
    assert single(1000, failure_rate=1e-3) == near((1 - exp(-1), exp(-1)))
    steady, s = 1e-3 / 0.101, 10.1
    assert single(100, failure_rate=1e-3, mttr_h=10) == near(
        (steady * (1 - exp(-s)), steady * (1 - (1 - exp(-s)) / s))
    )
    # A test that is due at the mission's end has not been made.
    tested = {"failure_rate": 1e-3, "proof_test_interval_h": 1000, "mttr_h": 0}
    assert single(3000, **tested) == near((1 - exp(-1), exp(-1)))
    assert single(0.3 * 3, **tested | {"proof_test_interval_h": 0.3})[0] == near(1 - exp(-3e-4))
    assert single(1200, **tested, first_test_h=700)[0] == near(1 - exp(-0.5))


@pytest.mark.parametrize(("m", "n"), [(1, 1), (1, 2), (2, 3), (2, 4)])
@pytest.mark.parametrize("stagger", [0, 1500])
def test_a_voted_group_as_a_tree_agrees_with_time_dependent(m, n, stagger):
    gates = [gate(f"c{i}", "or", f"du{i}", f"dd{i}") for i in range(n)]
    top = gate("top", "atleast", *(one["name"] for one in gates), k=n - m + 1)
    hidden = {"failure_rate": 2e-5, "proof_test_interval_h": YEAR, "mttr_h": 72}
    events = {f"du{i}": hidden | {"first_test_h": i * stagger or YEAR} for i in range(n)}
    events |= {f"dd{i}": {"failure_rate": 3e-5, "mttr_h": 24} for i in range(n)}
    body = tree([top, *gates], **events) | {"mission_time_h": 5 * YEAR}
    voted = group(
        f"{m}oo{n}", 2e-5, element={"lambda_dd": 3e-5}, mttr_h=24, mrt_h=72,
        mission_time_h=5 * YEAR, method="time_dependent",
        channels=[{"test_offset_h": i * stagger} for i in range(n)],
    )  # fmt: skip
    if m < n:
        voted |= {"beta": 0.1, "beta_d": 0.05}
        body["common_cause_groups"] = [
            {"name": kind, "members": [f"{kind}{i}" for i in range(n)], "beta": beta}
            for kind, beta in (("du", 0.1), ("dd", 0.05))
        ]
    assert call("fault-tree", body)["average_probability"] == near(call("pfd", voted)["pfd_avg"])


def test_a_beta_group_splits_a_probability():
    body = tree([gate("top", "and", *"ab")], a=0.1, b=0.1)
    body["common_cause_groups"] = [{"name": "Pumps", "members": ["a", "b"], "beta": 0.2}]
    result = call("fault-tree", body)
    assert result["probability"] == near(0.02 + 0.98 * 0.08**2)
    assert [one["events"] for one in result["cut_sets"]] == [["Pumps (common cause)"], ["a", "b"]]


def test_the_costly_parts_can_be_left_out():
    off = {f"include_{part}": False for part in ("average", "cut_sets", "importance")}
    result = call("fault-tree", VOTE | off)
    assert result["probability"] == near(0.104)
    assert [result[n] for n in ("average_probability", "cut_sets", "importance")] == [None] * 3


def with_gates(*gates):
    return VOTE | {"gates": list(gates)}


def with_event(**fields):
    return VOTE | {"events": [{"name": "a", **fields}, *VOTE["events"][1:]]}


def with_groups(*members, body=VOTE):
    groups = [{"name": f"G{i}", "members": list(m), "beta": 0.1} for i, m in enumerate(members)]
    return body | {"common_cause_groups": groups}


@pytest.mark.parametrize(
    ("body", "pointer", "words"),
    [
        (with_gates(gate("top", "or", "a", "g"), gate("g", "or", "top")), "/gates/0", "→ 'g' →"),
        (with_gates(gate("top", "or", "a"), gate("g", "or", "g")), "/gates/1", "cycle"),
        (with_gates(gate("top", "or", "a", "pump")), "/gates/0/inputs/1", "'pump' is not defined"),
        (VOTE | {"top": "Top"}, "/top", "Did you mean 'top'"),
        (with_gates(gate("top", "or", "a"), gate("b", "or", "a")), "/events/1/name", "'b' is def"),
        (with_gates(gate("top", "atleast", *"ab", k=3)), "/gates/0/k", "3 of its 2"),
        (with_gates(gate("top", "atleast", *"ab")), "/gates/0/k", "needs k"),
        (with_gates(gate("top", "or", *"ab", k=2)), "/gates/0/k", "no other"),
        (with_gates(gate("top", "atleast", *"aab", k=2)), "/gates/0/inputs", "'a' twice"),
        (with_gates(gate("top", "xor", *"abc")), "/gates/0/inputs", "takes 2"),
        (with_event(), "/events/0", "exactly one of"),
        (with_event(probability=0.1, failure_rate=1e-6), "/events/0", "exactly one of"),
        (with_event(probability=0.1, mttr_h=8), "/events/0/mttr_h", "needs failure_rate"),
        (with_event(failure_rate=1e-6), "/mission_time_h", "'a' has a failure rate"),
        (with_groups("ab", "bc"), "/common_cause_groups/1/members/0", "already"),
        (with_groups(["a", "top"]), "/common_cause_groups/0/members/1", "not a basic event"),
        (with_groups("ab", body=with_event(probability=0.3)), "/common_cause_groups/0/members/1",
         "not identical to"),
    ],
)  # fmt: skip
def test_refusals_name_the_fault(body, pointer, words):
    assert words in refusal("fault-tree", body)[pointer]


def test_a_probability_past_1_names_its_event():
    detail = refusal("fault-tree", with_event(probability=1.5), 400)["/events/0/probability"]
    assert "at most 1" in detail and "'a'" in detail


def test_limits():
    many = tree([gate("top", "or", "e0")], **{f"e{n}": 0.1 for n in range(10_001)})
    assert "10,000 events" in refusal("fault-tree", many, 413)[""]
    often = with_event(failure_rate=1e-6, proof_test_interval_h=0.001) | {"mission_time_h": 1e7}
    assert "test dates" in refusal("fault-tree", often, 413)[""]


@pytest.mark.parametrize(
    ("body", "code"),
    [
        (with_gates(gate("top", "or", *"ab")), "not_connected"),
        (with_gates(gate("top", "or", *"abcc")), "repeated_input"),
        (VOTE | {"mission_time_h": 10}, "input_not_used"),
        (tree([gate("top", "and", *"ab")], a=0.1, b={"house": False}), "top_is_constant"),
        (examples.FAULT_TREE | {"mission_time_h": 9000}, "end_below_average"),
        (
            examples.FAULT_TREE | {"mission_time_h": 9000, "include_average": False},
            "average_left_out",
        ),
        (with_event(failure_rate=1e-6, mttr_h=0) | {"mission_time_h": YEAR}, "instant_repair"),
        (examples.FAULT_TREE | {"mission_time_h": 10}, "mission_shorter_than_interval"),
        (with_event(failure_rate=1e-15) | {"mission_time_h": YEAR}, "implausible_rate"),
        (
            with_event(failure_rate=1e-6, proof_test_interval_h=1) | {"mission_time_h": 10},
            "implausible_interval",
        ),
    ],
)
def test_warnings(body, code):
    assert codes(call("fault-tree", body)) == {code}


def blocks(*given, **components):
    body = tree(list(given), **components)
    return {"top": body["top"], "blocks": body["gates"], "components": body["events"]}


def test_a_bridge_shares_its_components():
    paths = [gate(path, "series", *path) for path in ("ab", "cd", "aed", "ceb")]
    top = gate("bridge", "parallel", *(path["name"] for path in paths))
    result = call("block-diagram", blocks(top, *paths, **dict.fromkeys("abcde", 0.1)))
    r = 0.9
    assert result["probability"] == near(1 - (2 * r**2 + 2 * r**3 - 5 * r**4 + 2 * r**5))
    assert ["".join(one["events"]) for one in result["cut_sets"]] == ["ac", "bd", "ade", "bce"]


def test_m_counts_the_blocks_that_must_work():
    def voted(m, names="abcd"):
        return blocks(gate("top", "m_of_n", *names) | {"m": m}, **dict.fromkeys("abcd", 0.1))

    assert call("block-diagram", voted(3))["probability"] == near(1 - 0.9**4 - 0.4 * 0.9**3)
    assert "5 of its 4" in refusal("block-diagram", voted(5))["/blocks/0/m"]
    assert "twice" in refusal("block-diagram", voted(1, "aa"))["/blocks/0/inputs"]
