"""The exit codes that a pipeline acts on: 0 for met, 1 for missed, 2 for wrong or unsure."""

import json
import signal

import pytest

from silcalc import cli
from silcalc.selftest import run as selftest
from tests.support import running_server
from tests.test_cli import run

HEADER = "sif,target_sil,subsystem,group,architecture,type,sff,lambda_du,proof_test_interval_h\n"


def function(name, du, target=2, sensor=True):
    """λDU·(4380 + 8) decides it: 1e-6 meets SIL 2, and 1e-4 misses it at any interval offered."""
    parts = [("final_elements", "XV", du), ("logic_solvers", "PLC", 1e-8), ("sensors", "PT", 1e-8)]
    return "".join(
        f"{name},{target},{subsystem},{tag}-{name},1oo1,A,0.95,{rate},8760\n"
        for subsystem, tag, rate in (parts if sensor else parts[:2])
    )


FUNCTIONS = {
    "met": function("1", 1e-6),
    "missed": function("2", 1e-4),
    "unsure": function("3", 1e-6, sensor=False),
    "refused": function("4", "?"),
    "no_target": function("5", 1e-4, target=""),
}
RECORDS = "kind,group,at\n" + "".join(
    f"proof_test,{tag}-{name},2026-01-01\n" for tag in ("XV", "PLC", "PT") for name in "12345"
)


@pytest.mark.parametrize("command", ["verify", "plan", "advise", "review"])
@pytest.mark.parametrize(
    ("verdicts", "code"),
    [
        ("met", 0),
        ("no_target", 0),
        ("met missed", 1),
        ("met unsure", 2),
        ("met refused", 2),
        ("missed unsure", 2),
        ("missed refused", 2),
    ],
)
def test_the_worst_function_of_a_register_sets_the_code(tmp_path, command, verdicts, code):
    register, records = tmp_path / "register.csv", tmp_path / "records.csv"
    register.write_text(HEADER + "".join(FUNCTIONS[verdict] for verdict in verdicts.split()))
    records.write_text(RECORDS)
    of_review = [records, "--since", "2026-01-01", "--as-of", "2026-12-01"]
    done = run(command, register, *(of_review if command == "review" else []))
    assert done.exit_code == code, done.output
    assert done.stdout and "Error" not in done.stderr  # A refused file would also exit with 2.


@pytest.mark.parametrize(("required", "code"), [(None, 0), (2, 0), (3, 1)])
def test_a_machine_exits_with_1_only_for_a_missed_target(tmp_path, required, code):
    relay = {"stated_pfhd": 5e-7, "sil_limit": 3}  # In the band of SIL 2.
    file = tmp_path / "machine.json"
    file.write_text(json.dumps({"subsystems": [relay], "required_sil": required}))
    assert run("machine", file).exit_code == code


def test_one_failing_route_fails_the_selftest(monkeypatch):
    def engine(route, body, installed=selftest.installed_engine):
        return b"{}" if route == "lopa" else installed(route, body)

    monkeypatch.setattr(selftest, "installed_engine", engine)
    done = run("selftest")
    assert done.exit_code == 1 and "\n0 values passed" not in done.stdout


@pytest.mark.parametrize(
    ("row", "code"),
    [
        ("", 0),
        ("bypass,XV-1,2026-12-31T23:00\n", 3),
        ("bypass,XW-1,2026-06-01\n", 3),
        ("bypass,XV-1,2026-06-01\n", 1),
    ],
)
def test_a_finding_can_fail_a_review(tmp_path, row, code):
    register, records = tmp_path / "register.csv", tmp_path / "records.csv"
    register.write_text(HEADER + FUNCTIONS["met"])
    records.write_text(RECORDS + row)
    arguments = ("review", register, records, "--since", "2026-01-01", "--as-of", "2027-01-01")
    strict = run(*arguments, "--fail-on-findings", "--time-zone", "Asia/Seoul")
    assert (strict.exit_code, run(*arguments).exit_code) == (code, code % 3)
    assert f"Needs attention: {'yes' if code else 'no'}." in strict.output


@pytest.mark.parametrize(("verdict", "code"), [("met", 0), ("unsure", 2), ("refused", 2)])
def test_the_planned_project_keeps_the_verdict(tmp_path, verdict, code):
    register, records, project = (tmp_path / name for name in ("a.csv", "b.csv", "planned.json"))
    register.write_text(HEADER + FUNCTIONS[verdict])
    records.write_text(RECORDS)
    planned = run(
        "plan", register, "--records", records, "--as-of", "2026-06-01", "--project", project
    )
    assert (planned.exit_code, run("verify", project).exit_code) == (code, code)
    assert verdict == "refused" or "2028-01-01" in planned.output  # The valve gets two years.


@pytest.mark.parametrize("name", cli.main.commands)
def test_ctrl_c_is_no_miss(monkeypatch, name):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(cli.main.commands[name], "parse_args", lambda *_: [])
    monkeypatch.setattr(cli.main.commands[name], "invoke", interrupt)
    assert run(name).exit_code == 130


def test_ctrl_c_stops_the_service_with_130(tmp_path):
    with running_server(tmp_path) as server:
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(30) == 130


def test_an_export_with_no_rows_needs_attention(tmp_path):
    register, records, journal = (tmp_path / f"{name}.csv" for name in ("sifs", "tests", "journal"))
    register.write_text(HEADER + FUNCTIONS["met"])
    records.write_text(RECORDS)
    journal.write_text("kind,group,at\n")
    times = ("--since", "2026-01-01", "--as-of", "2027-01-01", "--fail-on-findings")
    assert run("review", register, records, journal, *times).exit_code == 3


def test_a_record_in_the_future_needs_attention(tmp_path, monkeypatch):
    monkeypatch.setattr("silcalc.cli.plant._now", lambda: "2027-01-01")
    register, records = tmp_path / "register.csv", tmp_path / "records.csv"
    register.write_text(HEADER + FUNCTIONS["met"])
    records.write_text(RECORDS + "bypass,XV-1,2027-01-01T08:00\n")
    arguments = ("review", register, records, "--since", "2026-01-01", "--fail-on-findings")
    assert run(*arguments).exit_code == 3
    assert run(*arguments, "--as-of", "2027-01-01").exit_code == 0


def test_an_error_in_place_of_the_records_fails_a_strict_review(tmp_path):
    register, records, journal = (tmp_path / f"{name}.csv" for name in ("sifs", "tests", "journal"))
    register.write_text(HEADER + FUNCTIONS["met"])
    records.write_text(RECORDS)
    journal.write_text("at,kind,group\nERROR: connection lost\n")
    times = ("--since", "2026-01-01", "--as-of", "2027-01-01", "--strict")
    done = run("review", register, records, journal, *times)
    assert done.exit_code == 2 and "names no tag" in done.stdout
