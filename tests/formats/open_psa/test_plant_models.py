"""What a plant's PSA needs: flags, frequencies, end states, conditions and contributors."""

import json
from math import exp, prod

import pytest

from silcalc.api.replies import Asked, answer
from silcalc.api.settings import Settings
from tests.calc.trees.trees import gate, hard_tree, tree
from tests.formats.open_psa.models import (
    EVENTS,
    RandomModel,
    basic_events,
    by_name,
    constant,
    event_tree,
    fork,
    set_house,
    whole,
)
from tests.formats.open_psa.test_delete_terms import TWO_FUNCTIONS, about, listed
from tests.formats.test_open_psa import PATH, TIME, define, tag
from tests.support import call, codes, encoded, near, refusal
from tests.test_cli import run

COOLING = fork("Cooling", "Pump", "OK", "Damage")
PUMP = basic_events(Pump=0.01)


@pytest.mark.parametrize("seed", range(40))
def test_flags_change_no_result_and_keep_their_importance(seed):
    model = RandomModel(seed)
    result = call(PATH, whole(model.xml), "top=G")
    assert result["probability"] == about(model.probability(lambda s: model.holds("G", s)))
    sets = model.cut_sets(lambda failed: model.holds("G", failed))
    assert listed(result["cut_sets"]) == sorted(map(sorted, sets))
    assert set().union(*sets) <= {row["event"] for row in result["importance"]}


@pytest.mark.parametrize("kind", ["xor", "not"])
@pytest.mark.parametrize("flag", [0, 1])
def test_a_flag_below_a_negation(kind, flag):
    inner = gate("inner", kind, *["flag", "a"][: 1 + (kind == "xor")])
    body = tree([gate("top", "and", "inner", "b"), inner], flag=flag, a=0.1, b=0.2)
    expected = {"xor": [0.1, 0.9], "not": [1, 0]}[kind][flag] * 0.2
    assert call("fault-tree", body)["probability"] == about(expected)


def capped(path, body):
    reply = answer(Asked(path, encoded(body), b"", ""), Settings(max_nodes=1000))
    return json.loads(reply.body)


def test_a_tree_too_large_with_its_flags_is_ranked_without_them():
    body = hard_tree(12)
    body["gates"] += [gate("all", "or", "off", "pump"), gate("off", "and", "top", "flag")]
    body["events"] += [{"name": "flag", "probability": 0}, {"name": "pump", "probability": 0.01}]
    result = capped("fault-tree", body | {"top": "all"})
    assert (result["probability"], listed(result["cut_sets"])) == (0.01, [["pump"]])
    assert codes(result) == {"constants_folded"}


def test_only_a_route_with_bounds_suggests_them():
    body = hard_tree(12)
    assert "allow_bounds" in capped("fault-tree", body)["detail"]
    sequences = [{"name": "S", "fails": ["F"]}]
    event = {"name": "I", "frequency_per_year": 1, "sequences": sequences}
    event["functions"] = [{"name": "F", "gate": body.pop("top")}]
    detail = capped("event-tree", {"tree": body, "initiating_events": [event]})["detail"]
    assert "1,000 nodes" in detail and "allow_bounds" not in detail


def test_a_human_error_of_probability_0_can_still_be_made_certain():
    shared = tree([gate("top", "or", "human", "pump")], human=0, pump=0.01)
    event = {"frequency_per_year": 0.1, "levels": [{"gate": shared.pop("top")}]}
    body = {"tree": shared, "initiating_events": [event], "human_error_events": ["human"]}
    last = call("defence-in-depth", body)["initiating_events"][0]["levels"][-1]
    assert last["programme_independence"] == near(100)


@pytest.mark.parametrize("seed", range(30))
def test_cut_sets_of_sequences_and_importance_to_end_states(seed):
    model = RandomModel(seed, flags=False)
    query = "include_cut_sets=true&max_cut_sets=99"
    result = call(EVENTS, whole(TWO_FUNCTIONS, model.xml), query)
    for name, sequence in by_name(result["sequences"]).items():
        states = dict(zip("FG", name, strict=True))
        failing = [gate for gate in states if states[gate] == "f"]
        working = [gate for gate in states if states[gate] == "w"]
        sets = model.cut_sets(lambda s, gates=failing: all(model.holds(g, s) for g in gates))
        sets = [s for s in sets if not any(model.holds(gate, s) for gate in working)]
        assert listed(sequence["cut_sets"]) == sorted(map(sorted, sets))
        products = {frozenset(s): prod(map(model.probabilities.get, s)) for s in sets}
        assert sequence["rare_event"] == about(sum(products.values()))

        def occurs(failed, states=states):
            return all(model.holds(gate, failed) == (states[gate] == "f") for gate in states)

        for row in by_name(result["end_states"])[name]["importance"]:
            event = row["event"]
            given = model.probability(lambda failed, event=event: occurs(failed | {event}))
            assert row["raw"] == about(given / sequence["probability"])
            share = sum(p for s, p in products.items() if event in s) / sum(products.values())
            assert row["fussell_vesely"] == about(share)


