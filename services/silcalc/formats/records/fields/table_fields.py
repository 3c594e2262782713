"""The fields that a mapping of records may name, each in silcalc's own notation."""

import re
from collections.abc import Callable
from functools import partial
from typing import get_args

from silcalc.calc.plant.records import FailureClass
from silcalc.calc.voting import MAX_N
from silcalc.formats.records.fields.dates import Order, moment_in
from silcalc.formats.register.fields.table_fields import FIELDS as REGISTER_FIELDS
from silcalc.formats.tables.fields import CellValue, Field, Fields
from silcalc.formats.tables.numbers import CellError, ChoiceError, Mark
from silcalc.formats.tables.table import Cell, Unreadable, text_of
from silcalc.formats.tables.units import Unit, UnitWords

OPEN = "open"
"""As an end or a status: the bypass is still on, or the work is still to be done."""
WITHIN_MRT = "within_mrt"
NAMES = ("tag", "group", "sif")
OUTCOMES = ("result", "status")
_OUTCOMES = ("passed", "failed", "done", "not_done", OPEN)
CHOICES: dict[str, tuple[str, ...]] = {
    "kind": (
        "proof_test", "partial_test", "renewal", "bypass", "bypass_on", "bypass_off", "failure",
        "demand",
    ),
    "result": _OUTCOMES,
    "status": _OUTCOMES,
    "failure_class": get_args(FailureClass),
    "repair": (WITHIN_MRT, OPEN),
}  # fmt: skip
_LONGEST_NAME, _LONGEST_H, _DAY_S = 200, 1e6, 86_400
_CHANNEL = re.compile(r"([0-9]{1,2})(?:\.0+)?|([A-Za-z])")
_EXCELS_DAY_ZERO = re.compile(r"^(1899-12-3[01]|1904-01-01) ?")


def fields_of(order: Order | None) -> Fields:
    """The fields of a file whose dates are in this order."""
    readers: dict[str, Callable[[Cell], CellValue]] = {
        **dict.fromkeys(NAMES, _name),
        **{name: partial(_choice, choices) for name, choices in CHOICES.items()},
        "id": lambda cell: text_of(cell)[:_LONGEST_NAME],
        "at": lambda cell: moment_in(cell, order),
        "until": lambda cell: OPEN if text_of(cell).lower() == OPEN else moment_in(cell, order),
        "at_time": _time_of_day,
        "until_time": _time_of_day,
        "channel": _channel,
    }
    fields = {
        name: Field(
            name,
            partial(_unless_empty, read),
            name,
            may_split=name in NAMES,
            choices=CHOICES.get(name, ()),
        )
        for name, read in readers.items()
    }
    return fields | {"duration_h": Field("duration_h", _hours, "duration_h", "hours", True)}


def _unless_empty(read: Callable[[Cell], CellValue], cell: Cell, *_: object) -> CellValue:
    if isinstance(cell, Unreadable):
        raise CellError(f"holds {cell.what}.")
    return None if cell in ("", "-") else read(cell)


def _name(cell: Cell) -> str:
    if len(text := text_of(cell)) > _LONGEST_NAME:
        raise CellError(f"is longer than {_LONGEST_NAME} characters.")
    return text


def choice_in(text: str, choices: tuple[str, ...]) -> str | None:
    """The choice that a text is, in any case, and with a space or a dash for an underscore."""
    key = "_".join(text.lower().replace("-", " ").split())
    return next((choice for choice in choices if choice.lower() == key), None)


def _choice(choices: tuple[str, ...], cell: Cell) -> str:
    text = text_of(cell)
    if (choice := choice_in(text, choices)) is None:
        raise ChoiceError(f"holds {text[:60]!r}; expected one of {', '.join(choices)}.")
    return choice


def _time_of_day(cell: Cell) -> str:
    """What follows the date in RFC 3339, such as `T08:30:00`."""
    if isinstance(cell, float) and 0 <= cell < 1:
        minutes, seconds = divmod(min(round(cell * _DAY_S), _DAY_S - 1), 60)
        return f"T{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    text = _EXCELS_DAY_ZERO.sub("", text_of(cell))
    try:
        return moment_in(f"2000-01-01 {text}")[10:] or "T00:00:00"
    except CellError:
        raise CellError(f"holds {text[:60]!r}, which is not a time of day.") from None


def _channel(cell: Cell) -> float:
    text, number = text_of(cell), 0
    if label := _CHANNEL.fullmatch(text):
        number = int(label[1]) if label[1] else ord(label[2].upper()) - ord("A") + 1
    if not 1 <= number <= MAX_N:
        raise CellError(f"holds {text[:60]!r}, which is not a channel.")
    return float(number)


def _hours(cell: Cell, unit: Unit | None, mark: Mark, words: UnitWords) -> CellValue:
    if cell in ("", "-"):
        return None
    if unit is None and not re.search(r"[^\W\d]", text_of(cell)):
        raise CellError("holds a duration with no unit.")
    hours = REGISTER_FIELDS["mttr_h"].read(cell, unit, mark, words)
    if not isinstance(hours, float) or not 0 <= hours <= _LONGEST_H:
        raise CellError(f"holds {text_of(cell)[:60]!r}, which is not a duration.")
    return hours
