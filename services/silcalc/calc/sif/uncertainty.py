"""Monte Carlo over a function's uncertain rates and β factors."""

from typing import Annotated, Any

import numpy as np
from msgspec import UNSET, Meta, Struct, UnsetType
from msgspec.structs import replace

from silcalc.calc.bands import PFD_EDGES, PFH_EDGES, sil_for_rrf
from silcalc.calc.errors import ImpossibleInputError, LimitError
from silcalc.calc.quadrature import Array
from silcalc.calc.sif.formulas import interval_of, pfd_parts
from silcalc.calc.sif.model import DemandMode, Element, Group, Method, Sif
from silcalc.calc.sif.pfh_formulas import pfh_parts
from silcalc.calc.sif.sampling import ErrorFactor, Uncertain, check_uncertain, draw
from silcalc.calc.sif.study import blocked_by_design, check_group_names, verify_within
from silcalc.calc.sif.time_dependent import GroupModel
from silcalc.calc.sif.verify import SifResult
from silcalc.calc.sif.voted import Rates, Voted, resolve
from silcalc.calc.units import Count, Fraction, Share, SilLevel, unit
from silcalc.calc.working import Input, Result, Working

DEFAULT_SAMPLES = 10_000
DEFAULT_ERROR_FACTOR = 3.0
MAX_WORK = 400_000_000
"""Samples times the values that one sample takes to evaluate."""
SAMPLING_ORDER = 4
"""Gauss nodes per panel: the error, about 1e-5, is far below that of sampling."""
_ROWS = 2000
Figure = Annotated[float, unit("as PFDavg, a fraction; as PFH, per hour")]


class UncertaintyRequest(Input):
    """A function, and how unsure its figures are."""

    sif: Sif
    """The function, at its stated values."""
    uncertain: Annotated[list[Uncertain], Meta(min_length=1)] | None = None
    """The uncertain parameters."""
    error_factor: ErrorFactor | None = None
    """Makes every `lambda_du` that `uncertain` leaves out lognormal about its stated median, all
    rising and falling together. Default: 3 where `uncertain` is not given, else none."""
    samples: Annotated[Count, Meta(ge=100, le=1_000_000)] | UnsetType = UNSET
    """How many draws to make. Default 10,000."""
    seed: Annotated[int, unit("none"), Meta(ge=0, le=2**32)] | UnsetType = UNSET
    """Seed of the draws. Default 0."""
    quantiles: Annotated[list[Fraction], Meta(min_length=1)] | None = None
    """The quantiles wanted. Default 0.05, 0.5, 0.7, 0.9 and 0.95."""


class Quantile(Struct):
    """One point of the distribution."""

    probability: Share
    """The chance that the figure is no higher than `value`."""
    value: Figure
    """The figure."""


class BandChance(Struct):
    """The chance of one SIL band."""

    sil: SilLevel
    """The band."""
    probability: Share
    """The share of the samples in it."""


class UncertaintyResult(Result):
    """The distribution of the PFDavg, or of the PFH at high demand."""

    measure: str
    """`pfd_avg` or `pfh`."""
    nominal: Figure
    """The figure at the stated values."""
    mean: Figure
    """The mean of the samples."""
    standard_error: Figure
    """The sampling error of `mean`."""
    quantiles: list[Quantile]
    """The quantiles asked for."""
    confidence: Share | None
    """The share of the samples that meet the target; null where none is given."""
    bands: list[BandChance]
    """SIL 0 to 4 by probability alone, each with its chance."""
    samples: Count
    """How many draws were made."""


Place = tuple[int, str]
"""The identity of a device or a group, and the name of its field."""


def sample_uncertainty(request: UncertaintyRequest, *, explain: bool = False) -> UncertaintyResult:
    """Find how sure a function's PFDavg or PFH is, by seeded Monte Carlo.

    The architectural and systematic limits are held at those of the stated values.
    """
    work, sif = Working(explain), request.sif
    nominal = verify_within(sif, explain)
    work.adopt(nominal)
    samples = work.take(request.samples, DEFAULT_SAMPLES, "samples")
    seed = work.take(request.seed, 0, "seed")
    method, mode = sif.method or "iec_61508", sif.demand_mode or "low"
    entries = _entries(request, work)
    groups = [(group, resolve(group, method, Working())) for *_, group in sif.groups()]
    _check_work(groups, method, samples)

    random = np.random.default_rng(seed)
    certified = nominal.groups[len(groups) :]
    figures = np.zeros(samples) + sum(part.pfd_avg or part.pfh or 0.0 for part in certified)
    for start in range(0, samples, _ROWS):
        rows = min(_ROWS, samples - start)
        drawn: dict[Place, Array] = {}
        for entry, at, places in entries:
            together = random.random((rows, 1))
            for place, stated in places.items():
                quantiles = random.random((rows, 1)) if entry.independent else together
                drawn[place] = draw(entry, stated, np.maximum(quantiles, 1e-300), at)
        for group, voted in groups:
            figures[start : start + rows] += _figure(
                _sampled(group, voted, drawn), method, mode, rows
            )
    if mode == "low":
        figures = np.minimum(figures, 1.0)

    wanted = request.quantiles or [0.05, 0.5, 0.7, 0.9, 0.95]
    sils = 4 - np.searchsorted(PFD_EDGES if mode == "low" else PFH_EDGES, figures, "right")
    inputs = {"samples": samples, "seed": seed}
    mean = work.step("mean", "mean of the samples", "Monte Carlo", inputs, float(figures.mean()))
    return work.close(
        UncertaintyResult(
            "pfd_avg" if mode == "low" else "pfh",
            nominal.pfd_avg or nominal.pfh or 0.0,
            mean,
            float(figures.std(ddof=1) / np.sqrt(samples)),
            list(map(Quantile, wanted, np.quantile(figures, wanted).tolist())),
            _confidence(sif, nominal, figures, sils, work),
            [BandChance(sil, float(np.mean(sils == sil))) for sil in range(5)],
            samples,
        )
    )


