"""Generic values of λDU, to start a design from and to hold a stated rate against."""

from msgspec import Struct

from silcalc.calc.bands import rounded
from silcalc.calc.errors import suggest
from silcalc.calc.units import FIT, PerHour
from silcalc.calc.working import Result, Working

_PDS = "SINTEF PDS Data Handbook 2021, free example pages"
_PDS_TABLE = f"{_PDS}, Table 3.1"
_EXIDA = "exida's silsafedata.com"
_COPY, _BLOG, _SCREENSHOT = "a copy of the page", "quoted in a blog of 2020", "a screenshot of 2020"
_TWICE = "two transcriptions"
_TABLE_FIT: dict[str, tuple[float | None, float | None, float | None, str, str]] = {
    # The typical value, the range, the source, and how that source was seen.
    "pressure_transmitter": (
        480, 80, 500, f"typical: {_PDS_TABLE}; range: {_EXIDA}",
        f"typical: {_TWICE}; range: {_COPY}",
    ),
    "pressure_transmitter_certified": (None, 20, 150, _EXIDA, _COPY),
    "level_transmitter": (1900, None, None, _PDS_TABLE, _TWICE),
    "temperature_transmitter": (100, None, None, _PDS_TABLE, _TWICE),
    "flow_transmitter": (1400, None, None, _PDS_TABLE, _TWICE),
    "pressure_switch": (None, 50, 1000, _EXIDA, _COPY),
    "temperature_switch": (None, 50, 1000, _EXIDA, _COPY),
    "level_switch": (None, None, 1000, _EXIDA, _BLOG),
    "safety_plc_processor": (None, 0, 300, _EXIDA, _SCREENSHOT),
    "pneumatic_actuator": (None, 120, None, _EXIDA, _BLOG),
    "ball_valve": (None, 300, None, f"{_EXIDA}; close on trip", _BLOG),
    "trunnion_ball_valve": (None, 400, 900, f"{_EXIDA}; close on trip", _SCREENSHOT),
    "ball_valve_assembly": (
        1980, None, None,
        "exida's blog on partial stroke testing; air-operated, soft seat, close on trip", _COPY,
    ),
    "shutdown_valve_tight_shutoff": (
        2300, None, None, f"{_PDS}, section 4.4.1", "one transcription",
    ),
}  # fmt: skip


class GenericRate(Struct):
    """Generic failure rates for one kind of device."""

    category: str
    """The name for an element's `category`."""
    typical: PerHour | None
    """A typical λDU; null where the source gives none."""
    low: PerHour | None
    """The lower end of the range of λDU; null where the source gives none."""
    high: PerHour | None
    """Its upper end; null where the source gives none."""
    warned_below: PerHour | None
    """A λDU below this gets `rate_below_experience`: `low`, or else a tenth of `typical`."""
    source: str
    """Who published the values."""
    seen: str
    """In what form that source was seen. None was seen at first hand."""


class GenericRates(Result):
    """Generic failure rates. All are second-hand."""

    items: list[GenericRate]
    """One for each category."""


def _row(category: str) -> GenericRate:
    *in_fit, source, seen = _TABLE_FIT[category]
    typical, low, high = (None if fit is None else rounded(fit * FIT) for fit in in_fit)
    least = rounded(typical / 10) if low is None and typical else low
    return GenericRate(category, typical, low, high, least, source, seen)


GENERIC_RATES = {category: _row(category) for category in _TABLE_FIT}


def list_generic_rates() -> GenericRates:
    """List generic values of λDU, with their sources.

    They give a first design a value to start from. All are second-hand, and none is a substitute
    for a maker's or a plant's data.
    """
    return GenericRates(list(GENERIC_RATES.values()))


def check_against_experience(label: str, category: str, du: float, work: Working) -> None:
    """Warn of a λDU that is lower than devices of its kind achieve."""
    generic = GENERIC_RATES.get("_".join(category.casefold().replace("-", " ").split()))
    if generic is None:
        work.warn(
            "category_not_known",
            f"The λDU of {label} is not checked, as there are no generic rates for "
            f"{category!r}.{suggest(category, GENERIC_RATES, 0.8)}",
        )
    elif generic.warned_below and rounded(du) < generic.warned_below:
        work.warn(
            "rate_below_experience",
            f"{label} has a λDU of {du / FIT:.4g} FIT. Experience with a "
            f"{generic.category.replace('_', ' ')} does not support less than "
            f"{generic.warned_below / FIT:.4g} FIT. Check what the source of the rate leaves out.",
        )
