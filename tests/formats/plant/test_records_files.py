"""Records as plants export them, and the three commands."""

import io
import json

import pytest
from python_calamine import CalamineWorkbook

from silcalc import cli
from silcalc.api import examples
from silcalc.api.route import XLSX
from silcalc.calc.errors import InvalidInputError
from silcalc.calc.working import Working
from silcalc.formats.records.reading import RecordsFile, read_files
from tests.formats.register import books
from tests.support import near, reply_to
from tests.test_cli import run

REGISTER = (
    "sif,target_sil,subsystem,group,architecture,type,lambda_du,sff,proof_test_interval_h,mttr_h,"
    "certified_pfd_avg,sil_limit\n"
) + "".join(
    f"SIF-{n},2,final_elements,XV-{n},1oo1,A,1e-6,0.95,8760,0,,\n"
    f"SIF-{n},,sensors,PT-{n},,,,,,,1e-4,2\nSIF-{n},,logic_solvers,PLC,,,,,,,1e-4,3\n"
    for n in (1, 2)
)
RECORDS = "kind,group,at,until\nproof_test,XV-1,2026-01-01,\nproof_test,XV-2,2026-01-01,\n"
YEAR_2026 = ("--since", "2026-01-01", "--as-of", "2027-01-01")


def read(text, order=None):
    body = text if isinstance(text, bytes) else text.encode()
    found = read_files([RecordsFile(body, date_order=order)], Working())
    assert not found.unreadable
    records = [one for one in found.records if one.kind != "doubt"]
    return [(one.kind, one.tag or one.group or one.sif, one.at, one.until) for one in records]


@pytest.mark.parametrize(
    "date",
    [
        "2026-03-14", "2026/3/14", "2026.03.14.", "2026년 3월 14일", "20260314", "14.03.2026",
        "14/03/2026", "3/14/2026", "14-Mar-26", "14 March 2026", "March 14, 2026", "14. März 2026",
        "14 mars 2026", "2026-03-14 00:00", "46095",
    ],
)  # fmt: skip
def test_date_spellings(date):
    assert read(f'kind,group,date\nproof test,XV,"{date}"\n')[0][2] == "2026-03-14"


def test_an_order_that_nothing_settles_is_refused_by_cause():
    text = "kind,group,date\nproof test,XV,03/04/2026\n"
    with pytest.raises(InvalidInputError, match=r"row 2 .*03/04/2026.*day or the month"):
        read(text)
    assert read(text, order="mdy")[0][2] == "2026-03-04"
    assert read(text + "proof test,XV,25/04/2026\n")[0][2] == "2026-04-03"
    with pytest.raises(InvalidInputError, match="day or the month"):
        read(text + "proof test,XV,25/04/2026\nproof test,XV,04/25/2026\n")


@pytest.mark.parametrize(
    "text",
    [
        "Export\n\nTag,Event,Start,End\nXV,Override,2026-03-14 08:00,2026-03-14 09:30\n",
        "Datum;Art;Gruppe;Dauer (h)\n14.03.2026 08:00;Überbrückung;XV;1,5\n",
        "구분,태그,일자,종료\n바이패스,XV,2026-03-14 오전 8:00,2026-03-14 오전 9:30\n".encode(
            "cp949"
        ),
    ],
    ids=["English", "German", "Korean"],
)
def test_a_bypass_in_a_plants_own_words(text):
    assert read(text) == [("bypass", "XV", "2026-03-14T08:00:00", "2026-03-14T09:30:00")]


def test_only_what_was_done_earns_credit():
    rows = [f"proof test,XV,2026-01-0{n},{r}" for n, r in enumerate(["OK", "planned", "failed"], 1)]
    found = read("\n".join(["kind,tag,date,result", *rows]))
    assert [(kind, at[-1]) for kind, _, at, _ in found] == [
        ("proof_test", "1"),
        ("proof_test", "3"),
    ]


def test_a_workbook_with_a_sheet_for_each_kind():
    day = 46115  # Excel's number for the day
    sheets = {"Proof tests": "XV", "Demands": "SIF-1"}
    book = books.xlsx({title: [["Tag", "Date"], [name, day]] for title, name in sheets.items()})
    assert read(book) == [
        ("proof_test", "XV", "2026-04-03", None), ("demand", "SIF-1", "2026-04-03", None)
    ]  # fmt: skip


@pytest.fixture
def command(tmp_path):
    def with_files(name, *options, register=REGISTER, records=RECORDS):
        files = [tmp_path / "register.csv", tmp_path / "records.csv"]
        for file, text in zip(files, (register, records), strict=True):
            file.write_text(text, "utf-8")
        return run(name, *files[: 2 if name == "review" else 1], *options)

    return with_files


