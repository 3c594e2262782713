"""A doubt stands where it could change the verdict, and nowhere else."""

import csv
import io
import json

import pytest
from click.testing import CliRunner
from python_calamine import CalamineWorkbook

from silcalc import cli
from silcalc.api.route import CSV, HTML, XLSX
from tests.formats.register.books import xlsx
from tests.formats.register.sample import as_csv
from tests.formats.register.trip import (
    BETA,
    DU,
    ELEMENT,
    GROUP,
    TARGET,
    by_hand,
    changed,
    doubts,
    headed,
    only,
    rows,
    verified,
    with_column,
    without,
)
from tests.support import call, codes, near, refusal, reply_to


def bare(value):
    return headed(rows(value), INTERVAL="TI")


def two_votes(first, second, du=4000):
    table = changed(rows(), TARGET, 3)
    for row, (tag, name) in zip(table[3:], (first, second), strict=True):
        row[GROUP : BETA + 1] = tag, "1oo2", name, "A", du * 0.6, 0, du * 3, 2
    return table


def with_formula(stored):
    def amend(book):
        book.worksheets()[0].write_formula(4, DU, "=8*100", None, stored)

    return xlsx({"SIFs": rows()}, amend)


UNSURE = {
    "days": (bare(1095), "unit_missing"),
    "a mission in days": (with_column(with_column(rows(1), "PTC", 0.5), "Mission", 7300),
                          "unit_missing"),
    "a count": (with_column(rows(), "Antall", 1, 1, 4, 4), "column_not_read"),
    "a share": (with_column(rows(), "Dekningsgrad", "", "", "60%", "60%"), "column_not_read"),
    "a time in words": (with_column(rows(), "Overhaul", "biennial"), "column_not_read"),
    "a bypass": (with_column(rows(), "Bypassed during test", "yes"), "column_not_read"),
    "a maker's figure": (with_column(rows(), "Vendor rate", 4e-6), "column_not_read"),
    "a second interval": (with_column(rows(), "Inspection interval (years)", 5), "column_not_read"),
    "a bare RRF": (with_column(rows(), "RRF", 400), "column_not_read"),
    "a bare RRF and no target": (with_column(without(rows(), TARGET), "RRF", 400),
                                 "column_not_read"),
    "a bare SIL": (with_column(rows(), "SIL", 3, 3, 1, 3), "column_not_read"),
    "a title": ([["Mission time", "25 years"], *rows()], "row_not_read"),
    "a title's SIL": ([["Trips that need SIL 3"], *rows()], "row_not_read"),
    "a footnote": ([*rows(), ["Note: the valve is only tested every 6 years."]], "row_not_read"),
    "a sheet": (xlsx({"SIFs": rows(), "Basis": [["Proof test coverage", 0.6]]}), "sheet_not_read"),
    "a script's formula": (with_formula(0), "formula_not_calculated"),
    "no sensor": ([rows()[0], *rows()[2:]], "subsystem_missing"),
    "two votes": (two_votes(("UY-7", "Pilot"), ("UV-7", "Gate valve")), "votes_side_by_side"),
    "a rate per hour under per year": (headed(changed(rows(), DU, 4e-6), DU="λDU (1/yr)"),
                                       "rate_too_low"),
    "a PFD under RRF": (headed(changed(rows(), TARGET, 0.001), TARGET="Target RRF"),
                        "rrf_below_one"),
    "a rate per hour under FIT": (changed(rows(), DU, 4e-6), "rate_too_low"),
    "rates that disagree": (with_column(with_column(rows(), "λD (FIT)", "", "", "", 8000), "DC", 0),
                            "rates_differ"),
    "a library that disagrees": (
        xlsx({"SIFs": rows(), "Devices": [["Device", "λDU (FIT)"], ["Pilot", 3000]]}),
        "tables_differ"),
}  # fmt: skip


@pytest.mark.parametrize("name", UNSURE)
def test_a_doubt_that_matters_makes_a_function_unsure_until_it_is_settled(name):
    body, code = UNSURE[name]
    item = only(body)
    assert (item["verdict"], item["result"]["meets_target"]) == ("unsure", None)
    assert set(doubts(item)) == {code} and all("mapping" in d["message"] for d in item["doubts"])
    for settled in ([code], [doubt["id"] for doubt in item["doubts"]]):
        assert only(body, settled=settled)["verdict"] in ("met", "no_target")


