"""A function's inputs as one table, in the units of datasheets and test plans."""

from collections.abc import Iterator

from msgspec import UNSET, Struct

from silcalc.calc.sif.model import Channel, Group, Sif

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


class InputRow(Struct):
    """A group, a channel, a device or a certified part."""

    name: str
    depth: int
    cells: dict[str, str]
    source: str | None
    others: dict[str, object]
    """Its rarer fields, as the request has them."""


def input_rows(sif: Sif, words: dict[str, str]) -> list[InputRow]:
    """Every field that the groups and parts were given. `words` names what has no name."""
    rows = [row for *_, name, group in sif.groups() for row in _rows(group, name, 0, words)]
    return rows + [_row(p, p.name or f"certified[{n}]", 0) for n, p in enumerate(sif.certified)]


def _rows(
    part: Group | Channel, name: str, depth: int, words: dict[str, str]
) -> Iterator[InputRow]:
    yield _row(part, name, depth)
    for number, device in enumerate(part.elements or (), 1):
        yield _row(device, device.name or f"{words['device']} {number}", depth + 1)
    for place, inner in enumerate(part.groups or ()):
        yield from _rows(inner, inner.name or f"groups[{place}]", depth + 1, words)
    for number, channel in enumerate(getattr(part, "channels", None) or (), 1):
        yield from _rows(channel, f"{words['channel']} {number}", depth + 1, words)


def _row(part: Struct, name: str, depth: int) -> InputRow:
    values = ((field, getattr(part, field)) for field in part.__struct_fields__ if field != "name")
    given = {
        f: v for f, v in values if v is not UNSET and v is not None and not isinstance(v, list)
    }
    cells = {
        field: _shown(given.pop(field), COLUMNS[field][1]) for field in COLUMNS if field in given
    }
    return InputRow(name, depth, cells, given.pop("source", None), given)


def _shown(value: object, unit: str) -> str:
    return f"{value * _SCALES.get(unit, 1):.6g}" if isinstance(value, int | float) else str(value)
