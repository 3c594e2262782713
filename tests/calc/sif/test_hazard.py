"""A function that carries its LOPA, its risk graph, its β scoring and its tags."""

import pytest

from tests.calc.project.loop import device, lopa, trip, voted
from tests.support import YEAR, call, check_case, codes, near, reference_cases, refusal

SCORED = {"subsystem": "field", "scores": {"x": 25, "y": 25}}
GRAPH = {"demand_rate": "W2", "assessments": [{"consequence": "CB"}]}


@pytest.mark.parametrize("case", reference_cases("project"))
def test_the_reference_cases_over_http(http, case):
    check_case(http, case)


@pytest.mark.parametrize(
    ("targets", "rrf", "meets"),
    [
        ({"lopa": lopa(200)}, 200, True),
        ({"lopa": lopa(200), "target_rrf": 300}, 300, False),
        ({"lopa": lopa(300), "target_rrf": 200}, 300, False),
        ({"lopa": lopa(200), "target_sil": 3}, 200, False),
        ({"lopa": lopa(0.5)}, None, True),
    ],
)
def test_the_strictest_target_governs(targets, rrf, meets):
    result = call("sif", trip(**targets))
    assert (result.get("required_rrf"), result["meets_target"]) == (rrf and near(rrf), meets)


def test_the_results_of_both_routes_are_in_the_functions():
    doubtful = lopa(50, {"kind": "operator", "pfd": 0.01})
    result = call("sif", trip(lopa=doubtful, risk_graph=GRAPH))
    assert result["lopa"] == call("lopa", doubtful)
    assert result["risk_graph"] == call("risk-graph", GRAPH)
    assert result["required_sil"] == result["risk_graph"]["target_sil"]
    assert "doubtful_credit" in codes(result)


def test_outcome_b_misses_whatever_the_design():
    worst = {"demand_rate": "W3", "assessments": [{"consequence": "CD"}]}
    perfect = {"certified": [{"pfd_avg": 1e-9, "sil_limit": 4}], "risk_graph": worst}
    assert call("sif", perfect)["meets_target"] is False


@pytest.mark.parametrize(("tolerable", "meets"), [(1e-3, True), (8e-4, False)])
def test_a_lopa_at_high_demand_sets_a_pfh(tolerable, meets):
    # The PFH is 1.01e-6, and the layer lets a tenth through: 8.8e-4 a year.
    frequent = lopa(0, initiating_per_year=5) | {"tolerable_per_year": tolerable}
    result = call("sif", trip(lopa=frequent, demand_mode="high"))
    assert (result["required_pfh"], result["meets_target"]) == (near(tolerable / 876), meets)
    assert "high_demand" not in codes(result)


@pytest.mark.parametrize(
    "source",
    [
        {"lopa": lopa(0, initiating_per_year=2) | {"tolerable_per_year": 0.1}},
        {"risk_graph": {"demands_per_year": 2, "assessments": [{"consequence": "CA"}]}},
    ],
)
def test_their_demand_rate_is_checked(source):
    result = call("sif", trip(**source))
    assert result["meets_target"] is False
    assert [check["holds"] for check in result["checks"]] == [False]


@pytest.mark.parametrize("tag", ["PT-1", "pt_1", " PT 1", "PT–1", "Valve"])
def test_a_layer_that_shares_equipment_gets_no_credit(tag):
    result = call("sif", trip(lopa=lopa(150, {"tags": ["PIC-9", tag]})))
    assert (result["required_rrf"], result["meets_target"]) == (near(1500), False)
    assert result["lopa"]["required_rrf"] == near(150)
    assert "layer_not_independent" in codes(result)


def test_a_layer_with_its_own_equipment_keeps_its_credit():
    assert call("sif", trip(lopa=lopa(150, {"tags": ["PT-11"]})))["meets_target"]


def test_a_cause_that_shares_equipment_is_a_doubt():
    result = call("sif", trip(lopa=lopa(150, tags=["XV-1"])))
    assert result["meets_target"] is None
    assert [doubt["code"] for doubt in result["doubts"]] == ["layer_not_independent"]


def test_a_layer_that_shares_equipment_with_the_cause_is_doubtful():
    assert "doubtful_credit" in codes(call("lopa", lopa(150, {"tags": ["A-1"]}, tags=["a1"])))


