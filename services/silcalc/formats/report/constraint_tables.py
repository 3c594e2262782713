"""The standard's table of SFF and HFT, with the place of each of a group's devices marked."""

from bisect import bisect_right
from collections import defaultdict

from markupsafe import Markup, escape

from silcalc.calc.bands import COVERAGE_EDGES
from silcalc.calc.sif.engine.sil_limits import BY_DEMAND_MODE, ROUTE_1H, SilByHft, device_limits
from silcalc.calc.sif.engine.tree import Vote
from silcalc.calc.sif.model import HftRoute
from silcalc.calc.working import Working
from silcalc.formats.report.basis import sff_in_words
from silcalc.formats.report.inputs import device_name
from silcalc.formats.report.wording.words import Words

_SFF_BANDS = ("< 60 %", "60 – < 90 %", "90 – < 99 %", "≥ 99 %")
_HFTS = ("HFT 0", "HFT 1", "HFT ≥ 2")


def constraint_tables(root: Vote, words: Words) -> Markup:
    """Those of an outermost group: one for each route and type of device that it has."""
    tables: dict[tuple[HftRoute, str], dict[str, SilByHft]] = {}
    marks: dict[tuple[HftRoute, str, str, int], dict[str, None]] = defaultdict(dict)
    for vote in root.nested():
        for device in vote.devices:
            stated, is_late = device.stated, device.diagnostic_interval is not None
            sff, limits = device_limits(stated, 0, vote.route, vote.mode, Working(), None, is_late)
            name = device_name(stated, int(device.at.rpartition("/")[2]), words)
            if vote.route == "1H":
                kind = f"{words.label('Type')} {stated.type or 'B'}"
                row = _SFF_BANDS[bisect_right(COVERAGE_EDGES, sff)]
                bands = zip(_SFF_BANDS, ROUTE_1H[stated.type or "B"], strict=True)
                tables[vote.route, kind] = dict(bands)
                name += f", {sff_in_words(sff, stated.sff or None, is_late, words)}"
            else:
                kind = words.label(f"{vote.mode} demand")
                is_covered = limits == BY_DEMAND_MODE[vote.mode]
                row = words.label("any" if is_covered else "type B with a DC below 60 %")
                tables.setdefault((vote.route, kind), {})[row] = limits
            marks[vote.route, kind, row, min(device.hft, 2)][name] = None

    parts = []
    for (route, kind), rows in tables.items():
        headings = "".join(f"<th>{escape(text)}</th>" for text in ("SFF", *_HFTS))
        parts.append(
            f'<table class="constraints"><caption>{words.choice(route)} · {kind}</caption>'
        )
        parts.append(f"<thead><tr>{headings}</tr></thead>")
        for row, limits in rows.items():
            cells = (
                _cell(words.level(sil), list(marks[route, kind, row, hft]))
                for hft, sil in enumerate(limits)
            )
            parts.append(f'<tr><th scope="row">{escape(row)}</th>{"".join(cells)}</tr>')
        parts.append("</table>")
    return Markup("".join(parts))


def _cell(level: str, devices: list[str]) -> str:
    if not devices:
        return f"<td>{level}</td>"
    names = "".join(f"<small>● {escape(name)}</small>" for name in devices)
    return f'<td class="marked"><b>{level}</b>{names}</td>'
