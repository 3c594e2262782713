"""A comparison as text for a terminal."""

from silcalc.calc.project.items import Item, MachineItem, verdict_of
from silcalc.formats.project.compare import ComparedItem, ComparedMachine, CompareResult
from silcalc.formats.register.output.export import why_unsure
from silcalc.formats.register.output.text import VERDICT_WORDS, counts_text
from silcalc.formats.text.columns import fault_text, printable
from silcalc.formats.text.figures import figure


def comparison_text(result: CompareResult) -> str:
    """Each function that changes, with its outcome before and after; then the counts."""
    lines, unchanged = ["Proposed change"], 0
    items: list[ComparedItem | ComparedMachine] = [*result.items, *result.machinery]
    for number, item in enumerate(items, 1):
        before, after = _outcome(item.before), _outcome(item.after)
        if not item.changes and before == after:
            unchanged += 1
            continue
        lines += [
            "",
            item.name or f"function {number}",
            *(f"  {change}" for change in item.changes),
        ]
        lines += [f"  as it is: {before}", f"  proposed: {after}"]
        lines += [f"    {reason}" for reason in _reasons(item.after)]
    if result.warnings:
        lines += ["", "Warnings", *(f"  {warning.message}" for warning in result.warnings)]
    lines += [
        "",
        f"{len(items) - unchanged} changed, {unchanged} unchanged",
        f"as it is: {counts_text(result.before)}",
        f"proposed: {counts_text(result.after)} (silcalc {result.engine_version})",
    ]
    return "\n".join(map(printable, lines))


def _outcome(item: Item | MachineItem | None) -> str:
    if item is None:
        return "–"
    if item.result is None:
        return VERDICT_WORDS["refused"]
    if isinstance(item, MachineItem):
        return f"{VERDICT_WORDS[item.verdict]}, {item.levels[0]}, PFHd {figure(item.result.pfhd)}"
    result = item.result
    value = (
        f"PFDavg {figure(result.pfd_avg)}" if result.pfh is None else f"PFH {figure(result.pfh)}"
    )
    return f"{VERDICT_WORDS[verdict_of(item)]}, SIL {result.sil}, {value}"


def _reasons(item: Item | MachineItem | None) -> list[str]:
    if item is None:
        return []
    if item.result is None:
        return [fault_text(fault) for fault in (item.problem.errors if item.problem else ())]
    if isinstance(item, MachineItem):
        return item.result.reasons
    doubts = why_unsure(item) or [doubt.message for doubt in item.doubts or ()]
    return [*item.result.shortfalls, *doubts]
