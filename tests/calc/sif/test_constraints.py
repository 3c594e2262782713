import pytest

from tests.support import call, codes, near, refusal

PATH = "architectural-constraints"


def limits(element, **fields):
    return [
        call(PATH, {"architecture": voting, "elements": [element], **fields})["max_sil"]
        for voting in ("2oo2", "1oo2D", "1oo3", "1oo5")
    ]


@pytest.mark.parametrize(
    ("sffs", "type_a", "type_b"),
    [
        ((0, 0.5999), [1, 2, 3, 3], [0, 1, 2, 2]),
        ((0.6, 0.8999), [2, 3, 4, 4], [1, 2, 3, 3]),
        ((0.8999999999999999, 0.9899), [3, 4, 4, 4], [2, 3, 4, 4]),
        ((0.99, 1), [3, 4, 4, 4], [3, 4, 4, 4]),
    ],
)
def test_route_1h(sffs, type_a, type_b):
    for sff in sffs:
        assert limits({"type": "A", "sff": sff}) == type_a
        assert limits({"sff": sff}) == type_b


@pytest.mark.parametrize("route", ["2H", "iec_61511"])
def test_the_routes_without_sff(route):
    assert limits({"type": "A"}, route=route) == [2, 3, 4, 4]
    assert limits({"type": "A"}, route=route, demand_mode="high") == [1, 3, 4, 4]


def test_route_2h_needs_diagnostics_of_type_b():
    assert limits({"lambda_du": 2e-6, "lambda_dd": 3e-6}, route="2H") == [2, 3, 4, 4]
    assert limits({"dc": 0.6}, route="2H") == [2, 3, 4, 4]
    assert limits({"dc": 0.59}, route="2H") == limits({"sff": 0.99}, route="2H") == [0] * 4
    result = call(PATH, {"elements": [{"dc": 0.5}], "route": "2H", "target_sil": 1})
    assert result["required_hft"] is None
    assert {"low_diagnostic_coverage", "target_out_of_reach"} <= codes(result)


def test_a_type_b_sensor_with_sff_91_needs_hft_1_for_sil_3():
    result = call(PATH, {"elements": [{"type": "B", "sff": 0.91}], "target_sil": 3})
    assert (result["required_hft"], result["max_sil"]) == (1, None)


def test_the_weakest_element_sets_the_limit():
    rates = {"lambda_du": 3e-7, "lambda_dd": 4e-7, "lambda_sd": 1e-7, "lambda_su": 2e-7}
    body = {"architecture": "2oo3", "elements": [{"type": "A", "sff": 1}, rates], "target_sil": 3}
    result = call(PATH, body)
    assert [result[k] for k in ("hft", "max_sil", "required_hft", "meets_target")] == [
        1,
        2,
        2,
        False,
    ]
    assert [(e["sff"], e["max_sil"]) for e in result["elements"]] == [(1, 4), (near(0.7), 2)]


def test_a_stated_sff_above_the_rates_is_warned_of():
    element = {"sff": 0.95, "lambda_du": 1e-6, "lambda_dd": 1e-6}
    assert "sff_above_rates" in codes(call(PATH, {"architecture": "1oo1", "elements": [element]}))


@pytest.mark.parametrize(
    ("element", "field"),
    [({}, "sff"), ({"lambda_dd": 1e-6}, "lambda_du"), ({"lambda_du": 1e-6, "dc": 0.9}, "dc")],
)
def test_refusals(element, field):
    assert f"/elements/0/{field}" in refusal(PATH, {"architecture": "1oo1", "elements": [element]})
