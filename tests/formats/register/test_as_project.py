"""A register as a project."""

from hashlib import sha256

import pytest

from tests.formats.register.sample import as_csv
from tests.formats.register.trip import DU, GROUP, TARGET, rows, verified, with_column, without
from tests.support import ROOT, call, reply_to

FILES = [
    path
    for path in sorted([*ROOT.glob("tests/reference/registers/*"), *ROOT.glob("examples/*.csv")])
    if reply_to("register", path.read_bytes()).status == 200
]


def project_of(body, **mapping):
    return verified(body, "register/read", **mapping)["project"]


def verdicts(result):
    return [(item["name"], item["verdict"]) for item in result["items"]]


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_the_project_and_its_register_have_the_files_verdicts(path):
    body = path.read_bytes()
    project, result = project_of(body), call("register", body)
    expected = verdicts(result)
    assert (
        project["source"].items()
        >= {"sha256": sha256(body).hexdigest(), "reading": result["reading"]}.items()
    )
    assert project["format"] == 2 and verdicts(call("project", project)) == expected
    assert verdicts(call("register", reply_to("project/register", project).body)) == expected


def test_only_a_doubt_that_could_change_the_verdict_stays_one():
    (harmless,) = project_of(with_column(rows(), "RRF", 100))["sifs"]
    assert "doubts" not in harmless
    assert any("not read" in note["text"] for note in harmless["notes"])
    (decisive,) = project_of(with_column(rows(), "RRF", 900))["sifs"]
    assert [doubt["code"] for doubt in decisive["doubts"]] == ["column_not_read"]


@pytest.mark.parametrize(("rrf", "verdict"), [(100, "no_target"), (900, "unsure")])
def test_a_function_that_may_have_a_target(rrf, verdict):
    body = with_column(without(rows(), TARGET), "RRF", rrf)
    assert (
        verdicts(verified(body))
        == verdicts(call("project", project_of(body)))
        == [("Z-7", verdict)]
    )


def test_a_function_that_cannot_be_read_stays_refused_with_its_cause_and_its_rows():
    body = rows()
    body[2][DU] = "twenty"
    (item,) = call("project", project_of(body))["items"]
    assert (item["name"], item["verdict"]) == ("Z-7", "refused")
    assert "Row 3" in item["doubts"][0]["message"]
    assert any("Gate valve" in note["text"] for note in item["notes"])


def test_warnings_the_files_notes_and_the_mapping_are_kept():
    body = with_column(with_column(rows(), "Maker", "Acme"), "Weight", 3)
    body[2][0] = "z-7"
    project = project_of([["Tank farm"], *body], columns={"Weight": "ignore"})
    for text in ("Tank farm", "Weight: ignored", "'Maker'"):
        assert text in " ".join(project["source"]["notes"])
    assert any("'z-7'" in note["text"] for note in project["sifs"][0]["notes"])


def test_a_note_too_long_for_one_field_is_kept_whole():
    (item,) = call("project", project_of(with_column(rows(), "Note", "x" * 50_000, "", "", "")))[
        "items"
    ]
    assert (item["verdict"], sum(len(note["text"]) for note in item["notes"])) == ("met", 50_000)


def test_one_tag_for_a_whole_vote_names_the_group():
    body = with_column(without(rows()[:4], GROUP), "Tag", "LT-7", "", "")
    (sensors,) = project_of(body)["sifs"][0]["sensors"]
    assert sensors["name"] == "LT-7" and "tags" not in sensors["elements"][0]


def test_with_no_header_there_is_no_project():
    assert "project" not in call("register/read", as_csv(without(rows(), DU)))
