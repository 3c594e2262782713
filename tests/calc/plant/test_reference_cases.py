import pytest

from tests.support import check_case, reference_cases


@pytest.mark.parametrize("case", reference_cases("plant"))
def test_reference_case(http, case):
    check_case(http, case)
