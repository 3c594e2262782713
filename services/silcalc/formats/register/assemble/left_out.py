"""What the rows that a mapping drops leave behind in their function."""

from silcalc.calc.project.equipment import identity
from silcalc.formats.register.assemble.functions import OF_A_FUNCTION, Function
from silcalc.formats.register.assemble.grouping import family_of, m_and_n
from silcalc.formats.register.assemble.rows import Row
from silcalc.formats.register.assemble.tag_lists import tag_count
from silcalc.formats.register.fields.columns import SPECS
from silcalc.formats.register.fields.doubts import Query, doubt
from silcalc.formats.tables.fields import CellValue, Values

_OF_A_GROUP = {name for name, spec in SPECS.items() if spec.level == "group"} | {"parent"}


def leave_out(function: Function) -> None:
    """Take the dropped rows away. What they state for the function or for a group still holds."""
    rows = function.rows
    kept = [row for row in rows if not row.dropped_by]
    function.rows = kept
    if not kept or len(kept) == len(rows):
        return
    _doubt_lost_channels(function, rows)
    handed: Values = {}
    for row in rows:
        values = row.values
        if row.dropped_by:
            if "architecture" in values or "group" in values:
                handed = {name: handed[name] for name in handed.keys() & {"subsystem"}}
            handed |= {n: v for n, v in values.items() if n in _OF_A_GROUP or n == "subsystem"}
            for name in OF_A_FUNCTION.intersection(values):
                if all(name not in row.values for row in kept):
                    kept[0].values[name] = values[name]
            kept[0].details += tuple(d for d in row.details if d.spec.owner == "requirements")
            continue
        if "subsystem" in handed:
            values.setdefault("subsystem", handed["subsystem"])
        is_in_its_group = all(
            values.get(name, handed.get(name)) == handed.get(name)
            for name in ("group", "subsystem")
        )
        if handed and is_in_its_group and "architecture" not in values:
            row.values = handed | values
        handed = {}


def _doubt_lost_channels(function: Function, rows: list[Row]) -> None:
    """One row of a MooN stands for N channels, so the rows that are left would hide the loss."""
    votes: dict[tuple[CellValue, CellValue, str], list[Row]] = {}
    subsystem = voting = None
    for row in rows:
        subsystem = row.values.get("subsystem", subsystem)
        voting = row.values.get("architecture", voting)
        kind = "" if "channel" in row.values else identity(family_of(row.label or "")[0])
        votes.setdefault((subsystem, voting, kind), []).append(row)
    for (_, voting, kind), of_vote in votes.items():
        n = m_and_n(str(voting or "1oo1"))[1]
        kept, gone = (
            [row for row in of_vote if bool(row.dropped_by) is side] for side in (False, True)
        )
        if kind:
            left, lost = (sum(tag_count(row.label or "") for row in some) for some in (kept, gone))
        else:
            left = len({row.values.get("channel") for row in kept})
            lost = len({row.values.get("channel") for row in of_vote}) - left
        if 0 < left < n <= left + lost:
            what = f"{gone[0].name} is dropped, but {kept[0].name} still counts as {voting}."
            found = doubt(
                "channel_dropped", gone[0].name, what, "State the voting of the remaining channels"
            )
            function.queries.append(Query(found))
