"""A project's functions as the rows of a register, each to be read as stated."""

from collections.abc import Iterator
from typing import Any

import msgspec

from silcalc.calc.sif.model import SUBSYSTEMS, Sif
from silcalc.formats.register.assemble.attempt import Data
from silcalc.formats.register.assemble.stated import OTHERS
from silcalc.formats.register.assemble.tags import tags_as_text
from silcalc.formats.register.fields.columns import SPECS, FieldLevel
from silcalc.formats.register.fields.details import AS_STATED, DETAILS, Owner
from silcalc.formats.register.fields.namesakes import Namer

Cells = dict[str, Any]
"""One row by column name, in the units of the request."""
_IN_WORDS = {
    "sensors": "sensor",
    "logic_solvers": "logic solver",
    "final_elements": "final element",
}


def register_rows(sifs: list[Sif]) -> Iterator[Cells]:
    """A row for each device, note and doubt. What has no column is left out."""
    namer = Namer()
    for sif in sifs:
        data = msgspec.to_builtins(sif)
        stated = _details(data.get("requirements", {}), "requirements")
        texts = {name: value for name, value in stated.items() if isinstance(value, str)}
        named = {"sif": namer.cell(sif.name), AS_STATED: True}
        common = _columns(data, "function") | _details(data, "function") | named
        common |= {name: value for name, value in stated.items() if name not in texts}
        for number, row in enumerate(list(_part_rows(data)) or [{}]):
            yield common | row | (texts if number == 0 else {})
        for doubt in data.get("doubts", ()):
            yield named | _details(doubt, "doubt")
        for note in data.get("notes", ()):
            yield named | _details(note, "note") | {"note": note["text"]}


def _columns(data: Data, level: FieldLevel) -> Cells:
    of_level = (spec for spec in SPECS.values() if spec.level == level)
    return {spec.name: data[spec.field] for spec in of_level if spec.field in data}


def _details(data: Data, owner: Owner) -> Cells:
    of_owner = (spec.cell for spec in DETAILS.values() if spec.owner == owner)
    return {cell.name: data[cell.field] for cell in of_owner if cell.field in data}


def _part(data: Data, level: FieldLevel) -> Cells:
    cells = _columns(data, level) | _details(data, "part")
    if "tags" in data:
        cells["tags"] = tags_as_text(data["tags"])
    if "model" in data:
        cells["model"] = data["model"]
    return cells


def _part_rows(sif: Data) -> Iterator[Cells]:
    namer = Namer()
    for subsystem in SUBSYSTEMS:
        for group in sif.get(subsystem, ()):
            for row in _group_rows(group, {}, namer):
                yield row | {"subsystem": _IN_WORDS.get(subsystem, subsystem)}
    for part in sif.get("certified", ()):
        stands_for = part.get("subsystem", "certified")
        place = {"subsystem": _IN_WORDS.get(stands_for, stands_for)}
        yield _part(part, "certified") | place | {"group": namer.cell(part.get("name"))}


def _group_rows(group: Data, place: Cells, namer: Namer) -> Iterator[Cells]:
    """The rows of a group and its inner groups. `place` names its parent."""
    name, channels = namer.cell(group.get("name")), group.get("channels", [])
    scoring = group.get("beta_scoring", {})
    common = _columns(group, "group") | _details(scoring | scoring.get("scores", {}), "scoring")
    common |= place | {"group": name}

    rows = [_part(part, "device") | at for part, at in _held(group, "elements", "channel")]
    for number, channel in enumerate(channels, 1):
        if "test_offset_h" in channel:
            rows.append({"channel": number, "test_offset_h": channel["test_offset_h"]})
    if channels and not any(channels):
        rows.append({"channel": 1, "test_offset_h": 0})  # Keeps the channels written out.
    for row in rows or [{}]:
        yield common | row
    for inner, at in _held(group, "groups", "parent_channel"):
        yield from _group_rows(inner, {"parent": name} | at, namer)


def _held(group: Data, field: str, column: str) -> Iterator[tuple[Data, Cells]]:
    """A group's elements or inner groups, each with the cell that gives its channel."""
    channels = group.get("channels", [])
    for number, channel in enumerate(channels, 1):
        for part in channel.get(field, ()):
            yield part, {column: number}
    some_differ = any(field in channel for channel in channels)
    for part in group.get(field, ()):
        yield part, {column: OTHERS} if some_differ else {}
