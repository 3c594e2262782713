"""Which rows are the headers of records, and which field each column is."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import islice

from silcalc.formats.records.draft.words import COLUMNS, KINDS, PLANNED, RESULTS, plain, tokens
from silcalc.formats.records.fields.dates import is_a_date
from silcalc.formats.records.fields.table_fields import NAMES
from silcalc.formats.tables.columns import Column
from silcalc.formats.tables.sections import Section
from silcalc.formats.tables.table import Cell, Table, cell_at, text_of

_DIGIT = re.compile(r"\d")
_SAMPLE = 200
_PARTIAL_SHEET = {"partial_test", "proof_test"}


def meaning_of(header: Cell) -> tuple[str, int] | None:
    """What a header is, with its rank. A planned date is none."""
    name, _, aside = text_of(header)[:100].replace("[", "(").partition("(")
    if PLANNED.any_in(aside) or RESULTS.get(plain(aside)) in ("not_done", "open"):
        return None
    return COLUMNS.get(plain(name))


def meanings_in(row: Sequence[Cell]) -> set[str]:
    """What the cells of a row are as headers."""
    return {meaning[0] for meaning in map(meaning_of, row) if meaning}


def is_header(row: Sequence[Cell]) -> bool:
    """Whether it names a date, and what the date is of."""
    names = meanings_in(row)
    return bool(names & {"at", "tested_at", "time"} and names & {*NAMES, "equipment"})


def header_rows(table: Table, top: int) -> list[int]:
    """This header, and each later one that differs from the one before it."""
    found, dated = [top], _date_column(table.rows[top])
    for row in range(top + 1, len(table.rows)):
        cells = table.rows[row]
        cell = cell_at(cells, dated)
        could_be = isinstance(cell, str) and not _DIGIT.search(cell)
        if could_be and cells != table.rows[found[-1]] and is_header(cells):
            found.append(row)
            dated = _date_column(cells)
    return found


def _date_column(header: Sequence[Cell]) -> int:
    meanings = enumerate(map(meaning_of, header))
    return next(
        (i for i, meaning in meanings if meaning and meaning[0] in ("at", "tested_at", "time")), 0
    )


def holds_dates(cells: Iterable[Cell]) -> bool:
    """Whether at least half of the first cells that are filled are dates."""
    sample = list(islice((cell for cell in cells if cell not in ("", "-")), _SAMPLE))
    return bool(sample) and 2 * sum(map(is_a_date, sample)) >= len(sample)


def kind_of_sheet(name: str | None) -> str | None:
    """The one kind that a sheet's name speaks of."""
    words = [word if word in KINDS else word.removesuffix("s") for word in tokens(name or "")]
    phrases = ("".join(words[i : i + n]) for n in (1, 2, 3) for i in range(len(words)))
    kinds = {KINDS[phrase] for phrase in phrases if phrase in KINDS}
    if kinds == _PARTIAL_SHEET and {"proof", "full", "and"}.isdisjoint(words):
        return "partial_test"
    return kinds.pop() if len(kinds) == 1 else None


def guess_fields(section: Section) -> dict[str, Column]:
    """The column for each field that the mapping does not yet give."""
    ranked = [
        (meaning, column)
        for column in section.columns
        if column.role == "unread" and (meaning := meaning_of(column.header))
    ]
    by_meaning: dict[str, list[Column]] = defaultdict(list)
    for (name, _), column in sorted(ranked, key=lambda pair: pair[0]):
        by_meaning[name].append(column)

    starts, times = by_meaning["at"], by_meaning["time"]
    has_a_kind = by_meaning["kind"] or kind_of_sheet(section.table.sheet) not in (
        None,
        "proof_test",
    )
    starts = starts + by_meaning["tested_at"] if has_a_kind else by_meaning["tested_at"] + starts
    if not starts and "at" not in section.gives:
        starts, times = times, []
    starts, start_times = _dates_and_times(section, starts)
    ends, end_times = _dates_and_times(section, by_meaning["until"])
    times = [column for column in times if not holds_dates(section.cells(column.index))]
    results, states = by_meaning["result"], by_meaning["status"]
    is_named = by_meaning["group"] or not section.gives.isdisjoint(("tag", "group"))
    candidates = {
        "kind": by_meaning["kind"],
        "tag": by_meaning["tag"] + ([] if is_named else by_meaning["equipment"]),
        "at": starts,
        "at_time": times + start_times,
        "until": ends,
        "until_time": end_times,
        "duration_h": by_meaning["hours"],
        "result": results,
        "status": states + results[0 if "result" in section.gives else 1 :],
        **{name: by_meaning[name] for name in ("group", "sif", "channel", "id", "failure_class")},
    }
    # A column comes before a constant, which is only for the rows with no value of their own.
    given = {*section.named, *section.form, *section.of_headings}
    return {name: found[0] for name, found in candidates.items() if found and name not in given}


def _dates_and_times(section: Section, columns: list[Column]) -> tuple[list[Column], list[Column]]:
    """Tells a column such as End time from the End date beside it."""
    times = [
        column
        for column in columns[1:]
        if any(COLUMNS.get(word, ("",))[0] == "time" for word in tokens(column.header))
        and not holds_dates(section.cells(column.index))
    ]
    return [column for column in columns if column not in times], times
