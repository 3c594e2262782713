"""A spreadsheet is read as the page shows it, and what is not read is shown too."""

import io
import json
import re

import xlsxwriter
from playwright.sync_api import expect

from tests.formats.register.trip import headed, rows, with_column

CONFIRM = "Confirm, and open the project"


def workbook(struck=None, **sheets):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        for name, table in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(table):
                sheet.write_row(number, 0, row)
        if struck:
            sheet.write(
                *struck, table[struck[0]][struck[1]], book.add_format({"font_strikeout": True})
            )
    return content.getvalue()


def test_an_arrow_key_on_read_as_changes_nothing(user):
    user.press("Example spreadsheet")
    user.press(re.compile(r"λDU \(FIT\):"))
    user.page.locator("#column-field").press("ArrowDown")
    user.press("Cancel")
    user.press("Confirm, and open the project")
    expect(user.row("SIF-201")).to_contain_text("Target missed")
    assert user.project()["sifs"][0]["sensors"][0]["elements"][0]["lambda_du"] == 8e-8


def test_a_choice_that_is_not_applied_stops_the_confirmation(user):
    user.give(rows(), "trips.csv")
    user.press(re.compile("interval.*:"))
    user.page.get_by_label("Unit of its numbers").select_option("years")
    user.press(CONFIRM)
    expect(user.page.locator(".notices")).to_contain_text("not applied yet")
    user.press("Apply")
    expect(user.page.locator("form.column")).to_have_count(0)
    user.page.get_by_label("Header starts at").fill("2")
    user.press(CONFIRM)
    expect(user.page.locator(".notices")).to_contain_text("not applied yet")
    user.press("Cancel")
    user.press(CONFIRM)
    expect(user.row("Z-7")).to_contain_text("Target missed")


def test_a_unit_is_set_for_one_sheet(user):
    first, second = (headed(rows(interval), INTERVAL="TI") for interval in (12, 5))
    second = [second[0], *(["Z-8", *row[1:]] for row in second[1:])]
    user.give(workbook(A=first, B=second), "units.xlsx")
    for sheet, unit in ((1, "years"), (0, "months")):
        label = user.page.get_by_role("button", name="TI:").nth(sheet)
        label.press("Enter")
        user.page.get_by_label("Unit of its numbers").select_option(unit)
        user.press("Apply")
        expect(label).to_contain_text(unit)
    user.press(CONFIRM)
    expect(user.row("Z-7")).to_contain_text("Target met")
    expect(user.row("Z-8")).to_contain_text("Target missed")


def test_a_saved_mapping_hides_no_remark_footnote_or_doubt(user):
    def register(remark, *footnote):
        return workbook(
            (4, 7), Trips=[*with_column(rows(), "Drawing", "", "", "", remark), *footnote]
        )

    user.give(register("P-1"), "trips.xlsx")
    user.page.get_by_label("is struck through").check()
    expect(user.page.get_by_role("button", name=CONFIRM)).to_be_disabled()
    user.page.get_by_label("I have read this").check()
    user.press(CONFIRM)
    expect(user.row("Z-7")).to_contain_text("Target met")
    mapping = user.saved("Save the mapping")
    assert json.loads(mapping)["settled"] == ["struck_through:H5"]

    user.give(mapping, "trips.mapping.json")
    user.give(
        register("Prüfung alle 5 Jahre", [], ["Note: valves are tested every 6 years"]), "new.xlsx"
    )
    for words in ("Prüfung alle 5 Jahre", "every 6 years"):
        expect(user.page.locator(".unused")).to_contain_text(words)
    expect(user.page.get_by_label("accepted this before")).not_to_be_checked()
    expect(user.page.get_by_role("button", name=CONFIRM)).to_be_disabled()
    user.look("confirm")
