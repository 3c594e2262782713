"""A mapping as a file to keep, and in words."""

import json
from collections.abc import Iterator
from typing import Any

import msgspec

from silcalc.formats.tables.mapping import IGNORE, Columns, TableMapping, column_entry

_WIDTH = 100
_LISTS = ("sheets", "columns", "tables", "open", "settled", "checksums")
"""These have one entry to a line, so that a change to one is one line of a diff."""


def mapping_json(mapping: TableMapping) -> str:
    """The mapping as JSON, with a line for each column."""
    return _written(msgspec.to_builtins(mapping), 0, is_open=True) + "\n"


def for_column(header: str, choice: str | dict[str, str]) -> str:
    """The mapping that says this of a header, as a user would type it."""
    return _line({"columns": {header: choice}})


def mapping_lines(mapping: TableMapping) -> list[str]:
    """The mapping in words. What has none is given as it is written."""
    lines = list(_column_lines(mapping.columns))
    for name, entry in msgspec.to_builtins(mapping).items():
        if name in ("sheets", "blocks"):
            lines += [f"{name} > {key} = {_line(value)}" for key, value in entry.items()]
        elif name not in ("columns", "settled", "checksums", "complete"):
            lines.append(f"{name} = {_line(entry)}")
    return lines + [f"Settled: {entry}" for entry in mapping.settled]


def _column_lines(columns: Columns) -> Iterator[str]:
    for header, stated in columns.items():
        rest = msgspec.to_builtins(column_entry(stated))
        field, unit = rest.pop("field", None), rest.pop("unit", None)
        if field or unit:
            words = ["ignored" if field == IGNORE else field, unit and f"in {unit}"]
            yield f"{header}: {' '.join(filter(None, words))}"
        if rest:
            yield f"columns > {header} = {_line(rest)}"


def _line(data: object) -> str:
    return json.dumps(data, ensure_ascii=False)


def _written(data: Any, depth: int, is_open: bool) -> str:
    line = _line(data)
    if not (data and isinstance(data, dict | list)):
        return line
    has_lists = isinstance(data, dict) and not data.keys().isdisjoint(_LISTS)
    if not (is_open or has_lists or len(line) > _WIDTH):
        return line
    if isinstance(data, dict):
        ends = "{}"
        parts = [f"{_line(k)}: {_written(v, depth + 1, k in _LISTS)}" for k, v in data.items()]
    else:
        ends, parts = "[]", [_written(value, depth + 1, False) for value in data]
    indent = "  " * depth
    inner = ",\n".join(f"{indent}  {part}" for part in parts)
    return f"{ends[0]}\n{inner}\n{indent}{ends[1]}"
