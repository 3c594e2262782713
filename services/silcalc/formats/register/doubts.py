"""The released import path of a result's doubts and notes."""

from silcalc.calc.doubts import Doubt, Note

__all__ = ["Doubt", "Note"]
