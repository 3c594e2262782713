"""A doubt that the design survives counts again where the function is worse than its design."""

import pytest

from tests.support import call

VALVE = {"name": "XV-1", "architecture": "1oo1", "proof_test_interval_h": 8760,
         "elements": [{"type": "A", "lambda_du": 1e-6, "sff": 0.95}]}  # fmt: skip
NOTE = {"header": "Doubt that does not change the verdict", "text": "λDU may be 2e-6."}
SIF = {"name": "Z-1", "target_sil": 2, "final_elements": [VALVE], "notes": [NOTE]}
"""4.4e-3 as stated, and 8.8e-3 by the other reading: both meet SIL 2."""
TEST = {"kind": "proof_test", "group": "XV-1", "at": "2026-01-01"}
BYPASS = {"kind": "bypass", "group": "XV-1", "at": "2026-03-01T00:00", "until": "2026-03-02T06:00"}
"""30 h in a year add 3.4e-3, which only the stated rate survives."""


@pytest.mark.parametrize(("records", "verdict"), [([TEST], "met"), ([TEST, BYPASS], "unsure")])
def test_an_outage_opens_it(records, verdict):
    request = {"sifs": [SIF], "records": records, "since": "2026-01-01", "as_of": "2027-01-01"}
    assert call("plant/review", request)["items"][0]["result"]["verdict"] == verdict


@pytest.mark.parametrize(("hours", "verdict"), [(8760, "met"), (17_520, "unsure")])
def test_a_longer_interval_opens_it_and_the_planned_project_keeps_it(hours, verdict):
    plan = call("plant/test-plan", {"sifs": [SIF], "intervals_h": [hours]})
    assert plan["functions"][0]["verdict"] == verdict
    assert call("project", plan["project"])["items"][0]["verdict"] == verdict
