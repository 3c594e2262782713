"""The project file, the checks across its functions, and the comparison of two projects."""

import json

import pytest
from click.testing import CliRunner

from silcalc.api import examples
from silcalc.cli import main
from tests.calc.project.loop import device, lopa, trip, verdicts, voted
from tests.support import YEAR, call, codes, refusal


def test_one_wrong_function_costs_only_its_own_item():
    wrong_tags = trip("B", voted("Other", device(["XV-8", "XV-9"], 9e-7)))
    sifs = [trip(target_sil=2), wrong_tags, {"name": "C", "sensor": []}, trip("D")]
    result = call("project", {"format": 2, "sifs": sifs})
    assert [item["verdict"] for item in result["items"]] == [
        "met",
        "refused",
        "refused",
        "no_target",
    ]
    (fault,) = result["items"][1]["problem"]["errors"]
    assert fault["pointer"] == "/final_elements/0/elements/0/tags"
    assert codes(result) == {"functions_refused"}


@pytest.mark.parametrize("more", [{}, {"a_later_field": 1}])
def test_a_newer_format_is_refused_by_name(more):
    project = {"format": 3, "sifs": []} | more
    assert "format 3" in refusal("project", project)["/format"]
    assert "/after/format" in refusal("project/compare", {"before": {}, "after": project})


def test_machinery_counts_in_the_summary():
    machinery = [examples.PERFORMANCE_LEVEL, examples.MACHINERY_SIL, {"name": "Guard"}]
    result = call("project", {"machinery": machinery})
    first, second, third = result["machinery"]
    assert first["performance_level"] == call("performance-level", machinery[0])
    assert second["machinery_sil"] == call("machinery-sil", machinery[1])
    assert (third["name"], third["verdict"], result["summary"]["refused"]) == (
        "Guard",
        "refused",
        1,
    )
    assert sum(result["summary"].values()) == 3
    assert "functions_refused" in codes(result)


def test_doubts_and_notes_travel_with_their_function():
    doubt = {"code": "unit_missing", "message": "No unit.", "id": "unit_missing:TI", "header": "TI"}
    note = {"subject": None, "header": "Maker", "text": "Acme"}
    (item,) = call("project", {"sifs": [trip(target_sil=2, doubts=[doubt], notes=[note])]})["items"]
    assert (item["verdict"], item["doubts"], item["notes"]) == ("unsure", [doubt], [note])


def test_one_device_in_two_functions_is_no_fault():
    result = call("project", {"sifs": [trip(target_sil=2), trip("SIF-2", lopa=lopa(150))]})
    assert (result["summary"]["met"], result["warnings"]) == (2, [])


@pytest.mark.parametrize(
    ("other", "verdict"),
    [
        (voted("Other", device("xv 1", 3e-6)), "unsure"),
        (voted("Other", device("XV-1", 1e-6)), "met"),
        (voted("Other", device("XV-1", 9e-7), proof_test_interval_h=3 * YEAR), "unsure"),
        (voted("Other", device("XV-1", 9e-7), proof_test_interval_h=YEAR / 2), "met"),
        (voted("Other", device("XV-1", 9e-7, systematic_capability=1)), "unsure"),
        (voted("Other", device("XV-1", 9e-7, sff=0.5)), "unsure"),
        (voted("Other", device("XV-1", 9e-7, 90)), "unsure"),
    ],
)
def test_a_function_is_unsure_if_it_misses_with_the_other_data_of_a_tag(other, verdict):
    first = trip(target_sil=2, requirements={"process_safety_time_s": 60})
    result = call("project", {"sifs": [first, trip("SIF-2", other)]})
    assert result["items"][0]["verdict"] == verdict
    assert "tag_differs" in codes(result)
    assert all("tag_differs" in codes(item["result"]) for item in result["items"])


def test_a_certified_part_has_one_set_of_data_too():
    def with_plc(name, pfd):
        return trip(
            name, target_sil=2, certified=[{"tags": ["K-1"], "pfd_avg": pfd, "sil_limit": 3}]
        )

    assert verdicts(with_plc("A", 1e-4), with_plc("B", 9e-3)) == ["unsure", "missed"]


@pytest.mark.parametrize(("du", "warned"), [(9e-7, False), (8e-7, True)])
def test_one_model_has_one_set_of_rates(du, warned):
    first = voted("A", device("XV-1", 9e-7, model="Acme B4"))
    second = voted("B", device("XV-2", du, model="ACME b4"), proof_test_interval_h=2 * YEAR)
    result = call("project", {"sifs": [trip("1", first), trip("2", second)]})
    assert codes(result) == ({"model_differs"} if warned else set())


def compared(before, after):
    return call("project/compare", {"before": {"sifs": before}, "after": {"sifs": after}})


def test_functions_are_paired_by_name():
    result = compared([trip("A"), trip("B"), trip("C")], [trip("C"), trip("D"), trip("A")])
    sides = [(item["name"], bool(item["before"]), bool(item["after"])) for item in result["items"]]
    assert sides == [("C", True, True), ("D", False, True), ("A", True, True), ("B", True, False)]
    assert [bool(item["changes"]) for item in result["items"]] == [False, True, False, True]
    assert "functions_removed" in codes(result)


