"""β and βD from the checklist, by KOSHA GUIDE X-76-2018 after IEC 61508-6 Annex D."""

from bisect import bisect_right
from collections import defaultdict
from typing import Annotated, Literal

from msgspec import UNSET, Meta, Struct, UnsetType, field

from silcalc.calc.bands import COVERAGE_EDGES, edges, rounded
from silcalc.calc.common_cause.checklist import ITEMS, ItemScore
from silcalc.calc.common_cause.voting_factors import IEC_61508 as VOTING_FACTORS
from silcalc.calc.errors import ImpossibleInputError, pointer_to, suggest
from silcalc.calc.units import Fraction, Points, Ratio, Seconds, Share
from silcalc.calc.voting import Architecture, voting
from silcalc.calc.working import Input, Result, Working

Side = Literal["logic", "field"]
SOURCE = "KOSHA GUIDE X-76-2018, after IEC 61508-6 Annex D"

SCORE_EDGES = edges(45, 70, 120)
BETAS: dict[Side, tuple[float, ...]] = {
    "logic": (0.05, 0.02, 0.01, 0.005),
    "field": (0.10, 0.05, 0.02, 0.01),
}
Z_INTERVALS_S: dict[Side, tuple[float, ...]] = {
    "logic": edges(60, 300),
    "field": edges(2 * 3600, 2 * 86400, 7 * 86400),
}
Z_VALUES: dict[Side, tuple[tuple[float, ...], ...]] = {
    # Rows: DC below 60 %, from 60, 90 and 99 %. Columns: under each interval, then longer.
    "logic": ((0, 0, 0), (1, 0, 0), (1.5, 0.5, 0), (2, 1, 0)),
    "field": ((0, 0, 0, 0), (1, 0.5, 0, 0), (1.5, 1, 0.5, 0), (2, 1.5, 1, 0)),
}
OPEN_ITEMS_LISTED = 10


class Scores(Input):
    """Totals from a checklist that is already scored."""

    x: Annotated[Points, Meta(ge=0, le=200)]
    """Sum of the X scores."""
    y: Annotated[Points, Meta(ge=0, le=200)]
    """Sum of the Y scores."""


class BetaRequest(Input):
    """A subsystem's checklist answers, or its scores, and its diagnostics."""

    subsystem: Side
    """`logic` for a logic solver, `field` for sensors and final elements."""
    answers: dict[str, Fraction] | None = None
    """Credit for each item of /v1/beta/checklist, by id. An item left out gets none."""
    scores: Scores | None = None
    """The totals, instead of `answers`."""
    dc: Fraction | None = None
    """Diagnostic coverage."""
    diagnostic_test_interval_s: Annotated[Seconds, Meta(gt=0, le=1e10)] | None = None
    """Time between diagnostic tests."""
    safe_state_on_detection: bool | UnsetType = UNSET
    """Whether a detected failure brings the process to a safe state before a common cause can
    reach every channel. Diagnostics earn credit only then. Default false."""
    architecture: Architecture | None = None
    """The voting to scale β for. The scores themselves are for 1oo2."""


class OpenItem(Struct):
    """A checklist item that does not have full credit yet."""

    id: str
    """The item's id."""
    question: str
    """What it asks."""
    gain: Points
    """What full credit would add to S, net of the items that it excludes."""
    beta: Share
    """β with that gain alone."""


class SectionScore(Struct):
    """What one section of the checklist scored."""

    name: str
    """The section."""
    x: Points
    """Sum of its X scores."""
    y: Points
    """Sum of its Y scores."""


