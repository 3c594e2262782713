"""An element's four failure rates, from whatever form a datasheet gives."""

from typing import Annotated, Literal

from msgspec import UNSET, Meta, UnsetType

from silcalc.calc.bands import ratio, rounded
from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.plausible import HIGHEST_LIKELY_RATE, LOWEST_LIKELY_RATE
from silcalc.calc.sif.engine.sil_limits import diagnostic_coverage, safe_failure_fraction
from silcalc.calc.units import FIT, HOURS_PER_YEAR, Fraction, Hours, Lifetime, PerHour, Share, unit
from silcalc.calc.working import Input, Result, Working

DatasheetRate = Annotated[float, unit("as `unit` says"), Meta(ge=0, le=1e9)]
RateUnit = Literal["per_hour", "fit", "per_year"]
PER_HOUR: dict[RateUnit, float] = {"per_hour": 1.0, "fit": FIT, "per_year": 1 / HOURS_PER_YEAR}
_CLAUSE = "definitions of DC and SFF in IEC 61508"

_OF_A_TOTAL = ("sff", "dangerous_fraction", "dc", "dc_safe")
_OF_A_DANGEROUS_RATE = ("dc", "lambda_s", "dc_safe")
FORMS = {
    "lambda_du": ("lambda_dd", "lambda_sd", "lambda_su"),
    "lambda_d": _OF_A_DANGEROUS_RATE,
    "mttfd_years": _OF_A_DANGEROUS_RATE,
    "lambda_total": _OF_A_TOTAL,
    "mttf_years": _OF_A_TOTAL,
    "mttf_h": _OF_A_TOTAL,
}
"""Each form's leading figure, and the figures that may go with it."""


class FailureRatesRequest(Input):
    """One of `lambda_du`, `lambda_d`, `mttfd_years`, `lambda_total`, `mttf_years` and `mttf_h`,
    with the values that go with it.
    """

    unit: RateUnit | UnsetType = UNSET
    """Unit of every `lambda_` value given. A FIT is 1e-9 per hour. Default `per_hour`."""
    lambda_du: DatasheetRate | None = None
    """Dangerous undetected rate, where the datasheet gives the four rates."""
    lambda_dd: DatasheetRate | UnsetType = UNSET
    """Dangerous detected rate, with `lambda_du`. Default 0."""
    lambda_sd: DatasheetRate | UnsetType = UNSET
    """Safe detected rate, with `lambda_du`. Default 0."""
    lambda_su: DatasheetRate | UnsetType = UNSET
    """Safe undetected rate, with `lambda_du`. Default 0."""
    lambda_d: DatasheetRate | None = None
    """Dangerous rate, λD."""
    mttfd_years: Lifetime | None = None
    """Mean time to dangerous failure, 1/λD."""
    lambda_s: DatasheetRate | UnsetType = UNSET
    """Safe rate, with `lambda_d` or `mttfd_years`. Default 0."""
    lambda_total: DatasheetRate | None = None
    """Rate of all failures, λ."""
    mttf_years: Lifetime | None = None
    """Mean time to any failure, 1/λ."""
    mttf_h: Annotated[Hours, Meta(gt=1, le=1e15)] | None = None
    """Mean time to any failure, 1/λ."""
    sff: Fraction | UnsetType = UNSET
    """Safe failure fraction, with a total rate or an MTTF."""
    dangerous_fraction: Fraction | UnsetType = UNSET
    """Share of all failures that are dangerous, instead of `sff`. Default 1."""
    dc: Fraction | UnsetType = UNSET
    """Diagnostic coverage of dangerous failures. Default 0."""
    dc_safe: Fraction | UnsetType = UNSET
    """Diagnostic coverage of safe failures. Default 0."""


class FailureRatesResult(Result):
    """The rates as an element takes them."""

    lambda_du: PerHour
    """Rate of dangerous undetected failures."""
    lambda_dd: PerHour
    """Rate of dangerous detected failures."""
    lambda_sd: PerHour
    """Rate of safe detected failures."""
    lambda_su: PerHour
    """Rate of safe undetected failures."""
    dc: Share
    """Diagnostic coverage of dangerous failures."""
    sff: Share
    """Safe failure fraction."""


