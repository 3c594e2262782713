"""A function's rows as its request."""

from collections import defaultdict
from collections.abc import Collection

import msgspec
from msgspec.structs import replace

from silcalc.calc.errors import InvalidInputError, RefusalError
from silcalc.calc.sif.model import SUBSYSTEMS, Sif
from silcalc.formats.json.schema import convert
from silcalc.formats.register.assemble.attempt import Attempt, Data
from silcalc.formats.register.assemble.channels import Voting
from silcalc.formats.register.assemble.details import add_details
from silcalc.formats.register.assemble.devices import DATASHEET
from silcalc.formats.register.assemble.fragments import doubt_of_fragments
from silcalc.formats.register.assemble.functions import Function, is_heading, says_only_of_function
from silcalc.formats.register.assemble.grouping import Members, groups_of
from silcalc.formats.register.assemble.neighbours import with_neighbours_doubted
from silcalc.formats.register.assemble.row_details import detail_of
from silcalc.formats.register.assemble.rows import Row
from silcalc.formats.register.assemble.stated import StatedVoting
from silcalc.formats.register.assemble.targets import settle_targets, tighten
from silcalc.formats.register.fields.columns import SPECS
from silcalc.formats.register.fields.details import DETAILS
from silcalc.formats.register.fields.doubts import doubt
from silcalc.formats.register.fields.namesakes import without_number

_OF_A_GROUP = ("method", "route")
_MAY_DIFFER = (*_OF_A_GROUP, "stated_pfd_avg", "default_target_sil")


def assemble(function: Function, otherwise: Collection[str] = ()) -> tuple[Sif, Attempt]:
    """The request, with the doubts in `otherwise` read the other way.

    One row that cannot be read refuses all of it, since to leave a device out is non-conservative.
    """
    attempt = Attempt(function.rows, otherwise)
    rows = [_as_read(row, attempt) if row.faults or row.queries else row for row in function.rows]
    data = {} if attempt.faults else _function(function, rows, attempt)
    if attempt.faults:
        raise InvalidInputError.of(attempt.faults)
    try:
        return convert(data, Sif), attempt
    except RefusalError as error:
        raise attempt.traced(error) from None


def _as_read(row: Row, attempt: Attempt) -> Row:
    """The row as this attempt reads it."""
    values = row.values
    for fault in row.faults:
        # Beside a stated λDU, a datasheet's other figures are not needed.
        if not ("lambda_du" in values and fault.pointer.rpartition("/")[2] in DATASHEET):
            attempt.faults.append(fault)
    for query in row.queries:
        if query.otherwise is None:
            attempt.doubt(query.doubt)
        elif attempt.either(query.doubt, query.if_possible):
            values = {name: v for name, v in (values | query.otherwise).items() if v is not None}
    tried = [detail_of(row, DETAILS[name], values[name]) for name in values if name in DETAILS]
    values = {name: value for name, value in values.items() if name not in DETAILS}
    return replace(row, values=values, details=(*row.details, *tried))


def _function(function: Function, rows: list[Row], attempt: Attempt) -> Data:
    data = attempt.agreed(rows, "function", free=_MAY_DIFFER)
    if data.pop("stated_pfd_avg", None) is not None:
        attempt.stated_pfd_avg = max(float(row.values.get("stated_pfd_avg") or 0) for row in rows)
    attempt.place("", "function", rows)
    if attempt.as_stated:
        data.pop("name", None)
    if function.name:
        data.setdefault("name", function.name)
    differing = [
        name
        for name in _OF_A_GROUP
        if name in data and any(row.values.get(name, data[name]) != data[name] for row in rows)
    ]
    for name in differing:
        del data[name]
    settle_targets(data, rows, attempt)
    _warn_of_short_rows(rows, attempt)

    voting: Voting | StatedVoting
    if attempt.as_stated:
        voting = StatedVoting(attempt, differing)
        of_groups = [row for row in rows if not says_only_of_function(row)]
    else:
        voting = Voting(
            attempt, rows, differing, data.get("method", "time_dependent") != "time_dependent"
        )
        of_groups = rows[1:] if is_heading(rows[0]) else rows
    groups: dict[str, list[tuple[Members, Data]]] = defaultdict(list)
    for members in groups_of(of_groups, attempt):
        if members.is_certified:
            for row in members.rows:
                _add_certified(data, members.subsystem, row, attempt)
        elif not attempt.faults or not members.inner:
            listed = groups[members.subsystem]
            listed.append((members, voting.group(members, f"/{members.subsystem}/{len(listed)}")))
    for subsystem, listed in groups.items():
        if listed[1:] and not attempt.as_stated:
            data[subsystem] = with_neighbours_doubted(listed, attempt)
        else:
            data[subsystem] = [group for _, group in listed]
    if attempt.has_details and not attempt.faults:
        add_details(data, rows, attempt)
    _doubt_the_whole(function, data, attempt)
    return data


