"""What a function's verdict rests on: its target, its checks, its architecture and its margins."""

from itertools import zip_longest
from math import floor

from silcalc.calc.bands import sil_for_pfh, sil_for_rrf, told_apart
from silcalc.calc.project.labels import label_of
from silcalc.calc.sif.engine.hft import NEVER_DECIDES
from silcalc.calc.sif.engine.sil_limits import device_limits
from silcalc.calc.sif.engine.tree import Vote
from silcalc.calc.sif.group import GroupResult
from silcalc.calc.sif.hazard import NOT_INDEPENDENT
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.requirements import Check
from silcalc.calc.sif.verify import SifResult, Verification
from silcalc.calc.targets.lopa import Layer, LopaRequest, LopaResult, Modifier
from silcalc.calc.targets.risk_graph import RiskGraphRequest, RiskGraphResult
from silcalc.calc.units import HOURS_PER_YEAR
from silcalc.calc.working import Working
from silcalc.formats.report.chart import COLOURS
from silcalc.formats.report.inputs import device_name, given, in_words
from silcalc.formats.report.table import ReportTable
from silcalc.formats.report.wording.words import Words
from silcalc.formats.text.figures import figure

_ALWAYS_SHOWN = {"hazard": "Hazard", "safe_state": "Safe state", "trip_point": "Trip point"}
_SHOWN_IF_GIVEN = {"reset": "Reset", "reference": "Requirements in"}
_CHECKS = {
    "process_safety_time_s": ("Response time, within the process safety time", "s", 1.0),
    "max_spurious_trips_per_year": ("Spurious trips", "a year", 1.0),
    "demands_per_year": ("Demand rate, for the demand mode", "a year", 1.0),
    "max_bypass_h": ("Longest bypass for a test", "h", 1.0),
    "useful_life_h": ("Mission time, within the useful life", "years", HOURS_PER_YEAR),
}
"""By requirement: its words, its unit, and the size of that unit."""
_HOLDS = {True: ("✓", "holds", ""), False: ("✗", "does not hold", "missed")}
_NOT_CHECKED = ("?", "not checked", "unsure")


def stated_texts(sif: Sif, words: Words) -> list[tuple[str, str]]:
    """What the function is for. A gap is shown as a gap."""
    stated = given(sif.requirements) if sif.requirements else {}
    texts = [
        (words.label(label), str(stated[field]))
        for field, label in (_ALWAYS_SHOWN | _SHOWN_IF_GIVEN).items()
        if field in stated
    ]
    if lacking := [words.label(label) for f, label in _ALWAYS_SHOWN.items() if f not in stated]:
        texts.append((", ".join(lacking), words.label("not stated")))
    return texts


def requirement_texts(sif: Sif, result: SifResult, words: Words) -> list[tuple[str, str]]:
    """The same, and where its target comes from."""
    texts, sources = stated_texts(sif, words), _target_sources(sif, result, words)
    if len(sources) > 1:
        sources.append(words.label("The strictest governs: {}.", required_in_words(result, words)))
    texts.append((words.label("Target"), " ".join(sources) or words.label("not stated")))
    if sif.restart_time_h is not None and result.availability is not None:
        restart = in_words({"restart_time_h": sif.restart_time_h}, words)
        texts.append((words.label("Availability"), f"{result.availability:.4%} ({restart})"))
    return texts


def required_in_words(result: SifResult, words: Words) -> str:
    """The target that governs."""
    rrf, pfh = result.required_rrf or None, result.required_pfh or None
    by_value = sil_for_rrf(rrf) if rrf else sil_for_pfh(pfh) if pfh else 0
    by_graph = result.risk_graph.target_sil if result.risk_graph else 0
    return target_in_words(result.required_sil, rrf, pfh, words, None in (by_value, by_graph))


def value_in_words(result: SifResult) -> str:
    """Its PFDavg or PFH, with the digits that tell it from its target."""
    if result.pfh is not None:
        return figure(result.pfh, result.required_pfh or None)
    return figure(result.pfd_avg, 1 / result.required_rrf if result.required_rrf else None)


def target_in_words(
    sil: int | None, rrf: float | None, pfh: float | None, words: Words, beyond_sil_4: bool = False
) -> str:
    """Such as "SIL 2 and RRF 300"."""
    parts = [] if sil is None else [words.level(sil)]
    if beyond_sil_4:
        parts = [words.label("more than SIL 4")]
    if rrf:
        parts.append(f"RRF {rrf:.6g}")
    if pfh:
        parts.append(f"PFH {pfh:.6g} /h")
    return f" {words.label('and')} ".join(parts)