def convert_rates(request: FailureRatesRequest, *, explain: bool = False) -> FailureRatesResult:
    """Turn a datasheet's values into an element's four rates per hour.

    What the datasheet leaves open counts as dangerous and undetected.

    Units: the input may be in FIT, per hour or per year. The result is per hour.
    Source: the definitions DC = λDD/λD and SFF = 1 − λDU/λ.
    Range: constant failure rates.
    """
    work = Working(explain)
    form = _form_of(request)
    lead: float = getattr(request, form)
    scale = PER_HOUR[work.take(request.unit, "per_hour", "unit")]
    if form.startswith("mttf"):
        hours = lead if form == "mttf_h" else lead * HOURS_PER_YEAR
        rate = work.step("rate", "1/MTTF", "constant failure rate", {"MTTF": hours}, 1 / hours)
        if request.unit is not UNSET and request.lambda_s is UNSET:
            work.unused("unit", f"{form} has its unit in its name")
    else:
        inputs = {form: lead, "factor": scale}
        rate = work.step("rate", f"{form} · factor", "unit conversion", inputs, lead * scale)

    if form == "lambda_du":
        du = rate
        dd, sd, su = (work.take(getattr(request, name), 0.0, name) * scale for name in FORMS[form])
    else:
        dc = work.take(request.dc, 0.0, "dc")
        if FORMS[form] is _OF_A_TOTAL:
            dangerous = rate * _dangerous_share(request, dc, work)
            safe = rate - dangerous
        else:
            dangerous, safe = rate, work.take(request.lambda_s, 0.0, "lambda_s") * scale
        dc_safe = work.take(request.dc_safe, 0.0, "dc_safe")
        inputs = {"λD": dangerous, "DC": dc}
        du = work.step("λDU", "λD·(1 − DC)", _CLAUSE, inputs, dangerous * (1 - dc))
        dd = work.step("λDD", "λD·DC", _CLAUSE, inputs, dangerous * dc)
        inputs = {"λS": safe, "DCsafe": dc_safe}
        sd = work.step("λSD", "λS·DCsafe", _CLAUSE, inputs, safe * dc_safe)
        su = work.step("λSU", "λS·(1 − DCsafe)", _CLAUSE, inputs, safe * (1 - dc_safe))

    total = du + dd + sd + su
    if total >= 1:
        raise ImpossibleInputError(
            f"/{form}",
            f"That makes {total:g} failures an hour. If the rates are in FIT, set unit to 'fit'.",
        )
    if du < LOWEST_LIKELY_RATE or total > HIGHEST_LIKELY_RATE:
        work.warn(
            "implausible_rate",
            f"No real device has a λDU of {du:g} in a total of {total:g} per hour. Check the unit.",
        )
    inputs = {"λDU": du, "λDD": dd, "λSD": sd, "λSU": su}
    dc = work.step("DC", "λDD/λD", _CLAUSE, inputs, diagnostic_coverage(du, dd))
    sff = safe_failure_fraction(du, dd, sd + su)
    work.step("SFF", "(λSD + λSU + λDD) / λ", _CLAUSE, inputs, sff)
    return work.close(FailureRatesResult(du, dd, sd, su, dc, sff))


def _form_of(request: FailureRatesRequest) -> str:
    given = [n for n in request.__struct_fields__ if getattr(request, n) not in (None, UNSET)]
    form = next((name for name in given if name in FORMS), None)
    if form is None:
        raise ImpossibleInputError("", f"Give one of {', '.join(FORMS)}.")
    for name in given:
        if name not in (form, "unit", *FORMS[form]):
            raise ImpossibleInputError(
                f"/{name}", f"{name} does not go with {form}, which takes {', '.join(FORMS[form])}."
            )
    return form


def _dangerous_share(request: FailureRatesRequest, dc: float, work: Working) -> float:
    if request.sff is UNSET:
        if request.dangerous_fraction is UNSET:
            work.warn(
                "all_failures_dangerous",
                "With no sff or dangerous_fraction, every failure counts as dangerous.",
            )
        return work.take(request.dangerous_fraction, 1.0, "dangerous_fraction")
    if request.dangerous_fraction is not UNSET:
        raise ImpossibleInputError("/dangerous_fraction", "Give it or sff, not both.")
    share = ratio(1 - request.sff, 1 - dc)
    if share is None:
        raise ImpossibleInputError("/dc", "With a dc of 1, give dangerous_fraction instead of sff.")
    if rounded(share) > 1:
        raise ImpossibleInputError(
            "/dc", f"The DC ({dc:g}) cannot be above the SFF ({request.sff:g})."
        )
    if request.dc is UNSET and request.sff:
        work.warn(
            "split_unknown",
            "The SFF determines only λDU. With no dc, the rest counts as safe, so no down time "
            "for detected failures is counted. Give dc if the device has diagnostics.",
        )
    inputs = {"SFF": request.sff, "DC": dc}
    return work.step("λD/λ", "(1 − SFF)/(1 − DC)", _CLAUSE, inputs, min(share, 1.0))
