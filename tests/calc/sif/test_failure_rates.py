import pytest

from tests.support import call, codes, near, refusal


@pytest.mark.parametrize(
    ("body", "fits"),
    [
        ({"lambda_d": 5e-6, "dc": 0.6, "lambda_s": 5e-6, "dc_safe": 0.2}, [2000, 3000, 1000, 4000]),
        ({"unit": "fit", "lambda_du": 32, "lambda_dd": 258, "lambda_su": 84}, [32, 258, 0, 84]),
        ({"unit": "per_year", "lambda_d": 0.00876}, [1000, 0, 0, 0]),
        ({"unit": "fit", "lambda_total": 100, "sff": 0.9, "dc": 0.75}, [10, 30, 0, 60]),
        ({"unit": "fit", "lambda_total": 100, "sff": 0.9}, [10, 0, 0, 90]),
        ({"mttf_h": 1e6, "dangerous_fraction": 0.5, "dc": 0.9}, [50, 450, 0, 500]),
        ({"mttf_years": 1e6 / 8760}, [1000, 0, 0, 0]),
        ({"mttfd_years": 1e6 / 8760, "dc": 0.9}, [100, 900, 0, 0]),
    ],
)
def test_forms(body, fits):
    result = call("failure-rates", body)
    assert [result[f"lambda_{k}"] * 1e9 for k in ("du", "dd", "sd", "su")] == near(fits)
    assert result["sff"] == near(1 - fits[0] / sum(fits))
    assert result["dc"] == near(fits[1] / (fits[0] + fits[1]))


def test_an_open_split_is_warned_of():
    assert codes(call("failure-rates", {"mttf_years": 50})) == {"all_failures_dangerous"}
    assert codes(call("failure-rates", {"mttf_years": 50, "sff": 0.9})) == {"split_unknown"}


@pytest.mark.parametrize(
    ("body", "pointer"),
    [
        ({"dc": 0.9}, ""),
        ({"lambda_d": 120}, "/lambda_d"),
        ({"lambda_d": 1e-6, "mttf_years": 10}, "/mttf_years"),
        ({"lambda_d": 1e-6, "sff": 0.9}, "/sff"),
        ({"lambda_du": 1e-6, "dc": 0}, "/dc"),
        ({"lambda_total": 1e-6, "sff": 0.5, "dc": 0.9}, "/dc"),
    ],
)
def test_refusals(body, pointer):
    assert pointer in refusal("failure-rates", body)