def _add_certified(data: Data, subsystem: str, row: Row, attempt: Attempt) -> None:
    parts, values = data.setdefault("certified", []), row.values
    part = attempt.fields(row, "certified")
    part["name"] = values.get("group") or values.get("element")
    if attempt.as_stated and "group" in values:
        part["name"] = without_number(str(values["group"])) or values.get("element")
    part["subsystem"] = None if subsystem == "certified" else subsystem
    count = values.get("quantity", 1)
    if count not in range(1, 101):
        attempt.fail(row, "quantity", "Expected a whole number from 1 to 100.")
        return
    for _ in range(int(count or 1)):
        attempt.place(f"/certified/{len(parts)}", "certified", [row])
        parts.append(attempt.with_rows(part, [row]))
    for name in values:
        if SPECS[name].level in ("group", "device") and name not in ("group", "element"):
            attempt.fail(
                row,
                name,
                "A certified part cannot have this value, and cannot be in a group with other "
                "devices.",
            )


def _warn_of_short_rows(rows: list[Row], attempt: Attempt) -> None:
    if short := [str(row.number) for row in rows if row.is_short and not is_heading(row)]:
        attempt.work.warn(
            "short_rows", f"Row {', '.join(short)} ends early; the rest counts as empty."
        )


def _doubt_the_whole(function: Function, data: Data, attempt: Attempt) -> None:
    for query in function.queries:
        if query.otherwise is None:
            attempt.doubt(query.doubt)
        elif attempt.either(query.doubt):
            for name, value in query.otherwise.items():
                if name == "sil_limit":
                    part = {"name": "remark", "pfd_avg": 0, "pfh": 0, "sil_limit": value}
                    data.setdefault("certified", []).append(part | {"subsystem": "support"})
                else:
                    tighten(data, name, float(value or 0))

    if not attempt.as_stated and ("sensors" not in data or "final_elements" not in data):
        _doubt_missing_ends(function, data, attempt)
    if other := function.namesake:
        what = (
            f"The sheet {other.sheet!r} has another {function.name}, which is verified separately."
        )
        mend = "Give them different names, or put them on one sheet"
        if attempt.either(
            doubt("name_on_two_sheets", f"{function.sheet}!{function.name}", what, mend), True
        ):
            _add_groups_of(other, data, is_a_namesake=True)
    if function.fragments and attempt.either(doubt_of_fragments(function.fragments)):
        for fragment in function.fragments:
            _add_groups_of(fragment, data, is_a_namesake=False)


def _add_groups_of(other: Function, data: Data, is_a_namesake: bool) -> None:
    """Put another function's parts in series, but for the groups that this one has by name."""
    theirs = msgspec.to_builtins(assemble(replace(other, namesake=None, fragments=None))[0])
    for subsystem in (*SUBSYSTEMS, "certified"):
        names = {group.get("name") for group in data.get(subsystem, ())}
        if not is_a_namesake:
            names.discard(None)
        more = [group for group in theirs.get(subsystem, ()) if group.get("name") not in names]
        data[subsystem] = data.get(subsystem, []) + more


def _doubt_missing_ends(function: Function, data: Data, attempt: Attempt) -> None:
    """A certified part that names no subsystem may stand for one that is missing."""
    first = function.rows[0]
    parts = [part["subsystem"] for part in data.get("certified", ())]
    missing = [name for name in SUBSYSTEMS[:3] if name not in data and name not in parts]
    if len(missing) > parts.count(None) and (ends := [m for m in missing if m != "logic_solvers"]):
        what = f"The function from {first.name} has no {' and no '.join(ends)}."
        attempt.doubt(
            doubt("subsystem_missing", function.name or first.name, what, "Add their rows")
        )
