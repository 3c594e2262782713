"""A review, a plan or advice as tables, which every form of output is made from."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from msgspec import UNSET, Struct

from silcalc import __version__
from silcalc.calc.plant.advice import AdviceResult
from silcalc.calc.plant.plan import PlanResult
from silcalc.calc.plant.review import ReviewResult
from silcalc.calc.problems import Problem
from silcalc.calc.project.items import VERDICTS
from silcalc.calc.units import HOURS_PER_YEAR
from silcalc.calc.working import Result, ResultWarning
from silcalc.formats.register.output.workbook import SheetRow, write_xlsx
from silcalc.formats.text.columns import aligned, printable
from silcalc.formats.text.figures import shown

_SENTENCES = ("finding", "warning", "why", "obstacle")
"""The columns that a terminal shows of a list."""
_NO_TARGET = "The function has no target, so its records cannot be judged."


class AdviceItem(Struct, omit_defaults=True):
    """One function's advice, or why it has none."""

    name: str | None
    result: AdviceResult | None = None
    problem: Problem | None = None


class PlantAdvice(Result):
    """Advice on each function of a register that misses its target."""

    items: list[AdviceItem]


class Tables(Struct):
    """A result as people read it."""

    title: str
    summary: str
    verdict: str
    """The worst of `VERDICTS` in it."""
    sheets: dict[str, Sequence[SheetRow]]
    """Each starts with its header."""
    lists: Sequence[str] = ()
    """The sheets of sentences, which a terminal shows as lists."""
    attention: str = ""
    """For a review: whether a person must look."""


def review_tables(result: ReviewResult, since: str, as_of: str) -> Tables:
    """The functions with the misses first, their findings, and their groups."""
    named = [(item.name or f"function {n}", item) for n, item in enumerate(result.items, 1)]
    named.sort(key=lambda pair: VERDICTS.index(pair[1].verdict))
    figures = (
        "required_sil", "pfd_avg", "pfd_now", "design_pfd_avg", "pfh", "design_pfh",
        "judged_pfd_avg",
    )  # fmt: skip
    functions: list[SheetRow] = [["sif", "verdict", *figures]]
    findings: list[SheetRow] = [["sif", "code", "finding", "records"]]
    counted = ("tests", "failures", "lambda_du_upper_bound")
    groups: list[SheetRow] = [
        ["sif", "group", "last_test", "due", "overdue_h", "bypassed_h", *counted]
    ]
    warnings: list[tuple[str | None, ResultWarning]] = [
        (None, warning) for warning in result.warnings
    ]
    for name, item in named:
        review = item.result
        functions.append([name, item.verdict, *(getattr(review, n, None) for n in figures)])
        findings += [
            [name, "refused", f.detail, None] for f in (item.problem.errors if item.problem else ())
        ]
        if review:
            said = {finding.message for finding in review.findings}
            findings += [
                [name, "missed", text, None] for text in review.shortfalls if text not in said
            ]
            findings += [
                [name, finding.code, finding.message, ", ".join(finding.records or ()) or None]
                for finding in review.findings
            ]
            groups += [
                [
                    name,
                    g.name,
                    _day(g.last_test),
                    _day(g.due),
                    round(g.overdue_h),
                    round(g.bypassed_h, 1),
                    *(getattr(g, field) for field in counted),
                ]
                for g in review.groups
            ]
            warnings += [(name, w) for w in review.warnings if w.message not in said]
            if review.verdict == "no_target":
                findings.append([name, "no_target", _NO_TARGET, None])
    counts = Counter(item.verdict for item in result.items)
    summary = result.summary
    assert summary
    return Tables(
        title=f"Review from {since} to {as_of}",
        summary=", ".join(
            f"{counts[verdict]} {verdict.replace('no_', 'with no ')}" for verdict in VERDICTS
        ),
        verdict=next((verdict for verdict in VERDICTS if counts[verdict]), "no_target"),
        sheets={"Functions": functions, "Findings": findings, "Groups": groups}
        | _warnings(warnings),
        lists=("Findings", "Warnings"),
        attention=f"Findings: {summary.findings}. Records not used: {summary.records_not_used}. "
        f"Needs attention: {'yes' if summary.needs_attention else 'no'}.",
    )