def _entries(
    request: UncertaintyRequest, work: Working
) -> list[tuple[Uncertain, str, dict[Place, float]]]:
    """Each entry with its pointer, and the stated values that it makes uncertain."""
    sif, entries, taken = request.sif, [], set[Place]()
    for index, entry in enumerate(request.uncertain or ()):
        at = f"/uncertain/{index}"
        check_uncertain(entry, at)
        check_group_names(sif, entry.groups or (), f"{at}/groups")
        places = _places(sif, entry)
        if not places:
            raise ImpossibleInputError(at, f"Nothing named here has a {entry.parameter} above 0.")
        if not taken.isdisjoint(places):
            raise ImpossibleInputError(at, "An earlier entry already covers one of these values.")
        taken.update(places)
        entries.append((entry, at, places))
    factor = request.error_factor
    if factor is None and not entries:
        factor = work.take(UNSET, DEFAULT_ERROR_FACTOR, "error_factor")
        work.warn("uncertainty_assumed", "None was given, so every λDU has an error factor of 3.")
    if factor is not None:
        rest = Uncertain("lambda_du", error_factor=factor)
        places = {place: du for place, du in _places(sif, rest).items() if place not in taken}
        entries.append((rest, "/error_factor", places))
        if not places:
            work.unused("error_factor", "no other lambda_du is left")
    if sif.certified:
        work.warn("certified_held_fixed", "Certified parts keep their stated figures.")
    for entry, at, places in entries:
        shape = {n: getattr(entry, n) for n in ("error_factor", "shape", "low", "high")}
        inputs = {name: value for name, value in shape.items() if value is not None}
        how = "each by itself" if entry.independent else "all together"
        rule = f"{entry.distribution or 'lognormal'}, {how}"
        work.step(f"values of {entry.parameter} drawn", rule, at[1:], inputs, len(places))
    return entries


def _places(sif: Sif, entry: Uncertain) -> dict[Place, float]:
    owners: list[Group | Element] = []
    for _, _, name, group in sif.groups():
        if name not in (entry.groups or (name,)):
            continue
        if entry.parameter.startswith("beta"):
            owners.append(group)
        else:
            owners += (one for one in group.devices() if entry.element in (None, one.name))
    places: dict[Place, float] = {}
    for owner in owners:
        stated = getattr(owner, entry.parameter)
        if stated is UNSET and isinstance(owner, Group):
            stated = owner.beta
        if stated:
            places[id(owner), entry.parameter] = stated
    return places


def _sampled(group: Group, voted: Voted, drawn: dict[Place, Array]) -> Voted:
    """The group with columns of samples for its numbers, which every method lets through."""

    def value(owner: Group | Element, name: str, stated: Any) -> Any:
        return drawn.get((id(owner), name), stated)

    def rates(elements: list[Element], stated: Rates) -> Rates:
        du = dd = partial = mission = 0.0
        for element in elements:
            own = value(element, "lambda_du", element.lambda_du)
            coverage = 1.0 if element.proof_test_coverage is UNSET else element.proof_test_coverage
            du, dd = du + own, dd + value(element, "lambda_dd", element.lambda_dd or 0.0)
            partial = partial + own * (element.partial_test_coverage or 0.0)
            mission = mission + own * (1 - coverage)
        return Rates(du, dd, stated.sd, stated.su, partial, mission)

    beta = value(group, "beta", voted.beta)
    channels = [
        (rates(channel.elements or group.elements, stated), offset)
        for channel, (stated, offset) in zip(
            group.channels or (), voted.channels or (), strict=True
        )
    ]
    return replace(
        voted,
        rates=rates(group.elements, voted.rates),
        channels=channels or None,
        beta=beta,
        beta_d=value(group, "beta_d", beta if group.beta_d is UNSET else voted.beta_d),
    )


def _figure(group: Voted, method: Method, mode: DemandMode, rows: int) -> Array:
    if method == "time_dependent":
        model = GroupModel(group)
        return np.ravel(sum(model.mean(mode, model.nodes(SAMPLING_ORDER), rows)))
    t = interval_of(group)
    return np.ravel(sum(pfd_parts(group, method, t) if mode == "low" else pfh_parts(group, t)))


def _check_work(groups: list[tuple[Group, Voted]], method: Method, samples: int) -> None:
    each = sum(len(group.devices()) for group, _ in groups)
    if method == "time_dependent":
        each += sum(
            len(GroupModel(voted).nodes(SAMPLING_ORDER)[0]) * (len(voted.channels or ()) + 2)
            for _, voted in groups
        )
    if each * samples > MAX_WORK:
        raise LimitError(
            "/samples",
            f"This function has too many tests for more than {MAX_WORK // each:,} samples.",
        )


def _confidence(
    sif: Sif, nominal: SifResult, figures: Array, sils: Any, work: Working
) -> float | None:
    if nominal.required_sil is None:
        return None
    if blocked_by_design(nominal) or sil_for_rrf(sif.target_rrf or 1) is None:
        work.warn("target_out_of_reach", " ".join(nominal.shortfalls))
        return 0.0
    met = (sils >= nominal.required_sil) & (figures * (sif.target_rrf or 0.0) <= 1 + 1e-12)
    inputs = {"required SIL": nominal.required_sil, "target_rrf": sif.target_rrf}
    return work.step("confidence", "share that meets", "Monte Carlo", inputs, float(met.mean()))
