"""A released import path."""

from silcalc.calc.plant.review.model import FunctionReview, GroupStanding

__all__ = ["FunctionReview", "GroupStanding"]
