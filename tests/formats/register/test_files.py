"""From a file's bytes to its cells: encodings, strike-through, times, comments, hidden sheets."""

import io
from datetime import date, datetime, time

import pytest
from python_calamine import CalamineWorkbook, SheetVisibleEnum

from silcalc.calc.errors import InvalidInputError, LimitError
from silcalc.calc.working import Working
from silcalc.formats.tables import table as limits
from silcalc.formats.tables.files import open_sheets
from silcalc.formats.tables.table import Shown, Unreadable, cell_at
from tests.formats.register.books import (
    ERROR,
    FORMATS,
    Clock,
    Corrected,
    Styled,
    ods,
    rewritten,
    xlsb,
    xlsx,
)
from tests.formats.register.trip import only, rows, with_column
from tests.support import ROOT

SHEET = "xl/worksheets/sheet1.xml"
every_format = pytest.mark.parametrize("write", FORMATS.values(), ids=FORMATS)


def tables(body, work=None, encoding=None):
    def score(row):
        return row.count("SIF")

    sheets = open_sheets(body, score, work or Working(), encoding=encoding)
    return [sheet.whole() for sheet in sheets]


def name_and_warnings(name, saved_in, stated=None):
    work = Working()
    [table] = tables(f"SIF,Tag\n{name},XV-1\n".encode(saved_in), work, stated)
    return table.rows[1][0], [warning.code for warning in work.warnings]


FOREIGN = [
    ("阀门", "gbk"), ("泵", "gbk"), ("反应器超压联锁", "gbk"), ("高液位", "gb18030"),
    ("弁", "shift_jis"), ("バルブ", "shift_jis"), ("緊急遮断弁", "euc_jp"), ("閥門", "big5"),
    ("反應器超壓", "big5"), ("Клапан", "cp1251"), ("ДАВЛЕНИЕ", "cp1251"), ("Клапан", "koi8-r"),
    ("Давление", "cp866"), ("Βαλβίδα", "cp1253"), ("Přetlak čerpadla", "cp1250"),
    ("Wyłączenie", "cp1250"), ("Yüksek bas\u0131nç", "cp1254"),
    ("صمام", "cp1256"), ("วาล์ว", "cp874"),
]  # fmt: skip


@pytest.mark.parametrize(("name", "encoding"), [*FOREIGN, ("Größe", "UTF_16_BE"), ("é", "cp500")])
def test_any_text_encoding_may_be_named(name, encoding):
    assert name_and_warnings(name, encoding, encoding) == (name, [])


@pytest.mark.parametrize(("name", "encoding"), FOREIGN)
def test_another_code_page_is_never_read_silently(name, encoding):
    try:
        outcome = name_and_warnings(name, encoding)[1]
    except InvalidInputError as refusal:
        outcome = ["encoding_guessed"] * ("State the encoding" in str(refusal))
    assert outcome == ["encoding_guessed"]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("밸브", "cp949"), ("반응기 과압 차단 80℃", "cp949"), ("Größe Ø 50", "cp1252"),
     ("Arrêt d\u2019urgence à 5 °C", "cp1252"), ("Proteção – 3 m³/h", "cp1252"),
     ("Nødstopp", "cp1252")],
)  # fmt: skip
def test_korean_and_western_text_needs_no_warning(name, encoding):
    assert name_and_warnings(name, encoding) == (name, [])


def test_a_header_in_another_code_page_asks_for_the_encoding():
    with pytest.raises(InvalidInputError, match="State the encoding"):
        tables("回路,位号\n1,2\n".encode("gbk"))


@pytest.mark.parametrize(
    "name", ["gkb", "rot13", "zlib", "hex", "punycode", "unicode_escape", "\0"]
)
def test_a_name_that_is_no_text_encoding_is_refused(name):
    with pytest.raises(InvalidInputError, match="not a known text encoding"):
        tables(b"SIF\n", encoding=name)


def test_half_a_surrogate_pair_is_no_text():
    with pytest.raises(InvalidInputError, match="not valid utf-7"):
        tables(b"SIF\n+2AA-\n", encoding="utf-7")


@pytest.mark.parametrize("write", [*FORMATS.values(), lambda sheets: xlsb(sheets, shared=False)])
def test_strike_through_on_a_cell_or_on_part_of_it(write):
    [table] = tables(write({"A": [["1oo1", Corrected("1oo", "2"), Styled(8, struck=True), "x"]]}))
    assert table.rows == [["1oo1", "1oo2", 8, "x"]]
    assert table.struck == {(0, 1), (0, 2)}


def test_an_ods_style_may_come_before_the_one_it_inherits_from():
    body = ods({"A": [[Styled("1oo2", struck=True)]]})
    heir = 'style:name="struck" style:parent-style-name="old"/><style:style style:name="old"'
    assert tables(rewritten(body, "content.xml", 'style:name="struck"', heir))[0].struck == {(0, 0)}


@every_format
@pytest.mark.parametrize(
    "clock",
    [Clock(8.5 / 24, "hh:mm", "PT08H30M00S"), Clock(0, "h:mm AM/PM", "PT0S"),
     Clock(1.5, "[h]:mm", "P1DT12H"), Clock(-0.25, "[h]:mm", "-PT6H")],
)  # fmt: skip
def test_a_time_in_a_remark_refuses_nothing(write, clock):
    body = write({"Register": with_column(rows(), "Remarks", clock), "Shifts": [[clock]]})
    assert not isinstance(tables(body)[1].rows[0][0], Unreadable)
    assert only(body)["result"]["pfd_avg"] == only(rows())["result"]["pfd_avg"]


