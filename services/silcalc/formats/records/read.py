"""The route that turns a file into records."""

from msgspec import UnsetType, to_builtins

from silcalc.calc.errors import InvalidInputError
from silcalc.calc.working import Working
from silcalc.formats.json.reading import is_json
from silcalc.formats.records.fields.table_fields import fields_of
from silcalc.formats.records.output.result import RecordsColumn, RecordsReading
from silcalc.formats.records.reading import RecordsFile, read_files
from silcalc.formats.tables.columns import Column
from silcalc.formats.tables.layout import Layout
from silcalc.formats.tables.preview import preview_of
from silcalc.formats.tables.sections import Section
from silcalc.formats.tables.unread import samples_of


def read_records(
    body: bytes,
    *,
    encoding: str | UnsetType | None = None,
    mapping: str | bytes | UnsetType | None = None,
    charset: str | None = None,
    strict: bool = False,
    preview: bool = False,
) -> RecordsReading:
    """Read a file of tests, bypasses, failures and demands, for /v1/plant/review.

    The body is the file itself. A test earns credit only if the file leaves no doubt that it was
    done. A bypass lasts until the file says that it ended. The reading's doubts are among the
    `records`, so a review reports no function as met if a doubt could affect it.
    """
    if is_json(body):
        raise InvalidInputError("", "The file is JSON. Send its records to /v1/plant/review.")
    work = Working()
    file = RecordsFile(body, mapping=mapping or None, encoding=encoding or None, charset=charset)
    found = read_files([file], work, strict=strict, may_lack=True)
    (read,) = found.files
    assert read.opened
    doubts = list(
        dict.fromkeys(record.doubt.as_result() for record in found.records if record.doubt)
    )
    if doubts:
        work.warn(
            "doubtful_reading",
            "The reading has doubts. Send all the records to the review, including those of the "
            "kind doubt.",
        )
    result = RecordsReading(
        records=found.records,
        sources=found.sources,
        reading=read.reading,
        mapping=to_builtins(read.opened.draft.mapping),
        columns=_columns_of(read.opened.layout),
        rows_used=read.account.rows_used,
        left_out=read.account.left_out(),
        doubts=doubts,
        unread=read.opened.unread,
    )
    if preview:
        applied = read.opened.draft.mapping
        fields = fields_of(applied.date_order)
        result.preview = preview_of(read.opened.sheets, applied, fields, _is_unknown)
    return work.close(result)


def _is_unknown(_: Section, column: Column) -> bool:
    return column.role == "unread"


def _columns_of(layout: Layout) -> list[RecordsColumn]:
    found: dict[tuple[object, ...], RecordsColumn] = {}
    for section in layout.sections:
        for column in section.columns:
            sheet, name = section.table.sheet, column.field.name if column.field else None
            if (key := (sheet, column.index, column.key, name)) not in found:
                samples = samples_of(section.cells(column.index))
                found[key] = RecordsColumn(sheet, column.key, name, column.role, samples)
    return list(found.values())
