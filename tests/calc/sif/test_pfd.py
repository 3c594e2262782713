"""Hand derivations for one group, and what each method refuses or warns of."""

from math import comb

import pytest

from tests.support import YEAR, call, codes, group, near, refusal

VOTINGS = [(m, n) for n in range(1, 9) for m in range(1, n + 1)]


@pytest.mark.parametrize(("m", "n"), VOTINGS)
def test_any_voting_is_the_mean_of_the_leading_binomial_term(m, n):
    r = n - m + 1
    result = call("pfd", group(f"{m}oo{n}", 1e-6, 1e4, beta=0, mttr_h=0))
    assert result["pfd_avg"] == near(comb(n, r) * 0.01**r / (r + 1))


def test_devices_of_a_channel_add_up_and_keep_their_own_coverage():
    devices = [
        {"lambda_du": 1e-6, "partial_test_coverage": 0.6, "proof_test_coverage": 0.9},
        {"lambda_du": 2e-7, "lambda_dd": 1e-6},
    ]
    body = group(interval=1e4, partial_test_interval_h=1e3, mission_time_h=1e5, mttr_h=10, mrt_h=20)
    hidden = 6e-7 * 500 + (3e-7 + 2e-7) * 5e3 + 1e-7 * 5e4
    assert call("pfd", body | {"elements": devices})["pfd_avg"] == near(hidden + 2.4e-5 + 1e-5)


@pytest.mark.parametrize(
    ("voting", "simplified", "isa"),
    [  # λT = 0.01, λDD·MTTR = 1e-4, β = 0.1
        ("1oo1", 5e-3, 5e-3),
        ("1oo2", 1e-4 / 3, 2.7e-5 + 9e-7 + 5e-4),
        ("1oo3", 2.5e-7, 2.5e-7 + 1e-8 + 5e-4),
        ("2oo2", 1e-2, 1.1e-2),
        ("2oo3", 1e-4, 1e-4 + 3e-6 + 5e-4),
        ("2oo4", 1e-6, 1e-6 + 4e-8 + 5e-4),
    ],
)
def test_isa_and_simplified(voting, simplified, isa):
    body = group(voting, 1e-6, 1e4, {"lambda_dd": 1e-5}, beta=0.1, mttr_h=10)
    short = call("pfd", body | {"method": "simplified"})
    assert short["pfd_avg"] == near(simplified)
    assert "input_not_used" in codes(short)
    assert ("no_common_cause" in codes(short)) == (voting not in ("1oo1", "2oo2"))
    full = call("pfd", body | {"method": "isa_tr84", "lambda_systematic": 1e-8})
    assert (full["pfd_avg"], full["pfd_systematic"]) == (near(isa + 5e-5), near(5e-5))


@pytest.mark.parametrize(
    ("voting", "trips"),
    [("1oo1", 1e-5), ("1oo3", 3e-5), ("2oo2", 2e-9 + 1e-6), ("2oo3", 6e-9 + 1e-6),
     ("2oo4", 12e-9 + 1e-6), ("3oo4", 24e-13 + 1e-6)],
)  # fmt: skip
def test_spurious_trips(voting, trips):
    rates = {"lambda_sd": 4e-6, "lambda_su": 6e-6, "lambda_dd": 1e-5}
    body = group(voting, element=rates, beta=0.1, mttr_h=10)
    assert call("pfd", body)["spurious_trip_rate"] == near(trips)


def test_detected_failures_trip_only_when_the_caller_says_so():
    body = group(element={"lambda_dd": 1e-5, "lambda_su": 1e-6}, trip_on_detected_failure=True)
    assert call("pfd", body)["spurious_trip_rate"] == near(1.1e-5)


def test_the_result_is_capped_and_its_parts_still_add_up():
    result = call("pfd", group("1oo2", 1e-3, 1e5, beta=0.1))
    assert (result["pfd_avg"], result["sil"]) == (1, 0)
    assert result["pfd_independent"] + result["pfd_common_cause"] == near(1)


def test_a_rate_of_zero_has_no_rrf():
    assert call("pfd", group(du=0))["rrf"] is None


