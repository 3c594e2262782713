"""Many functions at once. A bad one gets its own problem, and the rest are answered."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, TypeVar

from msgspec import UNSET, Struct, UnsetType
from msgspec.structs import replace

from silcalc.calc.errors import RefusalError
from silcalc.calc.plant.functions import Refused, Sifs, Track, check_count, in_lots
from silcalc.calc.problems import Problem, problem_of
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.verify import SifResult, verify_each
from silcalc.calc.working import Input, Result, ResultWarning
from silcalc.formats.json.reading import DEFAULT_NESTING, decode_clean, parse
from silcalc.formats.json.schema import convert
from silcalc.formats.register.doubts import Doubt, Note

R = TypeVar("R", bound=Input)


class BatchRequest(Input):
    """Functions to verify."""

    sifs: Sifs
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


def read_functions(body: bytes, kind: type[R], max_nesting: int = DEFAULT_NESTING) -> R:
    """A request with `sifs`, among which a `Refused` stands for one that is against the schema."""
    if (clean := decode_clean(body, kind)) is not None:
        return clean
    data = parse(body, max_nesting)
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


def verified_items(sifs: Iterable[Sif | Item], explain: bool) -> Iterator[Item]:
    """Each function's item, in order. One that already has its item keeps it."""
    for some in in_lots(sifs):
        outcomes = iter(verify_each([sif for sif in some if isinstance(sif, Sif)], explain))
        for sif in some:
            if isinstance(sif, Item):
                yield sif
            elif isinstance(outcome := next(outcomes), RefusalError):
                yield Item(sif.name, problem=problem_of(outcome))
            else:
                yield Item(sif.name, outcome)


def refusal_warnings(items: list[Item]) -> list[ResultWarning]:
    """A warning where some function has no result, since the reply is a success all the same."""
    if all(item.result for item in items):
        return []
    return [ResultWarning("functions_refused", "Some items have a problem and no result.")]


def _read_one(data: Any) -> Sif | Refused:
    try:
        return convert(data, Sif)
    except RefusalError as error:
        name = data.get("name") if isinstance(data, dict) else None
        return Refused(name if isinstance(name, str) else None, problem_of(error), _names_in(data))


def _names_in(data: Any) -> list[str]:
    """The names of a function's parts, whatever else is wrong with it."""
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
    return names + [name for part in parts for name in _names_in(part)]
