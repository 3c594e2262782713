"""The conditions of the categories and architectures. PFHds are cells of Annex K, or by hand."""

import pytest

from silcalc.calc.machinery.diagnostics import DiagnosedComponent
from tests.support import call, check_case, codes, near, reference_cases


@pytest.mark.parametrize("case", reference_cases("machinery"))
def test_reference_case(http, case):
    check_case(http, case)


def subsystem(category, *part_fields, **fields):
    channels = [{"components": [part]} for part in part_fields]
    return (
        {"category": category, "channels": channels}
        | ({"ccf_score": 70} if category in "234" else {})
        | fields
    )


def rated(*subsystems, **fields):
    return call("performance-level", {"subsystems": subsystems, **fields})


def by_sil(architecture, *elements, **fields):
    return call(
        "machinery-sil",
        {"subsystems": [{"architecture": architecture, "elements": elements, **fields}]},
    )


TESTED = {"mttfd_years": 100, "dc": 0.9}
STATED = {"test_channel_mttfd_years": 100}


@pytest.mark.parametrize(
    ("fields", "category", "pfhd"),
    [
        ({"tests_per_demand": 100}, "2", 2.29e-7),
        ({"tests_per_demand": 99.9}, "2", 1.1 * 2.29e-7),
        ({"tests_per_demand": 25}, "2", 1.1 * 2.29e-7),
        ({"tests_per_demand": 24.9}, "B", 4.23e-6),
        ({"tests_per_demand": 0}, "B", 4.23e-6),
        ({"tests_per_demand": 1, "tested_on_demand": True}, "2", 2.29e-7),
    ],
)
def test_the_test_rate_of_category_2(fields, category, pfhd):
    result = rated(subsystem("2", TESTED, **STATED, **fields))
    assert (result["subsystems"][0]["category"], result["pfhd"]) == (category, near(pfhd))
    assert codes(result) == ({"test_rate_too_low"} if category == "B" else set())


def test_a_test_channel_can_leave_no_pl():
    result = rated(subsystem("2", TESTED, test_channel_mttfd_years=1, tested_on_demand=True))
    assert result["pl"] is None and "test channel" in result["reasons"][0]


def test_a_field_that_is_left_out_is_named_only_where_it_could_lower_the_result():
    gaps = {"test_channel_not_stated", "test_rate_not_stated"}
    assert codes(rated(subsystem("2", TESTED, tested_on_demand=False))) == gaps
    assert "test_rate_not_stated" not in codes(rated(subsystem("2", TESTED), {"stated_pl": "a"}))
    for operations, is_named in ((480_000, True), (100_000, False)):
        part = {"b10": 1e6, "operations_per_year": operations}
        assert ("dangerous_fraction_assumed" in codes(rated(subsystem("1", part)))) == is_named
    assert "dangerous_fraction_assumed" in codes(
        by_sil("A", {"b10": 1e6, "operations_per_year": 120_000}, sff=0.9)
    )


def test_gaps_that_matter_only_together_are_both_named():
    # At worst 7.13e-6 + 2.29e-7, or 4.23e-6 + 4.23e-6, are in PL b; 7.13e-6 + 4.23e-6 is not.
    wearing = subsystem("B", {"b10": 1e6, "operations_per_year": 600_000})
    result = rated(wearing, subsystem("2", TESTED, **STATED))
    assert result["pl"] == "b"
    assert {"dangerous_fraction_assumed", "test_rate_not_stated"} <= codes(result)


@pytest.mark.parametrize(
    ("operations", "pl", "sil"), [(12, "e", 3), (11.9, "d", 2), (1, "d", 2), (0.5, "c", 1)]
)
def test_a_part_that_moves_rarely_limits_the_level(operations, pl, sil):
    part = {"b10d": 1.3e6, "operations_per_year": operations, "dc": 0.99}
    result = rated(subsystem("4", part, part))
    assert (result["pl"], "rarely_operated" in codes(result)) == (pl, pl != "e")
    assert by_sil("D", part, part, beta=0.02, diagnostic_interval_h=24)["sil"] == sil
    assert rated(subsystem("4", *[part | {"diagnosed_at_rest": True}] * 2))["pl"] == "e"


def test_a_transistor_makes_category_1_count_as_b():
    assert rated(subsystem("1", {"catalogue": "transistor_fet"}))["pl"] == "b"
    assert rated(subsystem("1", {"catalogue": "mechanical_part"}))["pl"] == "c"


def test_the_simplified_table_passes_the_pfhd_only_when_it_is_named():
    weak = subsystem("3", *[{"mttfd_years": 10, "dc": 0.9}] * 2)
    assert [rated(weak, **own)["pl"] for own in ({}, {"procedure": "simplified"})] == ["c", "d"]
    strong = subsystem("3", TESTED, TESTED)
    assert (rated(strong)["pl"], codes(rated(strong))) == ("d", {"annex_k_is_higher"})


def test_interpolation_between_rows_and_columns():
    part = {"mttfd_years": 19, "dc": 0.75}
    result = rated(subsystem("3", part, part), interpolate=True)
    assert result["pfhd"] == near((1.41e-6 + 1.22e-6 + 5.67e-7 + 4.85e-7) / 4)
    best = {"mttfd_years": 100, "dc": 0.98}
    assert rated(subsystem("3", best, best), interpolate=True)["pfhd"] == near(4.29e-8)


