"""The column that switches a row's partial test on or off."""

from silcalc.formats.register.assemble.attempt import Attempt
from silcalc.formats.register.assemble.grouping import with_cells
from silcalc.formats.register.assemble.rows import Row
from silcalc.formats.register.fields.doubts import doubt

SWITCH = "partial_test_credited"


def with_partial_tests_switched(rows: list[Row], attempt: Attempt) -> list[Row]:
    """One group's rows. The interval goes only where no row is left to take credit for it."""
    if not any(SWITCH in row.values or SWITCH in row.section.named for row in rows):
        return rows
    off = [_is_off(row, attempt) for row in rows]
    if not any(off):
        return rows
    rows = [
        with_cells(row, partial_test_coverage=None) if is_off else row
        for row, is_off in zip(rows, off, strict=True)
    ]
    if any(row.values.get("partial_test_coverage") for row in rows):
        return rows
    return [with_cells(row, partial_test_interval_h=None) for row in rows]


def _is_off(row: Row, attempt: Attempt) -> bool:
    if SWITCH in row.values:
        return not row.values[SWITCH]
    column = row.section.named.get(SWITCH)
    if column is None or not row.values.get("partial_test_coverage"):
        return False
    where = row.section.cell_name(row.number, column.index)
    what = f"Cell {where} is empty, and its row takes credit for a partial test."
    return attempt.either(doubt("partial_test_unclear", where, what, "Write yes or no"))
