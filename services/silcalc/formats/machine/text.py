"""A machine's function for a terminal."""

from silcalc.formats.machine.rating import Machine
from silcalc.formats.text.columns import aligned, printable
from silcalc.formats.text.figures import figure


def machine_text(machine: Machine) -> str:
    """Its subsystems, its parts to replace, its warnings and its verdict."""
    result = machine.result
    rows = [
        (
            line.name,
            line.level,
            figure(line.pfhd),
            "–" if line.share is None else f"{line.share:.1%}",
        )
        for line in machine.lines
    ]
    lines = [*aligned([("subsystem", "allows", "PFHd", "share"), *rows]), ""]
    lines += [
        f"Replace {replacement.name} within {replacement.years:.3g} years"
        f"{f', by {replacement.by}' if replacement.by else ''}."
        for replacement in machine.replacements
    ]
    shown = (
        warning for warning in result.warnings if warning.code != "replace_before_mission_ends"
    )
    lines += [*result.reasons, *(f"Warning: {warning.message}" for warning in shown)]
    target = f"{machine.required} required: {machine.verdict}" if machine.required else "no target"
    verdict = f"{machine.level}, PFHd {figure(result.pfhd)} ({machine.standard}); {target}"
    lines.append(f"{verdict} (silcalc {result.engine_version})")
    return "\n".join(map(printable, lines))
