"""Registers as plants keep them: the reference files, and others of each kind."""

import csv
from urllib.parse import quote

import pytest

from tests.formats.register.books import ERROR, FORMATS, Styled, xlsx
from tests.formats.register.sample import as_csv
from tests.formats.register.trip import (
    BETA,
    DD,
    DU,
    ELEMENT,
    GROUP,
    HEADER,
    INTERVAL,
    SU,
    SUBSYSTEM,
    TARGET,
    TYPE,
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
from tests.support import ROOT, call, codes, near, refusal, reply_to

FOLDER = ROOT / "tests/reference/registers"
INDEX = list(csv.DictReader((FOLDER / "index.csv").read_text("utf-8").splitlines()))


@pytest.mark.parametrize("case", INDEX, ids=lambda case: case["file"])
def test_the_reference_files(case):
    items = call("register", (FOLDER / case["file"]).read_bytes())["items"]
    assert len(items) == int(case["functions"])
    for item in items:
        if item["verdict"] == "unsure":
            assert "not pass" in case["must"] and item["result"]["meets_target"] is None
        else:
            assert "read" in case["must"] and item["verdict"] == "missed"
            assert item["result"]["pfd_avg"] == near(float(case["pfd_avg"]), 1e-6)


def translated(header, subsystems, interval=36):
    words = dict(
        zip(("Sensor", "Logic solver", "Final element"), subsystems.split("|"), strict=True)
    )
    return [header.split("|"), *changed(rows(interval), SUBSYSTEM, words.get)[1:]]


def bare(value):
    return headed(rows(value), INTERVAL="Test interval")


def rates(table, unit, factor):
    for index, name in ((DU, "λDU"), (DD, "λDD"), (SU, "λSU")):
        changed(table, index, lambda fit: f"{fit * factor:.10g}")[0][index] = f"{name}{unit}"
    return table


def band(**cells):
    return [cells.get(f"at{index}", "") for index in range(12)]


def inserted(table, index, header, cell):
    return [[*row[:index], cell if n else header, *row[index:]] for n, row in enumerate(table)]


def per_device(*names, column=ELEMENT):
    header, sensor, *others = rows(36)
    return [header, *([*sensor[:column], name, *sensor[column + 1 :]] for name in names), *others]


def library(key):
    devices = [[row[ELEMENT], *row[TYPE : SU + 1]] for row in rows()]
    devices[0][0] = key
    return [["Approved devices"], [], *devices, ["Spare", "B", 1, 2, 3]]


NO_RATES = without(rows(36), TYPE, DU, DD, SU)
MISSES = {
    "french": translated(
        "Fonction de sécurité|SIL requis|Sous-système|Groupe|Vote|Équipement|Type|λDU (FIT)|"
        "λDD (FIT)|λSU (FIT)|Facteur bêta (%)|Intervalle d'essai (ans)",
        "Capteurs|Automate|Élément final", 3),
    "german in cp1252": as_csv(translated(
        "Schutzfunktion|Soll-SIL|Teilsystem|Messstelle|Auswahl|Komponente|Typ|"
        "Ausfallrate gefährlich unerkannt [FIT]|Lambda DD in FIT|Lambda S / FIT|Beta-Faktor in %|"
        "Pruefintervall [a]", "Sensorik|Steuerung|Stellglied", 3), ";", "cp1252"),
    "the guides' korean": translated(
        "안전기능|목표 안전무결성수준|하위시스템|voting 그룹|voting|요소(부품)|유형|"
        "미검출된 위험한 고장률 (FIT)|검출된 위험한 고장률 (FIT)|"
        "안전한 고장률 (FIT)|β값 (%)|보증시험주기(일)",
        "감지부 하부시스템|논리부|조작부", 1095),
    "korean loanwords": translated(
        "인터록|요구 SIL|서브시스템|태그|보팅|기기명|타입|λDU (FIT)|λDD (FIT)|λSU (FIT)|"
        "베타 (%)|테스트 주기",
        "센서|로직 솔버|최종 요소", "3년"),
    "two languages": headed(rows(36), INTERVAL="보증시험 주기\nProof test interval (months)",
                            DU="Dangerous undetected rate λDU (FIT)", TARGET="SIL (target)"),
    "abbreviations": translated(
        "SIF No.|SILr|Subsys|Tag No.|MooN|Component|A/B|LDU [FIT]|LDD [FIT]|SU [FIT]|"
        "β-factor [%]|T1 [y]",
        "S|LS|FE", 3),
    "a band of units": [band(at7="FIT", at11="in years"), *rates(bare(3), "", 1)],
    "a band with words": [band(at7="Failure rates (per 10^6 h)", at11="[weeks]"),
                          *rates(bare(26280 / 168), "", 1e-3)],
    "a heading saved as text": [
        [*HEADER[:DU], "Failure rate [1/yr]", "", "", *HEADER[BETA:]],
        band(at7="DU", at8="DD", at9="SU"), *rates(rows(36), "", 8.76e-6)[1:]],
    "a heading over its parts": [
        [*HEADER[:INTERVAL], "Proof test", ""], [*band(at11="Interval (yr)"), "Coverage"],
        *with_column(rows(3), "", 1)[1:]],
    "a scaled unit": rates(rows(36), " (x10^-6/h)", 1e-3),
    "a unit column": with_column(bare(3), "Einheit", "Jahre"),
    "a unit for each row": with_column(
        [*bare(3)[:3], *bare(36)[3:]], "", "yr", "years", "months", "mo"),
    "a unit for the rates": inserted(rates(rows(36), "", 1), SU + 1, "Rate unit", "FIT"),
    "a unit column far off": inserted(bare(1095), 0, "TI unit", "d"),
    "a row of units part-way": [*rows(36)[:3], band(at11="days"), *rows(1095)[3:]],
    "a second header in another order": [
        *rows(36)[:3], [], *(row[::-1] for row in headed(rows(3), INTERVAL="TI (years)")[::3]),
        rows(3)[4][::-1]],
    "times in words": bare("every 3 years"),
    "λD and DC": with_column(with_column(without(rows(36), DU, DD), "Diagnostic coverage (%)",
                                         80, 99, 0, 0), "λD (FIT)", 1000, 2000, 300, 800),
    "λDU and DC": with_column(without(rows(36), DD), "DC", "80%", "99%", "", "0"),
    "λ, SFF and DC": with_column(with_column(with_column(
        without(rows(36), DU, DD, SU), "Failure rate (FIT)", 2000, 4000, 1200, 3200),
        "SFF", 0.9, 0.995, 0.75, 0.75), "DC", 0.8, 0.99, 0, 0),
    "MTTFd": with_column(with_column(without(rows(36), DU, DD), "DC (%)", 80, 99, 0, 0),
                         "MTTFd (years)", *(1e9 / 8760 / fit for fit in (1000, 2000, 300, 800))),
    "lettered tags": per_device("LT-7A", "LT-7B"),
    "numbered tags": per_device("10-LT-071", "10-LT-072"),
    "tags in place of a group": headed(per_device("LT-7A", "LT-7B", column=GROUP), GROUP="Tag"),
    "tags beside the group": with_column(per_device("Radar", "Radar"), "Tag",
                                         "LT-7A", "LT-7B", "", "UY-7", "UV-7"),
    "a count of channels": with_column(rows(36), "Anzahl", 2, 1, 1, 1),
    "totals and sign-offs": [
        ["Tank farm trips"], [], *rows(36)[:2], band(at2="Subtotal", at7=200), *rows(36)[2:],
        band(at0="Summe Z-7", at7=1320), band(at5="합계", at7=1320), [],
        ["* Rates from the makers", " as of March."], ["Checked by", "", "the SIS engineer"]],
    "row numbers": [[number or "", *row] for number, row in enumerate(rows(36))],
    "a footnote mark": changed(rows(36), DU, lambda fit: f"{fit}*"),
    "a table of devices below": [*NO_RATES, [], *library("Device")],
    "a sheet of models": xlsx({
        "Cover": [["SIL verification"], ["Revision", 3], ["Year", 2026]],
        "Loops": with_column(changed(without(rows(36), TYPE, DU, DD, SU), ELEMENT, ""), "Model",
                             "radar", "LOGIC", "Pilot", "Gate  valve"),
        "Library": library("Model")}),
    "a sheet of targets": xlsx({"Loops": without(rows(36), TARGET),
                                "LOPA": [["SIF", "Required SIL"], ["Z-7", 2], ["Z-8", 1]]}),
    "a sheet of tests": xlsx({"Loops": without(rows(), INTERVAL), "Tests": [
        ["Tag", "Test interval (years)"], ["LT-7", 3], ["ESD-1", 3], ["UV-7", 3]]}),
    "a sheet for each subsystem": xlsx({"In": rows(36)[:3], "Out": [HEADER, *rows(36)[3:]]}),
}  # fmt: skip


@pytest.mark.parametrize("name", MISSES)
def test_other_ways_to_keep_a_function_that_misses(name):
    item = only(MISSES[name])
    assert item["verdict"] == "missed", item
    assert item["result"]["pfd_avg"] == near(by_hand(36))
    assert set(doubts(item)) <= {"one_vote_or_several", "channels_or_series"}


@pytest.mark.parametrize(
    ("header", "value"),
    [("RRF req.", 250), ("Geforderte Risikominderung", ">= 250"), ("PFDavg max", "4,0E-3"),
     ("목표 PFD", "<0.004"), ("SIL capability", 1), ("Systematische Eignung", "SC 1")],
)  # fmt: skip
def test_targets_and_limits_under_other_names(header, value):
    assert only(rows())["verdict"] == "met"
    assert only(with_column(rows(), header, value))["verdict"] == "missed"


def test_a_pfh_target_means_high_demand():
    result = only(with_column(without(rows(), TARGET), "Required PFH", 1e-6))["result"]
    assert (result["demand_mode"], result["meets_target"]) == ("high", False)


@pytest.mark.parametrize("write", FORMATS.values(), ids=FORMATS)
def test_each_format_tells_units_errors_and_struck_cells(write):
    table = changed(bare(3), INTERVAL, Styled(3, "years"))
    table[1][BETA] = Styled(0.1, "%")
    stray = {0: ["Cover"], 60_000: [*[""] * 200, "x"]}
    cover = {} if write is FORMATS["xlsb"] else {"Cover": stray}
    item = only(write(cover | {"SIFs": table}))
    assert (item["result"]["pfd_avg"], item["doubts"]) == (near(by_hand(36)), [])
    table = rows()
    table[4][DU] = Styled(800, struck=True)
    assert doubts(only(write({"SIFs": table}))) == ["struck_through"]
    table[4][DD] = ERROR
    assert "error value" in only(write({"SIFs": table}))["problem"]["detail"]
    assert doubts(only(write({"Cover": stray, "SIFs": rows()}))) in ([], ["sheet_not_read"])


@pytest.mark.parametrize("write", FORMATS.values(), ids=FORMATS)
def test_a_damaged_workbook_is_refused_or_read_but_never_a_fault_of_ours(write):
    body = write({"SIFs": rows()})
    for start in range(8, len(body), len(body) // 150):
        damaged = body[:start] + b"\xff\xff\xff\x7f" + body[start + 4 :]
        assert reply_to("register", damaged).status in (200, 413, 422)


def test_a_date_out_of_range_is_a_fault_of_its_cell():
    def amend(book):
        book.worksheets()[0].write(4, DU, 1e300, book.add_format({"num_format": "yyyy-mm-dd"}))

    assert "format of a date" in only(xlsx({"SIFs": rows()}, amend))["problem"]["detail"]


def test_drop_down_lists_from_another_sheet_are_no_doubt():
    def amend(book):
        rule = {"validate": "list", "source": "='Pick from'!$A$2:$A$4"}
        book.worksheets()[0].data_validation(1, INTERVAL, 9, INTERVAL, rule)

    sheets = {"SIFs": rows(), "Pick from": [["Test interval (months)"], [6], [12], [24]]}
    assert only(xlsx(sheets, amend))["verdict"] == "met"
    assert doubts(only(xlsx(sheets))) == ["sheet_not_read"]


def test_sheets_of_units_name_their_faults_and_their_differences():
    second = changed(rows(36), 0, "Z-8")
    result = verified(xlsx({"North": rows(), "South": second}))
    found = [(item["name"], item["sheet"], item["verdict"]) for item in result["items"]]
    assert found == [("Z-7", "North", "met"), ("Z-8", "South", "missed")]
    assert "group_differs" in codes(result) & codes(result["items"][1]["result"])
    second[2][DU] = "tbd"
    problem = verified(xlsx({"North": rows(), "South": second}))["items"][1]["problem"]
    assert "Row 3 of South, column H" in problem["detail"]


def test_a_device_that_the_library_lacks_or_has_twice_refuses_its_function():
    lacking = xlsx({"Loops": NO_RATES, "Devices": library("Device")[:-2]})
    assert "Gate valve" in only(lacking)["problem"]["detail"]
    twice = xlsx({"Loops": NO_RATES, "Devices": [*library("Device"), ["Pilot", "A", 3, 0, 9]]})
    assert "different values" in only(twice)["problem"]["detail"]


@pytest.mark.parametrize(
    ("name", "encoding", "charset"),
    [("Čerpadlo", "cp1250", "windows-1250"), ("弁", "shift_jis", '"Shift_JIS"'),
     ("똠", "cp949", "EUC-KR"), ("Größe", "utf-8", "ISO-8859-1"), ("밸브", "cp949", "utf-8")],
)  # fmt: skip
def test_the_content_types_charset(http, name, encoding, charset):
    table = headed(changed(rows(), 0, name), DU="DU (FIT)", DD="DD (FIT)", SU="SU (FIT)")
    for route in ("register", "register/read"):
        headers = {"content-type": f"text/csv; charset={charset}"}
        reply = http.post(f"/v1/{route}", content=as_csv(table, ",", encoding), headers=headers)
        assert reply.json()["items"][0]["name"] == name
    headers = {"content-type": "text/csv;charset=rot13"}
    assert http.post("/v1/register", content=as_csv(table), headers=headers).status_code == 422


def test_a_header_that_cannot_be_placed_is_named_with_no_guess_to_paste():
    body = as_csv(headed(rows(36), INTERVAL="Testvindu"))
    message = refusal("register", body)["/rows/1"]
    hint = message[message.index("{") : -1]
    assert "'Testvindu'" in message and reply_to("register", body, f"mapping={hint}").status == 400
    for blank, text in {
        "header": "Testvindu",
        "field": "proof_test_interval_h",
        "unit": "mo",
    }.items():
        hint = hint.replace(f"<its {blank}>", text)
    (item,) = call("register", body, f"mapping={quote(hint)}")["items"]
    assert item["result"]["pfd_avg"] == near(by_hand(36))
