"""The tables of the simplified procedure of ISO 13849-1. All are secondary."""

from typing import Literal, get_args

Pl = Literal["a", "b", "c", "d", "e"]
PLS: tuple[Pl, ...] = get_args(Pl)
SOURCE = "ISO 13849-1, simplified procedure (secondary)"
DC_LEVELS = ("none", "low", "medium", "high")
LEAST_CCF_SCORE = 65
CcfMeasure = Literal[
    "separation", "diversity", "overload_protection", "well_tried", "fmea", "training", "emc",
    "environment",
]  # fmt: skip
CCF_POINTS = dict(zip(get_args(CcfMeasure), (15, 20, 15, 5, 5, 5, 25, 10), strict=True))
"""Annex F."""
Procedure = Literal["simplified", "annex_k"]

BY_CATEGORY: dict[str, dict[str, tuple[Pl | None, ...]]] = {
    # For each DCavg level that the category has a column for: the PL at low, medium, high MTTFd.
    "B": {"none": ("a", "b", "b")},  # The table leaves high MTTFd open; it is held at b.
    "1": {"none": (None, None, "c")},
    "2": {"low": ("a", "b", "c"), "medium": ("b", "c", "d")},
    "3": {"low": ("b", "c", "d"), "medium": ("c", "d", "d")},
    "4": {"high": (None, None, "e")},
}
HIGHEST_PL: dict[str, Pl] = {"B": "b", "1": "c", "2": "d", "3": "e", "4": "e"}
"""That a category can reach, with any PFHd."""
MOST_IN_SERIES: dict[Pl, int] = {"a": 3, "b": 2, "c": 2, "d": 3, "e": 3}
REQUIRED: dict[tuple[str, str, str], Pl] = {
    ("S1", "F1", "P1"): "a",
    ("S1", "F1", "P2"): "b",
    ("S1", "F2", "P1"): "b",
    ("S1", "F2", "P2"): "c",
    ("S2", "F1", "P1"): "c",
    ("S2", "F1", "P2"): "d",
    ("S2", "F2", "P1"): "d",
    ("S2", "F2", "P2"): "e",
}


def pl_in_series(pls: list[Pl]) -> Pl | None:
    """The lowest PL while few enough subsystems have it, and else one lower.

    >>> pl_in_series(["c", "c", "e"]), pl_in_series(["c", "c", "c"]), pl_in_series(["a"] * 4)
    ('c', 'b', None)
    """
    lowest = min(pls)
    place = PLS.index(lowest) - (pls.count(lowest) > MOST_IN_SERIES[lowest])
    return PLS[place] if place >= 0 else None
