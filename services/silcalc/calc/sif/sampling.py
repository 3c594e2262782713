"""Draws of a function's uncertain rates and β factors."""

from typing import Annotated, Literal

import numpy as np
from msgspec import UNSET, Meta, UnsetType
from scipy.special import gammaincinv, ndtri

from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.quadrature import Array
from silcalc.calc.units import Name, Ratio, unit
from silcalc.calc.working import Input

ErrorFactor = Annotated[Ratio, Meta(ge=1, le=100)]
Bound = Annotated[float, unit("that of the parameter"), Meta(ge=0, le=1)]
Distribution = Literal["lognormal", "gamma", "uniform", "triangular"]
_NEEDS: dict[Distribution, set[str]] = {
    "lognormal": {"error_factor"},
    "gamma": {"shape"},
    "uniform": {"low", "high"},
    "triangular": {"low", "high"},
}


class Uncertain(Input):
    """One uncertain parameter, wherever it occurs in the groups and devices named."""

    parameter: Literal["lambda_du", "lambda_dd", "beta", "beta_d"]
    """What is uncertain. A `beta_d` that was not given follows `beta`."""
    groups: Annotated[list[Name], Meta(min_length=1)] | None = None
    """Names of the groups concerned. Default: all."""
    element: Name | None = None
    """For a rate, the name of the devices concerned. Default: all."""
    distribution: Distribution | UnsetType = UNSET
    """The stated value is the median of `lognormal`, the mean of `gamma` and the peak of
    `triangular`; `uniform` replaces it. Default `lognormal`."""
    error_factor: ErrorFactor | None = None
    """For `lognormal`: the 95th percentile over the median."""
    shape: Annotated[Ratio, Meta(ge=0.1, le=1e6)] | None = None
    """For `gamma`: about the number of failures that the value is based on."""
    low: Bound | None = None
    """For `uniform` and `triangular`: the least value."""
    high: Bound | None = None
    """For `uniform` and `triangular`: the greatest value."""
    independent: bool | UnsetType = UNSET
    """Whether each value concerned is drawn by itself. Default false: they rise and fall
    together, which gives the wider spread."""


def check_uncertain(entry: Uncertain, at: str) -> None:
    """Refuse an entry whose figures do not fit its distribution."""
    kind = entry.distribution or "lognormal"
    for name in ("error_factor", "shape", "low", "high"):
        if (getattr(entry, name) is not None) != (name in _NEEDS[kind]):
            needs = " and ".join(sorted(_NEEDS[kind], reverse=True))
            raise ImpossibleInputError(f"{at}/{name}", f"{kind} takes {needs}, and nothing else.")
    if entry.low is not None and entry.high is not None and entry.low >= entry.high:
        raise ImpossibleInputError(f"{at}/low", "low must be below high.")
    if entry.element is not None and entry.parameter.startswith("beta"):
        raise ImpossibleInputError(f"{at}/element", f"{entry.parameter} belongs to a whole group.")


def draw(entry: Uncertain, stated: float, quantiles: Array, at: str) -> Array:
    """The parameter's values at these quantiles of its distribution, none above 1.

    >>> entry = Uncertain("lambda_du", error_factor=3.0)
    >>> (draw(entry, 1e-6, np.array([0.05, 0.5, 0.95]), "") * 1e6).round(3).tolist()
    [0.333, 1.0, 3.0]
    """
    low, high = entry.low or 0.0, entry.high or 0.0
    values: Array
    if entry.error_factor is not None:
        values = stated * entry.error_factor ** (ndtri(quantiles) / ndtri(0.95))
    elif entry.shape is not None:
        values = stated * gammaincinv(entry.shape, quantiles) / entry.shape
    elif not low <= stated <= high:
        raise ImpossibleInputError(at, f"The stated value {stated:g} is not within low and high.")
    elif entry.distribution == "uniform":
        values = low + (high - low) * quantiles
    else:
        rising = low + np.sqrt(quantiles * (high - low) * (stated - low))
        falling = high - np.sqrt((1 - quantiles) * (high - low) * (high - stated))
        values = np.where(quantiles * (high - low) < stated - low, rising, falling)
    return np.minimum(values, 1.0)
