"""The columns of the template."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

from silcalc.formats.register.fields.details import AS_STATED
from silcalc.formats.tables.patterns import tidy

PROJECT_NOTES = {
    AS_STATED: "Yes: nothing is guessed from names. A group's rows are in series, unless Channel "
    "says otherwise. A number such as [#2] distinguishes items with the same name, "
    "and is not part of the name.",
    "open_doubt": "While this row is here, the function is not reported as met.",
    "element": "The device's name.",
}
"""The comments that differ in a project's workbook, which has no sheet of devices."""
_EARLIER_NOTES = (
    "Free text, such as the maker and the certificate's number.",
    "The vote's tag. Rows with one name are in series in each of its channels.",
    "The group that this row's group stands in, for a vote inside a vote.",
    "That of detected failures. Empty means the same as Beta.",
    "Its kind in the table of generic rates, such as pressure_transmitter. Its λDU is then held "
    "against experience.",
    "The name by which the sheet Register calls for this device.",
    "Yes: nothing is guessed from names. A group's rows are in series, unless Channel says "
    "otherwise. A number such as [#2] tells namesakes apart, and is no part of the name.",
    "While this row is here, the function is not called met.",
)
"""Those of earlier releases, which users' workbooks still have."""


def starter_sheets() -> dict[str, list[dict[str, Any]]]:
    """Each sheet's columns, with their `header`, `note`, `examples` and `choices`."""
    return tomllib.loads(files(__package__).joinpath("starter.toml").read_text("utf-8"))


@cache
def starter_notes() -> frozenset[str]:
    """The comments that silcalc itself writes on headers."""
    notes = [column["note"] for sheet in starter_sheets().values() for column in sheet]
    return frozenset(map(tidy, (*notes, *PROJECT_NOTES.values(), *_EARLIER_NOTES)))


@cache
def starter_headers() -> frozenset[str]:
    """The headers of all its sheets."""
    return frozenset(column["header"] for sheet in starter_sheets().values() for column in sheet)
