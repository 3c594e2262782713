"""A machine's function for a terminal."""

from silcalc.formats.machine.rating import Machine
from silcalc.formats.text.columns import aligned, printable
from silcalc.formats.text.figures import figure


def machine_text(machine: Machine) -> str:
    """Its subsystems, its parts to replace, its warnings and its verdict."""
    result = machine.result
    rows = [
        (one.name, one.level, figure(one.pfhd), "–" if one.share is None else f"{one.share:.1%}")
        for one in machine.lines
    ]
    lines = [*aligned([("subsystem", "allows", "PFHd", "share"), *rows]), ""]
    lines += [
        f"Replace {one.name} within {one.years:.3g} years{f', by {one.by}' if one.by else ''}."
        for one in machine.replacements
    ]
    shown = (one for one in result.warnings if one.code != "replace_before_mission_ends")
    lines += [*result.reasons, *(f"Warning: {one.message}" for one in shown)]
    target = f"{machine.required} required: {machine.verdict}" if machine.required else "no target"
    verdict = f"{machine.level}, PFHd {figure(result.pfhd)} ({machine.standard}); {target}"
    lines.append(f"{verdict} (silcalc {result.engine_version})")
    return "\n".join(map(printable, lines))