class BetaResult(Result):
    """Common-cause factors."""

    x: Points
    """Sum of the X scores."""
    y: Points
    """Sum of the Y scores."""
    z: Ratio
    """Credit for diagnostics."""
    s: Points
    """X + Y."""
    s_d: Points
    """X·(1 + Z) + Y."""
    beta: Share
    """β for undetected failures in 1oo2."""
    beta_d: Share
    """βD for detected failures in 1oo2."""
    voting_factor: Ratio | None
    """The factor for `architecture`; null without one, or where the table has none."""
    beta_for_voting: Share | None
    """`beta` times `voting_factor`. Give a group this with `voting_table: none`, or give it
    `beta` with `voting_table: iec_61508`."""
    beta_d_for_voting: Share | None
    """`beta_d` times `voting_factor`."""
    open_items: list[OpenItem]
    """Up to ten items that would gain most; empty where `scores` were given."""
    sections: list[SectionScore] = field(default_factory=list)
    """X and Y for each of the eight sections; empty where `scores` were given."""


def beta_of_score(score: float, side: Side) -> float:
    """β from S, or βD from SD.

    >>> beta_of_score(44.5, "logic"), beta_of_score(45, "logic"), beta_of_score(120, "field")
    (0.05, 0.02, 0.01)
    """
    return BETAS[side][bisect_right(SCORE_EDGES, score)]


def diagnostic_credit(dc: float, interval_s: float, side: Side) -> float:
    """Z. The sources differ exactly on an interval's edge, where this takes the lower value.

    >>> diagnostic_credit(0.99, 59, "logic"), diagnostic_credit(0.99, 60, "logic")
    (2.0, 1.0)
    """
    row = Z_VALUES[side][bisect_right(COVERAGE_EDGES, dc)]
    return float(row[bisect_right(Z_INTERVALS_S[side], interval_s)])


def score_beta(request: BetaRequest, *, explain: bool = False) -> BetaResult:
    """Score the common-cause factors β and βD.

    Units: β and βD are fractions from 0 to 1. The diagnostic test interval is in seconds.
    Source: KOSHA GUIDE X-76-2018, after IEC 61508-6 Annex D.
    Range: the scores give β for a 1oo2 group. Other votings need a voting factor.
    """
    work = Working(explain)
    side = request.subsystem
    scores: dict[str, ItemScore] = {
        key: score for key, item in ITEMS.items() if (score := getattr(item, side))
    }
    if request.answers is not None and request.scores is None:
        x, y = _sum_answers(request.answers, scores, side, work)
    elif request.scores is not None and request.answers is None:
        x, y = request.scores.x, request.scores.y
        most_x, most_y = sum(s.x for s in scores.values()), sum(s.y for s in scores.values())
        if x > most_x or y > most_y:
            work.warn(
                "scores_above_checklist",
                f"All items together give X {most_x:g} and Y {most_y:g}; these scores are higher.",
            )
    else:
        raise ImpossibleInputError("/answers", "Give either answers or scores.")

    z = _z(request, work)
    s = work.step("S", "X + Y", SOURCE, {"X": x, "Y": y}, x + y)
    s_d = work.step("SD", "X·(1 + Z) + Y", SOURCE, {"X": x, "Y": y, "Z": z}, x * (1 + z) + y)
    beta = work.step("β", f"table for {side}", SOURCE, {"S": s}, beta_of_score(s, side))
    beta_d = work.step("βD", f"table for {side}", SOURCE, {"SD": s_d}, beta_of_score(s_d, side))
    factor = _voting_factor(request.architecture, work) if request.architecture else None
    open_items = [] if request.answers is None else _open_items(request.answers, scores, s, side)
    return work.close(
        BetaResult(
            x, y, z, s, s_d, beta, beta_d, factor,
            factor and rounded(beta * factor), factor and rounded(beta_d * factor), open_items,
            [] if request.answers is None else _sections(request.answers, scores),
        )
    )  # fmt: skip


def _sections(answers: dict[str, float], scores: dict[str, ItemScore]) -> list[SectionScore]:
    sections = {item.section: SectionScore(item.section, 0.0, 0.0) for item in ITEMS.values()}
    for key, credit in answers.items():
        section = sections[ITEMS[key].section]
        section.x += credit * scores[key].x
        section.y += credit * scores[key].y
    return list(sections.values())


