"""Votes side by side that may be the parts of one channel, such as solenoids beside their valves.

As two votes in series they give too low a figure: one channel's solenoid and the other's valve
would also defeat the pair.
"""

import re
from itertools import pairwise

from silcalc.calc.doubts import Doubt
from silcalc.calc.project.equipment import identity
from silcalc.calc.sif.model import DEFAULT_MTTR_H
from silcalc.formats.register.assemble.attempt import ROWS, Attempt, Data
from silcalc.formats.register.assemble.grouping import Members, family_of
from silcalc.formats.register.fields.doubts import doubt

_WORSE_IF_HIGHER = (
    "beta", "beta_d", "proof_test_interval_h", "mttr_h", "mrt_h", "mission_time_h",
    "partial_test_interval_h", "test_duration_h", "test_error_probability",
)  # fmt: skip
_DEFAULTS_TO = {"beta_d": "beta", "mrt_h": "mttr_h"}


def with_neighbours_doubted(groups: list[tuple[Members, Data]], attempt: Attempt) -> list[Data]:
    """One subsystem's groups; in the other reading, with such neighbours joined."""
    found = [groups[0][1]]
    for (above, first), (members, second) in pairwise(groups):
        m, n = members.voting
        alike = m < n and first.get("architecture") == second.get("architecture")
        plain = alike and "elements" in found[-1] and "elements" in first and "elements" in second
        if (
            plain
            and not _one_kind(first, second, members)
            and attempt.either(_doubt(above, members))
        ):
            found[-1] = _joined(found[-1], second)
        else:
            found.append(second)
    return found


def _doubt(first: Members, second: Members) -> Doubt:
    names, row = (
        [members.stated("group") or members.rows[0].name for members in (first, second)],
        second.rows[0],
    )
    what = (
        f"{names[0]} and {names[1]} ({row.name}) are read as two {second.stated('architecture')} "
        "groups, but look like parts of the same channels."
    )
    return doubt(
        "votes_side_by_side", row.name, what, "If they are, give their rows one group name"
    )


def _one_kind(first: Data, second: Data, members: Members) -> bool:
    """Whether both are the same sort of thing, and so cannot be two parts of one channel."""
    names = [
        [str(e["name"]) for e in group["elements"] if "name" in e] for group in (first, second)
    ]
    kinds = [{identity(family_of(name)[0]) for name in of_group} for of_group in names]
    letters = [
        "".join(re.findall(r"^[\d-]*([A-Z]+)[-_ ]?\d", group.get("name", "")))
        for group in (first, second)
    ]
    if members.subsystem == "sensors":
        last_words = [{name.lower().split()[-1] for name in of_group} for of_group in names]
        if last_words[0] & last_words[1] or all(
            re.fullmatch(r"[A-Z]{1,3}[TS]", tag) for tag in letters
        ):
            return True
    if all(kinds):
        return bool(kinds[0] & kinds[1])
    tags = {group.get("name", "").partition(" ")[0] for group in (first, second)}
    return bool(letters[0]) and letters[0] == letters[1] and len(tags) > 1


def _taken(group: Data, name: str) -> float:
    """A group's value of a field, or else its default."""
    if name in group:
        return float(group[name])
    if name in _DEFAULTS_TO:
        return _taken(group, _DEFAULTS_TO[name])
    return DEFAULT_MTTR_H if name == "mttr_h" else 0.0


def _joined(first: Data, second: Data) -> Data:
    both = (first, second)
    joined = second | first
    if ROWS in joined:
        joined[ROWS] = first[ROWS] + second[ROWS]
    for name in _WORSE_IF_HIGHER:
        if name in joined:
            joined[name] = max(_taken(group, name) for group in both)
    if ("beta" in first) != ("beta" in second):
        # One β is scored, and may be the higher. With none, this reading counts as a miss.
        del joined["beta"]
        if ROWS in joined:
            joined[ROWS] = []
    joined["elements"] = [
        {"proof_test_interval_h": group.get("proof_test_interval_h")}
        | {"test_duration_h": group.get("test_duration_h", 0)}
        | element
        for group in both
        for element in group["elements"]
    ]
    if groups := [inner for group in both for inner in group.get("groups", ())]:
        joined["groups"] = groups
    return joined