def test_favourable_defaults_are_named_without_being_asked():
    said = " ".join(call("pfd", group())["assumptions"])
    assert "proof_test_coverage" in said and "mttr_h" in said
    stated = group(element={"proof_test_coverage": 1, "lambda_su": 0}, mttr_h=8)
    assert call("pfd", stated)["assumptions"] == []


def test_the_working_lists_only_the_defaults_taken():
    steps = call("pfd", group("1oo2", beta=0.1, mttr_h=8), "explain=true")["steps"]
    defaults = {step["name"]: step["value"] for step in steps if step["kind"] == "default"}
    assert "mttr_h" not in defaults
    assert (defaults["mrt_h"], defaults["beta_d"], defaults["method"]) == (8, 0.1, "iec_61508")
    values = {step["name"]: step["value"] for step in steps}
    assert (values["t_1"], values["t_2"]) == (near(YEAR / 2 + 8), near(YEAR / 3 + 8))


IMPERFECT = {"proof_test_coverage": 0.9}
PARTIAL = {"partial_test_coverage": 0.5}


@pytest.mark.parametrize(
    ("body", "pointer", "word"),
    [
        (group("3oo2", beta=0.1), "/architecture", "at most N"),
        (group("1oo2"), "/beta", "required"),
        (group(element=IMPERFECT), "/mission_time_h", "required"),
        (group(element=IMPERFECT, mission_time_h=15), "/mission_time_h", "hours"),
        (group(element=PARTIAL), "/partial_test_interval_h", "required"),
        (group(element=PARTIAL, partial_test_interval_h=1e5), "/partial_test_interval_h",
         "less frequent"),
        (group(element={"proof_test_coverage": 0.4} | PARTIAL), "/elements/0/partial_test_coverage",
         "more"),
        (group("3oo4", beta=0.1, method="isa_tr84"), "/architecture", "iec_61508"),
        (group("1oo2D", method="simplified"), "/architecture", "iec_61508"),
        (group(element=IMPERFECT, mission_time_h=1e5, method="simplified"),
         "/elements/0/proof_test_coverage", "iec_61508"),
        (group(element={"proof_test_coverage": 0}, mission_time_h=1e5, method="isa_tr84"),
         "/elements/0/proof_test_coverage", "iec_61508"),
        (group(lambda_systematic=1e-7), "/lambda_systematic", "isa_tr84"),
        (group("1oo2", beta=0.1, channels=[{}, {}], method="iec_61508"), "/channels",
         "time_dependent"),
    ],
)  # fmt: skip
def test_refusals(body, pointer, word):
    assert word in refusal("pfd", body)[pointer]


@pytest.mark.parametrize(
    ("body", "code"),
    [
        (group(du=2e-5), "outside_first_order"),
        (group(du=5e-6, element={"proof_test_coverage": 0.5}, mission_time_h=1e5),
         "outside_first_order"),
        (group(du=0), "implausible_rate"),
        (group(element={"lambda_su": 0.5}), "implausible_rate"),
        (group(interval=12), "implausible_interval"),
        (group("1oo2", beta=0), "no_common_cause"),
        (group("2oo2", element={"lambda_su": 1e-6}), "no_common_cause_of_trips"),
        (group(beta=0.1), "input_not_used"),
        (group(k=0.9), "input_not_used"),
        (group(mission_time_h=1e5), "input_not_used"),
        (group(partial_test_interval_h=730), "input_not_used"),
        (group("1oo2D", beta=0.1, k=0.9, method="kosha_x77"), "input_not_used"),
        (group("1oo2D", element={"lambda_dd": 1e-5}, beta=0.02, method="kosha_x77"),
         "older_1oo2d_form"),
        (group(element={"systematic_capability": 1}), "sil_limited_elsewhere"),
        (group(element={"type": "B", "sff": 0.5}), "sil_limited_elsewhere"),
    ],
)  # fmt: skip
def test_warnings(body, code):
    assert code in codes(call("pfd", body))


def test_ordinary_input_draws_no_warning():
    assert call("pfd", group("2oo3", element={"lambda_dd": 3e-6}, beta=0.05))["warnings"] == []
