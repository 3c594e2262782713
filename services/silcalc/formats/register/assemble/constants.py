"""A mapping's constants, for the rows that have no value of their own.

A value of a function or a group may stand in any of its rows, and a lookup may give one. Each of
these counts as the row's own. `Attempt.group_fields` fills in those of a group.
"""

from silcalc.calc.project.equipment import identity
from silcalc.formats.register.assemble.functions import OF_A_FUNCTION, Function
from silcalc.formats.register.assemble.grouping import is_certified
from silcalc.formats.register.assemble.row_details import detail_of
from silcalc.formats.register.assemble.rows import Row
from silcalc.formats.register.fields.columns import RATES, SPECS
from silcalc.formats.register.fields.details import DETAILS

_OF_EACH_ROW = ("group", "architecture", "proof_test_interval_h")
"""Of a group's values, these may differ from row to row."""


def fill_constants(function: Function) -> None:
    """Fill them in."""
    rows = function.rows
    stated = {name for row in rows for name in row.values}
    stated |= {detail.spec.name for row in rows for detail in row.details}
    voted = {
        identity(r.values["group"]) for r in rows if {"group", "architecture"} <= set(r.values)
    }
    for row in rows:
        is_a_part = not OF_A_FUNCTION.issuperset(row.values)
        has_a_rate = not row.values.keys().isdisjoint(RATES)
        for name, value in row.section.constants.items():
            if name in DETAILS:
                is_of_part = DETAILS[name].owner in ("part", "scoring")
                has_it = any(detail.spec.name == name for detail in row.details)
                is_lacking = (is_a_part and not has_it) if is_of_part else name not in stated
                if is_lacking:
                    row.details += (detail_of(row, DETAILS[name], value),)
            elif name in OF_A_FUNCTION:
                if name not in stated:
                    row.values[name] = value
            elif is_a_part and _takes(row, name, voted) and not (has_a_rate and name in RATES):
                row.values.setdefault(name, value)


def _takes(row: Row, name: str, voted: set[str]) -> bool:
    """`voted` has the groups that have a voting."""
    level = SPECS[name].level
    if is_certified(row):
        return level in ("place", "certified")
    if name == "architecture" and identity(row.values.get("group")) in voted:
        return False
    return level != "group" or name in _OF_EACH_ROW
