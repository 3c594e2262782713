"""All that a report shows of a machine's function."""

from markupsafe import Markup
from msgspec import Struct

from silcalc.calc.working import ResultWarning, Step
from silcalc.formats.report.table import ReportTable


class MachineSection(Struct):
    """One that is refused has only its `reasons`."""

    anchor: str
    name: str
    verdict: str
    reasons: list[str]
    warnings: list[ResultWarning] = []
    standard: str = ""
    level: str = ""
    required: str = ""
    pfhd: float | None = None
    largest: str = ""
    """The subsystem with the largest share, where the shares are known."""
    texts: list[tuple[str, str]] = []
    """Where its target comes from, and its mission time."""
    subsystems: ReportTable | None = None
    replacements: ReportTable | None = None
    diagram: Markup | None = None
    conditions: ReportTable | None = None
    inputs: ReportTable | None = None
    steps: list[Step] = []