NOTES = {
    "Manufacturer": "Acme", "P&ID": 4711, "Drawing no.": "A1-2204", "Rev.": 3, "Unit": 100,
    "Last test": "2026-03-04", "Set point": "12.5 barg", "Response time (s)": 2, "Achieved SIL": 1,
    "Comments": "tested every 1 year", "Hersteller": "Acme", "제조사": "Acme", "Cost (EUR)": 1200,
    "Test procedure": "TP-101", "Anything": "some words", "I/O channel": "DI-07", "Shared": "yes",
    "Parent": "Tank 7", "Channel": 7, "Description": "1oo2 radar", "MTBF": "see certificate",
}  # fmt: skip
MET = {
    **{f"a column {header}": with_column(rows(), header, cell) for header, cell in NOTES.items()},
    "hours with no unit": bare(8760),
    "an earlier result": with_column(rows(), "PFDavg", 0.0049),
    "each device's share": with_column(rows(), "PFD", 9e-5, 1e-4, 1.3e-3, 3.5e-3),
    "an RRF that is met": with_column(rows(), "RRF", 150),
    "a SIL that is met": with_column(rows(), "SIL", 3),
    "a title": [["SIL 2 trips: annual SIL review 2026, rev. 3"], ["Date", "2026-03-04"], *rows()],
    "a legend": [*rows(), [], ["1 FIT = one failure in 1000000000 h"], ["Page 1 of 2"]],
    "a calculated formula": with_formula(800),
    "a cover and a history": xlsx({
        "Cover": [["SIL verification report"], [2026]], "SIFs": rows(),
        "History": [["Rev", "Date", "Change"], [1, "2026-01-05", "First issue"]]}),
}  # fmt: skip


@pytest.mark.parametrize("name", MET)
def test_what_cannot_matter_is_no_doubt(name):
    item = only(MET[name])
    assert (item["verdict"], item["doubts"]) == ("met", [])
    assert item["result"]["pfd_avg"] == near(by_hand())


def test_both_readings_are_calculated():
    assert only(bare(600))["verdict"] == "met"  # In days it is met, and weeks are over ten years.
    assert only(bare(365))["verdict"] == "unsure"  # As weeks it is seven years.
    assert only(two_votes(("UY-7", "Pilot"), ("UV-7", "Gate valve"), 2000))["verdict"] == "met"
    assert only(two_votes(("UV-7", "Gate valve"), ("UV-8", "Gate valve")))["verdict"] == "met"


def test_a_function_that_misses_is_missed_whatever_its_doubts():
    item = only(with_column(rows(36), "Antall", 3))
    assert (item["verdict"], doubts(item)) == ("missed", ["column_not_read"])


def test_a_function_with_a_name_and_no_rows_is_not_taken_for_a_remark():
    result = verified([*rows(), ["Z-8 Tank 8 high level trip"]])
    assert [item["verdict"] for item in result["items"]] == ["met", "refused"]


def test_a_mapping_places_headers_and_gives_units():
    table = with_column(headed(rows(1095), INTERVAL="Intervall test", ELEMENT="Utstyr"), "Vekt", 3)
    columns = {
        "intervall test": {"field": "proof_test_interval_h", "unit": "days"},
        "Utstyr": "element",
        "Vekt": "ignore",
    }
    result = verified(table, columns=columns)
    assert result["items"][0]["result"]["pfd_avg"] == near(by_hand(36))
    assert (result["items"][0]["doubts"], result["warnings"]) == ([], [])
    assert only(bare(1095), columns={"TI": {"unit": "h"}})["verdict"] == "met"
    assert "input_not_used" in codes(verified(rows(), columns={"TI": None}, settled=["x"]))


@pytest.mark.parametrize(
    ("mapping", "words"),
    [("{", "Broken JSON"), ('{"colums": {}}', "columns"),
     ('{"columns": {"A": "lambda"}}', "No column"),
     ('{"columns": {"A": {"field": "beta", "unit": "days"}}}', "not one of its units")],
)  # fmt: skip
def test_a_bad_mapping_is_refused(mapping, words):
    assert words in refusal("register", as_csv(rows()), 400, query=f"mapping={mapping}")[""]


