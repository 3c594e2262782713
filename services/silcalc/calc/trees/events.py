"""The released path of `calc.trees.model.events`."""

from silcalc.calc.trees.model.events import BasicEvent, CommonCauseGroup

__all__ = ["BasicEvent", "CommonCauseGroup"]
