"""Refusals. Each names the inputs at fault by JSON pointer."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import Self

from msgspec import Struct


class Fault(Struct):
    """One thing wrong with a request."""

    pointer: str
    """JSON pointer (RFC 6901) to the input at fault; empty for the request as a whole."""
    detail: str
    """What is wrong, and the likely fix."""


class RefusalError(Exception):
    """No figure is given, for the reasons in `faults`."""

    def __init__(self, pointer: str, detail: str, *more: Fault) -> None:
        super().__init__(pointer, detail, *more)
        self.faults = [Fault(pointer, detail), *more]

    @classmethod
    def of(cls, faults: list[Fault]) -> Self:
        """Refuse for several faults at once."""
        return cls(faults[0].pointer, faults[0].detail, *faults[1:])

    def under(self, prefix: str) -> Self:
        """The same refusal, for inputs that stand at `prefix` in a larger request."""
        return self.of([Fault(prefix + fault.pointer, fault.detail) for fault in self.faults])

    def __str__(self) -> str:
        return " ".join(f"{f.pointer}: {f.detail}" if f.pointer else f.detail for f in self.faults)


class InvalidInputError(RefusalError):
    """The input cannot be read, or is against the schema."""


class ImpossibleInputError(RefusalError):
    """The input is valid by the schema, but cannot be, or the method cannot honour it."""


class LimitError(RefusalError):
    """The request is past a stated limit."""


class NodeCapError(LimitError):
    """A decision diagram outgrew its cap, and may have left the process holding much memory."""


def pointer_to(parent: str, key: str | int) -> str:
    """Extend a JSON pointer by a key that the user chose.

    >>> pointer_to("/answers", "a/b")
    '/answers/a~1b'
    """
    return f"{parent}/{str(key).replace('~', '~0').replace('/', '~1')}"


def no_safer_than(word: str, hint: str) -> bool:
    """Whether a hint may be given: none may turn a rate that could be dangerous into a safe one.

    >>> no_safer_than("lambda_d", "lambda_sd"), no_safer_than("lamda_sd", "lambda_sd")
    (False, True)
    """
    return not hint.startswith("lambda_s") or "s" in word.lower().rpartition("da")[2][:3]


def suggest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str:
    """A sentence that offers the nearest known word, or nothing where none is near.

    >>> suggest("lamda_du", ["lambda_du", "beta"])
    " Did you mean 'lambda_du'?"
    """
    by_lower = {name.lower(): name for name in known if no_safer_than(word, name)}
    near = get_close_matches(word[:200].lower(), by_lower, n=1, cutoff=cutoff)
    return f" Did you mean {by_lower[near[0]]!r}?" if near else ""


def in_full(number: float) -> str:
    """A limit or a value for a message, with no digit lost.

    >>> [in_full(number) for number in (1e6, 1_000_001, 8760.0, 1e-12, 1.0000001)]
    ['1,000,000', '1,000,001', '8760', '1e-12', '1.0000001']
    """
    return f"{number:,.15g}" if abs(number) >= 10_000 else f"{number:.15g}"