def _sum_answers(
    answers: dict[str, float], scores: dict[str, ItemScore], side: Side, work: Working
) -> tuple[float, float]:
    exclusive: dict[str, list[str]] = defaultdict(list)
    for key, credit in answers.items():
        at = pointer_to("/answers", key)
        if key not in ITEMS:
            raise ImpossibleInputError(at, f"The checklist has no such item.{suggest(key, ITEMS)}")
        if key not in scores:
            raise ImpossibleInputError(at, f"{key} does not apply to the subsystem {side}.")
        if credit and (name := ITEMS[key].exclusive_set):
            exclusive[name].append(key)
    for keys in exclusive.values():
        if rounded(sum(answers[key] for key in keys)) > 1:
            work.warn(
                "exclusive_items",
                f"{' and '.join(keys)} exclude one another, but their credits add up to more "
                "than 1. All are counted, so the score may be too high.",
            )
    xs = {key: score.x * answers[key] for key, score in scores.items() if key in answers}
    ys = {key: score.y * answers[key] for key, score in scores.items() if key in answers}
    x = work.step("X", "sum of score · credit", SOURCE, xs, float(sum(xs.values())))
    y = work.step("Y", "sum of score · credit", SOURCE, ys, float(sum(ys.values())))
    return x, y


def _z(request: BetaRequest, work: Working) -> float:
    dc, interval = request.dc, request.diagnostic_test_interval_s
    safe_state = work.take(request.safe_state_on_detection, False, "safe_state_on_detection")
    z = 0.0
    if safe_state and dc is not None and interval is not None:
        z = diagnostic_credit(dc, interval, request.subsystem)
        if (higher := diagnostic_credit(dc, interval * (1 - 1e-9), request.subsystem)) > z:
            work.warn(
                "diagnostic_interval_on_edge",
                f"An interval of {interval:g} s is exactly on a boundary of the Z table, where "
                f"the sources disagree. The lower Z, {z:g}, is used; some sources give {higher:g}.",
            )
    elif safe_state or dc is not None or interval is not None:
        work.warn(
            "no_diagnostic_credit",
            "Z is 0: diagnostics earn credit only with dc, diagnostic_test_interval_s and "
            "safe_state_on_detection set to true.",
        )
    inputs = {"DC": dc, "interval_s": interval, "safe_state_on_detection": safe_state}
    return work.step("Z", f"table for {request.subsystem}", SOURCE, inputs, z)


def _voting_factor(architecture: str, work: Working) -> float | None:
    m, n = voting(architecture)
    factor = VOTING_FACTORS.get((m, n))
    if factor is None:
        reason = "has no redundancy" if m == n else "is not in the table, and β may be higher there"
        work.warn("no_voting_factor", f"{architecture} {reason}; beta is given for 1oo2 only.")
    elif n > 2:
        standing = "secondary" if architecture == "2oo3" else "unconfirmed"
        work.warn(
            f"voting_factor_{standing}",
            f"The factor {factor:g} for {architecture} is {standing}: check it against "
            "IEC 61508-6 Table D.5. beta is for 1oo2; beta_for_voting has the factor applied.",
        )
    return work.step("voting factor", "table", "IEC 61508-6 Table D.5", {"M": m, "N": n}, factor)


def _open_items(
    answers: dict[str, float], scores: dict[str, ItemScore], s: float, side: Side
) -> list[OpenItem]:
    earned = {key: (score.x + score.y) * answers.get(key, 0) for key, score in scores.items()}
    found = []
    for key, score in scores.items():
        item = ITEMS[key]
        rivals = [key]
        if item.exclusive_set:
            rivals = [k for k in scores if ITEMS[k].exclusive_set == item.exclusive_set]
        gain = score.x + score.y - sum(earned[rival] for rival in rivals)
        if gain > 0:
            found.append(OpenItem(key, item.question, gain, beta_of_score(s + gain, side)))
    return sorted(found, key=lambda item: -item.gain)[:OPEN_ITEMS_LISTED]
