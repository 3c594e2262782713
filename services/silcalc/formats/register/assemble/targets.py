"""A function's target, from a SIL, an RRF, a PFD or a PFH; and the columns that may be one."""

from collections import defaultdict

from silcalc.formats.register.assemble.attempt import Attempt, Data
from silcalc.formats.register.assemble.rows import Row
from silcalc.formats.register.fields.columns import TARGETS
from silcalc.formats.register.fields.doubts import doubt
from silcalc.formats.tables.fields import Values

_NEAR = 1.1
"""A figure of two digits or more, and this near to ours, is an earlier result and no target."""


def settle_targets(data: Data, rows: list[Row], attempt: Attempt) -> None:
    """Put the targets of `data` into the contract's form."""
    stated = data.keys() & TARGETS
    if "target_rrf" in stated and 0 < data["target_rrf"] < 1:
        _doubt_rrf(data, rows, attempt)
    if "target_pfd" in stated:
        pfd = data.pop("target_pfd")
        if 0 < pfd <= 1:
            tighten(data, "target_pfd", pfd)
        else:
            row = next(row for row in rows if "target_pfd" in row.values)
            attempt.fail(row, "target_pfd", f"A PFD must be above 0 and at most 1; got {pfd:g}.")
    if "target_pfh" in data and "demand_mode" not in data:
        _settle_mode(data, rows, attempt)
    taken = False
    if data.pop("default_target_sil", None) is not None and not stated:
        taken = _take_default(data, rows, attempt)
    if any(row.targets for row in rows):
        _try_columns(data, stated, taken, rows, attempt)


def tighten(data: Data, name: str, value: float) -> None:
    """Add a target, unless the function has a stricter one of its kind."""
    if name == "target_pfd":
        name, value = "target_rrf", 1 / value
    stricter = min if name == "target_pfh" else max
    data[name] = stricter(data.get(name, value), int(value) if name == "target_sil" else value)
    if name == "target_pfh" and "target_rrf" not in data:
        data.setdefault("demand_mode", "high")


def strictest(stated: list[tuple[Row, Values]]) -> list[tuple[Row, Values]]:
    """Of rows with their targets, the one with the strictest of each kind."""
    found = {}
    for name in TARGETS:
        pick = min if name in ("target_pfd", "target_pfh") else max
        candidates = [
            (float(values[name] or 0), n) for n, (_, values) in enumerate(stated) if name in values
        ]
        if candidates:
            found[pick(candidates)[1]] = stated[pick(candidates)[1]]
    return list(found.values())


def _doubt_rrf(data: Data, rows: list[Row], attempt: Attempt) -> None:
    """An RRF below 1 asks for nothing, and may be a PFD."""
    row, rrf = next(row for row in rows if "target_rrf" in row.values), data["target_rrf"]
    what = f"{row.name} has a target RRF of {rrf:g}, which every function meets. It may be a PFD."
    if attempt.either(doubt("rrf_below_one", row.name, what, "Correct it")):
        data["target_rrf"] = 1 / rrf


def _settle_mode(data: Data, rows: list[Row], attempt: Attempt) -> None:
    """A PFH alone means high demand. Beside another target, the mode could be either."""
    high = "target_rrf" not in data
    row = next(row for row in rows if "target_pfh" in row.values)
    what = f"{row.name} has a target PFH and another target, and is judged at "
    what += f"{'high' if high else 'low'} demand."
    found = doubt("demand_mode_unclear", row.name, what, "Add a column 'demand_mode'")
    if (not high or "target_sil" in data) and attempt.either(found, if_possible=high):
        high = not high
    data.pop("target_rrf" if high else "target_pfh", None)
    data |= {"demand_mode": "high"} if high else {}


def _take_default(data: Data, rows: list[Row], attempt: Attempt) -> bool:
    """Whether it is taken. A SIL that differs from row to row is the devices' own."""
    name = "default_target_sil"
    levels = {float(row.values[name] or 0) for row in rows if name in row.values}
    if len(levels) > 1 or not (level := levels.pop()):
        return False
    tighten(data, "target_sil", level)
    row = next(row for row in rows if name in row.values)
    column = (row.sources or {}).get(name, row).section.named.get(name)
    key = column.key if column else name
    attempt.work.warn(
        "taken_as_target", f"There is no other target, so {key!r} is read as the target."
    )
    return True


def _try_columns(
    data: Data, stated: set[str], taken: bool, rows: list[Row], attempt: Attempt
) -> None:
    """`taken` says that the function's only target is its default."""
    found = defaultdict(list)
    for row in rows:
        for target in row.targets:
            found[target.doubt.id, target.name].append(target)
    for (_, name), targets in found.items():
        target, value = targets[0], targets[0].value
        if len({target.value for target in targets}) > 1 or not value > 0:
            continue  # It differs from row to row, so it is the devices' and not the function's.
        if name == "target_sil" and taken and target.doubt.header and data[name] == value:
            attempt.doubts.pop(target.doubt.id, None)
        elif name == "target_sil" and name in stated and target.may_be_a_capability:
            continue
        elif attempt.either(target.doubt, if_possible=True):
            if target.may_be_a_result and name != "target_sil" and float(f"{value:.1g}") != value:
                value = value / _NEAR if name == "target_rrf" else value * _NEAR
            tighten(data, name, value)
