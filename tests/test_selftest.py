"""The published cases, and that the selftest would see a wrong engine."""

import json
from collections import Counter

import pytest
from click.testing import CliRunner

from silcalc import cli
from silcalc.selftest import run
from tests.support import free_port


def test_every_published_figure_is_met():
    outcomes = run.run_cases()
    assert [outcome.row() for outcome in outcomes if not outcome.passed] == []
    counts = Counter(outcome.case.source for outcome in outcomes)
    assert counts["IEC 61508-6 Table B.2"] + counts["IEC 61508-6 Table B.3"] == 457


def test_derived_figures_are_never_counted_as_printed():
    outcomes = run.run_cases()
    derived = {one.expected for one in outcomes if one.standing == "derived"}
    assert derived >= {"66.7", "6.96e-9", "3.05e-5", "6.10e-5", "1.52e-4", "25", "1"}
    assert "66" in {one.expected for one in outcomes if one.standing == "printed"}
    assert "\nprinted: 496 of 496 passed\nderived: 12 of 12 passed\n" in run.outcomes_text(outcomes)


def scaled(factor):
    def engine(route, body, true=run.installed_engine):
        result = json.loads(true(route, body), parse_float=lambda text: float(text) * factor)
        return json.dumps(result).encode()

    return engine


@pytest.mark.parametrize("factor", [0.85, 1.15])
def test_an_engine_that_is_off_fails_every_figure_that_it_moves(factor):
    passed = [one.expected for one in run.run_cases(scaled(factor)) if one.passed]
    assert set(passed) <= {">1E-01", "1", "2", "9"}


@pytest.mark.parametrize("reply", [b"", b"[]", b'{"pfd_avg": "0"}', b'{"status": 500}'])
def test_the_command_fails_an_engine_that_gives_no_figure(monkeypatch, reply):
    monkeypatch.setattr(run, "installed_engine", lambda route, body: reply)
    done = CliRunner().invoke(cli.main, ["selftest"])
    assert done.exit_code == 1 and "\n0 values passed" in done.stdout


def test_the_command():
    done = CliRunner().invoke(cli.main, ["selftest"])
    assert done.exit_code == 0 and done.stdout.splitlines()[0].split() == list(run.HEADER)
    absent = CliRunner().invoke(cli.main, ["selftest", "--url", f"http://127.0.0.1:{free_port()}"])
    assert absent.exit_code == 2 and "cannot be reached" in absent.stderr
