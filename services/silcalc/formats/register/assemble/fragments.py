"""A function with no sensor or no final element, beside whole ones, may be rows common to them."""

from silcalc.calc.doubts import Doubt
from silcalc.calc.project.equipment import identity
from silcalc.formats.register.assemble.functions import Function, is_whole
from silcalc.formats.register.fields.doubts import Query, doubt

MOST_ROWS = 100
"""With more rows than this, the other reading is not calculated, and the doubt stands."""


def doubt_fragments(functions: list[Function]) -> None:
    """Give each whole function the fragments that name it, and those that name none."""
    wholes, fragments = list[Function](), list[Function]()
    for function in functions:
        (wholes if is_whole(function) else fragments).append(function)
    fragments = [function for function in fragments if _is_a_fragment(function)]
    wholes = [function for function in wholes if not function.rows[0].as_stated]
    if not (fragments and wholes):
        return
    by_name = {identity(function.name): function for function in wholes}
    of_all, of_some = list[Function](), dict[int, list[Function]]()
    for fragment in fragments:
        parts = (fragment.name or "").replace(";", ",").replace("&", ",").split(",")
        named = [by_name[key] for key in map(identity, parts) if key in by_name]
        if len(named) == len(parts):
            for function in named:
                of_some.setdefault(id(function), []).append(fragment)
        else:
            of_all.append(fragment)
    is_too_many = sum(len(fragment.rows) for fragment in of_all) > MOST_ROWS
    for function in wholes:
        if is_too_many:
            function.queries.append(Query(doubt_of_fragments(of_all)))
        else:
            function.fragments = of_all + of_some.get(id(function), []) or None


def doubt_of_fragments(fragments: list[Function]) -> Doubt:
    """The doubt that these give a whole function."""
    names = ", ".join(fragment.name or fragment.rows[0].name for fragment in fragments[:5])
    names += f" (+{len(fragments) - 5})" if fragments[5:] else ""
    what = f"The rows of {names} are not a complete function, and may also belong to this function."
    return doubt("rows_may_be_common", names, what, "Say which functions they serve")


def _is_a_fragment(function: Function) -> bool:
    """A row that cannot be placed, or a certified part, may be the end that seems to be missing."""
    rows = function.rows
    subsystems = {row.values.get("subsystem") for row in rows} - {None}
    is_unplaced = any(fault.pointer.endswith("/subsystem") for row in rows for fault in row.faults)
    if not subsystems or is_unplaced or rows[0].as_stated:
        return False
    lacking = len({"sensors", "final_elements"} - subsystems)
    return lacking > sum(row.values.get("subsystem") == "certified" for row in rows)