@pytest.mark.parametrize(
    ("voting", "table", "beta"),
    [
        ("1oo2", {}, 0.05),
        ("2oo3", {}, 0.075),
        ("2oo3", {"voting_table": "iec_61508"}, 0.075),
        ("2oo3", {"voting_table": "pds"}, 0.1),
        ("5oo6", {}, 0.225),
    ],
)
def test_a_scored_beta_takes_the_voting_factor_once(voting, table, beta):
    group = voted("PT", {"lambda_du": 1e-6, "lambda_dd": 1e-5}, architecture=voting, mttr_h=8)
    scored = call("sif", {"sensors": [group | {"beta_scoring": SCORED} | table]})
    stated = call("sif", {"sensors": [group | {"beta": beta}]})
    assert scored["pfd_avg"] == near(stated["pfd_avg"])
    assert scored["groups"][0]["beta_scoring"]["beta_for_voting"] == near(beta)
    assert "beta_not_scaled" not in codes(scored)


@pytest.mark.parametrize(
    ("fields", "code"),
    [
        ({"architecture": "1oo3"}, "voting_factor_unconfirmed"),
        ({"architecture": "7oo8"}, "beta_not_scaled"),
        ({"architecture": "1oo1"}, "input_not_used"),
        ({"beta_scoring": SCORED | {"subsystem": "logic"}}, "beta_scored_as_logic"),
    ],
)
def test_warnings_about_a_scored_beta(fields, code):
    group = voted("PT", {"lambda_du": 1e-6}, architecture="1oo2", beta_scoring=SCORED) | fields
    assert code in codes(call("sif", {"sensors": [group]}))


PAIR = voted("PT", {"lambda_du": 1e-6}, architecture="1oo2")


@pytest.mark.parametrize(
    ("fields", "pointer"),
    [
        ({"beta_scoring": SCORED, "beta": 0.1}, "/beta"),
        ({"beta_scoring": SCORED, "beta_d": 0.1}, "/beta_d"),
        ({"beta_scoring": SCORED | {"architecture": "2oo3"}}, "/beta_scoring/architecture"),
        ({"beta_scoring": {"subsystem": "field", "answers": {"x": 1}}}, "/beta_scoring/answers/x"),
        ({"beta": 0.1, "elements": [device("PT-1", 1e-6)]}, "/elements/0/tags"),
        ({"beta": 0.1, "elements": [device(["A", "B", "C"], 1e-6)]}, "/elements/0/tags"),
        ({"beta": 0.1, "elements": [device(["A", "B"], 1e-6, shared="S")]}, "/elements/0/tags"),
        ({"beta": 0.1, "groups": [voted("In", device("A", 1e-6))]}, "/groups/0/elements/0/tags"),
        ({"beta": 0.1, "elements": [device(["A", "a"], 1e-6)], "method": "iec_61508"},
         "/elements/0/tags"),
        ({"beta": 0.1, "channels": [{"elements": [device("A", du)]} for du in (1e-6, 2e-6)]},
         "/channels/1/elements/0/lambda_du"),
    ],
)  # fmt: skip
def test_a_contradiction_names_its_field(fields, pointer):
    assert f"/sensors/0{pointer}" in refusal("sif", {"sensors": [PAIR | fields]})


def test_a_fault_in_the_risk_graph_names_its_field():
    graph = {"assessments": [{"consequence": "CB"}]}
    assert "/risk_graph/demand_rate" in refusal("sif", trip(risk_graph=graph))


def same_result(tagged, keyed):
    ours, theirs = (call("sif", {"final_elements": [group]}) for group in (tagged, keyed))
    for name in ("pfd_avg", "spurious_trip_rate", "sil_architecture"):
        assert ours[name] == near(theirs[name])
    assert ours["groups"][0]["hft"] == theirs["groups"][0]["hft"]


def keyed(du, key=None):
    return device("", du, lambda_su=1e-6, tags=None) | ({"shared": key} if key else {})


def tagged(du, *tags):
    return device(list(tags), du, lambda_su=1e-6)


def test_a_repeated_tag_is_a_shared_device():
    def vote(*elements, **fields):
        return voted("G", *elements, architecture="2oo4", beta=0.1, **fields)

    channels = [{"elements": [keyed(5e-8), keyed(2e-6, key)]} for key in "NNSS"]
    same_result(
        vote(tagged(5e-8, *"ABCD"), tagged(2e-6, "N-1", "n 1", "S-1", "S_1")),
        vote(channels=channels),
    )


def test_the_tags_of_an_inner_group_run_through_the_outer_channels():
    def valves(**inner):
        solenoids = voted("SOV", architecture="1oo2", beta=0.1) | inner
        return voted("XV", keyed(2e-7), architecture="1oo2", beta=0.1, groups=[solenoids])

    one_pair = [{"elements": [keyed(2e-6, key)]} for key in "AB"]
    same_result(valves(elements=[tagged(2e-6, *"ABAB")]), valves(channels=one_pair))
    same_result(valves(elements=[tagged(2e-6, *"ABCD")]), valves(elements=[keyed(2e-6)]))
    by_tags = {"final_elements": [valves(elements=[tagged(2e-6, *"ABAB")])], "target_sil": 1}
    late = call("sif/deferral", {"sif": by_tags, "group": "SOV", "deferred_by_h": YEAR})
    assert late["pfd_avg"] > 1.9 * late["planned_pfd_avg"]


