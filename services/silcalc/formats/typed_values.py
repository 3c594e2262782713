"""Reads what a person types into a form, by the rules of a register's cells."""

import operator
from collections.abc import Iterator
from functools import cache
from typing import Annotated, Any

from msgspec import UNSET, Meta, Struct, UnsetType
from msgspec import inspect as mi

from silcalc.calc.errors import ImpossibleInputError, suggest
from silcalc.calc.machinery.performance_level import PerformanceLevelRequest
from silcalc.calc.machinery.sil import MachinerySilRequest
from silcalc.calc.plant.plan import PlanRequest
from silcalc.calc.project.labels import Label, label_of
from silcalc.calc.sif.failure_rates import FailureRatesRequest
from silcalc.calc.units import FIT, HOURS_PER_YEAR, Name, unit
from silcalc.calc.working import Input, Result
from silcalc.formats.json.schema import alternatives, describe
from silcalc.formats.register.fields.cells import has_own_unit, read_cell
from silcalc.formats.register.fields.columns import Spec, ValueKind
from silcalc.formats.register.fields.detail_cells import period_in
from silcalc.formats.report.wording import Language
from silcalc.formats.report.wording.words import Words, words
from silcalc.formats.tables.numbers import AmbiguousError, CellError
from silcalc.formats.tables.units import ALL_UNITS, PERCENT, UnitWords

_REQUESTS = (PlanRequest, PerformanceLevelRequest, MachinerySilRequest, FailureRatesRequest)
"""A form may hold the numbers of these, and of all that they hold: a plan holds functions."""
_MEASURES: dict[str, tuple[ValueKind, str]] = {
    "hours": ("hours", "h"),
    "seconds": ("hours", "s"),
    "years": ("hours", "years"),
    "per hour": ("rate", "per h"),
    "as `unit` says": ("rate", "per h"),
    "per year": ("rate", "per year"),
    "fraction from 0 to 1": ("fraction", "fraction"),
}
"""By a field's unit in the contract, its kind of cell and that unit's name in a register."""
_UNITS = UnitWords(
    {
        "초": "s",
        "분": "min",
        "시간": "h",
        "일": "days",
        "주": "weeks",
        "개월": "months",
        "년": "years",
    }
    | {"/시간": "per h", "/년": "per year", "a year": "per year"}
)
"""Beside their own names, the units as a report prints them."""
_BOUNDS = {"gt": "above {}", "ge": "at least {}", "lt": "below {}", "le": "at most {}"}


class TypedValue(Input):
    """The text in one field of a form."""

    field: Name
    """A number of the contract, by its schema and its name, such as `Group.beta`."""
    text: Annotated[str, Meta(max_length=200)]
    """Such as `10 %`, `2 years` or `650 FIT`. A bare number is in the field's `x-usual-unit`, or
    else in its unit in the contract."""


class ValuesRequest(Input):
    """Texts to read."""

    values: Annotated[list[TypedValue], Meta(max_length=100)]
    """The texts, each with its field."""


class ReadValue(Struct):
    """How one text was read."""

    value: Annotated[float, unit("that of the field")] | None
    """The number for the request; null where the text is empty or has a `problem`."""
    problem: str | None
    """Why the text is not accepted."""


class ValuesResult(Result):
    """How the texts were read."""

    values: list[ReadValue]
    """In the order of the request."""


class _Number(Struct):
    """A field of the contract that takes a number."""

    name: str
    kind: mi.Type
    unit: str


def read_values(request: ValuesRequest, *, lang: Language | UnsetType = UNSET) -> ValuesResult:
    """Read numbers with their units as people type them, by the rules of a register's cells.

    A text that could mean two things, or that is out of its field's range, gets a `problem`.
    """
    wording, numbers, values = words(lang or "en"), _numbers(), []
    for place, typed in enumerate(request.values):
        if typed.field not in numbers:
            detail = f"No number of a form is {typed.field!r}.{suggest(typed.field, numbers)}"
            raise ImpossibleInputError(f"/values/{place}/field", detail)
        number = numbers[typed.field]
        try:
            value = _read(typed.text.strip(), number)
            problem = None if value is None else _out_of_range(value, number, wording)
        except CellError as error:
            problem = wording.label("The field {}.", wording.term(str(error).rstrip(".")))
        values.append(ReadValue(None, problem) if problem else ReadValue(value, None))
    return ValuesResult(values)


@cache
def _numbers() -> dict[str, _Number]:
    found: dict[str, _Number] = {}
    pending: list[Any] = [describe(request) for request in _REQUESTS]
    seen = set()
    while pending:
        struct = pending.pop()
        if struct.cls in seen:
            continue
        seen.add(struct.cls)
        for field in struct.fields:
            for kind, notes in _leaves(field.type):
                if isinstance(kind, mi.StructType):
                    pending.append(kind)
                elif isinstance(kind, mi.FloatType | mi.IntType):
                    number = _Number(field.name, kind, notes.get("x-unit", ""))
                    found[f"{struct.cls.__name__}.{field.name}"] = number
    return found


def _leaves(kind: mi.Type) -> Iterator[tuple[mi.Type, dict[str, Any]]]:
    """What a field may hold, also within a list or a dict."""
    for option, notes in alternatives(kind):
        if isinstance(option, mi.ListType):
            yield from _leaves(option.item_type)
        elif isinstance(option, mi.DictType):
            yield from _leaves(option.value_type)
        else:
            yield option, notes


def _read(text: str, number: _Number) -> float | None:
    kind, stated = _MEASURES.get(number.unit, ("number", ""))
    in_contract = ALL_UNITS.get(stated)
    usual = ALL_UNITS.get(label_of(number.name).unit, in_contract)
    # As in a register, only a brief time may be in minutes or seconds.
    is_brief = usual is not None and usual.name in ("h", "s")
    spec = Spec(number.name, "device", number.name, kind, is_brief=is_brief)
    period = period_in(text, lambda: None, _UNITS) if stated == "per year" else None
    if period:
        return float(f"{HOURS_PER_YEAR / period:.15g}")
    cell = read_cell(text, spec, usual, lambda: None, _UNITS)
    if cell is None:
        return None
    value = float(cell)
    if usual is PERCENT and "%" not in text and 0 < value <= 0.01 and "beta" not in number.name:
        raise AmbiguousError(
            f"holds {text} under (%), which may mean {text} % or {value * 1e4:.4g} %. Write it "
            "with a % sign."
        )
    is_bare_fit = usual is ALL_UNITS["FIT"] and not has_own_unit(text)
    if is_bare_fit and 0 < value < FIT:
        raise AmbiguousError(
            f"holds {text}, which is very low for FIT. Write FIT, /h or /year after it."
        )
    return float(f"{value / in_contract.convert(1):.15g}") if in_contract else value


def _out_of_range(value: float, number: _Number, wording: Words) -> str | None:
    label = label_of(number.name)
    if number.unit.startswith("fraction") and not label.unit:
        label = Label(label.label, "%")
    for name, phrase in _BOUNDS.items():
        bound = getattr(number.kind, name, None)
        if bound is not None and not getattr(operator, name)(value, bound):
            limit = wording.label(phrase, wording.amount(label.in_words(bound)))
            return wording.label(
                "That is {}. It must be {}.", wording.amount(label.in_words(value)), limit
            )
    if isinstance(number.kind, mi.IntType) and not value.is_integer():
        return wording.label("It must be a whole number.")
    return None
