"""The report, as Chromium prints it."""

import os
import subprocess
from pathlib import Path

import pytest

from tests.support import ROOT, reply_to

REGISTER = (ROOT / "examples/register.csv").read_bytes()


@pytest.mark.parametrize("lang", ["en", "ko"])
def test_the_report_prints_a_summary_and_one_page_for_each_function(browser, tmp_path, lang):
    query = f"lang={lang}&title=Unit+200&document=SV-200-01&revision=B&prepared_by=Process+safety"
    (html := tmp_path / "report.html").write_bytes(
        reply_to("register", REGISTER, query, "text/html").body
    )
    pdf, sheet = Path(os.environ.get("SHOTS", tmp_path), f"{lang}.pdf"), browser.new_page()
    sheet.goto(html.as_uri())
    sheet.pdf(path=pdf, prefer_css_page_size=True)
    text = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, encoding="utf-8").stdout
    pages = text.split("\f")[:-1]
    assert [one.split()[0] for one in pages] == [
        "Unit",
        "SIF-201",
        "SIF-202",
        "SIF-203",
        {"en": "Device", "ko": "기기"}[lang],
    ]
    assert all("SV-200-01" in one and " B" in one for one in pages)
    assert all(f"{number}/5" in one.replace(" ", "") for number, one in enumerate(pages, 1))
