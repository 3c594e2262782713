import json
import random
from math import exp, log10

import pytest

from silcalc.api.examples import DEFENCE, INITIATOR
from silcalc.api.replies import Asked, answer
from silcalc.api.settings import Settings
from tests.support import call, codes, encoded, near, printed, refusal

FREQUENCIES = [1.46e-7, 5.88e-9, 4.56e-9, 7.89e-8, 7.22e-8, 8.63e-8, 6.96e-8, 7.76e-9, 6.57e-10,
               1.07e-10, 3.27e-9]  # fmt: skip
RISKS = [5.87e-5, 4.51e-3, 5.64e-3, 1.25e-4, 3.34e-4, 2.89e-4, 3.59e-4, 6.73e-3, 1.10e-2, 1.11e-2,
         2.80e-3]  # fmt: skip
CATEGORIES = [
    {"frequency_per_year": frequency, "individual_risk": risk, "containment_fails": place > 0}
    for place, (frequency, risk) in enumerate(zip(FREQUENCIES, RISKS, strict=True))
]


def chain(*levels, **more):
    levels = [one if isinstance(one, dict) else {"probability": one} for one in levels]
    return {"levels": levels, **more}


def assess(*chains, **more):
    return call("defence-in-depth", {"initiating_events": list(chains), **more})


def column(result, name, event=0):
    return [level[name] for level in result["initiating_events"][event]["levels"]]


def test_the_talks_chain():
    result = assess(chain(0.965, 2.17e-4, 1e-3, {"release_categories": CATEGORIES}))
    assert column(result, "level") == [1, 2, 3, 4, 5]
    assert column(result, "conditional")[3:] == [printed("0.693"), printed("4.51e-4")]
    assert column(result, "cumulative")[1] == printed("2.09e-4")
    assert codes(result) == {"levels_taken_as_independent"}
    apart = [{"level": level, "release_categories": CATEGORIES} for level in (4, 5)]
    assert column(assess(chain(0.965, 2.17e-4, 1e-3, *apart)), "cumulative") == column(
        result, "cumulative"
    )


def test_levels_that_share_equipment_are_not_multiplied():
    result = call("defence-in-depth", DEFENCE)
    first, second = 1e-3 + 0.999 * 0.02, 1e-3 + 0.999 * 0.02 * (1 - 0.98 * 0.99)
    assert column(result, "layer") == [None, None, 1, 2, None]
    assert column(result, "conditional") == near([0.5, 0.1, first, second / first, 0.2])
    assert column(result, "cumulative")[-1] == near(0.01 * second)
    assert column(result, "toughness")[1] == near(1)
    assert column(result, "cumulative_toughness")[-1] == near(-log10(0.01 * second))
    assert column(result, "programme_independence") == near([1, 1, 1, *[first / second] * 2])
    assert result["initiating_events"][0]["coverage_number"] == 4


def test_a_lost_function_fails_every_layer():
    events = [
        {"name": n, "probability": p} for n, p in zip("abxy", (0.1, 0.2, 0.3, 0.4), strict=True)
    ]
    layers = {"heat_removal_systems": ["a", "b"], "safety_functions": [{"systems": ["x", "y"]}]}
    result = assess(chain(1, 1, layers, {"gate": "a"}), tree={"gates": [], "events": events})
    both = 0.12 + 0.88 * 0.02
    assert column(result, "cumulative")[2:] == near([0.12 + 0.88 * 0.1, both, 0.012 + 0.88 * 0.02])
    assert result["initiating_events"][0]["coverage_number"] == 2


def test_the_totals_carry_a_missing_level_and_take_the_floor():
    direct = chain(1e-4, {"level": 3, "probability": 1e-6})
    result = assess(chain(0.5, 0.1, 0.01), direct, floor=1e-3)
    totals = result["totals"]
    assert [t["cumulative_failure_frequency"] for t in totals] == near(
        [0.5001, 0.0501, 5e-4 + 1e-10]
    )
    assert [t["with_floor"] for t in totals] == near([0.501, 0.051, 5e-4 + 1e-6])


def test_a_frequency_is_split_evenly_in_toughness():
    result = assess(chain(0.1, frequency_per_year=1e-4))
    assert (column(result, "level"), column(result, "toughness")) == ([1, 2, 3], near([2, 2, 1]))


def test_more_than_five_entries_are_layers_of_level_3():
    assert column(assess(chain(*[0.1] * 7)), "level") == [1, 2, 3, 3, 3, 4, 5]


