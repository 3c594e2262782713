from copy import deepcopy

import pytest

from silcalc.api.examples import DEFENCE, EVENT_TREE
from tests.support import call, codes, near, refusal, reply_to

PATH = "event-tree"


def with_sequences(change):
    body = deepcopy(EVENT_TREE)
    change(body["initiating_events"][0]["sequences"])
    return body


def test_shared_equipment_is_exact():
    result, burst = call(PATH, EVENT_TREE), 0.01 + 0.99 * 0.02 * 0.1
    assert [one["probability"] for one in result["sequences"]] == pytest.approx(
        [0.99 * 0.98, 0.99 * 0.02 * 0.9, burst]
    )
    ends = {one["name"]: one["frequency_per_year"] for one in result["end_states"]}
    assert ends == pytest.approx({"Safe": 0.1 * (1 - burst), "Release": 0.1 * burst})
    assert not codes(result)


def test_sequences_that_overlap_or_leave_a_gap():
    assert codes(call(PATH, with_sequences(list.pop))) == {"sequences_do_not_add_up"}
    wide = with_sequences(lambda own: own[2].update(fails=["Vent"]))
    assert codes(call(PATH, wide)) == {"sequences_overlap", "sequences_do_not_add_up"}


@pytest.mark.parametrize("change", [{"fails": ["Vnet"]}, {"fails": ["Trip"]}])
def test_a_wrong_sequence_is_named(change):
    body = with_sequences(lambda own: own[0].update(change))
    assert list(refusal(PATH, body)) == ["/initiating_events/0/sequences/0/fails"]


def test_too_many_sequences():
    assert "5,000" in refusal(PATH, with_sequences(lambda own: own.extend(own * 2000)), 413)[""]


def defended(frequency, *levels):
    event = {"frequency_per_year": frequency, "levels": list(levels)}
    result = call("defence-in-depth", {"initiating_events": [event]})
    return result, result["initiating_events"][0]


def test_levels_that_cannot_be_told_apart_cover_as_one():
    open_path = [{"level": 3, "probability": 1}, {"probability": 1}, {"probability": 0.01}]
    assert defended(1e-8, *open_path)[1]["coverage_number"] == 2


def test_a_frequency_above_one_is_no_probability():
    result, event = defended(1.82, {"probability": 0.1})
    assert [one["conditional"] for one in event["levels"]] == [1.82, 1, 0.1]
    assert codes(result) == {"frequency_not_split"} and event["coverage_number"] == 2


def test_release_shares_and_the_report():
    categories = [
        {"name": "Late", "frequency_per_year": 3e-7, "individual_risk": 1e-4},
        {"name": "Early", "frequency_per_year": 1e-8, "individual_risk": 7e-3},
    ]
    _, event = defended(0.1, {"release_categories": categories})
    assert [one["share"] for one in event["release_shares"]] == [near(0.3), near(0.7)]
    assert b"<circle" in reply_to("defence-in-depth/report", DEFENCE).body


def test_an_unlikely_success_keeps_its_digits():
    body = deepcopy(EVENT_TREE)
    body["tree"] = {
        "gates": [{"name": "No trip", "type": "or", "inputs": list("abcdefghij")}],
        "events": [{"name": name, "probability": 0.99} for name in [*"abcdefghij", "No vent"]],
    }
    assert call(PATH, body)["sequences"][0]["probability"] == pytest.approx(1e-20, rel=1e-9, abs=0)