def test_importance_is_weighed_by_frequency():
    def event(name, frequency, failure):
        sequences = [{"name": "OK", "works": ["F"]}, {"name": "CD", "fails": ["F"]}]
        functions = [{"name": "F", "probability": failure}]
        own = {"functions": functions, "sequences": sequences}
        return {"name": name, "frequency_per_year": frequency} | own

    events = [event("A", 1, 0.01), event("B", 0.1, 0.3)]
    result = call("event-tree", {"initiating_events": events, "include_cut_sets": True})
    rows = by_name(result["end_states"])["CD"]["importance"]
    assert {row["event"]: row["criticality"] for row in rows} == {
        "F (B)": near(0.75),
        "F (A)": near(0.25),
    }


def parameter(value, **unit):
    return tag("parameter", name="f"), define("parameter", "f", value, **unit)


@pytest.mark.parametrize(
    ("given", "defined", "per_year"),
    [
        (*parameter(2.5), 2.5),
        (*parameter(2.5, unit="years-1"), 2.5),
        (*parameter(1e-5, unit="hours-1"), 0.0876),
        (tag("frequency", 0.2), "", 0.2),
        (0.2, "", 0.2),
        (tag("basic-event", name="IE"), basic_events(IE=2.5), 2.5),
        (tag("gate", name="IE"), define("gate", "IE", "x") + basic_events(x=0.02), 0.02),
    ],
)
def test_a_frequency_in_each_form(given, defined, per_year):
    result = call(EVENTS, whole(event_tree(COOLING, frequency=[given]), PUMP + defined))
    damage = by_name(result["sequences"])["Damage"]
    assert (damage["probability"], damage["frequency_per_year"]) == (
        near(0.01),
        near(per_year / 100),
    )
    assert codes(result) == set()


@pytest.mark.parametrize(("cause", "share"), [("Bus", 1), ("Upset", 0.02 / (1 - 0.98 * 0.97))])
def test_an_initiator_that_also_fails_a_function(cause, share):
    gates = define("gate", "Upset", tag("or", "Bus", "Feed"))
    gates += define("gate", "Train", tag("or", "Bus", "Pump"))
    start = event_tree(fork("Cooling", "Train", "OK", "Damage"), frequency=[cause])
    result = call(EVENTS, whole(start, gates, basic_events(Bus=0.02, Feed=0.03, Pump=0.01)))
    assert by_name(result["sequences"])["Damage"]["probability"] == near(share + (1 - share) * 0.01)


def test_a_frequency_is_not_a_probability_over_a_short_mission():
    events = basic_events(IE=tag("exponential", 1e-5, TIME), Pump=0.01)
    result = call(EVENTS, whole(event_tree(COOLING, frequency=["IE"]), events), "mission_time_h=24")
    assert result["sequences"][1]["frequency_per_year"] == near(3.65 * (1 - exp(-24e-5)))
    assert codes(result) == {"frequency_from_probability"}


def consequence(name, event, sequence):
    parts = tag("initiating-event", name=event), tag("sequence", name=sequence)
    return define("consequence", name, *parts)


def test_files_that_share_an_event_give_a_plants_frequency(tmp_path):
    members = (tag("consequence", name=name) for name in ("Early", "Late", "Lost"))
    texts = {
        "a.xml": whole(event_tree(COOLING, name="A", frequency=[1.0]), PUMP),
        "b.xml": whole(
            event_tree(COOLING, name="B", frequency=[0.5]),
            basic_events(Pump="<float value='1E-2'/>"),
        ),
        "c.xml": tag(
            "open-psa",
            consequence("Early", "A", "Damage"),
            consequence("Late", "B", "Damage"),
            consequence("Lost", "B", "Misspelt"),
            define("consequence-group", "Core damage", *members),
        ),
    }
    for name, text in texts.items():
        (tmp_path / name).write_text(text)
    files = [tmp_path / name for name in texts]
    result = json.loads(run("event-tree", *files, "--json").stdout)
    states = by_name(result["end_states"])
    assert states["Core damage"]["frequency_per_year"] == near(0.015)
    assert [name for name in states if states[name]["is_group"]] == ["Core damage"]
    assert codes(result) == {"consequence_not_reached"}
    files[1].write_text(texts["b.xml"].replace("1E-2", "2E-2"))
    refused = run("event-tree", *files)
    assert refused.exit_code == 2 and "identical" in refused.output


