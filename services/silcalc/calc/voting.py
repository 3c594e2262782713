"""Voting architectures."""

from typing import Annotated

from msgspec import Meta

from silcalc.calc.errors import ImpossibleInputError

MAX_N = 64
_UP_TO_64 = "([1-9]|[1-5][0-9]|6[0-4])"
Architecture = Annotated[
    str,
    Meta(
        pattern=f"^({_UP_TO_64}oo{_UP_TO_64}|1oo2D)$",
        extra={"form": f"MooN with N up to {MAX_N}, in lower-case letters as in 2oo3, or 1oo2D"},
    ),
]

_VOTINGS = {f"{m}oo{n}": (m, n) for n in range(1, MAX_N + 1) for m in range(1, n + 1)}
_VOTINGS["1oo2D"] = (1, 2)


def voting(architecture: str, at: str = "") -> tuple[int, int]:
    """M and N of the architecture of what stands at the pointer `at`.

    >>> voting("2oo3"), voting("1oo2D")
    ((2, 3), (1, 2))
    """
    try:
        return _VOTINGS[architecture]
    except KeyError:
        raise ImpossibleInputError(
            f"{at}/architecture",
            f"{architecture!r} is not possible: in MooN, M of the N channels must work, so M is "
            "at most N.",
        ) from None
