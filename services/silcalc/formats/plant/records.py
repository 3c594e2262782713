"""A file of tests, bypasses, failures and demands, through the register's own readers."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import Any

from msgspec import Struct, field

from silcalc.calc.errors import Fault, InvalidInputError, RefusalError
from silcalc.calc.plant.records import PlantRecord, is_a_place
from silcalc.calc.plant.times import hours_at, moment_at
from silcalc.calc.project.equipment import identity
from silcalc.calc.working import Working
from silcalc.formats.json.reading import is_json, parse
from silcalc.formats.json.records import records_in
from silcalc.formats.json.schema import convert
from silcalc.formats.plant.dates import Order, OrderError, moment_in, order_of
from silcalc.formats.register.draft.header_names import parse_header
from silcalc.formats.register.draft.spelling import read_in_words
from silcalc.formats.register.draft.vocabulary import WORDS, listed, meanings, plain, tokens
from silcalc.formats.register.fields.columns import SPECS
from silcalc.formats.tables.files import open_sheets
from silcalc.formats.tables.numbers import CellError
from silcalc.formats.tables.table import Cell, Table, cell_at, column_letter, text_of
from silcalc.formats.tables.units import UNITS

_COLUMNS = {
    plain(word): (name, rank)
    for name, words in listed("record_columns").items()
    for rank, word in enumerate(words)
}
_KINDS, _RESULTS = meanings("kinds"), meanings("results")
_PLACE = re.compile(r"/?records/(\d+)(/\w+)?")
_EMPTY, _STILL_ON = {"", "-", "–", "—", "n/a"}, {"open", "ongoing", "active"}
_EARN_CREDIT = ("proof_test", "partial_test", "renewal")
_PARTIAL_SHEET = ("partial_test", "proof_test")
_LONGEST_TEST_H = 14 * 24


class Records(Struct):
    """A file's records, with the row that each came from."""

    records: list[PlantRecord] = field(default_factory=list)
    rows: list[str] = field(default_factory=list)
    unreadable: dict[str, list[Fault]] = field(default_factory=dict)
    """The faults of the rows that cannot be read, by the identity of what they name."""

    def by_row(self, text: str) -> str:
        """A message with rows in place of the records' places."""

        def row(found: re.Match[str]) -> str:
            return self.rows[int(found[1])] if int(found[1]) < len(self.rows) else found[0]

        return _PLACE.sub(row, text)


def read_records(
    body: bytes,
    functions: Collection[str],
    work: Working,
    order: Order | None = None,
    encoding: str | None = None,
) -> Records:
    """The records of every sheet that has their header. `functions` has the plant's names."""
    if is_json(body):
        data = parse(body)
        listed = data.get("records") if isinstance(data, dict) else data
        return Records(records_in(listed))
    tables, others = [], []
    for sheet in open_sheets(body, lambda row: len(_header(row)), work, encoding=encoding):
        top = next((i for i, row in enumerate(sheet.head.rows) if _is_header(row)), None)
        if top is not None:
            tables.append((sheet.whole(), top))
        elif sheet.head.rows or sheet.unseen:
            others.append(str(sheet.head.sheet))
    if not tables:
        raise InvalidInputError(
            "", "The records have no header row. It must name at least kind, group and date."
        )
    if others:
        work.warn("sheets_not_read", f"These sheets have no records' header: {', '.join(others)}.")
    order = order or order_of({cell for table, _ in tables for row in table.rows for cell in row})
    found, names = Records(), set(map(identity, functions))
    for table, top in tables:
        _Sheet(table, len(tables) > 1, order, names, work).read(top, found)
    return found


def _named(row: Sequence[Cell]) -> dict[str, list[int]]:
    """The places of each of our columns, the most usual word first. A planned date is none."""
    found = []
    for index, cell in enumerate(row):
        name, _, aside = text_of(cell)[:100].replace("[", "(").partition("(")
        if plain(name) in _COLUMNS and _RESULTS.get(plain(aside)) != "not_done":
            found.append((*_COLUMNS[plain(name)], index))
    places = defaultdict(list)
    for name, _, index in sorted(found):
        places[name].append(index)
    return places


