"""A register's results as text for a terminal."""

from collections import defaultdict

from silcalc.calc.project.items import verdict_of
from silcalc.formats.register.verify import RegisterResult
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
    "weighs most",
)
_WORDS = {
    "met": "met",
    "missed": "MISSED",
    "unsure": "UNSURE",
    "no_target": "no target",
    "refused": "REFUSED",
}
_NAMES_LISTED = 5


def results_text(result: RegisterResult) -> str:
    """A table, then what went wrong, what to know, and the counts."""
    rows: list[tuple[str, ...]] = [_HEADER]
    notes: dict[str, dict[str, list[str]]] = {
        title: defaultdict(list) for title in ("Missed", "Doubts", "Refused", "Warnings", "Assumed")
    }
    for warning in result.warnings:
        notes["Warnings"][warning.message] = []
    for number, item in enumerate(result.items, 1):
        name, own = item.name or f"function {number}", item.result
        cells: tuple[str, ...] = ("–",) * 7
        if own is not None:
            needs = "–" if own.required_sil is None else str(own.required_sil)
            figures = map(figure, (own.pfd_avg, own.rrf, own.pfh))
            cells = (str(own.sil), needs, *figures, own.limited_by, own.dominant_group)
            for shortfall in own.shortfalls:
                notes["Missed"][f"{name}: {shortfall}"] = []
            for doubt in item.doubts or ():
                notes["Doubts"][doubt.message].append(name)
            for warning in own.warnings:
                notes["Warnings"][warning.message].append(name)
            for assumption in own.assumptions:
                notes["Assumed"][assumption].append(name)
        for fault in item.problem.errors if item.problem else ():
            notes["Refused"][f"{name}: {fault_text(fault)}"] = []
        rows.append((name, _WORDS[verdict_of(item)], *cells))

    lines = aligned(rows)
    for title, messages in notes.items():
        if messages:
            lines += ["", title, *(f"  {_among(names)}{text}" for text, names in messages.items())]
    counts = result.summary
    lines += [
        "",
        f"{counts.met} met, {counts.missed} missed, {counts.unsure} unsure, "
        f"{counts.no_target} with no target, "
        f"{counts.refused} refused (silcalc {result.engine_version})",
    ]
    return "\n".join(map(printable, lines))


def _among(names: list[str]) -> str:
    more = f" and {len(names) - _NAMES_LISTED} more" if len(names) > _NAMES_LISTED else ""
    return f"{', '.join(names[:_NAMES_LISTED])}{more}: " if names else ""
