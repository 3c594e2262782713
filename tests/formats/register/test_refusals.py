"""What cannot be read fails its function, or the file, and says where."""

import io
import zipfile

import pytest

from silcalc.formats.tables import table as limits
from tests.formats.register.sample import (
    CLEAN,
    HEADER,
    PLAIN,
    as_csv,
    as_xlsx,
    items,
    rows,
    with_cell,
    with_column,
)
from tests.support import call, codes, refusal


def rezipped(body, name, change):
    output = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(body)) as old,
        zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for entry in old.namelist():
            new.writestr(entry, change(old.read(entry)) if entry == name else old.read(entry))
    return output.getvalue()


SHEET = "xl/worksheets/sheet1.xml"


def formula_in_p11(value):
    return as_xlsx(rows(), lambda _, sheet: sheet.write_formula("P11", "=Z1", None, value))


BAD_ROWS = {
    "text": (with_cell(10, "lambda_du", "tbd"), "10/lambda_du", "column H"),
    "range": (with_cell(10, "lambda_du", "1e-7 - 3e-7"), "10/lambda_du", "not one number"),
    "two numbers": (with_cell(10, "mttr_h", "4 8"), "10/mttr_h", "not one number"),
    "empty": (with_cell(10, "lambda_du", ""), "10/lambda_du", "required"),
    "negative": (with_cell(10, "lambda_du", "-3e-7"), "10/lambda_du", "negative"),
    "nan": (with_cell(10, "lambda_dd", "nan"), "10/lambda_dd", "not one number"),
    "fit": (with_cell(10, "lambda_du", "300"), "10/lambda_du", "FIT"),
    "percent": (with_cell(8, "beta", "10"), "8/beta", "percentage"),
    "group disagrees": (with_cell(11, "beta", "0.05"), "11/beta", "0.1 in row 9"),
    "function disagrees": (with_cell(11, "target_sil", "1"), "11/target_sil", "row 6"),
    "subsystem disagrees": (with_cell(11, "subsystem", "sensor"), "11/subsystem", "row 9"),
    "unknown subsystem": (with_cell(8, "subsystem", "piping"), "8/subsystem", "expected one of"),
    "3oo2": (with_cell(8, "architecture", "3oo2"), "8/architecture", "at most N"),
    "no beta": (with_cell(8, "architecture", "1oo2"), "8/beta", "required"),
    "two sils": (with_cell(6, "target_sil", "SIL 2/3"), "6/target_sil", "one SIL"),
    "thousands or decimals": (with_cell(8, "proof_test_interval_h", "43.800"),
                              "8/proof_test_interval_h", "43800 or 43.8"),
    "no unit": (with_cell(8, "proof_test_interval_h", "5",
                          with_column("proof_test_interval_h", "Test interval")),
                "8/proof_test_interval_h", "months or years"),
    "fraction under %": (with_column("proof_test_coverage", "proof_test_coverage (%)"),
                         "6/proof_test_coverage", "0.9 % or 90"),
    "unquoted comma": (PLAIN.replace("43800,8", "43800,8,5").encode(), "8", "18 cells"),
    "error value": (formula_in_p11("#REF!"), "11/proof_test_coverage", "error value"),
    "never calculated": (rezipped(formula_in_p11(77), SHEET,
                                  lambda xml: xml.replace(b"<v>77</v>", b"<v></v>")),
                         "11/proof_test_coverage", "never calculated"),
}  # fmt: skip


@pytest.mark.parametrize("name", BAD_ROWS)
def test_a_bad_row_fails_its_whole_function_and_no_other(name):
    body, cell, word = BAD_ROWS[name]
    first, second = items(body)
    assert first == CLEAN[0]
    assert second["name"] == "SIF-102" and "result" not in second
    fault = second["problem"]["errors"][0]
    assert fault["pointer"] == f"/rows/{cell}"
    assert word in fault["detail"] and fault["detail"].startswith(f"Row {cell.split('/')[0]}")


def test_a_row_with_text_only_in_other_columns_is_not_dropped():
    table = [[*row, ""] for row in rows()]
    table[0][-1] = "Asset"
    stray = [*[""] * 17, "XV-999"]
    assert "problem" in items([*table[:3], stray, *table[3:]])[0]
    assert "rows_not_read" in codes(call("register", as_csv([*table, stray])))


def second_sheet(book, _):
    sheet = book.add_worksheet("More")
    for number, row in enumerate(rows()[:5]):
        sheet.write_row(number, 0, row)


BAD_FILES = {
    "misspelt": (with_column("proof_test_coverage", "proof_test_coverge"), "misspelling"),
    "swapped letters": (with_column("beta", "btea"), "misspelling of beta"),
    "no hint to the safe side": ([[c for i, c in enumerate(row) if i != 9] for row in
                                  with_column("lambda_dd", "lambda_xd")],
                                 "misspelling of lambda_dd"),
    "odd unit": (with_column("mttr_h", "MTTR (shifts)"), "'shifts'"),
    "wrong kind of unit": (with_column("mttr_h", "MTTR (%)"), "'%'"),
    "twice": (with_column("beta_d", "β"), "repeats column L"),
    "missing": (with_column("lambda_du", "Maker"), "lacks the columns lambda_du"),
    "no header": (rows()[1:], "No header"),
    "no rows": ([HEADER], "no rows"),
    "empty": (b"", "No header"),
    "row above the header": ([rows()[1], HEADER, *rows()[2:]], "above the header"),
    "no function": (with_cell(2, "sif", ""), "not clear which function"),
    "open quote": (PLAIN.replace("Actuator", '"Actuator').encode(), "not closed"),
    "cut off": (as_xlsx(rows())[:2000], "cannot be read"),
    "doctype": (rezipped(as_xlsx(rows()), SHEET,
                         lambda x: x.replace(b"<worksheet", b"<!DOCTYPE a><worksheet")),
                "document type"),
    "xls": (b"\xd0\xcf\x11\xe0" + bytes(100), "XLS"),
}  # fmt: skip


@pytest.mark.parametrize("name", BAD_FILES)
def test_a_bad_file_is_refused(name):
    body, word = BAD_FILES[name]
    faults = refusal("register", as_csv(body) if isinstance(body, list) else body)
    assert word in " ".join(faults.values())


def test_a_sheet_can_be_named():
    assert items(as_xlsx(rows(), second_sheet), "sheet=More") == CLEAN[:1]
    assert "'More'" in refusal("register", as_xlsx(rows(), second_sheet), query="sheet=Mor")[""]


@pytest.mark.parametrize(
    ("make", "word"),
    [
        (lambda: bytes(limits.MAX_FILE_BYTES + 1), "larger"),
        (lambda: PLAIN.encode() + b"x\n" * limits.MAX_ROWS, "rows"),
        (lambda: as_xlsx(rows(), lambda _, sheet: sheet.write("A1048576", "x")), "rows"),
        (lambda: as_xlsx(rows(), lambda _, sheet: sheet.write("XFD9", "x")), "columns"),
        (
            lambda: rezipped(as_xlsx(rows()), SHEET, lambda _: bytes(limits.MAX_UNPACKED_BYTES)),
            "unpacks",
        ),
    ],
)
def test_limits(make, word):
    assert word in refusal("register", make(), 413)[""]