def plan_tables(result: PlanResult) -> Tables:
    """The groups with their intervals, what no plan saves, and the functions under the plan."""
    header = ["group", "interval_h", "was_h", "months", "was_months"]
    groups: list[list[Any]] = [
        [
            " with ".join([g.name, *g.inner_groups]),
            *(g.interval_h, g.was_h, round(g.interval_h / 730, 1), round(g.was_h / 730, 1)),
        ]
        for g in result.groups
    ]
    if any(group.due is not UNSET for group in result.groups):
        header += ["last_test", "due"]
        for row, group in zip(groups, result.groups, strict=True):
            row += [moment[:10] if moment else None for moment in (group.last_test, group.due)]
    if any(group.tags for group in result.groups):
        header.append("tags")
        for row, group in zip(groups, result.groups, strict=True):
            row.append(", ".join(group.tags or ()) or None)
    verdicts = [str(function.verdict) for function in result.functions]
    functions = [[f.name, str(f.verdict), f.sil, f.pfd_avg, f.pfh] for f in result.functions]
    functions.sort(key=lambda row: VERDICTS.index(str(row[1])))
    best = "the cheapest plan" if result.optimal else f"within {result.gap:.2%} of the cheapest"
    sheets: dict[str, Sequence[SheetRow]] = {
        "Groups": [header, *groups],
        "Functions": [["sif", "verdict", "sil", "pfd_avg", "pfh"], *functions],
        "Unmet": [["sif", "why"], *([unmet.name, unmet.why] for unmet in result.unmet)],
    }
    refused, unsure = any(unmet.problem for unmet in result.unmet), verdicts.count("unsure")
    return Tables(
        title="Test plan",
        summary=f"Cost a year {result.cost_per_year:,.6g}, was {result.was_cost_per_year:,.6g}: "
        f"{best}. {len(result.unmet)} unmet{f', {unsure} unsure' if unsure else ''}",
        verdict=_worst(refused, bool(result.unmet), unsure),
        sheets=sheets | _warnings([(None, warning) for warning in result.warnings]),
        lists=("Unmet", "Warnings"),
    )


def _worst(is_refused: bool, is_missed: bool, unsure: int) -> str:
    if is_refused or is_missed:
        return "refused" if is_refused else "missed"
    return "unsure" if unsure else "met"


def advice_tables(advice: PlantAdvice, unsure: int = 0) -> Tables:
    """Each function as it is, then with each option. `unsure` ones get none, and are counted."""
    options: list[SheetRow] = [["sif", "option", "pfd_avg", "pfh", "trips_per_year", "change"]]
    obstacles: list[SheetRow] = [["sif", "obstacle"]]
    warnings: list[tuple[str | None, ResultWarning]] = [
        (None, warning) for warning in advice.warnings
    ]
    for item in advice.items:
        if (advice_result := item.result) is None:
            obstacles.append([item.name, item.problem and item.problem.detail])
            continue
        spurious_trips = advice_result.spurious_trip_rate * HOURS_PER_YEAR
        options.append(
            [
                item.name,
                "as it is",
                advice_result.pfd_avg,
                advice_result.pfh,
                spurious_trips,
                " ".join(advice_result.shortfalls),
            ]
        )
        for number, option in enumerate(advice_result.options, 1):
            spurious_trips = option.spurious_trip_rate * HOURS_PER_YEAR
            label = number if option.meets_target else f"{number} (unsure)"
            options.append(
                [item.name, label, option.pfd_avg, option.pfh, spurious_trips, option.description]
            )
            warnings += [(f"{item.name}, option {number}", warning) for warning in option.warnings]
        obstacles += [[item.name, text] for text in advice_result.obstacles]
    missing = [item.result for item in advice.items if item.result]
    refused = len(advice.items) - len(missing)
    return Tables(
        title="Advice",
        summary=f"{len(missing)} missed, {sum(bool(advice.options) for advice in missing)} "
        "of them with "
        f"options; {refused} refused{f'; {unsure} unsure' if unsure else ''}",
        verdict=_worst(bool(refused), bool(missing), unsure),
        sheets={"Options": options, "Obstacles": obstacles} | _warnings(warnings),
        lists=("Obstacles", "Warnings"),
    )


def tables_xlsx(tables: Tables) -> bytes:
    """A sheet for each table, and one that says what they are."""
    about = [[tables.title], [tables.summary], [f"Calculated by silcalc {__version__}"]]
    if tables.attention:
        about.append([tables.attention])
    return write_xlsx(tables.sheets | {"About": about})


def tables_text(tables: Tables, left_out: Sequence[str] = ()) -> str:
    """The same for a terminal."""
    lines = [tables.title]
    for name, (header, *rows) in tables.sheets.items():
        if rows and name in tables.lists:
            said = next(place for place, field in enumerate(header) if field in _SENTENCES)
            lines += ["", name, *(f"  {f'{r[0]}: ' if r[0] else ''}{r[said]}" for r in rows)]
        elif rows and name not in left_out:
            lines += ["", *aligned([tuple(map(shown, row)) for row in (header, *rows)])]
    lines += ["", tables.attention] if tables.attention else [""]
    lines += [f"{tables.summary} (silcalc {__version__})"]
    return "\n".join(map(printable, lines))


def _warnings(
    warnings: Sequence[tuple[str | None, ResultWarning]],
) -> dict[str, Sequence[SheetRow]]:
    return {
        "Warnings": [["sif", "code", "warning"], *([n, w.code, w.message] for n, w in warnings)]
    }


def _day(moment: str | None) -> str | None:
    """A midnight is shown as its date."""
    return moment[:10] if moment and moment[10:19] == "T00:00:00" else moment
