"""What a reading is unsure of."""

import json

from msgspec import Struct, field

from silcalc.calc.doubts import TARGET_NOT_READ, Doubt
from silcalc.formats.tables.fields import Values

NOT_IN_MAPPING = "not_in_mapping"
NOT_CONFIRMED = Doubt(
    "reading_not_confirmed",
    "The reading of the register is guessed, but strict requires a confirmed reading. Confirm it "
    "with a complete mapping.",
    "reading_not_confirmed",
    None,
)
RowKey = tuple[str | None, int]
"""A sheet, and a row's number."""


class Query(Struct, gc=False):
    """A doubt, with the other way to read its row or its function."""

    doubt: Doubt
    otherwise: Values | None = None
    """The values of its other reading, where None takes one away; None where there is none."""
    if_possible: bool = False
    """Whether the doubt falls where that reading is impossible."""
    block: str | None = None
    """The one block of its row that it is about."""


class PossibleTarget(Struct, gc=False):
    """A value in a row that may be its function's target."""

    doubt: Doubt
    name: str
    value: float
    may_be_a_result: bool = False
    """Whether it could as well be an earlier result for the function."""
    may_be_a_capability: bool = False


class Remark(Struct):
    """A doubt about a text that is in no function's rows."""

    query: Query
    text: str = ""
    """The doubt is for the functions that this names, if it names any."""
    sheet: str | None = None
    """Otherwise it is for the functions of this sheet, if it has any; or else for all."""


class DraftDoubts(Struct):
    """What a draft is unsure of, by the place in the file."""

    of_rows: dict[RowKey, list[Query]] = field(default_factory=dict)
    targets: dict[RowKey, list[PossibleTarget]] = field(default_factory=dict)
    remarks: list[Remark] = field(default_factory=list)


def doubt(code: str, where: str, what: str, mend: str) -> Doubt:
    """A doubt that is settled by `mend`ing the file, or by accepting the reading."""
    key = f"{code}:{where}"
    accept = json.dumps({"settled": [key]}, ensure_ascii=False)
    return Doubt(code, f"{what} {mend}, or accept this with the mapping {accept}.", key, None)


def doubt_of_target() -> Doubt:
    """Keeps a function with no target unsure in a project, as it was in its register."""
    message = "The function has no target, and may miss one that its register seems to state."
    return Doubt("target_not_read", message, TARGET_NOT_READ, None)
