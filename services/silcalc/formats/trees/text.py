"""A fault tree's result as text for a terminal."""

from collections.abc import Sequence

from msgspec.structs import asdict

from silcalc.calc.trees.analysis import CutSet, TreeResult
from silcalc.calc.trees.importance import Importance
from silcalc.calc.working import Result
from silcalc.formats.text.columns import aligned, printable

EVENTS_SHOWN = 10


def tree_text(result: TreeResult) -> str:
    """The figures, the cut sets that were listed, the most critical events, and the warnings."""
    hours = result.mission_time_h
    figures = {
        f"probability at {hours:g} h" if hours else "probability": result.probability,
        "average probability": result.average_probability if hours else None,
        "minimal cut sets": result.cut_set_count,
        "rare event": result.rare_event,
        "MCUB": result.mcub,
    }
    for part, label in (
        (result.probability_bounds, "bound"),
        (result.uncertainty, "of the samples"),
    ):
        figures |= {
            f"{name.replace('_', ' ')} {label}": value
            for name, value in (asdict(part) if part else {}).items()
        }
    rows = [(name, _shown(value, 6)) for name, value in figures.items() if value is not None]
    lines = aligned([("top", result.top), *rows])
    if result.cut_sets:
        lines += ["", *cut_set_lines(result.cut_sets)]
    if result.importance:
        lines += ["", *importance_lines(result.importance)]
    return "\n".join(map(printable, lines + closing_lines(result)))


def cut_set_lines(cut_sets: Sequence[CutSet]) -> list[str]:
    """A table of cut sets."""
    rows = [
        (
            _shown(cut_set.probability),
            _shown(cut_set.share),
            ", ".join(cut_set.events) or "(none needed)",
        )
        for cut_set in cut_sets
    ]
    return aligned([("probability", "share", "cut set"), *rows])


def importance_lines(importance: Sequence[Importance]) -> list[str]:
    """A table of the most critical events."""
    rows = [
        (
            row.event,
            *map(_shown, (row.probability, row.birnbaum, row.criticality)),
            *map(_shown, (row.fussell_vesely, row.raw, row.rrw)),
        )
        for row in importance[:EVENTS_SHOWN]
    ]
    header = ("event", "probability", "Birnbaum", "criticality", "F-V", "RAW", "RRW")
    lines = aligned([header, *rows])
    if (more := len(importance) - EVENTS_SHOWN) > 0:
        lines.append(f"and {more:,} more; --json has them all")
    return lines


def closing_lines(result: Result) -> list[str]:
    """The warnings and the version."""
    warnings = [f"  {warning.message}" for warning in result.warnings]
    lines = ["", "Warnings", *warnings] if warnings else []
    return [*lines, "", f"Calculated by silcalc {result.engine_version}"]


def _shown(value: float | None, digits: int = 3) -> str:
    if value is None:
        return "–"
    return f"{value:,}" if isinstance(value, int) else f"{value:.{digits}g}"