@pytest.mark.parametrize(
    ("after", "words"),
    [
        (trip(valve=voted("Valve", device("XV-1", 5e-7, 12))),
         "Valve, XV-1: λDU changed from 900 FIT to 500 FIT."),
        (trip(valve=voted("Valve", device("XV-2", 9e-7, 12))),
         "Valve, XV-2: tags changed from XV-1 to XV-2."),
        (trip(valve=voted("Valve", device("XV-1", 9e-7, 12), mission_time_h=YEAR)),
         "Valve: mission time added: 1 year."),
        (trip(target_sil=1), "target SIL added: 1."),
        (trip(requirements={"hazard": "Fire"}), "requirements added: (hazard Fire)."),
    ],
)  # fmt: skip
def test_changes_are_in_words(after, words):
    assert compared([trip()], [after])["items"][0]["changes"] == [words]


def test_a_doubt_that_is_deleted_is_a_change():
    doubted = trip(target_sil=2, doubts=[{"code": "x", "message": "Is it days?"}])
    (item,) = compared([doubted], [trip(target_sil=2)])["items"]
    assert (item["before"]["verdict"], item["after"]["verdict"]) == ("unsure", "met")
    assert "doubt removed" in item["changes"][0]


def test_a_comparison_names_what_is_wrong():
    assert "/before" in refusal("project/compare", {"after": {}}, 400)
    assert "/after/titel" in refusal("project/compare", {"before": {}, "after": {"titel": 1}}, 400)
    (item,) = compared([trip()], [trip(target_sil="two")])["items"]
    assert item["after"]["verdict"] == "refused"


@pytest.mark.parametrize("command", ["verify", "plan", "advise"])
@pytest.mark.parametrize(
    ("fields", "status"), [({}, 0), ({"doubts": [{"code": "x", "message": "Is it days?"}]}, 2)]
)
def test_the_commands_take_a_project(tmp_path, command, fields, status):
    project = {"format": 2, "title": {"title": "Unit"}, "sifs": [trip(target_sil=2, **fields)]}
    (file := tmp_path / "project.json").write_text(json.dumps(project))
    assert CliRunner().invoke(main, [command, str(file)]).exit_code == status


RATED = {"tags": ["XV-1"], "lambda_du": 9e-7, "lambda_dd": 9e-7, "lambda_su": 9e-7, "type": "A"}
RATED |= {"proof_test_coverage": 0.99, "partial_test_coverage": 0.5, "useful_life_h": 10 * YEAR}
RATED |= {"diagnostic_interval_h": 1, "test_duration_h": 0}
TESTED = {"mission_time_h": 10 * YEAR, "partial_test_interval_h": 730, "mttr_h": 8}
PLACES = {
    "in its group": lambda element, **group: voted(None, element, **TESTED | group),
    "in a channel": lambda element, **group: voted(
        None, channels=[{"elements": [element]}], **TESTED | group
    ),
    "in an inner group": lambda element, **group: voted(
        None, groups=[voted(None, element, **TESTED | group)], mission_time_h=10 * YEAR
    ),
}


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize(
    ("element", "group"),
    [
        ({"type": "B"}, {}),
        ({"lambda_su": 0}, {}),
        ({"lambda_dd": 0}, {}),
        ({"proof_test_coverage": 0.8}, {}),
        ({"partial_test_coverage": 0}, {}),
        ({"proof_test_interval_h": 2 * YEAR}, {}),
        ({"test_duration_h": 8}, {}),
        ({"diagnostic_interval_h": 2190}, {}),
        ({"useful_life_h": 5 * YEAR}, {}),
        ({}, {"partial_test_interval_h": 4380}),
    ],
)
def test_each_field_of_a_tag_is_weighed_wherever_it_stands(place, element, group):
    # The better data give 3.0e-3 and an SFF of 67 %. Each change loses RRF 320, or SIL 2.
    better, worse = PLACES[place](RATED), PLACES[place](RATED | element, **group)
    sifs = [trip(name, valve, target_rrf=320) for name, valve in (("A", better), ("B", worse))]
    first, second = call("project", {"sifs": sifs})["items"]
    assert (first["verdict"], second["verdict"]) == ("unsure", "missed")
    assert [doubt["code"] for doubt in first["doubts"]] == ["tag_differs"]
    assert verdicts(sifs[0], sifs[0] | {"name": "B"}) == ["met", "met"]


def test_a_model_needs_no_tag():
    def with_model(name, model, du):
        return trip(name, voted(None, {"model": model, "lambda_du": du}))

    sifs = [with_model("A", "B4", 1e-6), with_model("B", "B5", 2e-6), with_model("C", "b4", 3e-6)]
    items = call("project", {"sifs": sifs})["items"]
    assert ["model_differs" in codes(item["result"]) for item in items] == [True, False, True]


def test_the_parts_of_one_device_and_rounding_are_no_difference():
    def valve(du):
        return voted(None, device("XV-1", du), device("XV-1", 8e-7))

    result = call("project", {"sifs": [trip("A", valve(1e-7)), trip("B", valve(100 * 1e-9))]})
    assert result["warnings"] == []


def test_a_doubt_about_the_target_counts_with_no_target():
    assert verdicts(trip(doubts=[{"code": "target_not_read", "message": "Is it SIL 2?"}])) == [
        "unsure"
    ]


@pytest.mark.parametrize(
    "other",
    [
        {"valve": voted("Other", device("XV-1", 9e-7, systematic_capability=1))},
        {"valve": voted("Other", device("XV-1", 9e-7, useful_life_h=4000))},
        {"final_elements": [], "certified": [{"tags": ["XV-1"], "pfd_avg": 0.02, "sil_limit": 2}]},
    ],
)
def test_what_only_another_function_states_of_a_tag_counts_too(other):
    silent = voted("Valve", device("XV-1", 9e-7, systematic_capability=None))
    assert verdicts(trip(valve=silent, target_sil=2), trip("SIF-2", **other))[0] == "unsure"
