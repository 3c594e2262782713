"""Open-PSA's built-in models of a part, as curves."""

import numpy as np

from silcalc.calc.trees.model.imperfect_test import ImperfectTest
from silcalc.calc.trees.model.probability import Curve, ageing, dates_of_tests, failing, tested
from silcalc.formats.open_psa.document import Node

MODELS = {"exponential": (2,), "GLM": (4,), "Weibull": (4,), "periodic-test": (4, 5, 11)}
"""By name, their numbers of arguments, of which the last is the time."""


def curve_of(node: Node, given: list[float], end: float) -> Curve:
    """The model with these arguments, up to the time `end`."""
    if min(*given, end) < 0:
        raise node.refuse(f"<{node.tag}> takes no negative number; got {min(*given, end):g}.")
    if node.tag == "exponential":
        return failing(*given)
    if node.tag == "GLM":
        if given[0] > 1:
            raise node.refuse(f"The first number of <GLM> is a probability; got {given[0]:g}.")
        return failing(given[1], given[2], given[0])
    if node.tag == "Weibull":
        if not all(given[:2]):
            raise node.refuse("<Weibull> needs a scale and a shape above 0.")
        return ageing(*given)
    if len(given) == 10:
        test = ImperfectTest(*given)
        shares = (test.breaks, test.finds, test.bad_repair)
        if not test.length < test.interval or max(shares) > 1 or test.acts_in_test not in (0, 1):
            raise node.refuse(
                "<periodic-test> needs a test shorter than its interval, an x of 0 or 1, and γ, σ "
                "and ω up to 1."
            )
        return test.curve(end)
    rate, *repair, interval, first = given
    if not all((interval, *repair)):
        raise node.refuse("<periodic-test> needs an interval and a repair rate above 0.")
    with np.errstate(all="ignore"):
        dates = dates_of_tests(first, interval, end)
        return tested(rate, interval, dates, 1 / repair[0] if repair else 0.0)
