"""What must hold for all valid input."""

from copy import deepcopy

from hypothesis import given
from hypothesis import strategies as st

from tests.support import call, near

ISA = ["1oo1", "1oo2", "1oo3", "2oo2", "2oo3", "2oo4"]
ALL = [f"{m}oo{n}" for n in range(1, 9) for m in range(1, n + 1)] + ["1oo2D"]
rates = st.just(0.0) | st.floats(-10, -3).map(lambda exponent: 10**exponent)
growth = st.floats(1, 10)


@st.composite
def groups(draw):
    method = draw(st.sampled_from(["iec_61508", "kosha_x77", "isa_tr84", "simplified"]))
    imperfect = method in ("iec_61508", "kosha_x77")
    device = st.fixed_dictionaries(
        {"lambda_du": rates, "lambda_dd": rates, "lambda_sd": rates, "lambda_su": rates}
        | (
            {"proof_test_coverage": st.floats(0.5, 1), "partial_test_coverage": st.floats(0, 0.5)}
            if imperfect
            else {}
        )
    )
    return {
        "method": method,
        "architecture": draw(st.sampled_from(ALL if imperfect else ISA)),
        "elements": draw(st.lists(device, min_size=1, max_size=3)),
        "beta": draw(st.floats(0, 0.3)),
        "beta_d": draw(st.floats(0, 0.3)),
        "proof_test_interval_h": draw(st.floats(730, 5e4)),
        "partial_test_interval_h": 730,
        "mission_time_h": 5e5,
        "mttr_h": draw(st.floats(0, 72)),
    }


def pfd(body):
    return call("pfd", body)["pfd_avg"]


@given(groups())
def test_pfd_is_a_probability_made_of_its_parts(body):
    result = call("pfd", body, "explain=true")
    assert 0 <= result["pfd_avg"] <= 1
    parts = result["pfd_independent"] + result["pfd_common_cause"] + result["pfd_systematic"]
    assert parts == near(result["pfd_avg"])
    assert result.pop("steps")
    assert result == call("pfd", body)


@given(groups(), growth)
def test_pfd_never_falls_as_the_hidden_rate_grows(body, factor):
    worse = deepcopy(body)
    worse["elements"][0]["lambda_du"] *= factor
    assert pfd(worse) >= pfd(body) * (1 - 1e-12)


@given(groups(), growth)
def test_pfd_never_falls_as_the_interval_grows(body, factor):
    later = body | {"proof_test_interval_h": body["proof_test_interval_h"] * factor}
    assert pfd(later) >= pfd(body) * (1 - 1e-12)


@given(st.lists(groups(), min_size=1, max_size=3))
def test_a_function_is_the_sum_of_its_groups_and_no_better_than_any_limit(bodies):
    for body in bodies:
        del body["method"]
    result = call("sif", {"sensors": bodies})
    assert result["pfd_avg"] == near(min(1, sum(map(pfd, bodies))))
    assert result["sil"] == min(result["sil_probability"], result["sil_architecture"])
