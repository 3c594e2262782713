"""PFD(t) of a whole function."""

from collections.abc import Callable
from math import ceil
from typing import Annotated

import numpy as np
from msgspec import UNSET, Meta, Struct, UnsetType, field

from silcalc.calc.bands import PFD_EDGES
from silcalc.calc.errors import ImpossibleInputError, LimitError, RefusalError
from silcalc.calc.plausible import warn_of_short_time
from silcalc.calc.quadrature import MAX_TESTS, Array, nodes_between
from silcalc.calc.sif.engine.methods import METHODS, TIME_DEPENDENT
from silcalc.calc.sif.engine.resolve import resolve
from silcalc.calc.sif.engine.timeline.calendar import planned
from silcalc.calc.sif.engine.timeline.timeline import SOURCE, Timeline
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.study import verify_within
from silcalc.calc.sif.verify import SifResult
from silcalc.calc.units import Count, Hours, Interval, Share, SilLevel
from silcalc.calc.working import Input, Result, Working

MAX_VALUES = 3_000_000
DEFAULT_POINTS = 200
_AFTER_A_TEST = np.array([0.5, 1, 2, 4, 8, 16])
"""Where the curve is sampled while a repair fades, in repair times."""


class CurveRequest(Input):
    """A low-demand function, and the period to calculate."""

    sif: Sif
    """The function. The curve is always time-dependent, whatever its `method`."""
    horizon_h: Interval | None = None
    """The time shown. Default: the longest mission time, or else until the tests repeat."""
    points: Annotated[Count, Meta(ge=2, le=10_000)] | UnsetType = UNSET
    """Evenly spaced times; more are added at and after each test. Default 200."""


class GroupCurve(Struct):
    """One group's PFD(t)."""

    name: str
    """Its name, or its place in the request where it has none."""
    flat: bool
    """Whether it is drawn flat at its average, because it has no time-dependent model."""
    pfd: list[Share]
    """Its PFD at each of `time_h`."""


class BandShare(Struct):
    """Time spent in one SIL band."""

    sil: SilLevel
    """The band."""
    share: Share
    """The share of the horizon for which PFD(t) lies in it."""


class CurveResult(Result):
    """PFD(t). A test's time appears twice: with the value before the test, then after it."""

    pfd_avg: Share
    """The curve's mean over the horizon."""
    verified_pfd_avg: Share
    """The PFDavg that /v1/sif gives, by the function's own method."""
    peak_pfd: Share
    """The curve's highest value."""
    peak_time_h: Hours
    """When it is first reached."""
    time_in_band: list[BandShare]
    """SIL 0 to 4, each with its share of the time."""
    horizon_h: Hours
    """The time shown."""
    time_h: list[Hours]
    """The times, in order."""
    pfd: list[Share]
    """The function's PFD at each: the sum over its groups, at most 1."""
    groups: list[GroupCurve]
    """Each group's curve, in the order of /v1/sif."""
    assumptions: list[str] = field(default_factory=list)
    """The assumptions of /v1/sif for the function."""


def trace_curve(request: CurveRequest, *, explain: bool = False) -> CurveResult:
    """Trace PFD(t) of a function and its groups, with its peak and time in each SIL band.

    Units: times are in hours, and PFD(t) is a probability.
    Source: silcalc's time-dependent model, whichever method the function names.
    Range: from new to the horizon.
    """
    work, sif = Working(explain), request.sif
    verified = verify_within(sif, explain)
    work.adopt(verified)
    points = work.take(request.points, DEFAULT_POINTS, "points")
    return work.close(curve_of(sif, verified, request.horizon_h, points, work))


