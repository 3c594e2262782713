"""Checks plain data against an input struct, and names every fault with its likely cause.

msgspec stops at the first fault and words it for programmers. This walk runs only after msgspec
has refused, so it costs valid requests nothing.
"""

import math
import re
from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

import msgspec
from msgspec import inspect as mi

from silcalc.calc.errors import Fault, InvalidInputError, in_full, pointer_to, suggest
from silcalc.calc.working import required

T = TypeVar("T")
MOST_FAULTS = 50


class Repeated:
    """Stands for the value of a key that one JSON object holds twice."""


def convert(data: Any, kind: type[T]) -> T:
    """Plain data as a `kind`, or an `InvalidInputError` that lists what is wrong."""
    try:
        return msgspec.convert(data, kind)
    except (msgspec.ValidationError, OverflowError):
        faults: list[Fault] = []
        mended = _check(data, describe(kind), "", faults)
    if faults:
        raise InvalidInputError.of(faults[:MOST_FAULTS])
    try:
        return msgspec.convert(mended, kind)
    except msgspec.ValidationError as error:
        raise InvalidInputError("", str(error)) from None


describe: Callable[[Any], mi.Type] = cache(mi.type_info)
"""msgspec's description of a type."""


def alternatives(kind: mi.Type) -> list[tuple[mi.Type, dict[str, Any]]]:
    """The types that a field accepts, each with its notes (`x-unit`, `form`)."""
    if isinstance(kind, mi.UnionType):
        return [option for member in kind.types for option in alternatives(member)]
    if isinstance(kind, mi.Metadata):
        notes = {**(kind.extra_json_schema or {}), **(kind.extra or {})}
        return [(member, own | notes) for member, own in alternatives(kind.type)]
    return [(kind, {})]


def is_required(field: mi.Field) -> bool:
    """Whether a struct's field must be given."""
    return field.required or field.default_factory is required


def _check(value: Any, kind: mi.Type, at: str, faults: list[Fault]) -> Any:
    """Note the value's faults, and give it back with whole floats made integers where due."""
    if len(faults) >= MOST_FAULTS:
        return value
    options = alternatives(kind)
    option, notes = next((o for o in options if _fits(value, o[0])), (None, {}))
    detail = None
    if isinstance(value, Repeated):
        detail = "This field is given twice, and one of the values would be lost."
    elif option is None:
        detail = _wrong_type(value, [member for member, _ in options])
    elif isinstance(option, mi.StructType):
        return _check_struct(value, option, at, faults)
    elif isinstance(option, mi.DictType):
        return {
            k: _check(v, option.value_type, pointer_to(at, k), faults) for k, v in value.items()
        }
    elif isinstance(option, mi.ListType):
        detail = _wrong_length(len(value), option, "item")
        if detail is None:
            return [_check(v, option.item_type, f"{at}/{i}", faults) for i, v in enumerate(value)]
    elif isinstance(option, mi.IntType | mi.FloatType):
        detail = _wrong_number(value, option, notes.get("x-unit", ""))
        if detail is None and isinstance(option, mi.IntType):
            return int(value)
    elif isinstance(option, mi.StrType):
        detail = _wrong_length(len(value), option, "character")
        if option.pattern and not re.search(option.pattern, value):
            detail = f"Expected {notes.get('form', option.pattern)}; got {_show(value)}."
    elif isinstance(option, mi.LiteralType) and value not in option.values:
        known = [str(choice) for choice in option.values]
        detail = f"Expected one of {', '.join(known)}; got {_show(value)}.{suggest(value, known)}"
    if detail:
        faults.append(Fault(at, detail))
    return value


def _counts_as_left_out(field: mi.Field) -> bool:
    """Whether an empty list does, which Java clients send for each list that was not set."""
    is_list = any(isinstance(kind, mi.ListType) for kind, _ in alternatives(field.type))
    return is_list and not is_required(field)