@pytest.mark.parametrize(
    ("stored", "cell"),
    [("08:30:00", datetime(1899, 12, 30, 8, 30)), ("T08:30:00Z", datetime(1899, 12, 30, 8, 30)),
     ("PT36H", Shown(36, "h")), ("2026-03-04", datetime(2026, 3, 4)),
     ("P1M", Unreadable("a time (P1M)"))],
)  # fmt: skip
def test_a_time_that_is_stored_as_text(stored, cell):
    body = rewritten(xlsx({"A": [[7]]}), SHEET, "><v>7<", f' t="d"><v>{stored}<')
    assert tables(body)[0].rows == [[cell]]
    dated = f'office:date-value="{stored}"'
    body = rewritten(ods({"A": [[7]]}), "content.xml", 'office:value="7"', dated)
    assert tables(body)[0].rows == [[cell]]


@every_format
def test_comments_and_hidden_sheets(write):
    noted = [["SIF"], ["A", Styled(8760, comment="Now 4 년"), "", Styled("", comment="Empty")]]
    body = write({"Live": [["SIF"]], "Old": noted}, hidden=["Old"])
    live, old = tables(body)
    assert (live.comments, old.comments) == ({}, {(1, 1): "Now 4 년", (1, 3): "Empty"})
    assert old.rows[1][:2] == ["A", 8760]
    assert (live.hidden, old.hidden) == (False, True)
    assert [sheet.head.hidden for sheet in open_sheets(body, len, Working())] == [False, True]


def test_a_thread_takes_the_place_of_its_stand_in():
    body = xlsx({"A": [[Styled(1, comment="[Threaded comment]"), Styled(2, comment="Note")]]})
    link = '<Relationship Id="t" Type="relationships/threadedComment" Target="../thread.xml"/>'
    end = "</Relationships>"
    body = rewritten(body, "xl/worksheets/_rels/sheet1.xml.rels", end, link + end)
    replies = "".join(
        f'<threadedComment ref="A1"><text>{text}</text></threadedComment>'
        for text in ("Why?", "TAR")
    )
    body = rewritten(body, "xl/thread.xml", "", f'<All xmlns="urn:x">{replies}</All>')
    assert tables(body)[0].comments == {(0, 0): "Why?\nTAR", (0, 1): "Note"}


def test_a_merged_cell_carries_its_comment():
    def merge(book):
        book.worksheets()[0].merge_range("A1:A2", "SIF-1")

    body = xlsx({"A": [[Styled("SIF-1", comment="Gone"), 1], ["", 2]]}, merge)
    assert tables(body)[0].comments == {(0, 0): "Gone", (1, 0): "Gone"}


def test_comments_have_a_limit(monkeypatch):
    monkeypatch.setattr(limits, "MAX_COMMENTS", 100)
    repeated = '<table:table-row table:number-rows-repeated="1000000000">'
    body = ods({"A": [[Styled("", comment="x")]]})
    with pytest.raises(LimitError, match="100 comments"):
        tables(rewritten(body, "content.xml", "<table:table-row>", repeated))


MIXED = {
    "First": [["a & b", 1.5e-7, Styled(0.1, "%")], [], [Styled(730, "days"), ERROR, "밸브"]],
    "Second": [[Corrected("1oo", "2"), Styled(-3, comment="Why?")]],
}
WORKBOOKS = {
    path.name: path.read_bytes()
    for path in sorted((ROOT / "tests/reference/registers").iterdir())
    # calamine would lay out the whole sheet up to the stray cell.
    if path.suffix in (".xlsx", ".xls", ".ods") and path.stem != "stray-cell"
} | {kind: write(MIXED, hidden=["Second"]) for kind, write in FORMATS.items()}


@pytest.mark.parametrize("name", WORKBOOKS)
def test_our_walkers_agree_with_calamine(name):
    book = CalamineWorkbook.from_filelike(io.BytesIO(WORKBOOKS[name]))
    ours = tables(WORKBOOKS[name])
    assert [(table.sheet, table.hidden) for table in ours] == [
        (sheet.name, sheet.visible != SheetVisibleEnum.Visible) for sheet in book.sheets_metadata
    ]
    for table in ours:
        theirs = book.get_sheet_by_name(table.sheet).to_python(skip_empty_area=False)
        filled = {
            (row, column)
            for grid in (table.rows, theirs)
            for row, cells in enumerate(grid)
            for column, cell in enumerate(cells)
            if cell != ""
        }
        for row, column in filled - table.carried:
            cell = cell_at(table.rows[row], column)
            value = cell_at(theirs[row], column) if row < len(theirs) else ""
            if isinstance(cell, Unreadable):
                assert value in ("", "#DIV/0!")
            elif isinstance(cell, Shown):
                assert cell.value == pytest.approx(value * (100 if cell.unit == "%" else 1))
            elif type(value) is date:
                assert cell == datetime.combine(value, time())
            else:
                assert cell == (value.strip() if isinstance(value, str) else value)
