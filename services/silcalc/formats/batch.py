"""Many functions at once. A bad one gets its own problem, and the rest are answered."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any, TypeVar

from msgspec.structs import replace

from silcalc.calc.errors import RefusalError
from silcalc.calc.problems import problem_of
from silcalc.calc.project.functions import Refused, RefusedPart, Sifs, Track, check_count
from silcalc.calc.project.items import Item, refusal_warnings, verified_items
from silcalc.calc.sif.model import SUBSYSTEMS, CertifiedPart, Element, Group, Sif
from silcalc.calc.units import LONGEST_H
from silcalc.calc.working import Input, Result
from silcalc.formats.json.reading import DEFAULT_NESTING, decode_clean, parse
from silcalc.formats.json.records import records_in
from silcalc.formats.json.schema import convert

__all__ = [
    "BatchRequest",
    "BatchResult",
    "Item",
    "parts_in",
    "read_batch",
    "read_functions",
    "verify_batch",
    "with_functions",
]

R = TypeVar("R", bound=Input)


class BatchRequest(Input):
    """Functions to verify."""

    sifs: Sifs
    """Up to 20,000 functions, or 3,000 with `explain`. One that does not match the schema gets its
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
    has_records = "records" in kind.__struct_fields__ and isinstance(data.get("records"), list)
    request = convert(data | {"sifs": []} | ({"records": []} if has_records else {}), kind)
    check_count(len(data["sifs"]), False, "/sifs")
    if has_records:
        request = replace(request, records=records_in(data["records"]))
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
        name, parts = name if isinstance(name, str) else None, parts_in(data)
        names = [part.name for part in parts if part.name and not part.is_place]
        tags = dict.fromkeys(tag for part in parts for tag in part.tags)
        return Refused(name, problem_of(error), [*names, *tags], parts, _readable(data, name))


def _readable(data: Any, name: str | None) -> Sif:
    """The devices that are valid by themselves, each channel's as a group with its tests."""
    sif = Sif(name)

    def add(holder: Any, group: dict[str, Any]) -> None:
        elements = []
        for field, _, part in _listed_in(holder):
            with suppress(RefusalError):
                if field == "elements":
                    elements.append(convert(part, Element))
                elif field == "certified":
                    sif.certified.append(convert(part, CertifiedPart))
                elif field in (*SUBSYSTEMS, "groups", "channels"):
                    add(part, group if field == "channels" else part)
        tests = (group.get(f"{kind}_test_interval_h") for kind in ("proof", "partial"))
        proof, partial = (
            hours if isinstance(hours, int | float) and 0 < hours <= LONGEST_H else None
            for hours in tests
        )
        if elements:
            # An interval that cannot be read counts as 0, and so as no worse than any other.
            sif.support.append(Group("1oo1", elements, proof or 0, partial_test_interval_h=partial))

    add(data, {})
    return sif


def parts_in(data: Any) -> list[RefusedPart]:
    """The parts of a function or a group at any depth, whatever else is wrong with it."""
    parts = []
    for field, index, part in _listed_in(data):
        name = part["name"] if isinstance(part.get("name"), str) else ""
        is_place = not name and field in SUBSYSTEMS
        name = f"{field}[{index}]" if is_place else name
        parts.append(RefusedPart(name, _tags_in(part), field == "elements", is_place))
        parts += parts_in(part)
    return parts


def _tags_in(part: dict[str, Any]) -> list[str]:
    own = part["tags"] if isinstance(part.get("tags"), list) else [part.get("tags")]
    inner = [tag for *_, inside in _listed_in(part) for tag in _tags_in(inside)]
    return [tag for tag in own if isinstance(tag, str)] + inner


def _listed_in(data: Any) -> Iterator[tuple[str, int, dict[str, Any]]]:
    """Each object in one of an object's lists, with the list's name and its place there."""
    if not isinstance(data, dict):
        return
    for field, value in data.items():
        for index, part in enumerate(value if isinstance(value, list) else [value]):
            if isinstance(part, dict):
                yield field, index, part