def curve_of(
    sif: Sif, verified: SifResult, horizon: float | None, points: int, work: Working
) -> CurveResult:
    """The curve of a function that is already verified."""
    if verified.pfd_avg is None:
        raise ImpossibleInputError("/sif/demand_mode", "PFD(t) applies only to low demand mode.")
    models = _models(sif, verified, work)
    timed = [model for model in models if isinstance(model, Timeline)]
    warn_of_short_time("horizon_h", horizon, work)
    if horizon is None:
        horizon = work.take(
            UNSET, default_horizon(sif, models), "horizon_h", "until the tests repeat"
        )
    edges = edges_of(timed, horizon)
    repairs = [time for model in timed for time in model.repair_times]
    times, within = sample_times(edges, points, repairs)

    def each(times: Array, within: Array) -> list[Array]:
        return [pfd_of(model, times, within) for model in models]

    def total(times: Array, within: Array) -> Array:
        return np.minimum(sum(each(times, within), np.zeros_like(times)), 1.0)

    fastest = [m.failure_rate + (m.degree + 1) / min(m.repair_times, default=np.inf) for m in timed]
    nodes, weights = nodes_between(edges, max(fastest, default=0.0))
    check_size(models, len(times), len(nodes) + len(times))
    curves = each(times, within)
    pfd = np.minimum(np.sum(curves, axis=0), 1.0)
    mean = float(total(nodes, nodes) @ weights)

    shares = _band_shares(total, times, within, pfd)
    inputs = {"horizon_h": horizon, "test dates": len(edges) - 2}
    work.step("mean of PFD(t)", "Gauss quadrature of the groups' sum", SOURCE, inputs, mean)
    return CurveResult(
        pfd_avg=min(mean, 1.0),
        verified_pfd_avg=verified.pfd_avg,
        peak_pfd=float(pfd.max()),
        peak_time_h=time_of_peak(times, pfd),
        time_in_band=[BandShare(sil=sil, share=float(shares[4 - sil])) for sil in range(5)],
        horizon_h=horizon,
        time_h=times.tolist(),
        pfd=pfd.tolist(),
        groups=[
            GroupCurve(name=group.name, flat=isinstance(model, float), pfd=curve.tolist())
            for group, model, curve in zip(verified.groups, models, curves, strict=True)
        ],
        assumptions=verified.assumptions,
    )


def check_size(models: list[Timeline | float], points: int, evaluations: int) -> None:
    """Refuse curves that have too many points, or that would take too long."""
    if points * (len(models) + 1) > MAX_VALUES:
        raise LimitError("/horizon_h", f"The curves would have over {MAX_VALUES:,} values.")
    for model in models:
        if isinstance(model, Timeline):
            try:
                model.check_work("low", evaluations)
            except LimitError as error:
                raise error.under("/horizon_h") from None


def time_of_peak(times: Array, pfd: Array) -> float:
    """A steady state starts on the value that it ends on, so the start is the last choice."""
    is_peak = pfd[1:] >= pfd.max() * (1 - 1e-12)
    return float(times[is_peak.argmax() + 1 if is_peak.any() else 0])


