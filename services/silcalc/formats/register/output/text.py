"""A register's results as text for a terminal."""

import shlex
from collections import defaultdict
from collections.abc import Sequence

from silcalc.calc.doubts import GUESSED
from silcalc.calc.project.items import MachineItem, Summary, verdict_of
from silcalc.formats.register.output.export import check_text
from silcalc.formats.register.output.result import RegisterResult
from silcalc.formats.text.columns import aligned, fault_text, printable
from silcalc.formats.text.figures import figure

_HEADER = (
    "function",
    "verdict",
    "SIL",
    "needs",
    "PFDavg",
    "RRF",
    "PFH",
    "limited by",
    "largest contributor",
)
VERDICT_WORDS = {
    "met": "met",
    "missed": "MISSED",
    "unsure": "UNSURE",
    "no_target": "no target",
    "refused": "REFUSED",
}
_MACHINE_HEADER = ("machine's function", "verdict", "reaches", "needs", "PFHd")
_SECTIONS = ("Missed", "Doubts", "Not checked", "Refused", "Checks", "Warnings", "Assumed")
_NAMES_LISTED = 5


def results_text(
    result: RegisterResult, machinery: Sequence[MachineItem] = (), file: str = "FILE"
) -> str:
    """A table, then what went wrong, what to know, and the counts."""
    has_stated = any(item.stated_pfd_avg for item in result.items)
    rows: list[tuple[str, ...]] = [(*_HEADER, "stated PFDavg") if has_stated else _HEADER]
    notes: dict[str, dict[str, list[str]]] = {title: defaultdict(list) for title in _SECTIONS}
    for warning in result.warnings:
        notes["Warnings"][warning.message] = []
    for number, item in enumerate(result.items, 1):
        name, sif_result = item.name or f"function {number}", item.result
        cells: tuple[str, ...] = ("–",) * 7
        if sif_result is not None:
            needs = "–" if sif_result.required_sil is None else str(sif_result.required_sil)
            figures = map(figure, (sif_result.pfd_avg, sif_result.rrf, sif_result.pfh))
            cells = (
                str(sif_result.sil),
                needs,
                *figures,
                sif_result.limited_by,
                sif_result.dominant_group,
            )
            for shortfall in sif_result.shortfalls:
                notes["Missed"][f"{name}: {shortfall}"] = []
            for doubt in item.doubts or ():
                notes["Doubts"][doubt.message].append(name)
            for warning in sif_result.warnings:
                if warning.code == "requirement_not_checked":
                    notes["Not checked"][warning.message].append(name)
                elif warning.code != "open_doubt" and warning not in result.warnings:
                    notes["Warnings"][warning.message].append(name)
            for check in sif_result.checks or ():
                notes["Checks"][f"{name}: {check_text(check)}"] = []
            for assumption in sif_result.assumptions:
                notes["Assumed"][assumption].append(name)
        if item.problem:
            for fault in item.problem.errors:
                notes["Refused"][f"{name}: {fault_text(fault)}"] = []
        if has_stated:
            cells += (figure(item.stated_pfd_avg or None),)
        rows.append((name, VERDICT_WORDS[verdict_of(item)], *cells))

    lines = aligned(rows)
    if machinery:
        lines += [*([""] if result.items else []), *aligned(_machine_rows(machinery, notes))]
    for title, messages in notes.items():
        if messages:
            lines += ["", title, *(f"  {_among(names)}{text}" for text, names in messages.items())]
    lines += ["", *reading_lines(result, file)]
    lines += [f"{counts_text(result.summary)} (silcalc {result.engine_version})"]
    return "\n".join(map(printable, lines))


def reading_lines(result: RegisterResult, file: str) -> list[str]:
    """What a user must know of how a file was read."""
    lines = []
    if result.rows_dropped:
        lines.append(f"Rows that the mapping drops: {result.rows_dropped:,}")
    if result.reading == GUESSED:
        lines.append(guessed_line(file))
    return lines


def guessed_line(file: str) -> str:
    """Says that a file's reading is guessed, and how to confirm it."""
    if file.lower().endswith(".json"):
        return (
            "The reading of its register was guessed. To confirm it, run silcalc map on that file"
        )
    return printable(f"The reading is guessed. To confirm it, run: silcalc map {shlex.quote(file)}")


def counts_text(counts: Summary) -> str:
    """How many functions have each verdict."""
    return (
        f"{counts.met} met, {counts.missed} missed, {counts.unsure} unsure, "
        f"{counts.no_target} with no target, {counts.refused} refused"
    )


def _machine_rows(
    machinery: Sequence[MachineItem], notes: dict[str, dict[str, list[str]]]
) -> list[tuple[str, ...]]:
    """Their table. What is said of them is added to `notes`."""
    rows: list[tuple[str, ...]] = [_MACHINE_HEADER]
    for number, item in enumerate(machinery, 1):
        name, rated = item.name or f"machine function {number}", item.result
        levels = (level or "–" for level in item.levels)
        rows.append(
            (name, VERDICT_WORDS[item.verdict], *levels, figure(rated.pfhd if rated else None))
        )
        if rated:
            for reason in rated.reasons:
                notes["Missed" if item.verdict == "missed" else "Warnings"][
                    f"{name}: {reason}"
                ] = []
        if rated:
            for warning in rated.warnings:
                notes["Warnings"][warning.message].append(name)
        if item.problem:
            for fault in item.problem.errors:
                notes["Refused"][f"{name}: {fault_text(fault)}"] = []
    return rows


def _among(names: list[str]) -> str:
    more = f" and {len(names) - _NAMES_LISTED} more" if len(names) > _NAMES_LISTED else ""
    return f"{', '.join(names[:_NAMES_LISTED])}{more}: " if names else ""
