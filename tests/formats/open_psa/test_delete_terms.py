"""Delete terms, against a sum over every state and against values by hand."""

from math import exp, prod

import pytest

from tests.formats.open_psa.models import (
    EVENTS,
    RandomModel,
    basic_events,
    by_name,
    constant,
    delete_term,
    event_tree,
    fork,
    set_house,
    whole,
)
from tests.formats.test_open_psa import PATH, TIME, define, tag
from tests.support import call, check_case, codes, near, reference_cases


@pytest.mark.parametrize("case", reference_cases("trees"))
def test_reference_case(http, case):
    check_case(http, case)


def about(value):
    return pytest.approx(value, rel=1e-9, abs=1e-13)


def listed(cut_sets):
    return sorted(cut_set["events"] for cut_set in cut_sets)


AT_MOST_ONE = [
    delete_term(tag("atleast", *"abc", min=2)),
    delete_term(tag("or", *(tag("and", *pair) for pair in ("ab", "ac", "bc")))),
    "".join(delete_term(tag("and", *pair), pair) for pair in ("ab", "ac", "bc")),
]


@pytest.mark.parametrize("seed", range(45))
def test_exclusive_events_keep_their_probabilities(seed):
    model = RandomModel(seed, flags=False)
    result = call(PATH, whole(model.xml, AT_MOST_ONE[seed % 3]), "top=G")
    exact = model.probability(lambda failed: model.holds("G", failed), "abc")
    assert result["probability"] == about(exact)
    assert codes(result).isdisjoint({"delete_term_not_exact", "delete_term_left_out"})
    sets = model.cut_sets(lambda failed: model.holds("G", failed))
    allowed = [sorted(events) for events in sets if len(events & set("abc")) < 2]
    assert listed(result["cut_sets"]) == sorted(allowed)
    for row in result["importance"]:
        event, p = row["event"], model.probabilities[row["event"]]
        both = model.probability(lambda s, e=event: e in s and model.holds("G", s), "abc")
        assert row["probability"] == p
        assert row["birnbaum"] == about(both / p - (exact - both) / (1 - p))


@pytest.mark.parametrize("seed", range(60))
def test_any_other_term_removes_the_cut_sets_that_hold_it(seed):
    model = RandomModel(seed)
    terms = ["abc", "cde", "adg"]
    body = whole(model.xml, *(delete_term(tag("and", *term), term) for term in terms))
    result = call(PATH, body, "top=G")
    sets = model.cut_sets(lambda failed: model.holds("G", failed))
    rest = [events for events in sets if not any(set(term) <= events for term in terms)]
    assert listed(result["cut_sets"]) == sorted(map(sorted, rest))
    assert result["probability"] == about(model.probability(lambda s: any(e <= s for e in rest)))
    assert result["rare_event"] == about(sum(prod(map(model.probabilities.get, e)) for e in rest))
    assert rest == sets or "delete_term_not_exact" in codes(result)


TWO_FUNCTIONS = event_tree(fork("F", "F", fork("G", "G", "ww", "wf"), fork("G", "G", "fw", "ff")))


@pytest.mark.parametrize("seed", range(30))
def test_sequences_under_exclusive_events_still_add_up(seed):
    model = RandomModel(seed, flags=False)
    result = call(EVENTS, whole(TWO_FUNCTIONS, model.xml, AT_MOST_ONE[0]), "include_cut_sets=true")
    for name, sequence in by_name(result["sequences"]).items():

        def occurs(failed, name=name):
            return [model.holds(gate, failed) for gate in "FG"] == [s == "f" for s in name]

        assert sequence["probability"] == about(model.probability(occurs, "abc"))
        sets = model.cut_sets(lambda s: occurs(s) and len(s & set("abc")) < 2)
        assert sequence["cut_set_count"] == len(sets)
    assert "sequences_do_not_add_up" not in codes(result)


def test_a_term_that_spans_two_failures_is_removed_from_their_sequence():
    gates = define("gate", "F", tag("or", tag("and", "a", "b"), "d")) + define("gate", "G", "c")
    events = basic_events(a=0.1, b=0.2, c=0.3, d=0.01)
    result = call(EVENTS, whole(TWO_FUNCTIONS, gates, events, delete_term(tag("and", *"abc"))))
    both = by_name(result["sequences"])["ff"]
    assert (both["probability"], both["rare_event"]) == (near(0.003), near(0.003))
    assert "delete_term_not_exact" in codes(result)


def test_a_house_event_switches_a_term_on_for_one_path_only():
    test = fork("G", "G", "OK", "{}")
    start = fork("F", "f", test.format("Off"), set_house("Flag", True) + test.format("On"))
    rest = define("gate", "G", tag("or", "a", "b")) + define("house-event", "Flag", constant(False))
    term = delete_term(tag("and", "a", "b", "Flag"))
    result = call(EVENTS, whole(event_tree(start), rest, basic_events(a=0.3, b=0.4, f=0.5), term))
    sequences = by_name(result["sequences"])
    assert sequences["Off"]["probability"] == near(0.5 * (1 - 0.7 * 0.6))
    assert sequences["On"]["probability"] == near(0.5 * 0.7)
    assert codes(result) == set()


def test_events_that_add_up_past_one_cannot_exclude_each_other():
    top = define("gate", "Top", tag("or", "a", "b"))
    result = call(PATH, whole(top, basic_events(a=0.7, b=0.6), delete_term(tag("and", "a", "b"))))
    assert (result["probability"], result["rare_event"]) == (near(0.88), near(1.3))
    assert "delete_term_not_exact" in codes(result)


@pytest.mark.parametrize(
    ("top", "term", "probability"),
    [
        (tag("and", "a", "b", "c", tag("not", "d")), tag("and", *"abc"), 0.5**4),
        (tag("and", "a", "b"), tag("and", "a", tag("not", "c")), 0.5**2),
        (tag("and", "a", "b"), tag("or", "a", constant(True)), 0.5**2),
    ],
)
def test_a_term_that_cannot_be_applied_is_left_out(top, term, probability):
    events = basic_events(**dict.fromkeys("abcd", 0.5))
    result = call(PATH, whole(define("gate", "Top", top), events, delete_term(term)))
    assert result["probability"] == near(probability)
    assert "delete_term_left_out" in codes(result)


def test_a_term_never_deletes_a_common_cause():
    members = tag("members", *(tag("basic-event", name=name) for name in "ab"))
    parts = members, tag("distribution", 0.01), tag("factor", 0.1)
    group = define("CCF-group", "Pumps", *parts, model="beta-factor")
    pair = tag("and", "a", "b")
    result = call(PATH, whole(define("gate", "Top", pair), group, delete_term(pair)))
    assert result["probability"] > 0.001 and "delete_term_left_out" in codes(result)


def test_exclusive_events_may_depend_on_time_and_be_sampled():
    events = basic_events(a=tag("uniform-deviate", 0.1, 0.3), b=tag("exponential", 1e-4, TIME))
    body = whole(define("gate", "Top", tag("or", "a", "b")), events, delete_term(tag("and", *"ab")))
    result = call(PATH, body, "mission_time_h=1000&samples=10000")
    assert result["probability"] == near(0.2 + 1 - exp(-0.1))
    assert result["average_probability"] == near(0.2 + 1 - (1 - exp(-0.1)) / 0.1)
    assert result["uncertainty"]["p95"] == near(0.29 + 1 - exp(-0.1), 0.01)
