"""A constant failure rate from a maintenance system's counts."""

from typing import Annotated

from msgspec import UNSET, Meta, UnsetType
from scipy.special import gammaincinv

from silcalc.calc.units import Count, Hours, PerHour, Ratio, Share
from silcalc.calc.working import Input, Result, Working

DEFAULT_CONFIDENCE = 0.9
_POISSON = "failures as a Poisson process, counted over a fixed time"


class Prior(Input):
    """What was believed of the rate before the counts, as a gamma distribution."""

    rate: Annotated[PerHour, Meta(ge=1e-15, lt=1)]
    """The mean, such as a handbook's value."""
    shape: Annotated[Ratio, Meta(ge=0.1, le=1e6)] | UnsetType = UNSET
    """The weight of the prior, as a number of failures. Default 1."""


class FieldRatesRequest(Input):
    """Failures of one kind, counted over identical devices."""

    failures: Annotated[Count, Meta(ge=0, le=10**9)]
    """How many were recorded; 0 is allowed."""
    operating_h: Annotated[Hours, Meta(ge=1, le=1e15)]
    """Time in service, summed over the devices. For undetected failures, count only up to each
    device's last test."""
    confidence: Annotated[Share, Meta(ge=0.5, le=0.999999)] | UnsetType = UNSET
    """One-sided confidence of `upper_bound`. Default 0.9."""
    prior: Prior | None = None
    """An earlier estimate of the rate, to update."""


class FieldRatesResult(Result):
    """The rate that the counts support."""

    estimate: PerHour
    """Failures over hours; with a prior, the updated mean."""
    upper_bound: PerHour
    """The rate is no higher than this, at the confidence. Use this value to verify."""
    confidence: Share
    """The confidence used."""


def upper_bound(failures: int, hours: float, confidence: float) -> float:
    """χ²(confidence, 2n + 2) / 2H, per hour.

    >>> f"{upper_bound(0, 1e6, 0.9):.4e}"  # ln 10 per million hours
    '2.3026e-06'
    """
    return float(gammaincinv(failures + 1, confidence)) / hours


def rate_from_field(request: FieldRatesRequest, *, explain: bool = False) -> FieldRatesResult:
    """Estimate a failure rate and its upper bound from counted failures, even from none.

    Units: the operating time is in hours, and rates are per hour.
    Source: the chi-squared bound for a Poisson count; with a prior, its gamma posterior.
    Range: a constant rate, over devices of one kind in one service.
    """
    work = Working(explain)
    n, hours = request.failures, request.operating_h
    confidence = work.take(request.confidence, DEFAULT_CONFIDENCE, "confidence")
    inputs = {"n": n, "H": hours, "confidence": confidence}
    estimate = work.step("n/H", "n/H", _POISSON, inputs, n / hours)
    bound = upper_bound(n, hours, confidence)
    work.step("upper bound", "χ²(confidence, 2n + 2) / 2H", _POISSON, inputs, bound)
    if request.prior is not None:
        weight = work.take(request.prior.shape, 1.0, "prior/shape")
        shape, exposure = weight + n, weight / request.prior.rate + hours
        inputs |= {"α": weight, "prior rate": request.prior.rate}
        mean = shape / exposure
        work.step("updated mean", "(α + n) / (α/prior rate + H)", "gamma update", inputs, mean)
        updated = float(gammaincinv(shape, confidence)) / exposure
        work.step("updated bound", "that gamma's quantile", "gamma update", inputs, updated)
        if updated < estimate:
            work.warn(
                "prior_outweighs_counts",
                f"The prior keeps the upper bound below the {estimate:.3g} per hour that was "
                f"observed. The counts alone give a bound of {bound:.3g}.",
            )
        if updated < mean:
            work.warn(
                "bound_below_estimate",
                f"The prior is so skewed that its {confidence:.0%} bound, {updated:.3g}, lies "
                f"below its mean, {mean:.3g}. Verify with the estimate, or raise the confidence.",
            )
        estimate, bound = mean, updated
    elif n == 0:
        work.warn(
            "no_failures",
            "No failure was observed, but that does not mean that the rate is 0. Use upper_bound.",
        )
    return work.close(FieldRatesResult(estimate, bound, confidence))
