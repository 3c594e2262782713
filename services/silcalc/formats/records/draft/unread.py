"""Whether something that is not read could change what a table's rows mean."""

from collections.abc import Iterator

from silcalc.formats.records.draft import words
from silcalc.formats.records.draft.headers import holds_dates, meaning_of
from silcalc.formats.records.draft.words import plain, tokens
from silcalc.formats.records.fields.doubts import TableDoubt, doubt
from silcalc.formats.records.fields.table_fields import OPEN, OUTCOMES
from silcalc.formats.tables.columns import Column
from silcalc.formats.tables.sections import Section, row_text
from silcalc.formats.tables.table import Cell, text_of
from silcalc.formats.tables.unread import samples_of

_MOST_STATES, _LONGEST_STATE = 12, 40


def of_column(section: Section, column: Column) -> TableDoubt | None:
    """The doubt about a column that is given no field, if there is one."""
    texts, key, sheet = section.texts(column.index), column.key, section.table.sheet
    name = f"{sheet}!{key}" if section.among_sheets else key
    meaning = (meaning_of(column.header) or ("",))[0]
    is_harmless = column.header in words.HARMLESS or meaning in ("id", "equipment", "tag", "sif")
    has_a_date_word = any(
        header_words.any_in(column.header) for header_words in (words.OF_A_DATE, words.OF_A_REPAIR)
    )
    is_of_dates = meaning in ("at", "tested_at", "until") or has_a_date_word
    if holds_dates(texts) or (is_of_dates and not is_harmless):
        message = (
            f"The column {name!r} is not read, and may hold the dates on which the work was done. "
            "Give it a field in a mapping, or ignore it there."
        )
        return TableDoubt(doubt("dates_not_read", name, message, key), sheet, section.top)
    rows = None
    is_a_status = meaning in (*OUTCOMES, "kind") or words.OF_A_STATUS.any_in(column.header)
    if is_harmless or not (is_a_status or _could_be_states(texts)):
        against = {text for text in texts if _speaks_against(text)}
        if not against:
            return None
        cells = zip(section.body, section.cells(column.index), strict=True)
        rows = {row + 1 for row, cell in cells if cell in against}
        texts = [text for text in texts if text in against]
    message = (
        f"The column {name!r} is not read, and may be a status, as in "
        f"{', '.join(samples_of(texts))!r}. List the rows to keep in a mapping, or ignore it."
    )
    return TableDoubt(doubt("status_not_read", name, message, key), sheet, section.top, rows)


def of_remarks(section: Section, column: Column) -> TableDoubt | None:
    """No list holds all the ways to say that a test went badly, so a remark must be known."""
    meaning = (meaning_of(column.header) or ("",))[0]
    texts = section.texts(column.index)
    if not words.REMARK.any_in(column.header):
        is_harmless = meaning or column.header in words.HARMLESS
        if is_harmless or _could_be_states(texts) or holds_dates(texts):
            return None
        texts = [text for text in texts if " " in text_of(text)]
    unknown = {text for text in texts if isinstance(text, str) and not _is_all_well(text)}
    if not unknown:
        return None
    cells = zip(section.body, section.cells(column.index), strict=True)
    rows = {row + 1 for row, cell in cells if cell in unknown}
    key, sheet = column.key, section.table.sheet
    name = f"{sheet}!{key}" if section.among_sheets else key
    message = (
        f"The column {name!r} is not read, and its remark may say that a test failed or was not "
        "done. Give the test a result, or ignore the column in a mapping."
    )
    found = doubt("status_not_read", name, message, key)
    return TableDoubt(found, sheet, section.top, rows, is_of_bare_tests=True)


def _is_all_well(text: str) -> bool:
    is_a_pass = words.RESULTS.get(plain(text)) in ("passed", "done")
    return is_a_pass or text in ("-", "–", "—") or text in words.ALL_WELL or text in words.NOTHING


def _could_be_states(texts: list[Cell]) -> bool:
    """A status is one of a few short texts, or a flag. Most are a system's own codes."""
    if set(map(text_of, texts)) <= {"0", "1"}:
        return bool(texts)
    is_short = all(isinstance(text, str) and len(text) <= _LONGEST_STATE for text in texts)
    has_words = any(not text_of(text)[-1].isdigit() for text in texts[:_MOST_STATES])
    return len(texts) <= _MOST_STATES and is_short and has_words


def _speaks_against(cell: Cell) -> bool:
    return isinstance(cell, str) and words.AGAINST.search(cell) is not None


def status_of_sheet(name: str | None) -> str | None:
    """That which a word of its name gives all its rows, as in Overdue tests."""
    said = {words.RESULTS.get(word) for word in tokens(name or "")}
    return next((status for status in (OPEN, "not_done") if status in said), None)


def of_sheet(section: Section) -> TableDoubt | None:
    """The doubt about a sheet that is hidden, or whose name may be a status."""
    name = section.table.sheet
    if name is None:
        return None
    if section.table.hidden:
        message = f"The sheet {name!r} is hidden, and may be an old copy."
        return TableDoubt(doubt("status_not_read", name, message), name, section.top)
    outcomes = [section.named[field] for field in OUTCOMES if field in section.named]
    has_own_status = any(section.texts(column.index) for column in outcomes)
    may_be_one = (section.among_sheets or not has_own_status) and not _is_known(name)
    if status_of_sheet(name) or _speaks_against(name) or may_be_one:
        message = f"The name of the sheet {name!r} may say that its work is not done or not ended."
        return TableDoubt(doubt("status_not_read", name, message), name, section.top)
    return None


def _is_known(name: str) -> bool:
    """Whether it is made of kinds, numbers and words such as log."""
    left = [word.rstrip("0123456789") for word in tokens(name)]
    left = [word for word in left if len(word) > 1 or not word.isascii()]
    while left:
        for count in (3, 2, 1):
            phrase = "".join(left[:count])
            forms = (phrase, phrase.removesuffix("s"), phrase.removesuffix("en"))
            if any(plain(form) in words.KINDS or form in words.OF_A_SHEET for form in forms):
                left = left[count:]
                break
        else:
            return False
    return True


def of_titles(section: Section, outside: list[int]) -> Iterator[TableDoubt]:
    """A title such as Overdue tests is the status of the table under it."""
    for row in outside:
        text = row_text(section.table.rows[row])[:100]
        if row < section.top and (_speaks_against(text) or status_of_sheet(text) == OPEN):
            message = f"The title {text!r} may say that the work under it is not done or not ended."
            found = doubt("status_not_read", text, message)
            yield TableDoubt(found, section.table.sheet, section.top)
