"""A timeline written out, with enough for an assessor to recompute its figure."""

from math import inf

from silcalc.calc.quadrature import Array
from silcalc.calc.sif.engine.bypass import bypasses_of
from silcalc.calc.sif.engine.timeline.block import ModeBlock
from silcalc.calc.sif.engine.timeline.calendar import Calendar
from silcalc.calc.sif.engine.timeline.failure_modes import Mode
from silcalc.calc.sif.engine.timeline.nodes import Event, VoteNode
from silcalc.calc.sif.engine.timeline.state_probabilities import RULES
from silcalc.calc.sif.engine.timeline.timeline import SOURCE, Timeline
from silcalc.calc.working import Value, Working

_HIDDEN = (
    "q(t) = 1 − e^−λt + r·(e^−μt − λ(e^−λt − e^−μt)/(μ − λ)), t since the last test, r = q at "
    "that test, μ = 1/MRT"
)
_COMMON = "β·λDU, βD·λDD and β·γ of one channel, in series with the voted channels"
_UNLIKE = "; here the geometric mean of the N − M + 1 highest, tested as the worst-tested is"


def explain_timeline(timeline: Timeline, independent: float, common: float, work: Working) -> None:
    """Record each mode with its dates, each common cause, each vote, and the mean."""
    calendar, vote = timeline.calendar, timeline.root.vote
    span = "until the tests repeat, in the steady state"
    if not calendar.repeats:
        span = "from new over the mission"
    work.step("averaging time", span, SOURCE, {"dates": len(timeline.edges) - 1}, calendar.horizon)
    for key, block in timeline.shared.items():
        _explain_block(_named(key), block, calendar, work)
    _explain_node(timeline.root, "", timeline, work)

    name, own, by_common = (
        "PFD",
        "(1 − q_common(t)) · P(the voted channels fail at t)",
        "q_common(t)",
    )
    if vote.mode == "high":
        name, own = "PFH", "the rate at which failures and test errors in channels fail the group"
        by_common = "the rate at which the common cause fails the group"
    how = "mean by Gauss quadrature between the dates"
    if timeline.shared:
        how = f"summed over the states of the shared devices; {how}"
    work.step(
        f"{name} independent", f"{own}; {how}", SOURCE, {"M": vote.m, "N": vote.n}, independent
    )
    if vote.m < vote.n:
        inputs = {"β": vote.beta, "βD": vote.beta_d}
        work.step(f"{name} common cause", f"{by_common}; {how}", SOURCE, inputs, common)


def _explain_node(node: VoteNode, prefix: str, timeline: Timeline, work: Working) -> None:
    vote, calendar = node.vote, timeline.calendar
    members: dict[str, Value] = {"M": vote.m, "N": vote.n}
    for number, leg in enumerate(node.legs, 1):
        channel = "each channel" if vote.copies > 1 else f"channel {number}"
        label = f"{prefix}{channel}"
        _explain_block(label, timeline.blocks[id(leg)], calendar, work)
        ends = calendar.bypasses[leg.path][1::2] if leg.path in calendar.bypasses else None
        for bypass in bypasses_of(vote, vote.branches[number - 1]):
            dates: dict[str, Value] = {
                "ending at": "" if ends is None else _listed(ends[ends <= bypass.interval]),
                "every": bypass.interval,
            }
            rule = "bypassed for this long, ending at each proof test"
            work.step(f"{label}: bypass", rule, SOURCE, dates, bypass.duration)
        for inner in leg.nodes:
            _explain_node(inner, f"{label} > {inner.vote.name} > ", timeline, work)
        series = [_named(event) for event in leg.shared]
        series += [str(inner.vote.name) for inner in leg.nodes]
        members[channel] = ", ".join(["its own modes", *series])
    if node.common:
        one_channel = {
            symbol: float(sum(mode.size for mode in node.one_channel if mode.kind == kind))
            for symbol, kind in (("λDU", "hidden"), ("λDD", "detected"), ("γ", "error"))
        }
        rule = _COMMON + (_UNLIKE if len(node.legs) > 1 else "")
        if prefix:
            rule += "; these rates exclude the common cause of the outer groups"
        block = timeline.blocks[id(node)]
        total = float(sum(mode.size for mode in block.modes if mode.kind == "hidden"))
        inputs = {"β": vote.beta, "βD": vote.beta_d, **one_channel}
        work.step(f"{prefix}common cause", rule, SOURCE, inputs, total)
        _explain_block(f"{prefix}common cause", block, calendar, work)
    rule = f"{vote.action}: {RULES[vote.action].words}; a channel's parts are in series"
    work.step(f"{prefix}vote", rule, SOURCE, members, vote.stated.architecture)


def _named(event: Event) -> str:
    if isinstance(event, str):
        return f"shared device {event}"
    return f"common cause of the group with the shared {', '.join(event.keys)}"


def _explain_block(label: str, block: ModeBlock, calendar: Calendar, work: Working) -> None:
    for mode in block.modes:
        name, formula, inputs = _described(mode, calendar)
        work.step(f"{label}: {name}", formula, SOURCE, inputs, float(mode.size))


def _described(mode: Mode, calendar: Calendar) -> tuple[str, str, dict[str, Value]]:
    size = float(mode.size)
    if mode.kind == "detected":
        formula = "q = λ/(λ+μ)" if calendar.repeats else "q(t) = λ/(λ+μ)·(1 − e^−(λ+μ)t)"
        return "λDD", f"{formula}, μ = 1/MTTR", {"λ": size, "MTTR": mode.repair}
    name = f"λDU found by {mode.wait.found_by}"
    if mode.wait.interval == inf:
        if calendar.mission:
            return (
                name,
                "q = 1 − e^−λa; the result is averaged over ages a from 0 to M",
                {"λ": size, "M": calendar.mission},
            )
        return name, "q(t) = 1 − e^−λt, t from new", {"λ": size}
    every = mode.wait.interval
    dates: dict[str, Value] = {
        "tests at": _listed(mode.dates[mode.dates < every * (1 - 1e-12)]),
        "every": every,
    }
    if mode.kind == "error":
        return "test error", "q = γ, independently at each test", {"γ": size, **dates}
    return name, _HIDDEN, {"λ": size, **dates, "MRT": mode.repair}


def _listed(dates: Array) -> str:
    return ", ".join(f"{date:.10g}" for date in dates.tolist())
