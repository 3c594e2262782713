"""A register as a project, which is never cleaner than the register."""

from collections.abc import Iterable, Iterator
from hashlib import sha256

from msgspec.structs import replace

from silcalc.calc.doubts import HARMLESS, Doubt, FunctionDoubt, FunctionNote, Note
from silcalc.calc.errors import RefusalError
from silcalc.calc.problems import Problem
from silcalc.calc.project.items import Item
from silcalc.calc.project.model import ProjectSource
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.verify import verify_sif
from silcalc.formats.register.assemble.attempt import Attempt
from silcalc.formats.register.assemble.functions import Function
from silcalc.formats.register.assemble.weighing import notes_of, weigh_doubts
from silcalc.formats.register.fields.doubts import doubt_of_target
from silcalc.formats.tables.table import text_of

_LONGEST_NAME, _LONGEST_TEXT = 200, 40_000


def project_function(function: Function, sif: Sif, attempt: Attempt, doubts: list[Doubt]) -> Sif:
    """The function with the doubts that /v1/register lists. All else about its rows is a note."""
    kept = _that_count(function, sif, attempt, doubts) if doubts else []
    notes = [note for note in notes_of(function) if note not in attempt.used_notes]
    notes += [
        Note(None, "Warning on reading", warning.message) for warning in attempt.work.warnings
    ]
    notes += [Note(None, HARMLESS, doubt.message) for doubt in doubts if doubt not in kept]
    if attempt.stated_pfd_avg:
        notes.append(Note(None, "stated_pfd_avg", f"{attempt.stated_pfd_avg:.6g}"))
    sif = _with_groups_named(sif, attempt)
    if not (kept or notes):
        return sif
    return replace(with_doubts(sif, kept), notes=list(_notes(notes)) or None)


def with_doubts(sif: Sif, doubts: list[Doubt]) -> Sif:
    """The function with these doubts after its own."""
    return replace(sif, doubts=[*(sif.doubts or ()), *map(_open_doubt, doubts)] or None)


def unread_function(function: Function, problem: Problem) -> Sif:
    """Stands for a function that cannot be read. It has no groups, so every route refuses it."""
    message = f"The function could not be read from its register. {problem.detail}"
    rows = [Note(None, row.name, " | ".join(map(text_of, row.cells))) for row in function.rows]
    return Sif(
        name=function.name[:_LONGEST_NAME] if function.name else None,
        doubts=[FunctionDoubt("function_not_read", message[:_LONGEST_TEXT])],
        notes=list(_notes([*notes_of(function), *rows])),
    )


def source_of(body: bytes, reading: str, lines: list[str]) -> ProjectSource:
    """The register's hash, with what is said of the whole file."""
    notes = [line[:_LONGEST_TEXT] for line in lines if line]
    return ProjectSource(sha256=sha256(body).hexdigest(), reading=reading, notes=notes or None)


def _with_groups_named(sif: Sif, attempt: Attempt) -> Sif:
    """Only a project has these names: records saved for a register call such groups by place."""
    for (subsystem, index), tag in attempt.group_tags.items():
        groups = list(getattr(sif, subsystem))
        groups[index] = replace(groups[index], name=tag)
        sif = replace(sif, **{subsystem: groups})
    return sif


def _that_count(function: Function, sif: Sif, attempt: Attempt, doubts: list[Doubt]) -> list[Doubt]:
    try:
        result = verify_sif(sif)
    except RefusalError:
        return doubts
    item = Item(function.name, result)
    weigh_doubts(item, result, function, attempt, doubts)
    if item.verdict == "unsure" and result.required_sil is None:
        return [*(item.doubts or ()), doubt_of_target()]
    return item.doubts or []


def _open_doubt(doubt: Doubt) -> FunctionDoubt:
    return FunctionDoubt(doubt.code, doubt.message[:_LONGEST_TEXT], doubt.id, doubt.header)


def _notes(notes: Iterable[Note]) -> Iterator[FunctionNote]:
    """A text that is too long for one note takes several."""
    for note in notes:
        for start in range(0, len(note.text), _LONGEST_TEXT):
            text = note.text[start : start + _LONGEST_TEXT]
            yield FunctionNote(text, note.subject, note.header or None)