def test_one_tag_on_two_parts_of_a_channel_counts_both():
    pair = voted(
        "XV", tagged(1e-6, "A", "B"), tagged(2e-6, "A", "B"), architecture="1oo2", beta=0.1
    )
    same_result(pair, pair | {"elements": [keyed(1e-6), keyed(2e-6)]})


def test_generic_rates(http):
    items = {one["category"]: one for one in http.get("/v1/failure-rates/generic").json()["items"]}
    assert len(items) == 14
    assert (items["pressure_transmitter"]["typical"], items["ball_valve"]["low"]) == (4.8e-7, 3e-7)
    assert all(one["source"] and one["seen"] for one in items.values())


@pytest.mark.parametrize(
    ("category", "fit", "code"),
    [
        ("pressure_transmitter", 79, "rate_below_experience"),
        ("pressure_transmitter", 80, None),
        ("Level transmitter", 189, "rate_below_experience"),
        ("level_transmitter", 190, None),
        ("level_switch", 1, None),
        ("gate_valve", 1, "category_not_known"),
    ],
)
def test_a_rate_is_held_against_experience(category, fit, code):
    result = call("pfd", voted("G", {"lambda_du": fit * 1e-9, "category": category}))
    assert codes(result) == ({code} if code else set())


def test_one_tagged_layer_among_several_scenarios_loses_its_credit():
    several = lopa(100)
    layers = [{"pfd": 0.5}, {"pfd": 0.1, "tags": ["PT-1"]}]
    several["scenarios"] += [
        {"initiating_per_year": 1e-4},
        {"initiating_per_year": 0.004, "layers": layers},
    ]
    assert call("sif", trip(lopa=several))["required_rrf"] == near(100 + 10 + 200)


def test_a_small_gap_is_a_target_with_no_sil():
    result = call("sif", trip(lopa=lopa(1.5)))
    assert (result["required_sil"], result["required_rrf"]) == (0, near(1.5))


@pytest.mark.parametrize(
    ("layer", "sensors", "rrf"),
    [
        ({"tags": ["FV-2, PT-1"]}, None, 1500),
        ({"name": "Alarm on PT-1"}, None, 1500),
        ({"name": "Alarm on PT-1", "tags": ["PT-9"]}, None, 150),
        ({"name": "Relief valve"}, None, 150),
        ({"tags": ["LT-7A"]}, PAIR | {"name": "LT-7", "beta": 0.1}, 1500),
        ({"tags": ["LT-7C"]}, voted("LT-7", device("LT-7", 1e-7)), 150),
        ({"tags": ["K-1"]}, PAIR | {"beta": 0.1, "elements": [keyed(1e-7, "K-1")]}, 1500),
    ],
)
def test_other_ways_to_name_the_same_equipment(layer, sensors, rrf):
    sif = trip(lopa=lopa(150, layer)) | ({"sensors": [sensors]} if sensors else {})
    assert call("sif", sif)["required_rrf"] == near(rrf)


@pytest.mark.parametrize(
    ("source", "demands", "warned"),
    [
        ({"lopa": lopa(100)}, 0.01, False),
        ({"lopa": lopa(100)}, 0.02, True),
        ({"risk_graph": GRAPH}, 0.3, False),
        ({"risk_graph": GRAPH}, 0.4, True),
    ],
)
def test_more_demands_than_the_target_was_set_for(source, demands, warned):
    result = call("sif", trip(requirements={"demands_per_year": demands}, **source))
    assert ("demand_rates_differ" in codes(result)) == warned


def test_a_scored_beta_with_no_voting_factor_is_warned_of():
    group = PAIR | {"architecture": "2oo3", "beta_scoring": SCORED, "voting_table": "none"}
    assert "beta_not_scaled" in codes(call("pfd", group))


def test_a_tag_that_is_another_channels_name_may_be_one_device():
    channels = [
        {"elements": [{"lambda_du": 1e-6} | one]} for one in ({"tags": ["XV-1"]}, {"name": "XV-1"})
    ]
    assert "same_device_twice" in codes(call("pfd", PAIR | {"beta": 0.1, "channels": channels}))


def test_a_dash_is_no_tag():
    assert "/elements/0/tags/0" in refusal("pfd", voted("G", device("-", 1e-6)))