def test_the_same_words_in_another_fault_tree_may_mean_something_else(tmp_path):
    for name, p in (("a", 0.1), ("b", 0.2)):
        private = define("basic-event", "x", p, role="private")
        own = define("fault-tree", name, define("gate", "Top", "x"), private)
        (tmp_path / f"{name}.xml").write_text(whole(own))
    assert "defined twice" in run("fault-tree", *tmp_path.glob("*.xml")).output


@pytest.mark.parametrize(
    ("condition", "before", "probability"),
    [
        ("Night", "", 0.1),
        ("Night", set_house("Night", True), 0.5),
        (tag("and", tag("not", "Night"), tag("test-initiating-event", name="Trip")), "", 0.5),
    ],
)
def test_a_condition_on_a_house_event(condition, before, probability):
    choice = tag("if", condition, tag("collect-expression", 0.5), tag("collect-expression", 0.1))
    start = event_tree(before + choice, tag("sequence", name="S"))
    result = call(EVENTS, whole(start, define("house-event", "Night", constant(False))))
    assert (result["sequences"][0]["probability"], codes(result)) == (probability, set())


def test_a_condition_on_a_basic_event_is_refused():
    start = event_tree(tag("if", "Pump", tag("block", set_house("x", True))), COOLING)
    assert "house event" in refusal(EVENTS, whole(start, PUMP))[""]


def test_a_state_that_a_fork_has_twice_is_refused():
    body = whole(event_tree(COOLING.replace('"works"', '"fails"')), PUMP)
    assert "twice" in refusal(EVENTS, body)[""]


def test_a_tree_that_lists_only_its_failures_need_not_add_up():
    path = tag("path", tag("collect-formula", "Pump"), tag("sequence", name="CD"), state="fails")
    start = tag("fork", path, **{"functional-event": "Cooling"})
    assert codes(call(EVENTS, whole(event_tree(start), PUMP))) == set()


def test_a_frequency_that_is_collected_first_is_the_whole():
    start = event_tree(tag("collect-expression", 0.3), COOLING)
    assert codes(call(EVENTS, whole(start, PUMP))) == set()


@pytest.mark.parametrize(
    ("defined", "is_warned"),
    [
        (basic_events(Pump=0), True),
        (basic_events(Pump=1), False),
        (define("gate", "Pump", tag("and", "x", tag("not", "x"))) + basic_events(x=0.1), True),
    ],
)
def test_a_function_that_cannot_fail(defined, is_warned):
    result = call(EVENTS, whole(event_tree(COOLING), defined))
    assert ("cannot_fail" in codes(result)) == is_warned


@pytest.mark.parametrize(
    ("cause", "value", "code"),
    [
        ("Either", tag("parameter", name="f"), "frequency_taken_per_year"),
        ("Either", tag("exponential", 1e-5, 24), "frequency_taken_per_year"),
        ("IE", tag("exponential", 1e-3, 8760), "frequency_from_probability"),
    ],
)
def test_a_frequency_that_may_be_far_too_low(cause, value, code):
    parts = define("gate", "Either", tag("or", "IE", "x")), parameter(1e-5, unit="hours-1")[1]
    events = basic_events(IE=value, x=1e-5, Pump=0.01)
    assert code in codes(
        call(EVENTS, whole(event_tree(COOLING, frequency=[cause]), events, *parts))
    )


def test_a_function_that_is_switched_off_on_the_only_way_to_an_end_state():
    later = fork("G", "G", "OK", "{}")
    start = fork("F", "a", later.format("Trip"), set_house("On", False) + later.format("CD"))
    gates = define("gate", "G", tag("and", "b", "On")) + define("house-event", "On", constant(True))
    result = call(EVENTS, whole(event_tree(start), gates, basic_events(a=0.1, b=0.1)))
    assert codes(result) == {"cannot_fail"}


def test_each_fork_of_a_partial_tree_must_add_up():
    wrong = fork("G", "b", "OK", "CD").replace(
        tag("collect-formula", "b"), tag("collect-formula", "c")
    )
    path = tag("path", tag("collect-formula", "a"), wrong, state="fails")
    start = event_tree(tag("fork", path, **{"functional-event": "F"}))
    (warning,) = call(EVENTS, whole(start, basic_events(a=0.1, b=0.03, c=0.01)))["warnings"]
    assert "add up to 0.98," in warning["message"]