def test_a_hint_never_points_to_the_safe_side():
    body = {"architecture": "1oo1", "proof_test_interval_h": 1, "elements": [{"lambda_d": 1}]}
    assert "lambda_du" in refusal("pfd", body, 400)["/elements/0/lambda_d"]


def test_reading_shows_each_column_and_gives_functions_that_feed_other_routes(sil):
    table = with_column(with_column(bare(1095), "Unit", "days"), "Maker", "Acme")
    result = verified(table, "register/read")
    taken = {one["header"]: (one["field"], one["unit"], one["role"]) for one in result["columns"]}
    assert taken["λDU (FIT)"] == ("lambda_du", "FIT", "read")
    assert (taken["Unit"], taken["Maker"]) == ((None, None, "units"), (None, None, "note"))
    assert call("sif", result["items"][0]["sif"]) == only(table)["result"]
    (item,) = sil.register_read(as_csv(bare(3)), mapping={"columns": {"TI": {"unit": "y"}}}).items
    assert sil.sif(item.sif).pfd_avg == near(by_hand(36))


def test_reading_shows_the_columns_of_a_header_that_cannot_be_placed():
    result = verified(headed(rows(), VOTING="Stemming"), "register/read")
    assert [one["header"] for one in result["columns"] if one["field"] is None] == ["Stemming"]
    assert "Stemming" in result["items"][0]["problem"]["detail"]


PLANT = with_column(
    [*bare(8760), *changed(bare(1095), 0, "Z-8")[1:], *changed(bare(30_000), 0, "Z-9")[1:]],
    "Maker",
    "=Acme",
)


def test_doubts_and_notes_reach_every_form():
    def form(kind):
        return reply_to(
            "register", as_csv([["Tank farm"], *PLANT]), 'mapping={"settled":["x"]}', kind
        ).body

    assert json.loads(form(""))["summary"]["unsure"] == 1
    _, unsure, _ = csv.DictReader(io.StringIO(form(CSV).decode("utf-8-sig")))
    assert (unsure["verdict"], unsure["meets_target"]) == ("unsure", "")
    assert "could be days" in unsure["doubts"] and "Maker of Radar: =Acme" in unsure["notes"]
    sheet = CalamineWorkbook.from_filelike(io.BytesIO(form(XLSX))).get_sheet_by_index(0)
    assert [row[1] for row in sheet.to_python()[1:]] == ["missed", "unsure", "met"]
    page = form(HTML).decode()
    assert all(
        words in page for words in ("Unsure", "could be days", "=Acme", "Tank farm", "as read: x")
    )


def test_the_command_exits_with_2_until_the_doubt_is_settled(tmp_path):
    register, mapping = tmp_path / "plant.csv", tmp_path / "mapping.json"
    register.write_bytes(as_csv(bare(1095)))
    done = CliRunner().invoke(cli.main, ["verify", str(register)])
    assert done.exit_code == 2 and "UNSURE" in done.output and "1 unsure" in done.output
    for unit, code in (("h", 0), ("days", 1)):
        mapping.write_text(json.dumps({"columns": {"TI": {"unit": unit}}}))
        arguments = ["verify", str(register), "--mapping", str(mapping)]
        assert CliRunner().invoke(cli.main, arguments).exit_code == code


def pair(first, second, rates=(2400, 2400)):
    """One 1oo2 whose two rows miss SIL 3 in series, and would meet it as channels."""
    table = two_votes(("UV-7", first), ("UV-7", second))
    for row, du in zip(table[3:], rates, strict=True):
        row[DU] = du
    return table


def footed(*cells):
    return [*rows(), list(cells)]


def named(valve):
    table = rows()
    table[4][ELEMENT] = valve
    return table


