"""What the studies of a whole function share. Each takes the function as its field `sif`."""

from collections.abc import Callable, Iterable
from math import floor, log10

from silcalc.calc.errors import ImpossibleInputError, RefusalError, suggest
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.verify import SifResult, verify_sif


def verify_within(sif: Sif, explain: bool = False) -> SifResult:
    """`verify_sif`, with faults pointed at under /sif."""
    try:
        return verify_sif(sif, explain=explain)
    except RefusalError as error:
        raise error.under("/sif") from None


def check_group_names(sif: Sif, names: Iterable[str], at: str) -> None:
    """Refuse a name that none of the function's voted groups has."""
    known = [name for _, _, name, _ in sif.groups()]
    for name in names:
        if name not in known:
            hint = suggest(name, known) or f" It has {', '.join(known) or 'none'}."
            raise ImpossibleInputError(at, f"The function has no voted group {name!r}.{hint}")


def blocked_by_design(result: SifResult) -> bool:
    """Whether architecture or systematic capability miss the target, whatever the probability."""
    limits = (result.sil_architecture, result.sil_systematic)
    return any(limit is not None and limit < (result.required_sil or 0) for limit in limits)


def longest(meets: Callable[[float], bool], start: float, low: float, high: float) -> float | None:
    """The largest value from `low` to `high` that meets, rounded down to six digits.

    The search walks from `start` to the nearest point where the answer changes.

    >>> longest(lambda x: x < 1000 / 3, 10, 1, 1e6)
    333.333
    """
    good = bad = min(max(start, low), high)
    if meets(good):
        while good < high and meets(bad := min(good * 2, high)):
            good = bad
        if good == high:
            return high
    else:
        while bad > low and not meets(good := max(bad / 2, low)):
            bad = good
        if bad == low:
            return None
    while bad - good > 1e-8 * good:
        middle = (good + bad) / 2
        good, bad = (middle, bad) if meets(middle) else (good, middle)
    digits = 5 - floor(log10(good))
    tidy = round(floor(good * 10.0**digits) / 10.0**digits, digits)
    return tidy if tidy >= low and meets(tidy) else good
