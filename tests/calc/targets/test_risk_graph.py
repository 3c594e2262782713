import pytest

from tests.support import call, codes, refusal

W = {"W3": "a 1 2 3 4 b", "W2": "none a 1 2 3 4", "W1": "none none a 1 2 3"}


def graph(demand=None, calibration=None, **assessment):
    body = (demand or {"demand_rate": "W2"}) | {"calibration": calibration}
    return call("risk-graph", body | {"assessments": [{"consequence": "CC"} | assessment]})


@pytest.mark.parametrize("demand", W)
@pytest.mark.parametrize(
    ("consequence", "rows"), [("CA", "1111"), ("CB", "2334"), ("CC", "3445"), ("CD", "4556")]
)
def test_every_path(demand, consequence, rows):
    branches = [("FA", "PA"), ("FA", "PB"), ("FB", "PA"), ("FB", "PB")]
    for (f, p), row in zip(branches, rows, strict=True):
        result = graph({"demand_rate": demand}, consequence=consequence, occupancy=f, avoidance=p)
        outcome = W[demand].split()[int(row) - 1]
        sil = int(outcome) if outcome.isdigit() else None if outcome == "b" else 0
        assert (result["outcome"], result["target_sil"]) == (outcome, sil)
        assert "layout_unconfirmed" in codes(result)


@pytest.mark.parametrize(
    ("name", "classes"),
    [
        ("consequence", {0.009: "CA", 0.01: "CB", 0.1: "CB", 0.11: "CC", 1: "CC", 1.1: "CD"}),
        ("occupancy", {0.099: "FA", 0.1: "FB"}),
        ("avoidance", {0.9: "PB", 0.91: "PA"}),
    ],
)
def test_figures_at_the_edges(name, classes):
    assert {figure: graph(**{name: figure})["paths"][0][name] for figure in classes} == classes


def test_demand_edges():
    classes = {1 / 31: "W1", 1 / 30: "W2", 0.33: "W2", 1 / 3: "W3", 3.3: "W3"}
    assert {f: graph({"demands_per_year": f})["demand_rate"] for f in classes} == classes
    body = {"demands_per_year": 1 / 0.3, "assessments": [{"consequence": "CA"}]}
    assert "outside the risk graph" in refusal("risk-graph", body)["/demands_per_year"]


def test_the_strictest_category_governs_and_silence_earns_no_credit():
    safety = {"consequence": "CC", "occupancy": "FA", "avoidance": "PA"}
    body = {
        "demand_rate": "W2",
        "assessments": [safety, {"category": "asset", "consequence": "CB"}],
    }
    result = call("risk-graph", body)
    assert (result["governing_category"], result["target_sil"]) == ("asset", 2)


def test_pa_needs_all_three_conditions():
    held = {"operator_alerted": True, "independent_means": True, "enough_time": True}
    assert graph(avoidance="PA", avoidance_conditions=held)["target_sil"] == 2
    late = graph(avoidance="PA", avoidance_conditions=held | {"enough_time": False})
    assert late["target_sil"] == 3
    assert "avoidance_conditions_not_stated" in codes(graph(avoidance="PA"))


def test_a_companys_calibration():
    table = {name: ["1", "1", "2", "2", "4", "b"] for name in W}
    own = {"asset": {"cb_from": 1e4, "cb_up_to": 1e5, "cc_up_to": 1e6}, "table": table}
    result = graph(calibration=own, category="asset", consequence=5e5)
    assert (result["target_sil"], result["warnings"]) == (4, [])
    assert graph(calibration={"fa_below": 0.2}, occupancy=0.15)["paths"][0]["occupancy"] == "FA"
    assert "not_monotonic" in codes(graph(calibration={"table": table | {"W3": ["a"] * 6}}))


def test_refusals():
    asset = {"assessments": [{"category": "asset", "consequence": 5e5}]}
    assert "/demand_rate" in refusal("risk-graph", asset)
    asset["demand_rate"] = "W1"
    assert "/assessments/0/consequence" in refusal("risk-graph", asset)
    assert "/calibration" in refusal(
        "risk-graph", asset | {"calibration": {"w1_below_per_year": 1}}
    )


@pytest.mark.parametrize("category", ["safety", "environment", "asset"])
@pytest.mark.parametrize("occupancy", ["FA", 0.05, "FB"])
def test_occupancy_is_a_doubtful_credit_where_no_one_is_harmed(category, occupancy):
    harm = {"category": category, "consequence": "CC", "occupancy": occupancy}
    result = call("risk-graph", {"demand_rate": "W2", "assessments": [harm]})
    assert ("doubtful_credit" in codes(result)) == (category != "safety" and occupancy != "FB")