NEVER_MET = {
    "I/O channels": with_column(pair("Pilot", "Valve"), "Channel", 7, 12, 1, 2),
    "a wired solenoid": with_column(pair("Pilot", "Valve"), "Kanal", "", "", 1, ""),
    "letters out of turn": pair("UV-7S", "UV-7V", (2000, 2800)),
    "model numbers": pair("AB-327", "AB-551"),
    "unlike things, like tags": with_column(pair("Pilot", "Valve"), "Tag", "", "", "UV-1", "UV-2"),
    "one tag in two votes": without(two_votes(("UV-7 pilot", ""), ("UV-7 body", "")), ELEMENT),
    "a PFH beside a SIL": with_column(changed(rows(48), DU, lambda du: du * 0.7), "Max PFH", 1e-5),
    "a device named total": footed("", "", "", "", "", "Total", "A", 1500, 0, 4500),
    "a target in a total": footed("Total", "", "", "", "", "", "", 1320, "Required RRF", 400),
    "a labelled target": footed("Required RRF", 400),
    "a sheet of unknown headers": xlsx({"SIFs": rows(), "More": [list("abcdefghijkl"), rows()[4]]}),
    "a target on the cover": xlsx({"Cover": [["The required RRF is 400"]], "SIFs": rows()}),
    **{name: named(name) for name in ("Valve x3", "Valves (3 off)", "UV-7A/B/C", "밸브 3대")},
    **{
        header: with_column(rows(), header, *cells)
        for header, *cells in [
            ("LOPA result RRF", 400), ("RRF per SRS document", 400), ("SIL assessment result", 3),
            ("Facteur de réduction du risque", 400), ("Revision (Monate)", 36),
            ("Reference λDU (FIT)", 3000), ("Vendor DU rate", 3000), ("Certificate", "SIL 1"),
            ("No.", 1, 1, 3, 3), ("Remarks", "RRF 400 required"),
        ]
    },
    **{
        text: footed(f"Note: {text}")
        for text in [
            "PFD must be below 0.0025", "RRF requis : 400", "Prüfung alle drei Jahre",
            "밸브는 3년에 1회 시험", "the valves' test coverage is 0.7", "intervals are in years",
            "the pilot is certified for SIL 1 only",
        ]
    },
}  # fmt: skip


@pytest.mark.parametrize("name", NEVER_MET)
def test_what_could_hide_a_miss_is_never_met(name):
    assert only(NEVER_MET[name])["verdict"] in ("unsure", "missed")


STILL_MET = {
    "a title with the header's units": [["Rates in FIT, intervals in months"], *rows()],
    "a title with a formula": [["Train 2 H2 plant"], *rows()],
    "an I/O list": xlsx({"SIFs": rows(), "IO": [["SIF", "Subsystem", "Tag", "Voting"],
                                               ["Z-7", "Sensor", "LT-7A", "1oo2"]]}),
    "a result row": footed("PFDavg", "", "", "", "", "", "", 0.0051),
    **{
        header: with_column(rows(), header, cell)
        for header, cell in [
            ("DN", 80), ("Temp (°C)", 60), ("PST (s)", 30), ("Spurious trip rate", 0.1),
            ("Test report rev", 2), ("Demand rate (/yr)", 0.1), ("Certificate", "SIL 3"),
            ("Remarks", "Achieved RRF 400"), ("Sheet no", 4),
        ]
    },
}  # fmt: skip


@pytest.mark.parametrize("name", STILL_MET)
def test_what_has_no_bearing_is_still_met(name):
    item = only(STILL_MET[name])
    assert item["verdict"] == "met" and item["result"]["pfd_avg"] == near(by_hand())


@pytest.mark.parametrize(
    "table",
    [
        [["Test intervals in days"], *bare(1095)],
        headed(rows(36), INTERVAL="Test frequency (months)"),
        headed(rows(36), BETA="Beta %"),
        with_column(bare(3), "Unit", "Y"),
    ],
)
def test_a_unit_is_found(table):
    assert only(table)["result"]["pfd_avg"] == near(by_hand(36))


def test_an_empty_coverage_beside_a_mission_time_is_warned_of():
    table = with_column(rows(), "Proof test coverage (%)", "", 99, 90, 90)
    for first, is_warned_of in (("", False), (10, True)):
        result = only(with_column(table, "Mission time (years)", first, 10, 10, 10))["result"]
        assert ("coverage_left_empty" in codes(result)) == is_warned_of
