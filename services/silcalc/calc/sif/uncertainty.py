"""Monte Carlo over a function's uncertain rates and β factors."""

from collections.abc import Sequence
from functools import partial
from typing import Annotated, Any

import numpy as np
from msgspec import UNSET, Meta, Struct, UnsetType, field

from silcalc.calc.bands import PFD_EDGES, PFH_EDGES, rounded
from silcalc.calc.errors import ImpossibleInputError, LimitError
from silcalc.calc.quadrature import Array
from silcalc.calc.sif.engine.columns import column, renumbered
from silcalc.calc.sif.engine.measure import pfd_or_pfh
from silcalc.calc.sif.engine.retiming import Placed
from silcalc.calc.sif.engine.tree import Device, Vote
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.sampling import ErrorFactor, Uncertain, check_uncertain, draw
from silcalc.calc.sif.study import blocked_by_design, groups_named, placed_groups, within_sif
from silcalc.calc.sif.verify import SifResult, Verification
from silcalc.calc.units import Count, Fraction, Share, SilLevel, unit
from silcalc.calc.working import Input, Result, Working

DEFAULT_SAMPLES = 10_000
DEFAULT_ERROR_FACTOR = 3.0
MAX_WORK = 400_000_000
"""Samples times the values that one sample takes to evaluate."""
_ROWS = 2000
PfdOrPfh = Annotated[float, unit("as PFDavg, a fraction; as PFH, per hour")]


class UncertaintyRequest(Input):
    """A function, and the uncertainty of its values."""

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
    """The probability that the PFDavg or PFH is no higher than `value`."""
    value: PfdOrPfh
    """The PFDavg or PFH."""


class BandChance(Struct):
    """The probability of one SIL band."""

    sil: SilLevel
    """The band."""
    probability: Share
    """The share of the samples in it."""


class UncertaintyResult(Result):
    """The distribution of the PFDavg, or of the PFH at high demand."""

    measure: str
    """`pfd_avg` or `pfh`."""
    nominal: PfdOrPfh
    """The PFDavg or PFH at the stated values."""
    mean: PfdOrPfh
    """The mean of the samples."""
    standard_error: PfdOrPfh
    """The sampling error of `mean`."""
    quantiles: list[Quantile]
    """The quantiles asked for."""
    confidence: Share | None
    """The share of the samples that meet the target; null where none is given."""
    bands: list[BandChance]
    """SIL 0 to 4 by probability alone, each with its probability."""
    samples: Count
    """How many draws were made."""
    assumptions: list[str] = field(default_factory=list)
    """The assumptions of /v1/sif for the function."""


SampledField = tuple[str, str]
"""The pointer of a group or a device, or a shared device's key; and the name of its field."""
_FIELDS = {"lambda_du": "du", "lambda_dd": "dd", "beta": "beta", "beta_d": "beta_d"}


def sample_uncertainty(request: UncertaintyRequest, *, explain: bool = False) -> UncertaintyResult:
    """Find the uncertainty of a function's PFDavg or PFH, by seeded Monte Carlo.

    The architectural and systematic limits are held at those of the stated values.

    Units: rates are per hour, times are in hours, and fractions run from 0 to 1.
    Source and range: as for /v1/sif. It takes 100 to 1,000,000 samples.
    """
    work, sif = Working(explain), request.sif
    with within_sif():
        verification = Verification(sif, explain)
        nominal = verification.whole_result()
    work.adopt(nominal)
    samples = work.take(request.samples, DEFAULT_SAMPLES, "samples")
    seed = work.take(request.seed, 0, "seed")
    mode, groups = verification.mode, verification.groups
    entries = _entries(request, placed_groups(verification), work)
    per_sample = sum(group.method.sampling_cost(group.vote) for group in groups)
    if per_sample * samples > MAX_WORK:
        raise LimitError(
            "/samples",
            f"This function is too large for more than {MAX_WORK // per_sample:,} samples.",
        )

    random = np.random.default_rng(seed)
    certified = nominal.groups[len(groups) :]
    figures = np.zeros(samples) + sum(pfd_or_pfh(part) for part in certified)
    for start in range(0, samples, _ROWS):
        rows = min(_ROWS, samples - start)
        drawn: dict[SampledField, Array] = {}
        for entry, at, places in entries:
            together = random.random((rows, 1))
            for place, stated in places.items():
                quantiles = random.random((rows, 1)) if entry.independent else together
                drawn[place] = draw(entry, stated, np.maximum(quantiles, 1e-300), at)
        for group in groups:
            vote = renumbered(group.vote, partial(_drawn_for, group.at, drawn))
            with within_sif(group.at), np.errstate(over="ignore"):
                figure = np.ravel(group.method.sampled(vote, rows))
            figures[start : start + rows] += np.minimum(figure, 1.0)
    if mode == "low":
        figures = np.minimum(figures, 1.0)

    wanted = request.quantiles or [0.05, 0.5, 0.7, 0.9, 0.95]
    sils = 4 - np.searchsorted(PFD_EDGES if mode == "low" else PFH_EDGES, figures, "right")
    inputs = {"samples": samples, "seed": seed}
    mean = work.step("mean", "mean of the samples", "Monte Carlo", inputs, float(figures.mean()))
    result = UncertaintyResult(
        measure="pfd_avg" if mode == "low" else "pfh",
        nominal=pfd_or_pfh(nominal),
        mean=mean,
        standard_error=float(figures.std(ddof=1) / np.sqrt(samples)),
        quantiles=list(map(Quantile, wanted, np.quantile(figures, wanted).tolist())),
        confidence=_confidence(verification, nominal, figures, sils, work),
        bands=[BandChance(sil=sil, probability=float(np.mean(sils == sil))) for sil in range(5)],
        samples=samples,
        assumptions=nominal.assumptions,
    )
    return work.close(result)


