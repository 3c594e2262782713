"""A drawing as rows of SVG, so that a printed page can end between any two."""

import textwrap
from typing import NamedTuple

from msgspec import Struct, field
from rich.cells import cell_len

LETTER, LINE = 7.6, 14
"""The width of a letter and the height of a line of text, in pixels."""


class DrawnText(NamedTuple):
    """`style` is a class of style.css."""

    x: float
    y: float
    text: str
    style: str = ""


class Strip(Struct):
    """One row."""

    height: float
    lines: str = ""
    """SVG path data."""
    shapes: str = ""
    """The same, for boxes and symbols, which hide the lines behind them."""
    texts: list[DrawnText] = field(default_factory=list)


class Drawing(Struct):
    """A whole drawing. Its `head` is repeated on each printed page."""

    width: float
    rows: list[Strip]
    head: Strip | None = None


def width_of(*texts: str) -> float:
    """Room for the widest of these. Capitals and Korean letters take more than others."""
    widths = (cell_len(text) + 0.25 * sum(map(str.isupper, text)) for text in texts)
    return round(LETTER * max(widths, default=0))


def wrapped(text: str, letters: int) -> list[str]:
    """Whole words in lines of about this many letters.

    >>> wrapped("High-pressure injection fails", 14)
    ['High-pressure', 'injection', 'fails']
    """
    narrower = len(text) / max(cell_len(text), 1)
    return textwrap.wrap(
        text, max(int(letters * narrower), 1), break_long_words=False, break_on_hyphens=False
    )
