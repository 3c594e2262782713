"""What the rest of a table says against a row that would count in the plant's favour."""

from collections import defaultdict
from collections.abc import Collection, Iterator

from silcalc.calc.doubts import FunctionDoubt
from silcalc.formats.records.assemble.account import Names, RecordSource
from silcalc.formats.records.fields.doubts import doubt
from silcalc.formats.records.fields.table_fields import NAMES, OPEN, OUTCOMES
from silcalc.formats.tables.rows import MappedRow
from silcalc.formats.tables.sections import Section
from silcalc.formats.tables.table import cell_at, text_of

TESTS = ("proof_test", "partial_test")
_PEERS = {"bypass_off": ("bypass_on", "bypass_off"), "renewal": ("renewal",)}


def is_not_done(row: MappedRow) -> bool:
    """Whether its result or its status says so, or the mapping drops it by one of them."""
    if any(row.values.get(name) in ("not_done", OPEN) for name in OUTCOMES):
        return True
    fields = (finding.column.field for finding in row.findings if finding.kind == "dropped")
    return any(field and field.fills in OUTCOMES for field in fields)


def blank_outcomes(
    section: Section, rows: list[MappedRow], mapped: Collection[str | None]
) -> dict[str, dict[str, FunctionDoubt]]:
    """By kind and field, the doubt about a row that lacks a result or a status.

    A test that lacks what other tests have is not here: it plainly earns no credit.
    """
    found: dict[str, dict[str, FunctionDoubt]] = defaultdict(dict)
    for name in filter(section.named.__contains__, OUTCOMES):
        column = section.named[name]
        filled = {row.values.get("kind") for row in rows if name in row.values}
        tests = (row for row in rows if row.values.get("kind") in TESTS)
        cells = (cell_at(section.table.rows[row.number - 1], column.index) for row in tests)
        kinds = [kind for kind, peers in _PEERS.items() if not filled.isdisjoint(peers)]
        # Earlier releases gave credit under an empty column of results, with no mapping.
        if filled.isdisjoint(TESTS) and (name == "status" or name in mapped or any(cells)):
            kinds += TESTS
        if name == "status" and not filled:
            kinds.append("renewal")
        message = (
            f"The column {column.key!r} does not say whether the work was done. "
            "Fill it in, or ignore it in a mapping."
        )
        for kind in kinds:
            found[kind][name] = doubt("result_missing", column.key, message, column.key)
    return found


def is_a_log_with_ends(rows: list[MappedRow]) -> bool:
    """Whether bypasses and most tests have an end, which is then no sign of a repair."""
    if not any(row.values.get("kind") == "bypass" for row in rows):
        return False
    tests = [row.values for row in rows if row.values.get("kind") in TESTS]
    return 2 * sum("until" in values or "duration_h" in values for values in tests) > len(tests)


def order_key(row: MappedRow, names: Names) -> tuple[object, ...]:
    """One piece of work: an order may cover several devices, and several kinds of work."""
    return row.values.get("id"), row.values.get("kind"), row.values.get("channel"), names


def of_a_heading(row: MappedRow) -> Iterator[FunctionDoubt]:
    """A row with one text, such as Cancelled, may be the status of the rows below it."""
    if "at" in row.values and "at" in row.section.named and len(row.values) > 2:
        return
    cells = row.section.table.rows[row.number - 1]
    texts = {text_of(cell) for cell in cells if cell != ""}
    is_dropped = any(finding.kind == "dropped" and finding.cell != "" for finding in row.findings)
    if len(texts) != 1 or is_dropped:
        return
    (text,) = texts
    looks_like_a_tag = len(text.split()) == 1 and any(map(str.isdigit, text))
    if looks_like_a_tag and any(name in row.values for name in NAMES):
        return
    message = (
        f"The text {text[:100]!r} in {RecordSource(row.section, row.number).name} may say that "
        "the work below it is not done. List it under headings or skip in a mapping."
    )
    yield doubt("status_not_read", text, message)
