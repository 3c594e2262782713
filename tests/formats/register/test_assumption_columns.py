"""The columns that say which default holds."""

import pytest

from tests.formats.register.test_loops import table
from tests.formats.register.trip import DD, by_hand, doubts, only, rows, verified, with_column
from tests.support import near


def read(body, **mapping):
    return verified(body, "register/read", **mapping)["items"][0]["sif"]


def with_stroked_valve(header, cell):
    body = rows()
    body[-1][DD] = 3000
    return with_column(body, header, "", "", "", cell)


@pytest.mark.parametrize(
    ("header", "cell", "hours"),
    [
        ("diagnostic_interval_h", 1, 1),
        ("Diagnostic test interval (months)", 3, 2190),
        ("Diagnostic interval (s)", 1800, 0.5),
        ("Diagnostic interval", "30 min", 0.5),
        ("Diagnostic interval", "quarterly", 2190),
        ("Diagnostic interval", "continuous", 1 / 3600),
        ("진단 주기 (초)", 36, 0.01),
    ],
)
def test_a_diagnostic_interval(header, cell, hours):
    valve = read(with_stroked_valve(header, cell))["final_elements"][0]["elements"][1]
    assert valve["diagnostic_interval_h"] == near(hours)


def test_a_diagnostic_interval_with_no_unit_is_not_taken_for_hours():
    item = only(with_stroked_valve("Diagnostic interval", 3))
    assert (item["verdict"], doubts(item)) == ("unsure", ["column_not_read"])


@pytest.mark.parametrize(
    ("header", "cell"), [("Diagnostic interval", "see manual"), ("Voting tables", "sheet C")]
)
def test_a_saved_register_with_such_a_header_over_other_things_still_opens(header, cell):
    item = only(with_column(rows(), header, cell))
    assert (item["verdict"], item["result"]["pfd_avg"]) == ("met", near(by_hand(), 1e-6))


def test_a_wrong_value_under_our_own_name_is_refused():
    item = only(with_column(rows(), "voting_table", "iec"))
    assert item["problem"]["errors"][0]["pointer"] == "/rows/2/voting_table"


def test_the_group_columns():
    body = with_column(rows(), "Voting table", "IEC 61508", "", "", "")
    body = with_column(body, "Safe failures found by", "proof test", "", "", "")
    (sensors,) = read(body)["sensors"]
    assert (sensors["voting_table"], sensors["safe_failures_found_by"]) == (
        "iec_61508",
        "proof_test",
    )


@pytest.mark.parametrize("column", ["proof_test_interval_h", "element_proof_test_interval_h"])
@pytest.mark.parametrize(("of_group", "hours_out"), [("", 48 * 4), (24, 47 * 4 + 24)])
def test_a_duration_beside_a_devices_own_interval_is_that_devices(column, of_group, hours_out):
    isolator = {"architecture": "1oo1", "proof_test_interval_h": 35040, "lambda_du": 1e-8}
    switch = {"lambda_du": 1e-7, column: 730, "test_duration_h": 4}
    item = only(table(switch, isolator | {"test_duration_h": of_group}))
    assert item["result"]["pfd_avg"] == near(hours_out / 35040 + 1e-7 * 365 + 1e-8 * 17520)
