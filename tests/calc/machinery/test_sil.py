"""IEC 62061, and the command and report of both standards."""

import json

import pytest

from silcalc.api.examples import MACHINERY_SIL, TWO_SWITCHES
from tests.support import ROOT, call, codes, near, printed, refusal, reply_to
from tests.test_cli import run

PATH = "machinery-sil"
RELAY = {"stated_pfhd": 1e-9, "sil_limit": 3}
PLAIN = [{"lambda_d": 1e-6}, {"lambda_d": 2e-6}]
DIAGNOSED = [{"lambda_d": 1e-6, "dc": 0.99}, {"lambda_d": 2e-6, "dc": 0.9}]
TWO = {"beta": 0.05, "proof_test_interval_h": 1e5}


@pytest.mark.parametrize(
    ("subsystem", "pfhd", "sil"),
    [
        ({"architecture": "A", "elements": PLAIN}, 3e-6, 0),
        ({"architecture": "A", "elements": PLAIN, "sff": 0.7}, 3e-6, 1),
        ({"architecture": "C", "elements": DIAGNOSED, "tested_on_demand": True}, 2.1e-7, 2),
        ({"architecture": "B", "elements": PLAIN, **TWO}, 0.9025 * 2e-7 + 7.5e-8, 1),
        (
            {"architecture": "D", "elements": DIAGNOSED, "diagnostic_interval_h": 100, **TWO},
            0.9025 * 2e-12 * (1.89 * 50 + 0.11 * 5e4) + 7.5e-8,
            3,
        ),
        (RELAY | {"sil_limit": 4}, 1e-9, 3),
    ],
)
def test_each_architecture_by_hand(subsystem, pfhd, sil):
    result = call(PATH, {"subsystems": [subsystem]})
    assert (result["pfhd"], result["sil"]) == (near(pfhd), sil)
    assert codes(result) == ({"limit_from_recall"} if "elements" in subsystem else set())


def test_a_makers_example_is_held_back_by_its_architecture():
    result = call(PATH, {"subsystems": [TWO_SWITCHES], "required_sil": 3})
    assert result["pfhd"] == printed("3.216e-8")
    assert (result["sil"], result["meets_target"]) == (2, False)
    assert result["reasons"] == ["Switches allows SIL 2."]


@pytest.mark.parametrize(
    ("scores", "sil", "other"),
    [
        ((4, 2, 1, 1), 2, False), ((4, 5, 4, 1), 2, False), ((4, 5, 5, 1), 3, False),
        ((3, 2, 1, 1), 0, False), ((3, 3, 1, 1), 0, True), ((3, 4, 3, 1), 1, False),
        ((2, 4, 1, 5), 0, True), ((2, 5, 3, 5), 1, False), ((2, 5, 4, 5), 2, False),
        ((1, 5, 5, 3), 0, True), ((1, 5, 5, 5), 1, False),
    ],
)  # fmt: skip
def test_the_assignment(scores, sil, other):
    risk = dict(zip(("severity", "frequency", "probability", "avoidance"), scores, strict=True))
    result = call(PATH, {"subsystems": [RELAY], "risk": risk})
    assert (result["required_sil"], "other_measures" in codes(result)) == (sil, other)


@pytest.mark.parametrize(
    ("subsystem", "field"),
    [
        ({"stated_pfhd": 1e-9}, "sil_limit"),
        (RELAY | {"architecture": "A"}, "architecture"),
        ({"architecture": "A"}, "elements"),
        (TWO_SWITCHES | {"elements": PLAIN[:1]}, "elements"),
        (TWO_SWITCHES | {"beta": None}, "beta"),
        (TWO_SWITCHES | {"diagnostic_interval_h": None}, "diagnostic_interval_h"),
        ({"architecture": "C", "elements": [{"b10d": 1e6}]}, "elements/0/operations_per_year"),
    ],
)
def test_impossible_combinations(subsystem, field):
    assert list(refusal(PATH, {"subsystems": [subsystem]})) == [f"/subsystems/0/{field}"]


def test_the_command_tells_the_standard_and_writes_the_routes_report(tmp_path):
    body = json.dumps(MACHINERY_SIL | {"name": "<b>Guard", "risk": None, "required_sil": 3})
    (tmp_path / "in.json").write_text(body)
    done = run("machine", tmp_path / "in.json", "-o", tmp_path / "out.html", "--explain")
    assert done.exit_code == 1 and "IEC 62061" in done.output
    page = reply_to("machinery-sil/report", body, "explain=true&file_name=in.json").body
    assert (tmp_path / "out.html").read_bytes() == page
    assert b"&lt;b&gt;Guard" in page and b"93.3 %" in page and b"Appendix" in page
    (tmp_path / "in.json").write_text("[1]")
    assert run("machine", tmp_path / "in.json").exit_code == 2


def test_a_part_is_replaced_no_later_than_its_t10d():
    body = (ROOT / "examples/emergency_stop.json").read_bytes()
    assert b"2039-03-01" in reply_to("performance-level/report", body, "in_service=2026-03-04").body
    wrong = refusal("performance-level/report", body, query="in_service=03/04/2026")
    assert "2026-03-04" in wrong[""]
