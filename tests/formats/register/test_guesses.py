"""What a guess must still catch, and what it must let pass."""

import csv

import pytest

from tests.formats.register.books import xlsx
from tests.formats.register.plant import confirmed, verdicts
from tests.formats.register.sample import as_csv
from tests.formats.register.trip import (
    DU,
    ELEMENT,
    GROUP,
    HEADER,
    SIF,
    SUBSYSTEM,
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
from tests.support import ROOT, call, codes, near, reply_to

FOLDER = ROOT / "tests/reference/unmapped"
INDEX = list(csv.DictReader((FOLDER / "index.csv").read_text("utf-8").splitlines()))
_, *HARMLESS = csv.reader((FOLDER / "harmless-columns.csv").read_text("utf-8").splitlines())
HARMLESS += [
    ["Junction box no", 4, "", 5, 5], ["Cable length (m)", 40, "", 25, 25], ["Checked by", 7],
    ["Work order", 4001], ["Kennzahl", 700123], ["Leak test required", "yes"], ["Seit", 2019],
    ["Fault action", "Close"], ["Safe", "Closed"], ["Lifetime", "see manual"],
]  # fmt: skip


@pytest.mark.parametrize("case", INDEX, ids=lambda case: case["file"])
def test_the_reference_files(case):
    body = (FOLDER / case["file"]).read_bytes()
    result, strict = call("register", body), call("register", body, "strict=true")
    assert (result["reading"], strict["summary"]["met"]) == ("guessed", 0)
    found = {item["verdict"] for item in result["items"] if item["name"] != "Common"}
    assert found <= ({"missed", "unsure"} if case["must"] == "not met" else {"met"})


@pytest.mark.parametrize("column", HARMLESS, ids=lambda column: column[0])
def test_a_harmless_column_passes(column):
    item = only(with_column(rows(), *column))
    assert (item["verdict"], item["result"]["pfd_avg"]) == ("met", near(by_hand()))


BANDS = [
    ["SIL", "PFDavg", "RRF"],
    *(
        [f"SIL {n}", f">=1E-{n + 1} to <1E-{n}", f"{10**n:,} - {10 ** (n + 1):,}"]
        for n in (1, 2, 3)
    ),
]
LOPA = ["Scenario", "Initiating event", "Frequency (/yr)", "IPL PFD", "TMEL", "Required RRF"]
SHEETS = {
    "Bands": BANDS,
    "Levels": [["Target SIL", "PFD max", "RRF min"], *([n, 10**-n, 10**n] for n in (4, 3, 2, 1))],
    "Across": [["SIL", 1, 2, 3], ["Max PFD", 0.1, 0.01, 0.001], ["Min RRF", 10, 100, 1000]],
    "Terms": [["MTTR", "Mean time to restoration"], ["1oo2", "One out of two"],
              ["FIT", "1e-9 per hour"], ["TI", "Test interval"], ["DC", "Diagnostic coverage"]],
    "C&E": [["SIF", "Cause", "Voting", "Set point", "Delay", "UV-7", "P-1"],
            ["Z-7", "High level", "1oo2", "85%", 2, "X", "X"],
            ["Z-9", "Low", "2oo3", "5%", 1, "", "X"]],
    "Matrix": [["Likelihood", "Frequency (/yr)", "Minor", "Major"], ["Rare", 0.001, "-", "SIL 1"],
               ["Likely", 0.1, "SIL 2", "SIL 3"]],
    "LOPA": [LOPA, [1, "Loop fails", 0.1, 0.01, 1e-5, 100]],
    "Scenarios": [["SIF", *LOPA], ["Z-7", 1, "Loop fails", 0.1, 0.01, 1e-5, 100],
                  ["Z-7", 2, "Error", 0.01, 0.001, 1e-4, 0.1],
                  ["Z-9", 3, "Leak", 1, 0.1, 1e-4, 1000]],
}  # fmt: skip


@pytest.mark.parametrize("name", SHEETS)
def test_a_harmless_sheet_passes(name):
    assert only(xlsx({"SIFs": rows(), name: SHEETS[name]}))["verdict"] == "met"


def test_sil_bands_under_the_table_pass():
    assert only([*rows(), [], *BANDS])["verdict"] == "met"


def valve(text):
    table = rows()
    table[4][ELEMENT] = text
    return table


def with_partial_test(header, cell):
    table = with_column(with_column(rows(30), "PST interval (months)", "", "", 1, 1), header, cell)
    return with_column(table, "PST coverage (%)", "", "", 70, 70)


NEVER_MET = {
    **{
        header: with_column(rows(), header, cell)
        for header, cell in [
            ("RRF required by LOPA", 400), ("Interval set by SAP", 48), ("Valves per line", 3),
            ("SIL class", 3), ("Coverage (see procedure)", 60), ("State", "Deleted"),
            ("Remarks", "removed"), ("Regime", "Continuous"), ("Demand", "High"), ("PM", 43800),
            ("Bypass", 400), ("SIL rating", "SIL 1/2"), ("Mode of operation", "High (2/yr)"),
        ]
    },
    **{
        text: valve(text)
        for text in ["UV-1 & UV-2 & UV-3", "UV-7A..C", "UV-101~103", "UV-101-103",
                     "UV 1, UV 2, UV 3", "UV-1 thru UV-3", "UV-101/102/103"]
    },
    "no partial test": with_partial_test("Fitted", "No"),
    "a LOPA's target": xlsx({"SIFs": rows(), "LOPA": [LOPA, [1, "Leak", 0.1, 0.1, 1e-5, 1000]]}),
    "a LOPA's interval": xlsx({"SIFs": rows(), "LOPA": [LOPA, ["Test interval (years)", 5]]}),
    "a stray target": xlsx({"SIFs": rows(), "Needs": [["SIF", "Target RRF"], ["Z 07", 400]]}),
    "weeks": headed(rows(208), INTERVAL="Test interval"),
}  # fmt: skip


@pytest.mark.parametrize("name", NEVER_MET)
def test_what_could_hide_a_miss_is_never_met(name):
    assert only(NEVER_MET[name])["verdict"] in ("unsure", "missed")


def test_a_partial_test_that_nothing_denies_is_met():
    assert only(with_partial_test("Fitted", "Yes"))["verdict"] == "met"


@pytest.mark.parametrize(
    "head", [[["Target SIL: 2"]], [["", "Required SIL:", "", "SIL 2"]], [["Target SIL"], [2], []]]
)
@pytest.mark.parametrize(("months", "verdict"), [(12, "met"), (36, "missed")])
def test_a_target_above_the_table_is_read(head, months, verdict):
    assert only([*head, *without(rows(months), TARGET)])["verdict"] == verdict


@pytest.mark.parametrize("head", [[], [["Tank farm"]], [["Trips", "Values"]]])
def test_subsystems_side_by_side_are_found(head):
    _, *devices = rows()
    devices[2:] = [[*devices[2][:DU], 1100, 0, 3300, "", 12]]
    names = [f"{row[SUBSYSTEM]} {header}" for row in devices for header in HEADER[GROUP:]]
    cells = [cell for row in devices for cell in row[GROUP:]]
    item = only([*head, [*HEADER[:SUBSYSTEM], *names], ["Z-7", 2, *cells]])
    assert (item["verdict"], item["result"]["pfd_avg"]) == ("met", near(by_hand()))


def test_forms_under_one_another_are_told_apart():
    def form(name, sil):
        return [["SIF no.", name], ["Target SIL", sil], *without(rows(), SIF, TARGET), []]

    assert verdicts(verified([*form("Z-7", 2), *form("Z-8", 3)])) == {"Z-7": "met", "Z-8": "missed"}


@pytest.mark.parametrize(("du", "verdict"), [(100, "met"), (3000, "unsure")])
@pytest.mark.parametrize("read", [verified, confirmed])
def test_rows_that_may_be_common_are_added_to_see(read, du, verdict):
    common = ["All", "", "Final element", "UV-9", "1oo1", "Valve", "A", du, 0, 3 * du, "", 12]
    assert verdicts(read([*rows(), common]))["Z-7"] == verdict


def test_a_hidden_old_copy_is_not_verified_beside_the_live_sheet():
    old = changed(rows(), DU, 1)
    result = verified(xlsx({"Live": rows(36), "Rev A": old}, hidden=["Rev A"]))
    assert [item["verdict"] for item in result["items"]] == ["missed"]
    assert "hidden_sheet_not_read" in codes(result)
    assert [(one["kind"], one["name"]) for one in result["unread"]] == [("sheet", "Rev A")]
    other = changed(changed(rows(), SIF, "Z-8"), GROUP, lambda name: f"{name}8")
    result = verified(xlsx({"Live": rows(36), "Rev A": [*old, *other[1:]]}, hidden=["Rev A"]))
    assert [item["verdict"] for item in result["items"]] == ["missed", "met"]


def test_a_hidden_part_of_a_function_still_counts():
    item = only(xlsx({"In": rows()[:3], "Out": [rows()[0], *rows()[3:]]}, hidden=["Out"]))
    assert (item["result"]["pfd_avg"], doubts(item)) == (near(by_hand()), [])


@pytest.mark.parametrize(
    "table",
    [
        headed(rows(), INTERVAL="Interval (Months) (Note 1)"),
        headed(rows(), INTERVAL="Proof test interval (Months) (Note 1)"),
        headed(rows(), INTERVAL="TI"),
        headed(rows(1095), INTERVAL="TI"),
        with_column(rows(), "RRF", 400),
        with_column(rows(), "proof_test_coverge", 0.5),
    ],
)
def test_no_guessed_unit_or_field_is_offered_to_paste(table):
    text = reply_to("register", as_csv(table)).body.decode().replace('\\"', '"')
    offered = [part[:4] for key in ("unit", "field") for part in text.split(f'"{key}": "')[1:]]
    assert offered and set(offered) == {"<its"}
