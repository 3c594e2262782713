"""A function's target, from a SIL, an RRF, a PFD or a PFH; and the columns that may be one."""

from collections import defaultdict

from silcalc.formats.register.fields.doubts import doubt
from silcalc.formats.register.assemble.attempt import Data, Attempt
from silcalc.formats.register.assemble.rows import Row, unread_doubt

_TARGETS = {"target_sil", "target_rrf", "target_pfd", "target_pfh"}
_NEAR = 1.1
"""A figure of two digits or more, and this near to ours, is an earlier result and no target."""


def settle_targets(data: Data, rows: list[Row], attempt: Attempt) -> None:
    """Put the targets of `data` into the contract's form."""
    stated = data.keys() & _TARGETS
    if "target_pfd" in stated:
        pfd = data.pop("target_pfd")
        if 0 < pfd <= 1:
            tighten(data, "target_pfd", pfd)
        else:
            row = next(row for row in rows if "target_pfd" in row.values)
            attempt.fail(row, "target_pfd", f"A PFD lies above 0 and up to 1; got {pfd:g}.")
    if "target_pfh" in data and "demand_mode" not in data:
        _settle_mode(data, rows, attempt)
    if any(row.targets for row in rows):
        _try_columns(data, stated, rows, attempt)


def tighten(data: Data, name: str, value: float) -> None:
    """Add a target, unless the function has a stricter one of its kind."""
    if name == "target_pfd":
        name, value = "target_rrf", 1 / value
    stricter = min if name == "target_pfh" else max
    data[name] = stricter(data.get(name, value), int(value) if name == "target_sil" else value)
    if name == "target_pfh" and "target_rrf" not in data:
        data.setdefault("demand_mode", "high")


def _settle_mode(data: Data, rows: list[Row], attempt: Attempt) -> None:
    """A PFH alone means high demand. Beside another target, the mode could be either."""
    high = "target_rrf" not in data
    row = next(row for row in rows if "target_pfh" in row.values)
    what = f"{row.name} has a target PFH and another target, and is judged at "
    what += f"{'high' if high else 'low'} demand."
    found = doubt("demand_mode_unclear", row.name, what, "Give a column demand_mode")
    if (not high or "target_sil" in data) and attempt.either(found, if_possible=high):
        high = not high
    data.pop("target_rrf" if high else "target_pfh", None)
    data |= {"demand_mode": "high"} if high else {}


def _try_columns(data: Data, stated: set[str], rows: list[Row], attempt: Attempt) -> None:
    found = defaultdict(list)
    for row in rows:
        for column, spec, value in row.targets:
            found[column.key, spec.name].append((column, row, value))
    for (key, name), cells in found.items():
        column, row, value = cells[0]
        is_bare = column.role == "perhaps" and name not in row.section.named
        if len({one for _, _, one in cells}) > 1 or not value > 0:
            continue  # It differs from row to row, so it is the devices' and not the function's.
        if name == "target_sil" and not stated and column.perhaps:
            tighten(data, name, value)
            attempt.doubts.pop(unread_doubt(column, row).id, None)
            attempt.work.warn("taken_as_target", f"With no other target, {key!r} is taken for one.")
        elif name == "target_sil" and name in stated and len(column.perhaps) > 1:
            continue
        elif attempt.either(unread_doubt(column, row), if_possible=True):
            if is_bare and name != "target_sil" and float(f"{value:.1g}") != value:
                value = value / _NEAR if name == "target_rrf" else value * _NEAR
            tighten(data, name, value)
