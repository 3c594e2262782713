"""The plain register, and ways to save it otherwise."""

import csv
import io

import xlsxwriter

from tests.support import ROOT, call

PLAIN = (ROOT / "tests/reference/register.csv").read_text()
HEADER = PLAIN.splitlines()[0].split(",")


def rows():
    return list(csv.reader(PLAIN.splitlines()))


def as_csv(table, delimiter=",", encoding="utf-8"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(table)
    return text.getvalue().encode(encoding)


def as_xlsx(table, amend=None):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"strings_to_numbers": True, "in_memory": True}) as book:
        sheet = book.add_worksheet("SIFs")
        for number, row in enumerate(table):
            sheet.write_row(number, 0, row)
        if amend:
            amend(book, sheet)
    return output.getvalue()


def with_cell(number, name, value, table=None):
    table = table or rows()
    table[number - 1][HEADER.index(name)] = value
    return table


def with_column(name, title, change=lambda cell: cell):
    table, index = rows(), HEADER.index(name)
    table[0][index] = title
    for row in table[1:]:
        row[index] = row[index] and change(row[index])
    return table


def items(body, query=""):
    return call("register", as_csv(body) if isinstance(body, list) else body, query)["items"]


CLEAN = items(PLAIN)
