"""Voting architectures."""

from typing import Annotated

from msgspec import Meta

from silcalc.calc.errors import ImpossibleInputError

Architecture = Annotated[
    str,
    Meta(
        pattern=r"^([1-8]oo[1-8]|1oo2D)$",
        extra={"form": "MooN with N up to 8, in lower-case letters as in 2oo3, or 1oo2D"},
    ),
]

_VOTINGS = {f"{m}oo{n}": (m, n) for n in range(1, 9) for m in range(1, n + 1)} | {"1oo2D": (1, 2)}


def voting(architecture: str) -> tuple[int, int]:
    """M and N of an architecture.

    >>> voting("2oo3"), voting("1oo2D")
    ((2, 3), (1, 2))
    """
    try:
        return _VOTINGS[architecture]
    except KeyError:
        raise ImpossibleInputError(
            "/architecture",
            f"{architecture!r} cannot be: in MooN, M of the N channels must work, so M is at "
            "most N.",
        ) from None