def _header(row: Sequence[Cell]) -> dict[str, int]:
    return {name: places[0] for name, places in _named(row).items()}


def _is_header(row: Sequence[Cell]) -> bool:
    names = _header(row).keys()
    return bool(names & {"at", "tested_at"} and names & {"group", "sif"})


class _Sheet:
    """Reads one table of records."""

    def __init__(
        self,
        table: Table,
        among_sheets: bool,
        order: Order | None,
        functions: set[str],
        work: Working,
    ) -> None:
        self._table, self._order, self._functions, self._work = table, order, functions, work
        self._suffix = f" of {table.sheet}" if among_sheets else ""
        self._columns: dict[str, int] = {}
        self._places: dict[str, list[int]] = {}
        self._sheet_kind = _kind_of_sheet(table.sheet or "")
        self._headers: list[Cell] = []
        self._cells: list[Cell] = []

    def read(self, top: int, found: Records) -> None:
        """Add its records, from the header in row `top` down."""
        table, not_done = self._table, []
        struck = {row for row, _ in table.struck}
        for index, self._cells in enumerate(table.rows[top:], top):
            row = f"row {index + 1}{self._suffix}"
            if not any(cell != "" for cell in self._cells):
                continue
            if not re.search(r"\d", self._text("at")) and _is_header(self._cells):
                self._take_header(row)
                continue
            if not (name := self._text("group") or self._text("sif")):
                if self._text("at") or _KINDS.get(plain(self._text("kind"))):
                    raise InvalidInputError("", f"The record in {row} names no group or function.")
                continue
            try:
                records = list(self._records(index in struck))
            except OrderError as error:
                raise InvalidInputError(
                    "",
                    f"The date in {row} {error} No other date settles that: write them as "
                    "2026-04-03, or give --date-order.",
                ) from None
            except (CellError, RefusalError) as error:
                detail = f"The record of {name} in {row} {error}"
                owner = self._text("sif") if is_a_place(name) else name
                found.unreadable.setdefault(identity(owner), []).append(Fault("", detail))
                continue
            not_done += [] if records else [row]
            found.records += records
            found.rows += [row] * len(records)
        if not_done:
            rows = ", ".join(not_done[:50])
            self._work.warn("record_not_used", f"Planned, cancelled or struck through: {rows}.")

    def _take_header(self, row: str) -> None:
        self._headers, self._columns = self._cells, _header(self._cells)
        self._places = _named(self._cells)
        if "tested_at" in self._columns:
            self._columns.setdefault("at", self._columns["tested_at"])
        if not (self._usual_kind() or "kind" in self._columns):
            raise InvalidInputError(
                "", f"The header in {row} has no column kind, to tell a test from a bypass."
            )
        used = {*self._columns.values(), *self._places.get("result", ())}
        used |= {i for name in ("at", "until") for i in self._times_of_day(name)}
        if unread := [repr(c) for i, c in enumerate(self._cells) if c != "" and i not in used]:
            self._work.warn("unknown_columns", f"These were not read: {', '.join(unread)}.")

    def _usual_kind(self) -> str | None:
        """That which the sheet's name or the date's header gives."""
        return self._sheet_kind or ("proof_test" if "tested_at" in self._columns else None)

    def _times_of_day(self, name: str) -> list[int]:
        """The columns such as End time, beside an End date."""
        others = self._places.get(name, [])
        return [i for i in others if i != self._columns[name] and _is_time(str(self._headers[i]))]

    def _text(self, name: str) -> str:
        return text_of(cell_at(self._cells, self._columns[name])) if name in self._columns else ""

    def _records(self, struck: bool) -> Iterator[PlantRecord]:
        kind, result = self._kind(), "done"
        if kind in _EARN_CREDIT:
            result = "not_done" if struck or not self._text("at") else self._result()
        if result == "not_done":
            return
        data: dict[str, Any] = {"kind": kind, "at": self._moment("at", self._text("time"))}
        if kind in _EARN_CREDIT and self._text("until").lower() not in {*_EMPTY, *_STILL_ON}:
            hours = hours_at(self._moment("until"), "") - hours_at(data["at"], "")
            if hours > _LONGEST_TEST_H:
                raise CellError(f"lasts {hours / 24:.0f} days, as a bypass might, but is a {kind}.")
        group, sif = self._text("group"), self._text("sif")
        if kind == "demand" or (
            kind == "bypass" and not sif and identity(group) in self._functions
        ):
            group, sif = "", sif or group
        data |= {name: text for name, text in (("group", group), ("sif", sif)) if text}
        if kind == "bypass":
            data |= self._end(data["at"])
        if (channel := self._text("channel")) not in ("", "-") and channel not in WORDS["all"]:
            data["channel"] = _channel(channel)
        yield convert(data, PlantRecord)
        if result == "failed":
            yield convert(data | {"kind": "failure"}, PlantRecord)

    def _kind(self) -> str:
        """On a sheet of bypasses or partial tests, a type such as Test says no more than why."""
        stated = self._text("kind")
        kind = _KINDS.get(plain(stated)) if stated else self._usual_kind()
        if self._sheet_kind == "bypass" or (self._sheet_kind, kind) == _PARTIAL_SHEET:
            kind = self._sheet_kind
        if kind is None:
            known = ", ".join(dict.fromkeys(_KINDS.values()))
            raise CellError(f"is of the kind {stated!r}; expected one of {known}.")
        return kind

    def _said(self) -> list[str]:
        """What its columns of results and states hold."""
        texts = (text_of(cell_at(self._cells, i)) for i in self._places.get("result", ()))
        return [text for text in texts if text]

    def _result(self) -> str:
        for said in self._said():
            if plain(said) not in _RESULTS:
                raise CellError(f"has the result {said!r}; expected passed, failed or planned.")
        results = {_RESULTS[plain(said)] for said in self._said()}
        return next((one for one in ("not_done", "failed") if one in results), "done")

    def _moment(self, name: str, time: str = "") -> str:
        for index in self._times_of_day(name):
            time = time or text_of(cell_at(self._cells, index))
        moment = moment_in(cell_at(self._cells, self._columns[name]), self._order)
        if time and "T" not in moment:
            moment = moment_in(f"{moment} {time.removeprefix('1899-12-30 ')}")
        return moment

    def _end(self, start: str) -> dict[str, str]:
        until = self._text("until").lower()
        if not _STILL_ON.isdisjoint([until, *map(str.lower, self._said())]):
            return {}
        if until not in _EMPTY:
            return {"until": self._moment("until")}
        if not self._text("hours"):
            return {}
        index = self._columns["hours"]
        header = str(self._headers[index])
        units = parse_header(header).units or [UNITS["h"]] * (plain(header) == "hours")
        cell = cell_at(self._cells, index)
        if not units and not re.search(r"[^\W\d]", text_of(cell)):
            raise CellError(f"has a length with no unit in column {column_letter(index)}.")
        hours = read_in_words(cell, SPECS["mttr_h"], next(iter(units), None), lambda: None)
        if not isinstance(hours, float) or abs(hours) > 1e6:
            raise CellError(f"has no length in column {column_letter(index)}.")
        return {"until": moment_at(hours_at(start, "") + hours).removesuffix("Z")}


def _kind_of_sheet(name: str) -> str | None:
    """The one kind that a sheet's name speaks of."""
    words = [word.removesuffix("s") if word not in _KINDS else word for word in tokens(name)]
    phrases = ("".join(words[i : i + n]) for n in (1, 2, 3) for i in range(len(words)))
    kinds = {_KINDS[phrase] for phrase in phrases if phrase in _KINDS}
    if kinds == set(_PARTIAL_SHEET) and {"proof", "full", "and"}.isdisjoint(words):
        return "partial_test"
    return kinds.pop() if len(kinds) == 1 else None


def _is_time(header: str) -> bool:
    return any(_COLUMNS.get(word, ("",))[0] == "time" for word in tokens(header))


def _channel(text: str) -> int:
    if (label := re.fullmatch(r"([0-9]{1,2})(?:\.0+)?|([A-Za-z])", text)) is None:
        raise CellError(f"has the channel {text!r}; expected 1, 2, … or A, B, ….")
    return int(label[1]) if label[1] else ord(label[2].upper()) - ord("A") + 1
