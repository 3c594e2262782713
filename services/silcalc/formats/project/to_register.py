"""A project as a register, which is read back before it is handed over."""

from collections.abc import Iterator, Sequence
from itertools import islice
from math import isclose
from typing import Any

import msgspec

from silcalc.calc.errors import (
    Fault,
    ImpossibleInputError,
    InvalidInputError,
    LimitError,
    RefusalError,
)
from silcalc.calc.project.functions import Refused, check_count
from silcalc.calc.project.model import Project
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.verify import verify_sif
from silcalc.formats.json.schema import MOST_FAULTS
from silcalc.formats.project.register_book import register_book
from silcalc.formats.project.register_rows import register_rows
from silcalc.formats.register.fields.title_sheet import title_rows
from silcalc.formats.register.read import read_register

_CANNOT_HOLD = {
    "lopa": "A register cannot hold a LOPA. Give the LOPA's required target instead.",
    "risk_graph": "A register cannot hold a risk graph. Give its target_sil in its place.",
    "answers": "A register cannot hold a checklist's answers. Give their scores in their place.",
}
_DIGITS_OF_A_CELL = 1e-13
"""A spreadsheet keeps 15 digits, of which a change of unit may cost one."""


def project_as_register(project: Project) -> bytes:
    """Write a project as a register in XLSX, which reads back to the same results.

    What a register cannot hold is refused: a LOPA, a risk graph, a checklist's answers and
    machinery. Nothing is left out.
    """
    check_count(len(project.sifs), False, "/sifs")
    _refuse(_what_has_no_column(project))
    book = register_book(
        list(register_rows(project.sifs)), title_rows(project.title, project.source)
    )
    _refuse(_what_reads_otherwise(project, book))
    return book


def _refuse(faults: Iterator[Fault]) -> None:
    if first := list(islice(faults, MOST_FAULTS)):
        raise ImpossibleInputError.of(first)


def _what_has_no_column(project: Project) -> Iterator[Fault]:
    if project.machinery:
        yield Fault("/machinery", "A register cannot hold a machine's functions.")
    elif not project.sifs:
        yield Fault("/sifs", "The project has no functions, and a register needs one.")
    stated: Sequence[Sif | Refused] = project.sifs
    for place, sif in enumerate(stated):
        if isinstance(sif, Refused):
            for fault in sif.problem.errors:
                yield Fault(f"/sifs/{place}{fault.pointer}", fault.detail)
        else:
            yield from _fields_with_no_column(msgspec.to_builtins(sif), f"/sifs/{place}")


def _fields_with_no_column(data: Any, at: str) -> Iterator[Fault]:
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        if key in _CANNOT_HOLD:
            yield Fault(f"{at}/{key}", _CANNOT_HOLD[key])
        elif isinstance(value, dict | list):
            yield from _fields_with_no_column(value, f"{at}/{key}")


def _what_reads_otherwise(project: Project, book: bytes) -> Iterator[Fault]:
    try:
        reading = read_register(book)
        if not reading.project:
            raise InvalidInputError.of(
                [f for i in reading.items if i.problem for f in i.problem.errors]
            )
    except RefusalError as error:
        detail = f"The project's register could not be read back. {error}"
        kind = LimitError if isinstance(error, LimitError) else ImpossibleInputError
        raise kind("/sifs", detail) from None
    read = list(zip(reading.items, reading.project.sifs, strict=True))
    if len(read) != len(project.sifs):
        yield Fault("/sifs", f"The register would read back as {len(read):,} functions.")
        return
    title = msgspec.to_builtins(reading.project.title)
    yield from _differences(msgspec.to_builtins(project.title), title, "/title")
    for place, (sif, (item, again)) in enumerate(zip(project.sifs, read, strict=True)):
        at = f"/sifs/{place}"
        if item.problem:
            yield Fault(at, f"Its rows could not be read back. {item.problem.detail}")
        elif again != sif:
            yield from _differences(msgspec.to_builtins(sif), msgspec.to_builtins(again), at)
            if _verdict(sif) != _verdict(again):
                yield Fault(
                    at, "The function's rows would give a different verdict when read back."
                )


def _verdict(sif: Sif) -> str:
    try:
        return verify_sif(sif).verdict
    except RefusalError:
        return "refused"


def _differences(ours: Any, theirs: Any, at: str) -> Iterator[Fault]:
    """Where two requests differ in more than a cell's last digit, or a text's outer spaces."""
    if isinstance(ours, dict) or isinstance(theirs, dict):
        ours, theirs = ours or {}, theirs or {}
        for key in {**ours, **theirs}:
            if not _says_nothing(key, ours, theirs, at):
                yield from _differences(ours.get(key), theirs.get(key), f"{at}/{key}")
    elif isinstance(ours, list) and isinstance(theirs, list) and len(ours) == len(theirs):
        for index, pair in enumerate(zip(ours, theirs, strict=True)):
            yield from _differences(*pair, f"{at}/{index}")
    elif not _is_same(ours, theirs):
        found = "as empty" if theirs is None else f"as {str(theirs)[:60]!r}"
        yield Fault(at, f"A register cannot hold this value. It would read back {found}.")


def _says_nothing(key: str, ours: dict[str, Any], theirs: dict[str, Any], at: str) -> bool:
    """An offset of 0 is the default, and a scoring's voting can only repeat its group's."""
    if key == "test_offset_h":
        return not ours.get(key) and not theirs.get(key)
    return key == "architecture" and at.endswith("/beta_scoring")


def _is_same(ours: Any, theirs: Any) -> bool:
    if isinstance(ours, int | float) and isinstance(theirs, int | float):
        return isclose(ours, theirs, rel_tol=_DIGITS_OF_A_CELL)
    if isinstance(ours, str):
        return ours.strip() == (theirs or "")
    return bool(ours == theirs) or (ours == [] and theirs is None)
