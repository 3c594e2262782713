"""Many functions at once. A bad one gets its own problem, and the rest are answered."""

from collections.abc import Sequence
from typing import Any, TypeVar

from msgspec.structs import replace

from silcalc.calc.errors import RefusalError
from silcalc.calc.problems import problem_of
from silcalc.calc.project.functions import Refused, Sifs, Track, check_count
from silcalc.calc.project.items import Item, refusal_warnings, verified_items
from silcalc.calc.sif.model import Sif
from silcalc.calc.working import Input, Result
from silcalc.formats.json.reading import DEFAULT_NESTING, decode_clean, parse
from silcalc.formats.json.schema import convert

__all__ = [
    "BatchRequest",
    "BatchResult",
    "Item",
    "read_batch",
    "read_functions",
    "verify_batch",
    "with_functions",
]

R = TypeVar("R", bound=Input)


class BatchRequest(Input):
    """Functions to verify."""

    sifs: Sifs
    """Up to 20,000 functions, or 3,000 with `explain`. One that is against the schema gets its
    own problem too."""


class BatchResult(Result):
    """An outcome for each function."""

    items: list[Item]
    """The outcomes, in the order of the request."""


def read_functions(body: bytes, kind: type[R], max_nesting: int = DEFAULT_NESTING) -> R:
    """A request with `sifs`, among which a `Refused` stands for one that is against the schema."""
    if (clean := decode_clean(body, kind)) is not None:
        return clean
    return with_functions(parse(body, max_nesting), kind)


def with_functions(data: Any, kind: type[R]) -> R:
    """The same from plain data."""
    if not (isinstance(data, dict) and isinstance(data.get("sifs"), list)):
        return convert(data, kind)
    request = convert(data | {"sifs": []}, kind)
    check_count(len(data["sifs"]), False, "/sifs")
    return replace(request, sifs=[_read_one(one) for one in data["sifs"]])


def read_batch(body: bytes, max_nesting: int = DEFAULT_NESTING) -> Sequence[Sif | Item]:
    """Each function of a request, or the item that refuses it."""
    sifs: Sequence[Sif | Refused] = read_functions(body, BatchRequest, max_nesting).sifs
    return [Item(s.name, problem=s.problem) if isinstance(s, Refused) else s for s in sifs]


def verify_batch(
    sifs: Sequence[Sif | Item], *, explain: bool = False, track: Track = iter
) -> BatchResult:
    """Verify many functions in one call.

    Each gets a result or a problem of its own, so check every item.
    """
    check_count(len(sifs), explain, "/sifs")
    items = list(verified_items(track(sifs), explain))
    return BatchResult(items, warnings=refusal_warnings(items))


def _read_one(data: Any) -> Sif | Refused:
    try:
        return convert(data, Sif)
    except RefusalError as error:
        name = data.get("name") if isinstance(data, dict) else None
        return Refused(name if isinstance(name, str) else None, problem_of(error), _names_in(data))


def _names_in(data: Any) -> list[str]:
    """The names and tags of a function's parts, whatever else is wrong with it."""
    parts = (
        [part for own in data.values() if isinstance(own, list) for part in own]
        if isinstance(data, dict)
        else []
    )
    names = [
        part["name"]
        for part in parts
        if isinstance(part, dict) and isinstance(part.get("name"), str)
    ]
    listed = [part.get("tags") for part in parts if isinstance(part, dict)]
    tags = [tag for own in listed if isinstance(own, list) for tag in own if isinstance(tag, str)]
    return names + tags + [name for part in parts for name in _names_in(part)]
