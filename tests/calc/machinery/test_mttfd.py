import pytest

from silcalc.api import examples
from tests.support import call, codes, near, printed, refusal


def channels(*components, **fields):
    return {"channels": [{"components": [component]} for component in components], **fields}


def test_m191_example():
    result = call("mttfd", examples.MTTFD)
    assert (result["mttfd_years"], result["level"]) == (printed("21.43"), "medium")
    parts = result["channels"][0]["components"]
    assert sum(part["share"] for part in parts) == near(1)
    assert parts[4]["t10d_years"] == result["channels"][0]["t10d_years"] == near(2e6 / 633600)
    assert codes(result) == {"replace_before_mission_ends"}


def test_the_same_example_from_the_catalogue():
    duty = {"days_per_year": 220, "hours_per_day": 16, "cycle_time_s": 20}
    parts = [
        {"catalogue": "transistor_bipolar_low_power", "quantity": 2},
        {"catalogue": "resistor_carbon_film", "quantity": 5},
        {"catalogue": "capacitor_standard", "quantity": 4},
        {"catalogue": "relay_small_load", "quantity": 4, **duty},
        {"catalogue": "contactor_rated_load", **duty},
    ]
    assert call("mttfd", {"channels": [{"components": parts}]})["mttfd_years"] == printed("21.43")


def test_two_channels_are_capped_first():
    body = channels({"mttfd_years": 3}, {"mttfd_years": 2500})
    result = call("mttfd", body)
    assert result["mttfd_years"] == printed("66.7")
    assert result["channels"][1]["uncapped_years"] == near(2500)
    assert call("mttfd", body | {"combine": "lower"})["mttfd_years"] == near(3)


def test_a_good_channel_does_not_hide_an_unacceptable_one():
    result = call("mttfd", channels({"mttfd_years": 1}, {"mttfd_years": 100}))
    assert codes(result) == {"channel_unacceptable"}


def test_levels():
    levels = {2.99: "unacceptable", 3: "low", 9.99: "low", 10: "medium", 29.9: "medium", 30: "high"}
    assert {y: call("mttfd", channels({"mttfd_years": y}))["level"] for y in levels} == levels


@pytest.mark.parametrize(
    ("component", "years"),
    [
        ({"b10": 1e5, "operations_per_year": 1e5}, 20),
        ({"lambda_d": 1e-5}, 1e5 / 8760),
        ({"catalogue": "no_data"}, 10),
        ({"catalogue": "hydraulic_part", "quantity": 3.0}, 50),
        ({"catalogue": "transistor_power_mos", "catalogue_case": "typical"}, 2283),
    ],
)
def test_each_kind_of_figure(component, years):
    assert call("mttfd", channels(component))["channels"][0]["uncapped_years"] == near(years)


@pytest.mark.parametrize(
    ("component", "field"),
    [
        ({"name": "unknown"}, ""),
        ({"mttfd_years": 10, "b10d": 1e6}, "/b10d"),
        ({"b10d": 1e6, "days_per_year": 200}, "/operations_per_year"),
        ({"b10d": 1e6, "operations_per_year": 10, "cycle_time_s": 5}, "/operations_per_year"),
        ({"catalogue": "relay"}, "/catalogue"),
    ],
)
def test_refusals(component, field):
    assert f"/channels/0/components/0{field}" in refusal("mttfd", channels(component))
