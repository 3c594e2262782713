import json

import pytest
from click.testing import CliRunner

from silcalc import cli
from silcalc.api.examples import BATCH, OVERFILL_SIF, X77_SIF
from tests.formats.register.sample import CLEAN, PLAIN, as_csv, with_cell
from tests.support import encoded


def run(*arguments):
    return CliRunner().invoke(cli.main, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def verify(tmp_path):
    def with_file(body, *options):
        (tmp_path / "input.csv").write_bytes(encoded(body))
        return run("verify", tmp_path / "input.csv", *options)

    return with_file


@pytest.mark.parametrize(
    ("body", "code", "words"),
    [
        (OVERFILL_SIF, 0, "1 met, 0 missed"),
        (X77_SIF, 1, "The probability reaches SIL 1, not 2"),
        (BATCH, 1, "1 met, 1 missed"),
        (PLAIN, 1, "SIF-101   MISSED   1    2      1.34e-02"),
        (as_csv(with_cell(8, "lambda_du", "?")), 2, "SIF-102: Row 8, column H"),
        (X77_SIF | {"target_sil": "2"}, 2, "/target_sil"),
        ('{"name": ', 2, "Broken JSON"),
        ("nothing of use", 2, "No header"),
    ],
)
def test_exit_codes(verify, body, code, words):
    done = verify(body)
    assert done.exit_code == code and words in done.output


def test_outputs(verify, tmp_path):
    paths = [tmp_path / f"out.{ending}" for ending in ("json", "csv", "xlsx", "html")]
    assert verify(PLAIN, "-o", paths[0]).exit_code == 1
    assert json.loads(paths[0].read_bytes())["items"] == CLEAN
    verify(PLAIN, *(f"--output={path}" for path in paths[1:]))
    assert [path.read_bytes()[:4] for path in paths[1:]] == [
        b"\xef\xbb\xbfs",
        b"PK\x03\x04",
        b"<!do",
    ]
    for wrong in ("out.pdf", "input.csv", "no/folder.csv"):
        assert verify(PLAIN, "-o", tmp_path / wrong).exit_code == 2
    assert (tmp_path / "input.csv").read_text() == PLAIN


def test_progress_goes_to_standard_error(verify, monkeypatch):
    monkeypatch.setattr(cli.progress, "PROGRESS_S", 0)
    done = verify(PLAIN)
    assert "Verified 1 of 2" in done.stderr and "Verified" not in done.stdout


def test_a_name_cannot_drive_the_terminal(verify):
    assert "\x07" not in verify(X77_SIF | {"name": "a\x07\x1b]0;b"}).output


@pytest.mark.parametrize("name", ["new.csv", "new.xlsx"])
def test_the_template_verifies_and_overwrites_nothing(tmp_path, name):
    assert run("template", tmp_path / name).exit_code == 0
    done = run("verify", tmp_path / name)
    assert done.exit_code == 0 and "Warnings" not in done.output
    assert run("template", tmp_path / name).exit_code == 2
    assert run("template").stdout.startswith("sif,")
