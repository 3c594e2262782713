"""In rows that are read as stated, a number such as `[#2]` tells namesakes apart."""

import re
from collections import Counter

from silcalc.calc.project.equipment import identity

_NUMBER = re.compile(r"\[#\d+\]$")


def without_number(cell: str) -> str | None:
    """The name in a cell; None where it holds only a number.

    >>> without_number("XV-1 [#2]"), without_number("[#1]")
    ('XV-1', None)
    """
    return _NUMBER.sub("", cell).strip() or None


class Namer:
    """Gives each of several names a cell that no other has."""

    def __init__(self) -> None:
        self._counts: Counter[str] = Counter()

    def cell(self, name: str | None) -> str:
        """The name, with a number if it is empty, is taken, or ends as a numbered one does."""
        name = (name or "").strip()
        key = identity(name)
        self._counts[key] += 1
        if name and self._counts[key] == 1 and not _NUMBER.search(key):
            return name
        return f"{name} [#{self._counts[key]}]".lstrip()
