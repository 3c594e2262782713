"""Which requests count as short."""

import pytest

from silcalc.api.estimate import is_short
from silcalc.api.examples import UNCERTAINTY
from silcalc.api.replies import Asked
from silcalc.api.routes import ROUTES
from silcalc.api.settings import Settings
from tests.calc.slow import slow_advice, slow_markov
from tests.calc.trees.trees import hard_tree
from tests.support import encoded

SIDES = ("before", "after")


def short(path, body):
    return is_short(Asked(path, encoded(body)), Settings())


@pytest.mark.parametrize("route", [r for r in ROUTES.values() if r.request], ids=lambda r: r.path)
def test_every_example_and_any_bad_request_is_short(route):
    assert short(route.path, route.example) and short(route.path, b"[")


@pytest.mark.parametrize(
    ("path", "body"),
    [
        ("sif/advice", slow_advice()),
        ("sif", slow_advice()["sif"]),
        ("sif/batch", {"sifs": [slow_advice()["sif"]]}),
        ("pfd", slow_advice()["sif"]["sensors"][0] | {"method": "time_dependent"}),
        ("project/compare", {side: {"sifs": [slow_advice()["sif"]]} for side in SIDES}),
        ("markov", slow_markov()),
        ("fault-tree", hard_tree(15)),
        ("sif/uncertainty", UNCERTAINTY | {"samples": 1_000_000}),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_slow_requests_are_not(path, body):
    assert not short(path, body)
