"""A plant's records from plain data. A wrong one costs only the functions that it names."""

from typing import Any

from silcalc.calc.errors import Fault, ImpossibleInputError, InvalidInputError
from silcalc.calc.plant.records import PlantRecord, RefusedRecord
from silcalc.formats.json.schema import convert

_NAMES = ("sif", "group", "tag")


def records_in(data: Any) -> list[PlantRecord]:
    """The records, among which a `RefusedRecord` stands for one that is against the schema."""
    if not isinstance(data, list):
        return convert(data, list[PlantRecord])
    return [_read_one(record, place) for place, record in enumerate(data)]


def _read_one(data: Any, place: int) -> PlantRecord:
    try:
        return convert(data, PlantRecord)
    except InvalidInputError as error:
        if named := _names_in(data):
            label = data.get("id")
            label = str(label)[:200] if isinstance(label, str | int) else None
            faults = tuple(error.faults)
            return RefusedRecord(
                "bypass", "", named.group, named.sif, tag=named.tag, id=label, faults=faults
            )
        unnamed = Fault(
            "", "The record's tag, group or sif cannot be read, so it could belong to any function."
        )
        raise ImpossibleInputError.of([*error.faults, unnamed]).under(f"/records/{place}") from None


def _names_in(data: Any) -> PlantRecord | None:
    """A record with only its names; None where they cannot be told."""
    if not isinstance(data, dict):
        return None
    names = {name: data[name] for name in _NAMES if name in data}
    try:
        named = convert({"kind": "bypass", "at": "", **names}, PlantRecord)
    except InvalidInputError:
        return None
    # Beside a function alone, an unknown field may be a misspelt `group` or `tag`.
    has_unknown_field = not data.keys() <= set(PlantRecord.__struct_fields__)
    if named.group or named.tag or (named.sif and not has_unknown_field):
        return named
    return None
