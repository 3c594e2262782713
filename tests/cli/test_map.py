"""`silcalc map` takes a user from a file to its confirmed mapping."""

import json
import shutil

import pytest
from click.testing import CliRunner

from silcalc import cli
from tests.formats.register.books import xlsx
from tests.formats.register.sample import as_csv
from tests.formats.register.test_mapping import CASES, FOLDER
from tests.formats.register.trip import by_hand, rows, verified, with_column
from tests.support import near


def run(*words, answers=""):
    text = answers.replace("|", "\n") + "\n"
    return CliRunner().invoke(cli.main, list(map(str, words)), input=text)


SPANISH = "y|sif|target_sil|subsystem|tag|architecture|type|lambda_du|FIT|lambda_dd|FIT|lambda_su|"
SPANISH += "FIT|beta|%|proof_test_interval_h|months|sensor|logic solver|final element|0|y"
ANSWERS = {
    "plain.csv": "0|y",
    "row-per-function.csv": "0|y",
    "sheet-per-function.xlsx": "0|y",
    "sheet-per-subsystem.xlsx": "0|y",
    "section-rows.xlsx": "0|y",
    "transposed.xlsx": "0|y",
    "status.csv": "filter|y|n|0|y",
    "interval-codes.csv": "4 yeers|4 years|0|y",
    "tags-in-a-cell.csv": "0|y|y",
    "row-for-two-functions.csv": "0|y|y",
    "row-for-all-functions.csv": "0|y|y",
    "partial-test-off.csv": "20|partial_test_interval_h|months|19|%|0|y",
    "other-language.csv": SPANISH,
}


@pytest.mark.parametrize("name", ANSWERS)
def test_one_sitting_gives_a_confirmed_mapping(name, tmp_path):
    file, mapping = shutil.copy(FOLDER / name, tmp_path), tmp_path / "m.json"
    done = run("map", file, "--ask", "-o", mapping, answers=ANSWERS[name])
    assert done.exit_code == 0 and "confirmed" in done.output, done.output
    result = verified((FOLDER / name).read_bytes(), **json.loads(mapping.read_text("utf-8")))
    expected = next(case["expect"] for case in CASES if case["file"] == name)
    assert result["reading"] == "confirmed"
    assert {
        item["name"]: (item["verdict"], item["result"]["pfd_avg"]) for item in result["items"]
    } == {sif: (one["verdict"], near(one["pfd_avg"], 1e-5)) for sif, one in expected.items()}
    assert len(mapping.read_text("utf-8").splitlines()) < 40


@pytest.mark.parametrize("answer", ["logic solver", "logic solvers", "logic_solvers"])
def test_subsystems_are_offered_in_plain_words(answer, tmp_path):
    file = shutil.copy(FOLDER / "other-language.csv", tmp_path)
    done = run("map", file, "--ask", answers=SPANISH.replace("logic solver", answer))
    assert done.exit_code == 0 and "confirmed" in done.output, done.output
    assert "expected one of sensors, logic solvers, final elements" in done.output
    assert "logic_solvers, final_elements" not in done.output


def test_groups_side_by_side_in_unknown_words(tmp_path):
    table = [["Krets", "Giver", "Gstem", "Ventil", "Vstem"], ["Z-7", 200, "1oo1", 1100, "1oo1"]]
    (file := tmp_path / "plant.csv").write_bytes(as_csv(table))
    answers = "y|sif|lambda_du|FIT|architecture|lambda_du|FIT|architecture|y|in|sensor|in|out|"
    done = run("map", file, "--ask", answers=f"{answers}final element|out|1 year|0|y")
    mapping = json.loads((tmp_path / "plant.mapping.json").read_text("utf-8"))
    (item,) = verified(table, **mapping)["items"]
    assert item["result"]["pfd_avg"] == near(1300e-9 * (4380 + 8)), done.output


def test_with_no_terminal_it_writes_a_draft_and_overwrites_nothing(tmp_path):
    file, mapping = tmp_path / "plant.xlsx", tmp_path / "plant.mapping.json"
    table = with_column(rows(), "Antall", 3)
    file.write_bytes(xlsx({"SIFs": table, "Basis": [["Test interval (years)", 5]]}))
    done = run("map", file)
    assert done.exit_code == 0
    assert all(text in done.output for text in ("200 | 20 | 300", "lambda_du in FIT", "'Antall'"))
    draft = json.loads(mapping.read_text("utf-8"))
    assert (draft["complete"], draft["sheets"]) == (False, {"SIFs": {}, "Basis": None})
    assert run("map", file).exit_code == run("map", file, "-o", file, "--force").exit_code == 2
    assert run("verify", file, "--mapping", mapping).exit_code == 2


def test_a_later_sitting_asks_only_about_what_is_new(tmp_path):
    file, mapping = tmp_path / "plant.csv", tmp_path / "plant.mapping.json"
    file.write_bytes(as_csv(table := with_column(rows(), "Vekt", 3)))
    assert run("map", file, "--ask", answers="note|0|y").exit_code == 0
    before = mapping.read_text("utf-8").splitlines()
    file.write_bytes(as_csv(table := with_column(table, "Farge", 4)))
    assert run("verify", file, "--mapping", mapping).exit_code == 2
    assert run("map", file, "--ask", "--mapping", mapping, answers="ignore|0|y").exit_code == 0
    after = mapping.read_text("utf-8")
    assert len(after.splitlines()) == len(before) + 1
    (item,) = verified(table, **json.loads(after))["items"]
    assert (item["verdict"], item["result"]["pfd_avg"]) == ("met", near(by_hand()))


def test_the_enter_key_confirms_nothing(tmp_path):
    (file := tmp_path / "plant.csv").write_bytes(as_csv(rows()))
    assert run("map", file, "--ask", answers="0||||").exit_code == 1
    assert not (tmp_path / "plant.mapping.json").exists()
