"""Results as text for a terminal."""

from collections import defaultdict

from rich.cells import cell_len

from silcalc.calc.errors import Fault
from silcalc.formats.figures import figure
from silcalc.formats.register.verify import RegisterResult, verdict_of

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
_WORDS = {"met": "met", "missed": "MISSED", "no_target": "no target", "refused": "REFUSED"}
_NAMES_LISTED = 5


def results_text(result: RegisterResult) -> str:
    """A table, then what went wrong, what to know, and the counts."""
    rows: list[tuple[str, ...]] = [_HEADER]
    notes: dict[str, dict[str, list[str]]] = {
        title: defaultdict(list) for title in ("Missed", "Refused", "Warnings", "Assumed")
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
            for warning in own.warnings:
                notes["Warnings"][warning.message].append(name)
            for assumption in dict.fromkeys(a for group in own.groups for a in group.assumptions):
                notes["Assumed"][assumption].append(name)
        for fault in item.problem.errors if item.problem else ():
            notes["Refused"][f"{name}: {fault_text(fault)}"] = []
        rows.append((name, _WORDS[verdict_of(item)], *cells))

    lines = _aligned(rows)
    for title, messages in notes.items():
        if messages:
            lines += ["", title, *(f"  {_among(names)}{text}" for text, names in messages.items())]
    counts = result.summary
    lines += [
        "",
        f"{counts.met} met, {counts.missed} missed, {counts.no_target} with no target, "
        f"{counts.refused} refused (silcalc {result.engine_version})",
    ]
    return "\n".join(map(printable, lines))


def fault_text(fault: Fault) -> str:
    """A fault on one line. Those of a register already name their row."""
    placed = not fault.pointer or fault.pointer.startswith("/rows/")
    return printable(fault.detail if placed else f"{fault.pointer}: {fault.detail}")


def printable(text: str) -> str:
    """Text with no control characters, by which a name could drive the terminal."""
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


def _aligned(rows: list[tuple[str, ...]]) -> list[str]:
    columns = [list(map(printable, cells)) for cells in zip(*rows, strict=True)]
    padded = []
    for cells in columns:
        if any(cell != "–" for cell in cells[1:]):
            width = max(map(cell_len, cells))
            padded.append([cell + " " * (width - cell_len(cell)) for cell in cells])
    return ["  ".join(cells).rstrip() for cells in zip(*padded, strict=True)]


def _among(names: list[str]) -> str:
    more = f" and {len(names) - _NAMES_LISTED} more" if len(names) > _NAMES_LISTED else ""
    return f"{', '.join(names[:_NAMES_LISTED])}{more}: " if names else ""
