from tests.support import call, group, near

SAFE = {"lambda_su": 2e-6}


def test_the_safe_systematic_rate_adds_to_the_trips_alone():
    plain = group("1oo2", element=SAFE, beta=0.1)
    result = call("pfd", plain | {"lambda_safe_systematic": 1e-6}, "explain=true")
    assert result["spurious_trip_rate"] == near(5e-6)
    assert result["mttf_spurious_years"] == near(2e5 / 8760)
    assert result["pfd_avg"] == call("pfd", plain)["pfd_avg"]
    inner = group(element=SAFE, lambda_safe_systematic=1e-6)
    nested = plain | {"groups": [inner], "lambda_safe_systematic": 5e-7}
    assert call("pfd", nested)["spurious_trip_rate"] == near(2 * 5e-6 + 5e-7)


def test_availability():
    sif = {"sensors": [group(element=SAFE)]}
    assert call("sif", sif)["availability"] is None
    assert call("sif", sif | {"restart_time_h": 48})["availability"] == near(
        5e5 / (5e5 + 48), 1e-12
    )
    assert call("sif", {"sensors": [group()]})["mttf_spurious_years"] is None
