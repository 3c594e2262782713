"""A released import path."""

from silcalc.calc.plant.review.model import Finding

__all__ = ["Finding"]
