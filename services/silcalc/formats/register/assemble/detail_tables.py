"""Tables of details on other sheets, such as each function's requirements."""

from collections import defaultdict

from silcalc.calc.project.equipment import identity
from silcalc.formats.register.assemble.functions import Function
from silcalc.formats.register.assemble.rows import Row
from silcalc.formats.register.fields.columns import KEYS
from silcalc.formats.register.fields.detail_cells import Detail
from silcalc.formats.register.fields.doubts import Query
from silcalc.formats.tables.sections import Section

_OF_A_FUNCTION = ("function", "requirements", "doubt")


def add_table_details(section: Section, rows: list[Row], functions: list[Function]) -> None:
    """Give each function, group or device the details that a table has for it."""
    if not any(row.details for row in rows):
        return
    keys = [key for key in KEYS[:-1] if key in section.gives]
    of_functions: dict[str, list[Detail]] = defaultdict(list)
    of_rows: dict[tuple[str, str], list[Detail]] = defaultdict(list)
    scope = ""
    for entry in rows:
        scope = identity(entry.values["sif"]) if "sif" in entry.values else scope
        for detail in () if entry.dropped_by else entry.details:
            if scope and detail.spec.owner in _OF_A_FUNCTION:
                of_functions[scope].append(detail)
            elif detail.spec.name != "tags":
                for name in _names(entry, keys):
                    of_rows[scope, name].append(detail)

    names = {identity(function.name) for function in functions}
    strays = [d for name, details in of_functions.items() if name not in names for d in details]
    for function in functions:
        name = identity(function.name)
        function.rows[0].details += tuple(of_functions.get(name, ()))
        if name not in of_functions:
            # A limit under a name that no function has may be meant for this one.
            function.queries += [Query(d.doubt) for d in strays if d.doubt and d.could_fail][:20]
        for row in function.rows:
            for key in _names(row, KEYS[:-1]):
                row.details += (*of_rows.get((name, key), ()), *of_rows.get(("", key), ()))


def _names(row: Row, keys: list[str] | tuple[str, ...]) -> list[str]:
    return list(dict.fromkeys(identity(row.values[key]) for key in keys if key in row.values))
