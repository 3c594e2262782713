"""Whether a machine's function reaches its required SIL or PL."""

import pytest

from tests.support import call, codes, refusal

SIL, PL = "machinery-sil", "performance-level"


def relay(pfhd=1e-9, limit=3):
    return {"stated_pfhd": pfhd, "sil_limit": limit}


@pytest.mark.parametrize(
    ("pfhds", "sil"), [([9e-8], 3), ([6e-8, 6e-8], 2), ([1e-6], 1), ([1e-5], 0)], ids=str
)
def test_the_sum_of_the_pfhd_limits_the_sil(pfhds, sil):
    # The bands end at 1e-7, 1e-6 and 1e-5 an hour.
    result = call(SIL, {"subsystems": [relay(pfhd) for pfhd in pfhds], "required_sil": 2})
    assert (result["sil"], result["meets_target"], result["reasons"]) == (sil, sil >= 2, [])


def test_sil_3_is_the_highest_and_needs_no_reason():
    result = call(SIL, {"subsystems": [relay()]})
    assert (result["sil"], result["reasons"]) == (3, [])
    assert result["subsystems"][0]["name"] == "subsystems[0]"


def test_one_designed_subsystem_is_enough_to_rest_on_the_table_of_limits():
    designed = {"architecture": "A", "elements": [{"lambda_d": 1e-6}]}
    assert "limit_from_recall" in codes(call(SIL, {"subsystems": [relay(), designed]}))


# IEC 62061 Annex A, for the classes 4, 5–7, 8–10, 11–13 and 14–15. "OM" is other measures.
ASSIGNED = {4: "2 2 2 3 3", 3: "0 OM 1 2 3", 2: "0 0 OM 1 2", 1: "0 0 0 OM 1"}
SCORES = [(2, 1, 1), (3, 2, 1), (3, 3, 3), (4, 3, 5), (5, 5, 5)]


@pytest.mark.parametrize("severity", ASSIGNED)
def test_every_cell_of_the_assignment(severity):
    cells = []
    for scores in SCORES:
        risk = dict(zip(("frequency", "probability", "avoidance"), scores, strict=True))
        result = call(SIL, {"subsystems": [relay()], "risk": risk | {"severity": severity}})
        cells.append("OM" if "other_measures" in codes(result) else str(result["required_sil"]))
    assert cells == ASSIGNED[severity].split()


@pytest.mark.parametrize("avoidance", [2, 4])
def test_avoidance_has_no_even_score(avoidance):
    risk = {"severity": 3, "frequency": 3, "probability": 3, "avoidance": avoidance}
    assert list(refusal(SIL, {"subsystems": [relay()], "risk": risk})) == ["/risk/avoidance"]


def test_a_risk_beside_a_required_level_is_refused():
    risk = {"severity": 3, "frequency": 3, "probability": 3, "avoidance": 3}
    assert list(refusal(SIL, {"subsystems": [relay()], "risk": risk, "required_sil": 1})) == [
        "/risk"
    ]
    risk = {"severity": "S2", "frequency": "F1", "avoidance": "P1"}
    body = {"subsystems": [{"stated_pl": "e"}], "risk": risk, "required_pl": "a"}
    assert list(refusal(PL, body)) == ["/risk"]


@pytest.mark.parametrize(
    ("procedure", "pl", "warned"), [("simplified", "e", 1), ("annex_k", "d", 0)]
)
def test_a_sum_in_a_lower_band_lowers_the_pl_or_is_warned_of(procedure, pl, warned):
    # Two subsystems at PL e keep it by the simplified rule, but 1.2e-7 is in the band of PL d.
    parts = [{"name": name, "stated_pl": "e", "stated_pfhd": 6e-8} for name in ("Door", "Drive")]
    result = call(PL, {"subsystems": parts, "procedure": procedure})
    assert (result["pl"], result["procedure"]) == (pl, procedure)
    assert [warning["code"] for warning in result["warnings"]].count("annex_k_is_lower") == warned
    assert [subsystem["name"] for subsystem in result["subsystems"]] == ["Door", "Drive"]


def test_a_sum_beyond_every_band_has_no_pl():
    parts = [{"stated_pl": "a", "stated_pfhd": 6e-5}] * 2  # PL a ends at 1e-4.
    result = call(PL, {"subsystems": parts, "required_pl": "a"})
    assert (result["pl"], result["meets_target"]) == (None, False)
