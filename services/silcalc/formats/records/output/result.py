"""What a file of records gives."""

from typing import Any

from msgspec import UNSET, Struct, UnsetType

from silcalc.calc.doubts import Doubt
from silcalc.calc.plant.records import PlantRecord
from silcalc.calc.units import Count
from silcalc.calc.working import Result
from silcalc.formats.records.assemble.account import LeftOut
from silcalc.formats.tables.preview import Preview
from silcalc.formats.tables.unread import UnreadPart


class RecordsColumn(Struct):
    """How one column of a file of records was read."""

    sheet: str | None
    """Its sheet; null in a text file."""
    header: str
    """Its header, which names it in a `mapping`."""
    field: str | None
    """The field that it is read as; null where it is not read."""
    role: str
    """`read`; `filter`, of the rows to keep or drop; `units`; `note`; `ignored`; or `unread`. New
    roles may be added."""
    samples: list[str]
    """Some of its values."""


class RecordsReading(Result):
    """A file's records, and an account of its other rows."""

    records: list[PlantRecord]
    """The records for /v1/plant/review and /v1/plant/test-plan. Pass on all of them: the doubts are
    among them, with the kind `doubt`."""
    sources: list[str]
    """For each record, the row that it comes from, such as `row 5 of Tests`."""
    reading: str
    """`confirmed` if a complete mapping was sent, or if the file has only silcalc's own headers and
    words. Else `guessed`."""
    mapping: dict[str, Any]
    """The mapping that was applied. Unless a complete one was sent, it is a draft with `complete`
    false. A column that is `{}`, a sheet that is null and each line of `open` are still to be
    decided."""
    columns: list[RecordsColumn]
    """The columns of each table that is read."""
    rows_used: Count
    """How many rows went into a record. Each other row that is filled, and is no header or heading,
    is under `left_out`."""
    left_out: list[LeftOut]
    """The rows that gave no record, by their reason."""
    doubts: list[Doubt]
    """The doubts among the `records`, each once."""
    unread: list[UnreadPart]
    """Each column and sheet that gave no value, unless the mapping ignores it."""
    preview: Preview | UnsetType = UNSET
    """The file's first cells, and how they are read. Present only with `preview=true`."""