def _check_struct(
    value: dict[str, Any], kind: mi.StructType, at: str, faults: list[Fault]
) -> dict[str, Any]:
    fields = {field.encode_name: field for field in kind.fields}
    mended, before = {}, len(faults)
    for key, item in value.items():
        if key in fields and item == [] and _counts_as_left_out(fields[key]):
            continue
        if key in fields:
            mended[key] = _check(item, fields[key].type, pointer_to(at, key), faults)
        elif len(faults) < MOST_FAULTS:
            hint = suggest(key, fields) or f" The fields here are {', '.join(fields)}."
            faults.append(Fault(pointer_to(at, key[:200]), f"Unknown field {_show(key)}.{hint}"))
    faults.extend(
        Fault(f"{at}/{name}", f"{name} is required.")
        for name, field in fields.items()
        if is_required(field) and name not in value
    )
    if "name" in fields and fields["name"].required and isinstance(value.get("name"), str):
        # Where things are known by name, the name is easier to find than the index.
        for fault in faults[before:]:
            if fault.pointer.rpartition("/")[0] == at:
                fault.detail += f" This is in {_show(value['name'])}."
    return mended


_JSON_TYPES: dict[type, tuple[tuple[type, ...], str]] = {
    mi.StructType: ((dict,), "an object"),
    mi.DictType: ((dict,), "an object"),
    mi.ListType: ((list,), "a list"),
    mi.FloatType: ((int, float), "a number"),
    mi.IntType: ((int, float), "a whole number"),
    mi.StrType: ((str,), "text"),
    mi.LiteralType: ((str,), "text"),
    mi.BoolType: ((bool,), "true or false"),
    mi.NoneType: ((type(None),), "null"),
}


def _fits(value: Any, kind: mi.Type) -> bool:
    return isinstance(kind, mi.AnyType) or type(value) in _JSON_TYPES[type(kind)][0]


def _wrong_type(value: Any, options: list[mi.Type]) -> str:
    wanted = " or ".join(
        f"one of {', '.join(map(str, option.values))}"
        if isinstance(option, mi.LiteralType)
        else _JSON_TYPES[type(option)][1]
        for option in options
        if not isinstance(option, mi.NoneType)
    )
    detail = f"Expected {wanted}; got {_show(value)}."
    if value is None:
        return f"{detail} Many JSON writers turn NaN into null. To take a default, leave it out."
    if isinstance(value, str) and "number" in wanted:
        if value.rstrip().endswith("%"):
            return f"{detail} Write a percentage as a fraction: 10 % is 0.1."
        return f"{detail} That is text: write numbers without quotes."
    return detail


def _wrong_length(length: int, kind: mi.ListType | mi.StrType, noun: str) -> str | None:
    if kind.min_length is not None and length < kind.min_length:
        return f"Expected at least {kind.min_length} {noun}(s); got {length}."
    if kind.max_length is not None and length > kind.max_length:
        return f"Expected at most {kind.max_length} {noun}s; got {length}."
    return None


def _wrong_number(value: float, kind: mi.IntType | mi.FloatType, unit: str) -> str | None:
    if abs(value) > 1e308 or math.isnan(value):
        return f"Expected a finite number; got {_show(value)}."
    if isinstance(kind, mi.IntType) and value != int(value):
        return f"Expected a whole number; got {in_full(value)}."
    if kind.ge is not None and value < kind.ge:
        bound = f"at least {in_full(kind.ge)}"
    elif kind.gt is not None and value <= kind.gt:
        bound = f"above {in_full(kind.gt)}"
    elif kind.le is not None and value > kind.le:
        bound = f"at most {in_full(kind.le)}"
    elif kind.lt is not None and value >= kind.lt:
        bound = f"below {in_full(kind.lt)}"
    else:
        return None
    detail = f"Must be {bound}; got {in_full(value)}."
    if value < 0:
        return f"{detail} It cannot be negative."
    if unit.startswith("fraction") and 1 < value <= 100:
        return f"{detail} If that is a percentage, write it as the fraction {value / 100:g}."
    if unit == "per hour" and value >= 1:
        return f"{detail} Rates are per hour: if that is in FIT, write {value * 1e-9:g}."
    return f"{detail} Unit: {unit}." if unit else detail


def _show(value: Any) -> str:
    if isinstance(value, dict | list):
        return "an object" if isinstance(value, dict) else "a list"
    if value is None or isinstance(value, bool):
        return msgspec.json.encode(value).decode()
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:57]}..."
