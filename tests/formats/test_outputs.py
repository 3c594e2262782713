"""CSV, XLSX and HTML: users' text stays text, and nothing is left out."""

import csv
import io
import re
import zipfile
from html.parser import HTMLParser

import pytest
from python_calamine import CalamineWorkbook

from silcalc import __version__
from silcalc.api.examples import OVERFILL_SIF, X77_SIF
from silcalc.api.route import CSV, HTML, XLSX
from tests.formats.register.sample import CLEAN, PLAIN, as_csv, rows, with_cell
from tests.support import group, near, reply_to

NAMES = [
    "=1+1",
    "+1",
    "-1",
    "@SUM(A1)",
    "<b>x</b>",
    "{=1+1}",
    "<r><t>x</t></r>",
    "http://a/",
    "압력",
]


def named(name, form):
    table = [
        [name if cell in ("SIF-101", "XV-102", "Vent valve") else cell for cell in row]
        for row in rows()
    ]
    reply = reply_to("register", as_csv(table), form=form)
    assert reply.status == 200
    return reply.body


class Page(HTMLParser):
    def __init__(self, body):
        super().__init__()
        self.tags, self.links, self.texts = set(), [], []
        self.feed(body.decode())
        self.text = " ".join(" ".join(self.texts).split())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.texts.append(data)


@pytest.mark.parametrize("name", NAMES)
def test_names_stay_text(name):
    row = next(csv.DictReader(io.StringIO(named(name, CSV).decode("utf-8-sig"))))
    assert row["sif"] == row["dominant_group"] == (f"'{name}" if name[0] in "=+-@" else name)

    workbook = named(name, XLSX)
    cells = CalamineWorkbook.from_filelike(io.BytesIO(workbook)).get_sheet_by_index(0).to_python()
    assert cells[1][0].strip() == name
    with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
        assert not re.search(rb"<f[ >]|hyperlink", archive.read("xl/worksheets/sheet1.xml"))

    page = Page(named(name, HTML))
    assert page.texts.count(name) >= 5
    assert page.tags == Page(named("plain", HTML)).tags


def test_the_tables_keep_figures_problems_and_the_files_warnings():
    table = [[*row, "Maker"] for row in with_cell(8, "lambda_du", "?")]
    body = reply_to("register", as_csv(table), form=CSV).body
    first, second = csv.DictReader(io.StringIO(body.decode("utf-8-sig")))
    assert (first["verdict"], second["verdict"], second["sil"]) == ("missed", "refused", "")
    assert float(first["pfd_avg"]) == near(CLEAN[0]["result"]["pfd_avg"], 1e-15)
    assert "Row 8" in second["problem"] and "Maker" in first["warnings"]


def test_a_report_holds_everything_in_order_and_needs_nothing_else():
    page = Page(reply_to("sif/report", {"sif": X77_SIF}, "explain=true").body)
    parts = [
        "Target missed: SIL 1 calculated, SIL 2 required", "X-77's form of 1oo2D", "1.34e-02",
        "Block diagram", "65.5 %", "PFD over time", "SIL 3", "drawn as a flat line",
        "Inputs", "FIT", "2000",
        "every dangerous undetected failure", "Appendix", "MTTR (h) = 8", "t′CE",
        f"Calculated by silcalc {__version__}",
    ]  # fmt: skip
    assert re.search(".*".join(map(re.escape, parts)), page.text)
    assert "svg" in page.tags and not {"script", "link", "img"} & page.tags
    assert all(link.startswith("#") for link in page.links)


@pytest.mark.parametrize(
    ("sif", "words"),
    [
        (OVERFILL_SIF, "Test offset: 6 months"),
        ({"demand_mode": "high", "sensors": [group()]}, "PFH, per hour 1.00e-06"),
        ({"certified": [{"pfd_avg": 0, "sil_limit": 2}]}, "No target given"),
        ({"sensors": [group(du=0.5)]}, "no SIL verified"),
        ({"sensors": [group(interval=1, mission_time_h=1e6)]}, "not drawn"),
    ],
)
def test_reports_of_other_kinds_of_function(sif, words):
    assert words in Page(reply_to("sif/report", {"sif": sif}).body).text


def test_a_registers_report_opens_with_the_misses():
    lines = PLAIN.splitlines(keepends=True)
    text = Page(
        reply_to("register", "".join(lines[:1] + lines[5:] + lines[1:5]), form=HTML).body
    ).text
    assert text.index("Target missed") < text.index("SIF-101") < text.index("SIF-102")


def test_accept_chooses_the_form(http, sil):
    def form(accept):
        reply = http.post("/v1/register", content=PLAIN, headers={"accept": accept})
        return reply.status_code, reply.headers["content-type"].partition(";")[0]

    assert form("*/*") == (200, "application/json")
    assert form("text/html;q=0.5, text/csv") == form("text/csv; charset=utf-8") == (200, CSV)
    assert form("application/pdf") == form("text/csv;q=0") == (406, "application/problem+json")
    assert sil.register_xlsx(PLAIN.encode()).startswith(b"PK")
    assert "<svg" in sil.register_html(PLAIN.encode())
