"""The range of real figures. One outside it is most likely in the wrong unit."""

from silcalc.calc.working import Working

LOWEST_LIKELY_RATE = 1e-12
HIGHEST_LIKELY_RATE = 1e-3
LOWEST_LIKELY_BETA = 0.005
"""The checklist of IEC 61508-6 Annex D gives none lower."""
SHORTEST_LIKELY_INTERVAL_H = 168.0
SHORTEST_LIKELY_DELAY_H = 24.0
"""A deferral or an offset below this is too short to be worth stating."""


def warn_of_short_time(
    name: str, hours: float | None, work: Working, least: float = SHORTEST_LIKELY_INTERVAL_H
) -> None:
    """Warn of a time in hours that looks like months or years."""
    if hours and hours < least:
        work.warn(
            "implausible_interval",
            f"{name} is {hours:g} hours. If it is in years or months, the result may be very "
            "non-conservative: a month is 730 h and a year 8760 h.",
        )
