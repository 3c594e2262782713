"""Compares two replies, and allows for the rounding that differs between machines."""

import math
import re
from collections.abc import Iterator
from decimal import Decimal

RELATIVE_NOISE = 1e-8
ABSOLUTE_NOISE = 1e-16
"""What can remain of a difference between two probabilities that should be equal."""
_DECIMAL = re.compile(r"(\d+\.\d+(?:e[-+]?\d+)?)")


def differences(old: object, new: object, at: str = "") -> Iterator[str]:
    """Each place at which two JSON values differ, in words."""
    if isinstance(old, dict) and isinstance(new, dict):
        for name in old | new:
            if name not in new:
                yield f"{at}/{name} is gone"
            elif name not in old:
                yield f"{at}/{name} is new"
            else:
                yield from differences(old[name], new[name], f"{at}/{name}")
    elif isinstance(old, list) and isinstance(new, list):
        if len(old) != len(new):
            yield f"{at} went from {len(old)} items to {len(new)}"
        else:
            for index, (old_item, new_item) in enumerate(zip(old, new, strict=True)):
                yield from differences(old_item, new_item, f"{at}/{index}")
    elif not same_value(old, new):
        yield f"{at} went from {old!r} to {new!r}"


def same_value(old: object, new: object) -> bool:
    """Whether two single values are equal but for rounding."""
    if isinstance(old, bool) or isinstance(new, bool):
        return old is new
    if isinstance(old, int) and isinstance(new, int):
        return old == new
    if isinstance(old, int | float) and isinstance(new, int | float):
        return math.isclose(old, new, rel_tol=RELATIVE_NOISE, abs_tol=ABSOLUTE_NOISE)
    if isinstance(old, str) and isinstance(new, str):
        return old == new or _same_text(old, new)
    return old == new


def _same_text(old: str, new: str) -> bool:
    """A message may print 0.004375 as 0.00437 on one machine and as 0.00438 on another."""
    old_parts, new_parts = _DECIMAL.split(old), _DECIMAL.split(new)
    if old_parts[::2] != new_parts[::2]:
        return False
    numbers = zip(old_parts[1::2], new_parts[1::2], strict=True)
    return all(_rounded_alike(Decimal(first), Decimal(second)) for first, second in numbers)


def _rounded_alike(old: Decimal, new: Decimal) -> bool:
    if same_value(float(old), float(new)):
        return True
    # The longer of the two shows the precision, since a last 0 is not printed.
    _, digits, exponent = min(old.as_tuple(), new.as_tuple(), key=lambda parts: parts.exponent)
    return len(digits) > 1 and abs(old - new) <= Decimal(10) ** int(exponent)