def _band_shares(
    total: Callable[[Array, Array], Array], times: Array, within: Array, pfd: Array
) -> Array:
    """The share of the time in each band, from SIL 4 down."""
    # Where the curve crosses a band's edge between two samples, bisect for the moment.
    limits = np.array(PFD_EDGES)
    below = pfd < limits[:, None]
    time_below = (below[:, :-1] & below[:, 1:]) @ np.diff(times)
    band, step = np.nonzero(below[:, :-1] != below[:, 1:])
    rising = below[band, step]
    start = inside = np.where(rising, times[step], times[step + 1])
    outside = np.where(rising, times[step + 1], times[step])
    # A call costs more than its values, so a few crossings are each cut in 64 parts, not in two.
    halvings = 6 if len(band) <= 30 else 1
    parts = 2**halvings
    for _ in range(24 // halvings if len(band) else 0):
        width = (outside - inside) / parts
        cuts = inside + width * np.arange(1, parts)[:, None]
        under = (
            total(cuts.ravel(), np.tile(within[step], parts - 1)).reshape(cuts.shape) < limits[band]
        )
        inside = inside + width * np.logical_and.accumulate(under).sum(axis=0)
        outside = inside + width
    np.add.at(time_below, band, abs(inside - start))
    shares: Array = np.clip(np.diff([0.0, *time_below / times[-1], 1.0]), 0, 1).round(12)
    return shares


def _models(sif: Sif, verified: SifResult, work: Working) -> list[Timeline | float]:
    """Each group's model; or its average, where it has none."""
    models: list[Timeline | float] = [group.pfd_avg or 0.0 for group in verified.groups]
    for place, (subsystem, index, _, group) in enumerate(sif.groups()):
        quiet = Working()
        try:
            vote = resolve(group, "low", "1H", quiet)
            TIME_DEPENDENT.check(vote, quiet)
            models[place] = Timeline(vote, planned(vote))
        except ImpossibleInputError:
            continue
        except RefusalError as error:
            raise error.under(f"/sif/{subsystem}/{index}") from None
    warn_of_models(models, verified, work)
    return models


def warn_of_models(models: list[Timeline | float], verified: SifResult, work: Working) -> None:
    """Say how the curve differs from the verification."""
    flat = [
        g.name for g, model in zip(verified.groups, models, strict=True) if isinstance(model, float)
    ]
    if flat:
        work.warn(
            "drawn_flat",
            f"There is no time-dependent model for {', '.join(flat)}, so it is drawn as a flat "
            "line at its average. Its true peak is higher.",
        )
    used = dict.fromkeys(METHODS[group.method] for group in verified.groups if group.method)
    if formulas := [method.name for method in used if not method.follows_time]:
        work.warn(
            "curve_is_time_dependent",
            f"The curve follows the time-dependent model, so its mean differs from the PFDavg "
            f"by {' and '.join(formulas)}.",
        )


def pfd_of(model: Timeline | float, times: Array, within: Array, rows: int = 1) -> Array:
    """A group's PFD at these times; for stacked groups, one row after another."""
    if not isinstance(model, Timeline):
        return np.full_like(times, model)
    # After its period a group starts again: renewed, or at the same point of its steady state.
    cycles, inside = np.divmod(within, model.calendar.horizon)
    return model.pfd_at(np.maximum(times - cycles * model.calendar.horizon, 0.0), inside, rows)


def default_horizon(sif: Sif, models: list[Timeline | float]) -> float:
    """The longest mission time, or else until the tests repeat."""
    groups = [group for *_, group in sif.groups()]
    intervals = [
        model.calendar.horizon
        if isinstance(model, Timeline) and model.calendar.repeats
        else group.proof_test_interval_h
        for group, model in zip(groups, models, strict=False)
    ] or [8760.0]
    if missions := [group.mission_time_h for group in groups if group.mission_time_h]:
        return max(*missions, *intervals)
    for count in range(1, 11):
        horizon = count * max(intervals)
        if all(
            abs(horizon / interval - round(horizon / interval)) < 1e-9 for interval in intervals
        ):
            break
    return horizon


def edges_of(models: list[Timeline], horizon: float) -> Array:
    """The start, the date of each test, and the end."""
    count = sum((len(model.edges) - 1) * horizon / model.calendar.horizon for model in models)
    if count > MAX_TESTS:
        raise LimitError(
            "/horizon_h", f"The horizon contains {count:,.0f} tests; the limit is {MAX_TESTS:,}."
        )
    repeats = []
    for model in models:
        period = model.calendar.horizon
        repeats.append((period * np.arange(ceil(horizon / period))[:, None] + model.edges).ravel())
    dates = np.unique(np.concatenate([[0.0], *repeats]))
    apart = np.diff(dates, prepend=-horizon) > horizon * 1e-11
    return np.append(dates[apart & (dates < horizon * (1 - 1e-11))], horizon)


def sample_times(edges: Array, points: int, repairs: list[float]) -> tuple[Array, Array]:
    """The times to draw, and for each a time strictly between the same two tests."""
    starts, ends = edges[:-1], edges[1:]
    scales = {min(repairs), max(repairs)} if repairs else set()
    inner = [
        np.linspace(0, edges[-1], points),
        *(starts + (ends - starts) * share for share in (0.25, 0.5, 0.75)),
        *((starts[:, None] + scale * _AFTER_A_TEST).ravel() for scale in scales),
    ]
    opening = np.unique(np.concatenate([starts, *inner]))
    opening = opening[opening < edges[-1]]
    segment = np.concatenate((edges.searchsorted(opening, "right") - 1, np.arange(len(ends))))
    times = np.concatenate((opening, ends))
    order = np.lexsort((times, segment))
    return times[order], ((starts + ends) / 2)[segment[order]]