def test_a_tree_in_time_counts_at_its_worse():
    event = {"name": "a", "failure_rate": 1e-3, "proof_test_interval_h": 1000, "mttr_h": 0}
    for mission, expected in ((1000, 1 - exp(-1)), (1000.001, exp(-1))):
        tree = {"gates": [], "events": [event], "mission_time_h": mission}
        assert column(assess(chain({"gate": "a"}), tree=tree), "cumulative") == near(
            [expected], 1e-5
        )


@pytest.mark.parametrize(
    ("body", "pointer"),
    [
        ({"initiating_events": [chain({})]}, "/initiating_events/0/levels/0"),
        ({"initiating_events": [chain({"gate": "a"})]}, "/initiating_events/0/levels/0/gate"),
        ({"initiating_events": [chain(0.1, 0.1, {"level": 1, "probability": 0.1})]},
         "/initiating_events/0/levels/2/level"),
        ({"initiating_events": [chain(*[{"level": 4, "release_categories": CATEGORIES}] * 2)]},
         "/initiating_events/0/levels/1/release_categories"),
        (DEFENCE | {"human_error_events": ["Train A"]}, "/human_error_events/0"),
        (DEFENCE | {"tree": DEFENCE["tree"] | {"events": [{"name": "x"}]}}, "/tree/events/0"),
        (DEFENCE | {"tree": DEFENCE["tree"] | {"events": []}, "human_error_events": []},
         "/tree/gates/0/inputs/0"),
    ],
)  # fmt: skip
def test_refusals(body, pointer):
    assert list(refusal("defence-in-depth", body)) == [pointer]


def test_an_initiators_cut_sets():
    result = call("defence-in-depth/initiator", INITIATOR)
    assert (result["level_1"], result["level_1_sum"]) == near((1 - 0.4 * 0.7, 0.9))
    assert (result["probability"], result["level_2"]) == near((0.72 * 2e-3, 2e-3))


def test_the_talks_initiator():
    """Only the talk's totals are known, so these are initiators of our own that have them."""
    causes = {"a": 0.87, "b": 0.55, "c": 0.4}
    events = [{"name": n, "probability": p, "initiator": True} for n, p in causes.items()]
    body = {"events": [*events, {"name": "r", "probability": 2.17e-4}]}
    result = call("defence-in-depth/initiator", body | {"cut_sets": [[n, "r"] for n in causes]})
    assert result["level_1_sum"] == printed("1.82")
    assert result["level_1"] == printed("0.965")
    assert (result["probability"], result["level_2"]) == (printed("2.09e-4"), printed("2.17e-4"))


@pytest.mark.parametrize("names", [[], ["Standby fails"], ["Pump trips", "Strainer blocks"]])
def test_a_cut_set_needs_just_one_initiator(names):
    faults = refusal("defence-in-depth/initiator", INITIATOR | {"cut_sets": [names]})
    assert "exactly one initiator" in faults["/cut_sets/0"]


def test_a_chain_that_does_not_start_per_year_is_warned_of():
    assert codes(assess(chain({"level": 3, "probability": 0.1}))) == {"no_initiating_frequency"}
    tree = {"gates": [], "events": [{"name": "a", "failure_rate": 1e-5}], "mission_time_h": 24}
    assert "level_1_not_per_year" in codes(assess(chain({"gate": "a"}), tree=tree))


def test_entangled_cut_sets_get_a_close_upper_bound():
    chance, starts, others = random.Random(1), list("abcdef"), list("mnopqrstuvwx")
    events = [{"name": n, "probability": 0.3, "initiator": True} for n in starts]
    body = {
        "events": events + [{"name": n, "probability": 0.01} for n in others],
        "cut_sets": [[start, *chance.sample(others, 3)] for start in starts * 6],
    }
    exact = call("defence-in-depth/initiator", body)
    asked = Asked("defence-in-depth/initiator", encoded(body))
    bound = json.loads(answer(asked, Settings(max_nodes=1000)).body)
    assert (codes(exact), codes(bound)) == (set(), {"upper_bound_used"})
    assert 1 < bound["probability"] / exact["probability"] < 1.1


@pytest.mark.parametrize(("level_4", "warned"), [(0.693, True), (1, False)])
def test_a_level_4_given_apart_from_the_risks_is_warned_of_too(level_4, warned):
    risks = [{"frequency_per_year": 1e-7, "individual_risk": 1e-3}]
    result = assess(chain(0.5, 0.1, 0.01, level_4, {"release_categories": risks}))
    assert column(result, "cumulative")[-1] == near(5e-7 * level_4)
    assert codes(result) == ({"levels_taken_as_independent"} if warned else set())