@pytest.mark.parametrize(
    ("more", "code", "words"),
    [
        ("", 0, ["2 met"]),
        ("bypass,XV-2,2026-12-01,", 1, ["1 missed", "XV-2 has been bypassed"]),
        ("bypass,SIF-2,2026-11-01,2026-12-01", 1, ["1 missed"]),
        ("bypass,XV-2,2026-12-01,2026-11-01", 2, ["1 met", "row 4", "ends before its start"]),
        ("bypass,XV-2,soon,", 2, ["1 met", "row 4", "'soon'"]),
        ("painting,XV-2,2026-12-01,", 2, ["1 met", "row 4", "'painting'"]),
        ("proof_test,XV-2,2027-02-01,", 0, ["row 4", "after as_of"]),
        ("bypass,XV-9,2026-12-01,", 0, ["'XV-9'"]),
        ("proof_test,XV-2,03/04/2026,", 2, ["row 4", "--date-order"]),
    ],
)
def test_review(command, more, code, words):
    done = command("review", *YEAR_2026, records=RECORDS + more)
    assert done.exit_code == code and all(word in done.output for word in words)


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        (("review", *YEAR_2026), 1, "SIF-1"),
        (("plan", "--intervals", "6 months, 1y, 17520"), 0, "Cost a year 2.5, was 2"),
        (("advise",), 1, "Proof-test XV-1 every 6 months"),
    ],
)
def test_every_form_of_output(command, tmp_path, monkeypatch, arguments, code, words):
    monkeypatch.setattr(cli.progress, "PROGRESS_S", 0)
    register = REGISTER.replace("1e-6", "3e-6", 1).replace("SIF-1", "=<b>SIF-1")
    paths = [tmp_path / f"out.{ending}" for ending in ("json", "xlsx", "html")]
    done = command(*arguments, *(f"-o{path}" for path in paths), register=register)
    assert done.exit_code == code and words in done.stdout and "1 of " in done.stderr
    assert "=<b>SIF-1" in paths[0].read_text("utf-8")
    cells = CalamineWorkbook.from_path(paths[1]).get_sheet_by_index(arguments[0] == "plan")
    assert "=<b>SIF-1" in [row[0] for row in cells.to_python()]
    assert "=&lt;b&gt;SIF-1" in (page := paths[2].read_text("utf-8")) and "=<b>" not in page


def test_the_command_gives_the_closed_form(command, tmp_path):
    command("review", *YEAR_2026, "-o", tmp_path / "out.json")
    result = json.loads((tmp_path / "out.json").read_bytes())["items"][0]["result"]
    x = 1e-6 * 8760
    assert result["pfd_avg"] == near(2e-4 + x / 2 - x**2 / 6 + x**3 / 24, 1e-7)


def test_a_registers_doubt_is_carried_into_the_review(command):
    register = REGISTER.replace("sil_limit", "sil_limit,Xq").replace(",,\n", ",,,400\n")
    done = command("review", *YEAR_2026, register=register)
    assert done.exit_code == 2 and "2 unsure" in done.output


def test_the_routes_give_pages_and_workbooks():
    page = reply_to("plant/review", examples.REVIEW, form="text/html").body.decode()
    assert all(words in page for words in ("<svg", "as operated", "as designed", "bypass"))
    for path, body in (("plant/review", examples.REVIEW), ("plant/test-plan", examples.PLAN)):
        book = io.BytesIO(reply_to(path, body, form=XLSX).body)
        assert "Groups" in CalamineWorkbook.from_filelike(book).sheet_names


@pytest.mark.parametrize(
    ("sheet", "header", "row", "kinds"),
    [
        ("Bypasses", "Type,Start,End", "Test,2026-03-01,2026-04-01", ["bypass"]),
        ("Bypass log", "Start,End,Last test", "2026-03-01,2026-04-01,2026-01-01", ["bypass"]),
        ("PST log", "Test date", "2026-03-01", ["partial_test"]),
        ("Partial stroke tests", "Activity,Date", "Test,2026-03-01", ["partial_test"]),
        ("Tests", "Date (planned),Date (actual)", "2026-03-01,", []),
        ("Tests", "Date,Result,Status", "2026-03-01,,Cancelled", []),
    ],
)
def test_what_is_no_proof_test_is_not_taken_for_one(sheet, header, row, kinds):
    book = books.xlsx({sheet: [["Tag", *header.split(",")], ["XV", *row.split(",")]]})
    assert [kind for kind, *_ in read(book)] == kinds


@pytest.mark.parametrize(
    ("header", "row", "until"),
    [
        ("Start date,Start time,End date,End time", "2026-03-01,01:00,2026-03-03,23:00",
         "2026-03-03T23:00:00"),
        ("Start,End,Duration (h)", "2026-03-01,open,8", None),
        ("Start,End,Note", "01.03.2026,01.04.2026,12/31/2025", "2026-04-01"),
    ],
)  # fmt: skip
def test_a_bypass_is_not_cut_short(header, row, until):
    assert read(f"Kind,Tag,{header}\nbypass,XV,{row}\n")[0][3] == until


def test_dates_that_may_not_be_what_they_seem():
    text = "kind,tag,date\nproof test,XV,{}\n".format
    assert read_files([RecordsFile(text("planned 1 Jan 2026").encode())], Working()).unreadable
    with pytest.raises(InvalidInputError, match="day, month or year"):
        read(text("26.03.02"))
    assert read(text("26.03.02"), order="ymd")[0][2] == "2026-03-02"


def test_a_tag_that_also_names_a_function_is_bypassed_in_all(command):
    register = REGISTER.replace("XV-2", "XV-1").replace("SIF-1", "XV-1")
    done = command(
        "review", *YEAR_2026, register=register, records=RECORDS + "bypass,XV-1,2026-06-01"
    )
    assert "2 missed" in done.output
