"""A function's inputs as one table, in the units of datasheets and test plans."""

from collections.abc import Iterator

from msgspec import UNSET, Struct

from silcalc.calc.sif.model import Channel, Element, Group, Sif
from silcalc.formats.report.table import ReportTable
from silcalc.formats.report.wording.terms import PLACES
from silcalc.formats.report.wording.words import Words

_SCALES = {"FIT": 1e9, "%": 100.0, "months": 1 / 730}
COLUMNS = {
    "architecture": ("Vote", ""),
    "type": ("Type", ""),
    "lambda_du": ("λDU", "FIT"),
    "lambda_dd": ("λDD", "FIT"),
    "lambda_sd": ("λSD", "FIT"),
    "lambda_su": ("λSU", "FIT"),
    "sff": ("SFF", "%"),
    "systematic_capability": ("SC", ""),
    "beta": ("β", "%"),
    "beta_d": ("βD", "%"),
    "proof_test_interval_h": ("Test interval", "months"),
    "proof_test_coverage": ("Test coverage", "%"),
    "partial_test_interval_h": ("Partial interval", "months"),
    "partial_test_coverage": ("Partial coverage", "%"),
    "mission_time_h": ("Mission", "months"),
    "mttr_h": ("MTTR", "h"),
}
"""By field, its heading and its unit."""
_PARTS = ("subsystems", "channels", "components", "elements")
_NOT_VALUES = {"name", "groups", *_PARTS}
_DEEPEST_INDENT = 4


class InputRow(Struct):
    """A group, a channel, a device or a certified part."""

    name: str
    depth: int
    cells: dict[str, str]
    others: str
    """Its rarer fields, in words."""


class Inputs(Struct):
    """Every field that a function's groups and parts were given."""

    columns: list[tuple[str, str]]
    """The heading and the unit of each that is filled."""
    rows: list[tuple[InputRow, list[str]]]
    """Each with its cells in those columns."""


def inputs_of(sif: Sif, words: Words) -> Inputs:
    """Those of a safety instrumented function."""
    rows = [row for *_, name, group in sif.groups() for row in _rows(group, name, 0, words)]
    for index, part in enumerate(sif.certified):
        rows.append(_row(part, part.name or f"certified[{index}]", 0, words))
    filled = set[str]().union(*(row.cells for row in rows))
    fields = [field for field in COLUMNS if field in filled]
    return Inputs(
        [(words.label(COLUMNS[field][0]), words.label(COLUMNS[field][1])) for field in fields],
        [(row, [row.cells.get(field, "") for field in fields]) for row in rows],
    )


def machine_inputs(request: Struct, words: Words) -> ReportTable:
    """Those of a machine's function, a line for each part."""
    table = ReportTable([words.label("Part"), words.label("Values given")], style="inputs")

    def add(part: Struct, name: str, depth: int) -> None:
        table.rows.append([getattr(part, "name", None) or name, in_words(given(part), words)])
        table.row_styles.append(f"d{depth}")
        for field in _PARTS:
            for number, inner in enumerate(getattr(part, field, None) or (), 1):
                add(inner, words.label(PLACES[field], number), depth + 1)

    add(request, words.label("Machine safety function"), 0)
    return table


def device_name(device: Element, index: int, words: Words) -> str:
    """Its name, or else its tags, or its place in its channel."""
    tags = ", ".join(dict.fromkeys(device.tags or ()))
    return device.name or tags or words.label("device {}", index + 1)


def given(part: Struct) -> dict[str, object]:
    """The fields that were given, but for its name and its lists of parts."""
    found: dict[str, object] = {}
    for field in part.__struct_fields__:
        value = getattr(part, field)
        if value is not None and value is not UNSET and field not in _NOT_VALUES:
            found[field] = given(value) if isinstance(value, Struct) else value
    return found


def in_words(values: dict[str, object], words: Words) -> str:
    """Fields with their values, on one line."""
    pairs = values.items()
    return "; ".join(
        f"{words.field_with(key, value)}: {words.value(key, value)}" for key, value in pairs
    )


def _rows(part: Group | Channel, name: str, depth: int, words: Words) -> Iterator[InputRow]:
    yield _row(part, name, depth, words)
    for index, device in enumerate(part.elements or ()):
        yield _row(device, device_name(device, index, words), depth + 1, words)
    for index, inner in enumerate(part.groups or ()):
        yield from _rows(inner, inner.name or f"groups[{index}]", depth + 1, words)
    for index, channel in enumerate(getattr(part, "channels", None) or ()):
        yield from _rows(channel, f"channels[{index}]", depth + 1, words)


def _row(part: Struct, name: str, depth: int, words: Words) -> InputRow:
    cells: dict[str, str] = {}
    others: dict[str, object] = {}
    for field, value in given(part).items():
        if field == "beta_scoring":
            others[field] = words.label("see the appendix")
        elif field not in COLUMNS:
            others[field] = value
        elif isinstance(value, int | float):
            cells[field] = f"{value * _SCALES.get(COLUMNS[field][1], 1):.6g}"
        else:
            cells[field] = str(value)
    rarer = in_words(others, words) if others else ""
    if rarer[:1].isascii():
        rarer = rarer[:1].upper() + rarer[1:]
    return InputRow(words.name(name), min(depth, _DEEPEST_INDENT), cells, rarer)