@pytest.mark.parametrize(("dc", "pl"), [(0.99, "e"), (0.9405, "e"), (0.94, None)])
def test_the_tolerance_on_a_dc_limit(dc, pl):
    design = subsystem("4", *[{"mttfd_years": 100, "dc": dc}] * 2)
    result = rated(design, dc_tolerance=True)
    assert (result["pl"], "dc_tolerance_used" in codes(result)) == (pl, dc == 0.9405)
    assert rated(design)["pl"] == ("e" if dc == 0.99 else None)


def test_architecture_c_with_too_few_tests_loses_its_coverage_in_the_sff_too():
    part = {"lambda_d": 5e-8, "dc": 0.99}
    assert by_sil("C", part, sff=0.995, tests_per_demand=100)["sil"] == 3
    result = by_sil("C", part, sff=0.995, tests_per_demand=99)
    assert (result["pfhd"], result["sil"]) == (near(5e-8), 0)  # Only half of its failures are safe.


def test_a_dc_of_100_per_cent_counts_as_99_9():
    assert by_sil("C", {"lambda_d": 1e-6, "dc": 1})["pfhd"] == near(1e-9)
    assert "implausible_dc" in codes(rated(subsystem("3", *[{"mttfd_years": 50, "dc": 1}] * 2)))


def test_a_stated_limit_of_no_sil_counts():
    assert by_sil("A", {"lambda_d": 1e-8}, sff=0.99, sil_limit=0)["sil"] == 0


def test_a_makers_category_and_mission_time():
    assert rated({"stated_pl": "e", "category": "2"})["pl"] == "d"
    assert codes(rated({"stated_pl": "e", "category": "4", "mission_time_years": 10})) == {
        "replace_before_mission_ends"
    }
    assert (
        codes(rated({"stated_pl": "e", "mission_time_years": 30}, mission_time_years=30)) == set()
    )


def test_both_values_for_a_contactor_are_named():
    part = {"catalogue": "contactor_rated_load_ifa", "operations_per_year": 130_000}
    result = call("mttfd", {"channels": [{"components": [part]}]})
    assert result["mttfd_years"] == near(100)
    assert any(
        "2,000,000" in own["message"] and "1,300,000" in own["message"]
        for own in result["warnings"]
    )


def test_each_subsystem_has_its_conditions():
    result = rated(
        {"stated_pl": "e", "name": "Relay"}, subsystem("2", TESTED, name="Valve", **STATED)
    )
    found = [(own["subsystem"], own["code"]) for own in result["conditions"]]
    assert found[0] == ("Relay", "as_the_maker_states")
    assert ("Valve", "test_rate") in found and ("Valve", "test_channel") not in found


def test_new_fields_come_after_the_released_ones():
    assert DiagnosedComponent.__struct_fields__[12:14] == ("t10d_years", "dc")


def test_a_rarely_moved_part_with_no_diagnostics_does_not_pass_in_silence():
    def codes_with(operations):
        parts = [{"b10d": 2e6, "operations_per_year": operations}, {"mttfd_years": 100, "dc": 0.99}]
        design = {"category": "3", "ccf_score": 70, "channels": [{"components": parts}] * 2}
        return codes(rated(design, procedure="annex_k"))

    assert "rarely_operated_without_dc" in codes_with(0.5)
    assert "rarely_operated_without_dc" not in codes_with(12)


def test_a_part_given_by_its_t10d_must_move_too():
    part = {"t10d_years": 100, "operations_per_year": 0.1, "dc": 0.99}
    result = rated(subsystem("4", part, part))
    assert (result["pl"], codes(result)) == ("c", {"rarely_operated"})


def test_a_missing_pfhd_is_named_where_the_known_ones_leave_no_room():
    """9.39e-7 and twice 1e-7, the best of band d, pass 1e-6."""
    known = subsystem("2", {"mttfd_years": 36, "dc": 0.9}, tests_per_demand=100, **STATED)
    assert "pfhd_incomplete" in codes(rated(known, {"stated_pl": "d"}, {"stated_pl": "d"}))
    assert "pfhd_incomplete" not in codes(rated(known, {"stated_pl": "e"}))


def test_no_tests_and_a_test_at_each_demand_contradict(http):
    design = subsystem("2", TESTED, tests_per_demand=0, tested_on_demand=True)
    reply = http.post("/v1/performance-level", json={"subsystems": [design]})
    assert reply.json()["errors"][0]["pointer"] == "/subsystems/0/tests_per_demand"


def test_diagnostics_that_never_run_before_the_proof_test_earn_nothing():
    part = {"mttfd_years": 1000, "dc": 0.99}
    result = by_sil("D", part, part, beta=0.02, diagnostic_interval_h=1e6)
    assert (result["sil"], result["subsystems"][0]["architecture"]) == (1, "B")


def test_an_assumed_dangerous_share_may_hide_a_replacement():
    """B10d/n_op is 30 years at a half, and 15 at the whole."""
    result = rated(subsystem("1", {"b10": 1.5e6, "operations_per_year": 1e5}))
    assert codes(result) == {"replacement_may_be_needed"}