def _target_sources(sif: Sif, result: SifResult, words: Words) -> list[str]:
    sources = []
    if stated := target_in_words(sif.target_sil, sif.target_rrf, sif.target_pfh, words):
        sources.append(words.label("Stated: {}.", stated))
    too_much = words.label("one function is not enough")
    if lopa := result.lopa:
        target = target_in_words(lopa.target_sil, lopa.required_rrf, lopa.required_pfh, words)
        if lopa.target_sil is None:
            target += f", {too_much}"
        sources.append(words.label("From the LOPA, with every layer as stated: {}.", target))
        if any(warning.code == NOT_INDEPENDENT for warning in result.warnings):
            sources.append(
                words.label("A layer that shares the function's equipment gets no credit.")
            )
    if graph := result.risk_graph:
        target = too_much if graph.target_sil is None else words.level(graph.target_sil)
        sources.append(words.label("From the risk graph: {}.", target))
    return sources


def hazard_tables(verification: Verification, words: Words) -> list[tuple[str, ReportTable]]:
    """The function's LOPA and risk graph, each under its heading."""
    sif, hazard, tables = verification.sif, verification.hazard, []
    if sif.lopa and hazard and hazard.credited:
        tables.append(("LOPA", _lopa_table(sif.lopa, *hazard.credited, words)))
    if sif.risk_graph and hazard and hazard.risk_graph:
        tables.append(("Risk graph", _risk_graph_table(sif.risk_graph, hazard.risk_graph, words)))
    return tables


def _lopa_table(
    request: LopaRequest, credited: LopaRequest, result: LopaResult, words: Words
) -> ReportTable:
    """Each scenario as it is credited, their sum, and what is tolerable."""

    def pfd(stated: Layer, counted: Layer) -> str:
        if counted.pfd == stated.pfd:
            return f"{stated.pfd:g}"
        lost = "no credit, as it shares the function's equipment; stated {}"
        return f"✗ {words.label(lost, f'{stated.pfd:g}')}"

    def credit(part: Layer | Modifier, place: str, value: str) -> str:
        others = {k: v for k, v in given(part).items() if k not in ("pfd", "probability")}
        more = f" ({in_words(others, words)})" if others else ""
        return f"{part.name or words.name(place)}: {value}{more}"

    headings = ("Cause", "Frequency, a year", "Other layers, with PFD", "Modifiers", "Harm, a year")
    table = ReportTable([words.label(heading) for heading in headings], style="lopa")
    scenarios = zip(request.scenarios, credited.scenarios, result.scenarios, strict=True)
    for scenario, counted, scenario_result in scenarios:
        layers = enumerate(zip(scenario.layers or (), counted.layers or (), strict=True))
        modifiers = enumerate(scenario.modifiers or ())
        about = {
            k: v for k, v in given(scenario).items() if k in ("tags", "control_system_is_cause")
        }
        table.rows.append(
            [
                words.name(scenario_result.name)
                + (f" ({in_words(about, words)})" if about else ""),
                f"{scenario.initiating_per_year:g}",
                "\n".join(credit(pair[0], f"layers[{n}]", pfd(*pair)) for n, pair in layers),
                "\n".join(
                    credit(modifier, f"modifiers[{n}]", f"{modifier.probability:g}")
                    for n, modifier in modifiers
                ),
                figure(scenario_result.mitigated_per_year),
            ]
        )
    for label, value in (
        ("Sum, without this function", result.mitigated_per_year),
        ("Tolerable", request.tolerable_per_year),
    ):
        table.rows.append([words.label(label), "", "", "", figure(value)])
    return table


def _risk_graph_table(
    request: RiskGraphRequest, result: RiskGraphResult, words: Words
) -> ReportTable:
    """Each assessment's path, with the values that it was read from."""
    headings = ("Harm to", "Consequence", "Occupancy", "Avoidance", "Demand rate", "Outcome")
    table = ReportTable([words.label(heading) for heading in (*headings, "Values given")])
    common = {field: value for field, value in given(request).items() if field != "assessments"}
    for assessment, path in zip(request.assessments, result.paths, strict=True):
        values = (given(assessment) | common).items()
        others = {field: value for field, value in values if not isinstance(value, str)}
        outcome = words.level(path.target_sil) if path.target_sil else words.choice(path.outcome)
        classes = (path.consequence, path.occupancy, path.avoidance, result.demand_rate)
        table.rows.append([words.choice(path.category), *classes, outcome, in_words(others, words)])
    return table


