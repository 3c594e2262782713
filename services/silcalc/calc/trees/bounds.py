"""The released path of `calc.trees.bdd.bounds`."""

from silcalc.calc.trees.bdd.bounds import Bounds

__all__ = ["Bounds"]
