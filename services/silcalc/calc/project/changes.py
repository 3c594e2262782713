"""What differs between two versions of a function, in words."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import msgspec
from msgspec import Struct

from silcalc.calc.project.equipment import identity
from silcalc.calc.project.labels import label_of


class ChangePlace(NamedTuple):
    """A part that holds a difference."""

    name: str | None
    field: str
    """The field that holds the part."""
    number: int | None = None
    """Its place in that field, from 1, where the field is a list."""

    def in_words(self) -> str:
        return self.name or f"{label_of(self.field).label} {self.number or ''}".strip()


class Difference(Struct, frozen=True):
    """One value or part that differs. `before` or `after` is None where that side lacks it."""

    path: tuple[ChangePlace, ...]
    """The parts that hold it, the outermost first."""
    field: str
    before: Any
    after: Any

    def in_words(self) -> str:
        about, where = label_of(self.field), ", ".join(place.in_words() for place in self.path)
        before, after = (_value_in_words(self.field, side) for side in (self.before, self.after))
        if self.before is None:
            change = f"{about.label} added: {after}."
        elif self.after is None:
            change = f"{about.label} removed: {before}."
        else:
            change = f"{about.label} changed from {before} to {after}."
        return f"{where}: {change}" if where else change


def differences(
    before: Struct | dict[str, Any], after: Struct | dict[str, Any]
) -> list[Difference]:
    """Every field in which two requests differ, at any depth.

    >>> [one.in_words() for one in differences({"beta": 0.1}, {"beta": 0.05, "mttr_h": 24})]
    ['β changed from 10 % to 5 %.', 'MTTR added: 24 h.']
    """
    return list(_of_objects(msgspec.to_builtins(before), msgspec.to_builtins(after), ()))


def paired(
    before: Sequence[str | None], after: Sequence[str | None]
) -> list[tuple[int | None, int | None]]:
    """The places of what has one name on both sides, in the order of `after`; then what is gone.

    Namesakes, and those with no name, are paired in their order.

    >>> paired(["A", None, "B"], ["b", None, "C"])
    [(2, 0), (1, 1), (None, 2), (0, None)]
    """
    waiting: dict[str | None, list[int]] = {}
    for place in reversed(range(len(before))):
        waiting.setdefault(before[place] and identity(before[place]), []).append(place)
    pairs: list[tuple[int | None, int | None]] = []
    for place, name in enumerate(after):
        namesakes = waiting.get(name and identity(name))
        pairs.append((namesakes.pop() if namesakes else None, place))
    return pairs + [
        (place, None) for place in sorted(p for queued in waiting.values() for p in queued)
    ]


def _of_objects(
    before: dict[str, Any], after: dict[str, Any], place: tuple[ChangePlace, ...]
) -> Iterator[Difference]:
    for field in before | after:
        was, now = before.get(field), after.get(field)
        if was == now or (was in (None, []) and now in (None, [])):
            continue
        if isinstance(was, dict) and isinstance(now, dict):
            yield from _of_objects(was, now, (*place, ChangePlace(None, field)))
        elif _holds_parts(was) and _holds_parts(now):
            yield from _of_lists(field, was or [], now or [], place)
        else:
            yield Difference(place, field, was, now)


def _holds_parts(value: object) -> bool:
    return value is None or (isinstance(value, list) and all(isinstance(v, dict) for v in value))


def _of_lists(
    field: str,
    before: list[dict[str, Any]],
    after: list[dict[str, Any]],
    place: tuple[ChangePlace, ...],
) -> Iterator[Difference]:
    pairs = paired(*([_name_of(part) for part in side] for side in (before, after)))
    gone = [was for was, now in pairs if now is None]
    new = [now for was, now in pairs if was is None]
    if len(gone) == len(new) == 1 and gone == new:  # The part in that place has another name.
        pairs = [(now if was is None else was, now) for was, now in pairs if now is not None]
    for was, now in pairs:
        if was is None or now is None:
            parts = (None if was is None else before[was]), (None if now is None else after[now])
            yield Difference(place, field, *parts)
            continue
        part = ChangePlace(_name_of(after[now]), field, now + 1)
        yield from _of_objects(before[was], after[now], (*place, part))


def _name_of(part: dict[str, Any]) -> str | None:
    """A part's name, or else its tags, or the text of a doubt or a note."""
    name = part.get("name") or part.get("tags") or part.get("message") or part.get("text")
    return label_of("name").in_words(name)[:200] if name else None


def _value_in_words(field: str, value: object) -> str:
    if isinstance(value, dict):
        listed = (f"{label_of(key).label} {_value_in_words(key, v)}" for key, v in value.items())
        return f"({'; '.join(listed)})"
    if isinstance(value, list):
        return ", ".join(_value_in_words(field, entry) for entry in value)
    return label_of(field).in_words(value)
