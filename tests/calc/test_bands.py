from bisect import bisect_right

import pytest
from hypothesis import given
from hypothesis import strategies as st

from silcalc.calc.bands import edges, sil_of_pfd, sil_of_pfh


@pytest.mark.parametrize("sil", [1, 2, 3, 4])
def test_a_band_excludes_its_upper_edge(sil):
    for band_of, edge in ((sil_of_pfd, 10.0**-sil), (sil_of_pfh, 10.0 ** -(sil + 4))):
        assert band_of(edge * (1 - 1e-9)) == sil
        assert band_of(edge * (1 - 1e-15)) == band_of(edge) == sil - 1


@pytest.mark.parametrize("figure", [-1e-6, float("nan")])
def test_nonsense_has_no_sil(figure):
    with pytest.raises(ValueError, match="no SIL"):
        sil_of_pfd(figure)


@given(st.sampled_from([1e-8, 0.01, 0.6, 0.9, 3.0, 45.0]), st.floats(-2e-11, 2e-11))
def test_edges_do_what_rounding_to_12_digits_does(edge, offset):
    value = edge * (1 + offset)
    assert bisect_right(edges(edge), value) == (float(f"{value:.11e}") >= edge)
