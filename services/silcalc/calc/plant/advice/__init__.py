"""The changes that would make a function meet its target."""

from silcalc.calc.plant.advice.search import AdviceRequest, AdviceResult, Option, advise

__all__ = ["AdviceRequest", "AdviceResult", "Option", "advise"]
