"""`silcalc convert`."""

import json

from tests.cli.test_exit_codes import FUNCTIONS, HEADER
from tests.test_cli import run


def register(folder, *kinds):
    path = folder / "plant.csv"
    path.write_text(HEADER + "".join(FUNCTIONS[kind] for kind in kinds))
    return path


def test_there_and_back_keeps_a_miss(tmp_path):
    project, again = tmp_path / "plant.json", tmp_path / "again.xlsx"
    assert run("convert", register(tmp_path, "met", "missed"), project).exit_code == 0
    assert json.loads(project.read_text())["source"]["file"] == "plant.csv"
    assert run("convert", project, again).exit_code == 0
    assert run("verify", project).exit_code == run("verify", again).exit_code == 1


def test_a_function_that_cannot_be_read_is_written_and_reported(tmp_path):
    done = run("convert", register(tmp_path, "met", "refused"), tmp_path / "plant.json")
    assert done.exit_code == 2 and "Row 5" in done.output
    assert len(json.loads((tmp_path / "plant.json").read_text())["sifs"]) == 2


def test_no_file_is_lost(tmp_path):
    source, other = register(tmp_path, "met"), tmp_path / "other.json"
    before = source.read_bytes()
    other.write_text("{}")
    assert run("convert", source, source, "--force").exit_code == 2
    assert run("convert", source, other, "--mapping", other, "--force").exit_code == 2
    assert run("convert", source, other).exit_code == 2
    assert (source.read_bytes(), other.read_text()) == (before, "{}")
    assert run("convert", source, other, "--force").exit_code == 0


def test_nothing_is_written_of_what_is_refused(tmp_path):
    project, book = tmp_path / "plant.json", tmp_path / "plant.xlsx"
    project.write_text('{"machinery": [{}]}')
    done = run("convert", project, book)
    assert done.exit_code == 2 and "machine" in done.output
    assert run("convert", register(tmp_path, "met"), book).exit_code == 2
    (tmp_path / "plant.csv").write_text("sif,subsystem,architecture\nA,sensor,1oo1\n")
    assert run("convert", tmp_path / "plant.csv", tmp_path / "new.json").exit_code == 2
    assert not book.exists() and not (tmp_path / "new.json").exists()