def checks_table(checks: list[Check], words: Words) -> ReportTable:
    """Each requirement, with the function's value and the limit."""
    headings = ("Check", "Of", "Value", "Limit", "Result")
    table = ReportTable([words.label(heading) for heading in headings], style="checks")
    for check in checks:
        unlisted = (label_of(check.requirement).label, "", 1.0)
        label, unit, size = _CHECKS.get(check.requirement, unlisted)
        texts = told_apart((check.value or 0.0) / size, (check.limit or 0.0) / size)
        value, limit = (
            "–" if amount is None else words.amount(f"{text} {unit}".strip())
            for amount, text in zip((check.value, check.limit), texts, strict=True)
        )
        sign, outcome, style = _NOT_CHECKED if check.holds is None else _HOLDS[check.holds]
        if check.holds is None and check.value is not None:
            value = words.label("at least {}", value) if check.value else "–"
        subject = words.name((check.subject or "").replace("/elements/", ", elements/"))
        table.rows.append(
            [words.label(label), subject, value, limit, f"{sign} {words.label(outcome)}"]
        )
        table.row_styles.append(style)
    return table


def shares_table(verification: Verification, result: SifResult, words: Words) -> ReportTable:
    """What each group adds, followed by its inner groups."""
    measure = "PFDavg" if result.pfh is None else "PFH"
    others = ("Share", "Common cause", "β, βD as used", "Systematic capability")
    table = ReportTable([words.label("Group"), measure, *map(words.label, others)], style="shares")

    def add(group: GroupResult, vote: Vote | None, colour: int, depth: int) -> None:
        name = words.name(group.name)
        if group.method and not depth and group.method != result.method:
            name += f" ({words.choice(group.method)})"
        share = f"{group.share * 100:.1f} %"
        table.rows.append(
            (
                name,
                figure(group.pfd_avg if result.pfh is None else group.pfh),
                words.label("by itself; part of the above") if depth else share,
                f"{group.common_cause_share * 100:.0f} %" if group.common_cause_share else "–",
                _beta_as_used(vote),
                str(group.sil_systematic or "–"),
            )
        )
        table.row_styles.append(f"d{depth}" if depth else f"c{colour}")
        table.shares.append(group.share)
        for inner, inner_vote in zip(group.groups, vote.inner if vote else (), strict=True):
            add(inner, inner_vote, colour, depth + 1)

    votes = (group.vote for group in verification.groups)
    for place, (group, vote) in enumerate(zip_longest(result.groups, votes)):
        add(group, vote, place % len(COLOURS), 0)
    return table


def _beta_as_used(vote: Vote | None) -> str:
    """Only where the inputs do not show it."""
    if vote and (vote.scored or vote.voting_factor != 1):
        return f"{vote.beta * 100:.4g} %, {vote.beta_d * 100:.4g} %"
    return ""


def architecture_table(verification: Verification, words: Words) -> ReportTable:
    """The type, SFF and HFT of each device, and the SIL that they allow."""
    headings = ("Group", "Device", "Type", "SFF", "HFT", "Rule", "Allows")
    table, unheard = ReportTable([words.label(heading) for heading in headings]), Working()
    rows: dict[tuple[str, ...], None] = {}
    for group in verification.groups:
        for vote in group.vote.nested():
            for device in vote.devices:
                is_late, stated = device.diagnostic_interval is not None, device.stated
                sff, sils = device_limits(stated, 0, vote.route, vote.mode, unheard, None, is_late)
                row = (
                    words.name(vote.name),
                    device_name(stated, int(device.at.rpartition("/")[2]), words),
                    stated.type or "B",
                    sff_in_words(sff, stated.sff or None, is_late, words),
                    "–" if device.hft == NEVER_DECIDES else str(device.hft),
                    words.choice(vote.route),
                    words.level(sils[min(device.hft, 2)]),
                )
                rows[row] = None
    for index, part in enumerate(verification.sif.certified):
        name, rule = words.name(part.name or f"certified[{index}]"), words.label("certificate")
        rows[name, "–", "–", "–", "–", rule, words.level(part.sil_limit)] = None
    table.rows += rows
    return table


def sff_in_words(sff: float, stated: float | None, is_late: bool, words: Words) -> str:
    """An SFF, and where it comes from if not from the rates."""

    def percent(share: float) -> str:
        return f"{floor(round(share * 1000, 6)) / 10:g} %"  # Never up onto a band's edge.

    if stated and is_late:
        return words.label("{} (stated {}, less λDD)", percent(sff), percent(stated))
    if is_late:
        return words.label("{} (without λDD)", percent(sff))
    return words.label("{} (stated)", percent(sff)) if stated else percent(sff)
