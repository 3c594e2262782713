"""Many functions at once. A bad one gets its own problem, and the rest are answered."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Annotated, Any

from msgspec import UNSET, Meta, Struct, UnsetType

from silcalc.calc.errors import LimitError, RefusalError
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.verify import SifResult, verify_each
from silcalc.calc.working import Input, Result, ResultWarning
from silcalc.formats.json.reading import DEFAULT_NESTING, decode_clean, parse
from silcalc.formats.json.schema import convert
from silcalc.formats.problems import Problem, problem_of
from silcalc.formats.register.doubts import Doubt, Note

MAX_FUNCTIONS = 20_000
MAX_EXPLAINED = 3_000
"""The working of one function is ten times the size of its result."""
AT_ONCE = 1000
"""How many functions may wait for their like groups to be evaluated together."""

Track = Callable[[Sequence[Any]], Iterable[Any]]
"""Hands on the functions one by one, and may show progress meanwhile."""


class BatchRequest(Input):
    """Functions to verify."""

    sifs: Annotated[list[Sif], Meta(extra_json_schema={"x-each-answered": True})]
    """Up to 20,000 functions, or 3,000 with `explain`. One that is against the schema gets its
    own problem too."""


class Item(Struct, omit_defaults=True, gc=False):
    """One function's outcome: a `result` or a `problem`."""

    name: str | None
    """The function's name; null where it has none."""
    result: SifResult | None = None
    """Its verification."""
    problem: Problem | None = None
    """Why it has none. Pointers lead into the function, or into the register's rows."""
    verdict: str | UnsetType = UNSET
    """For a register: `met`, `missed`, `unsure`, `no_target` or `refused`. An `unsure` function
    would be met but for its `doubts`, and its `meets_target` is null."""
    doubts: list[Doubt] | UnsetType = UNSET
    """For a register: what in the file could make the function worse than it was read."""
    notes: list[Note] | UnsetType = UNSET
    """For a register: what the function's rows hold beside their figures, if anything."""
    sheet: str | UnsetType = UNSET
    """For a workbook of which several sheets are read: the one that the function starts on."""


class BatchResult(Result):
    """An outcome for each function."""

    items: list[Item]
    """The outcomes, in the order of the request."""


class _Envelope(Input):
    sifs: list[Any]


def read_batch(body: bytes, max_nesting: int = DEFAULT_NESTING) -> Sequence[Sif | Item]:
    """Each function of a request, or the item that refuses it."""
    if (clean := decode_clean(body, BatchRequest)) is not None:
        return clean.sifs
    listed = convert(parse(body, max_nesting), _Envelope).sifs
    check_count(len(listed), False, "/sifs")
    return [_read_one(data) for data in listed]


def verify_batch(
    sifs: Sequence[Sif | Item], *, explain: bool = False, track: Track = iter
) -> BatchResult:
    """Verify many functions in one call.

    Each gets a result or a problem of its own, so check every item.
    """
    check_count(len(sifs), explain, "/sifs")
    items = list(verified_items(track(sifs), explain))
    return BatchResult(items, warnings=refusal_warnings(items))


def verified_items(sifs: Iterable[Sif | Item], explain: bool) -> Iterator[Item]:
    """Each function's item, in order. One that already has its item keeps it."""
    remaining = iter(sifs)
    while some := list(islice(remaining, AT_ONCE)):
        outcomes = iter(verify_each([sif for sif in some if isinstance(sif, Sif)], explain))
        for sif in some:
            if isinstance(sif, Item):
                yield sif
            elif isinstance(outcome := next(outcomes), RefusalError):
                yield Item(sif.name, problem=problem_of(outcome))
            else:
                yield Item(sif.name, outcome)


def check_count(count: int, explain: bool, at: str) -> None:
    """Refuse more functions than one request may hold."""
    limit = MAX_EXPLAINED if explain else MAX_FUNCTIONS
    if count > limit:
        scope = " with their working" if explain else ""
        raise LimitError(at, f"There are {count:,} functions; the limit{scope} is {limit:,}.")


def refusal_warnings(items: list[Item]) -> list[ResultWarning]:
    """A warning where some function has no result, since the reply is a success all the same."""
    if all(item.result for item in items):
        return []
    return [ResultWarning("functions_refused", "Some items have a problem and no result.")]


def _read_one(data: Any) -> Sif | Item:
    try:
        return convert(data, Sif)
    except RefusalError as error:
        name = data.get("name") if isinstance(data, dict) else None
        return Item(name if isinstance(name, str) else None, problem=problem_of(error))