def _entries(
    request: UncertaintyRequest, groups: list[Placed], work: Working
) -> list[tuple[Uncertain, str, dict[SampledField, float]]]:
    """Each entry with its pointer, and the stated values that it makes uncertain."""
    sif, entries, taken = request.sif, [], set[SampledField]()
    for index, entry in enumerate(request.uncertain or ()):
        at = f"/uncertain/{index}"
        check_uncertain(entry, at)
        named = entry.groups and groups_named(groups, entry.groups, f"{at}/groups")
        places = _places(named or groups, entry)
        if not places:
            raise ImpossibleInputError(at, f"Nothing named here has a {entry.parameter} above 0.")
        if not taken.isdisjoint(places):
            raise ImpossibleInputError(at, "An earlier entry already covers one of these values.")
        taken.update(places)
        entries.append((entry, at, places))
    factor = request.error_factor
    if factor is None and not entries:
        factor = work.take(UNSET, DEFAULT_ERROR_FACTOR, "error_factor")
        work.warn(
            "uncertainty_assumed",
            "No uncertainty was given, so every λDU has an error factor of 3.",
        )
    if factor is not None:
        rest = Uncertain("lambda_du", error_factor=factor)
        places = {place: du for place, du in _places(groups, rest).items() if place not in taken}
        entries.append((rest, "/error_factor", places))
        if not places:
            work.unused("error_factor", "no other lambda_du is left")
    _add_rates_found_late(entries, groups)
    if sif.certified:
        work.warn(
            "certified_held_fixed",
            "Certified parts are not sampled. They keep their stated values.",
        )
    for entry, at, places in entries:
        shape = {n: getattr(entry, n) for n in ("error_factor", "shape", "low", "high")}
        inputs = {name: value for name, value in shape.items() if value is not None}
        how = "each by itself" if entry.independent else "all together"
        rule = f"{entry.distribution or 'lognormal'}, {how}"
        work.step(f"values of {entry.parameter} drawn", rule, at[1:], inputs, len(places))
    return entries


def _add_rates_found_late(
    entries: list[tuple[Uncertain, str, dict[SampledField, float]]], groups: list[Placed]
) -> None:
    """A λDD that counts as λDU is as uncertain as its device's λDU, unless it has its own entry."""
    taken = {place for *_, places in entries for place in places}
    for group in groups:
        for device in group.vote.devices:
            identity = _identity(group.root_at, device)
            if not device.diagnostic_interval or (identity, "dd") in taken:
                continue
            for entry, _, places in entries:
                if (identity, "du") in places and entry.low is None:
                    places[identity, "dd"] = device.dd


def _places(groups: list[Placed], entry: Uncertain) -> dict[SampledField, float]:
    """β is that of the groups themselves; a rate is that of their devices at any depth."""
    places: dict[SampledField, float] = {}
    for group in groups:
        owners: Sequence[Device | Vote] = [group.vote]
        if entry.parameter.startswith("lambda"):
            owners = [d for d in group.vote.all_devices() if entry.element in (None, d.stated.name)]
        for owner in owners:
            if stated := getattr(owner, _FIELDS[entry.parameter]):
                if isinstance(owner, Vote):  # What is uncertain is the β that was stated.
                    stated = rounded(stated / owner.voting_factor)
                places[_identity(group.root_at, owner), _FIELDS[entry.parameter]] = stated
    return places


def _identity(root_at: str, owner: Device | Vote) -> str:
    shared = owner.shared if isinstance(owner, Device) else None
    return f"{root_at} shared as {shared}" if shared else root_at + owner.at


def _drawn_for(
    root_at: str, drawn: dict[SampledField, Array], owner: Device | Vote
) -> dict[str, Any]:
    """The fields of a device or a group that were drawn, as columns."""
    identity = _identity(root_at, owner)
    numbers = {
        name: column(drawn[identity, name])
        for name in _FIELDS.values()
        if (identity, name) in drawn
    }
    if isinstance(owner, Device):
        return numbers
    if "beta" in numbers and owner.stated.beta_d is UNSET:
        numbers.setdefault("beta_d", numbers["beta"])
    return {name: np.minimum(beta * owner.voting_factor, 1.0) for name, beta in numbers.items()}


def _confidence(
    verification: Verification, nominal: SifResult, figures: Array, sils: Any, work: Working
) -> float | None:
    target = verification.target
    if target is None:
        return None
    is_blocked = blocked_by_design(nominal, target.sil) or target.beyond_sil_4
    if is_blocked or verification.unmet_requirements:
        work.warn("target_out_of_reach", " ".join(nominal.to_mend))
        return 0.0
    highest = 1 / target.rrf if target.rrf else target.pfh or np.inf
    met = (sils >= target.sil) & (figures <= highest * (1 + 1e-12))
    inputs = {"required SIL": target.sil, "target_rrf": target.rrf, "target_pfh": target.pfh}
    return work.step("confidence", "share that meets", "Monte Carlo", inputs, float(met.mean()))
