"""The risk graph, drawn as a table in which each path reads from left to right."""

from typing import Literal

from markupsafe import Markup

from silcalc.calc.targets.calibration import DEFAULT_TABLE, GraphTable
from silcalc.calc.targets.risk_graph import FIRST_ROW, row_of
from silcalc.calc.working import Input
from silcalc.formats.report.wording.words import Words

_DEMAND_RATES = ("W3", "W2", "W1")
_FIELDS = ("consequence", "occupancy", "avoidance", "demand_rate")
_HEADINGS = ("Consequence", "Occupancy", "Avoidance")


class RiskGraphPath(Input):
    """A path through the risk graph, as far as it has been chosen."""

    consequence: Literal["CA", "CB", "CC", "CD"] | None = None
    """The consequence class."""
    occupancy: Literal["FA", "FB"] | None = None
    """The occupancy class."""
    avoidance: Literal["PA", "PB"] | None = None
    """The avoidance class."""
    demand_rate: Literal["W1", "W2", "W3"] | None = None
    """The demand class."""
    table: GraphTable | None = None
    """The company's own outcomes, as in a calibration."""


def graph_diagram(path: RiskGraphPath, words: Words) -> Markup:
    """Each node has `data-` attributes with the classes that lead to it."""
    table = path.table or DEFAULT_TABLE
    chosen = tuple(getattr(path, field) for field in _FIELDS)

    def node(classes: tuple[str | None, ...], text: str, span: str = "") -> str:
        given = [pair for pair in zip(_FIELDS, classes, chosen, strict=False) if pair[1]]
        data = "".join(f' data-{field.replace("_", "-")}="{value}"' for field, value, _ in given)
        taken = " taken" if all(value == wanted for _, value, wanted in given) else ""
        kind = "outcome" if len(classes) == len(_FIELDS) else "branch"
        return f'<td class="{kind}{taken}"{span}><span{data}>{text}</span></td>'

    def outcomes(classes: tuple[str | None, ...], row: int) -> str:
        cells = []
        for demand in _DEMAND_RATES:
            outcome = getattr(table, demand)[row - 1]
            text = f"SIL {outcome}" if outcome.isdigit() else "–" if outcome == "none" else outcome
            cells.append(node((*classes, demand), text))
        return "".join(cells)

    rows = [node(("CA",), "CA") + '<td class="through"></td>' * 2 + outcomes(("CA", None, None), 1)]
    for consequence in list(FIRST_ROW)[1:]:
        start = node((consequence,), consequence, ' rowspan="4"')
        for occupancy in ("FA", "FB"):
            start += node((consequence, occupancy), occupancy, ' rowspan="2"')
            for avoidance in ("PA", "PB"):
                classes = (consequence, occupancy, avoidance)
                rows.append(start + node(classes, avoidance) + outcomes(classes, row_of(*classes)))
                start = ""
    headings = "".join(
        f"<th>{text}</th>" for text in (*map(words.label, _HEADINGS), *_DEMAND_RATES)
    )
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    return Markup(f'<table class="graph"><thead><tr>{headings}</tr></thead>{body}</table>')
