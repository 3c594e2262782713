"""The workbench and the printed report, in Chromium. SHOTS=folder keeps a picture of each state."""

import json
import os
import shutil
import subprocess
from hashlib import sha256
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.benchmarks import plant
from tests.formats.register.sample import as_csv
from tests.formats.register.trip import DU, SIF, changed, headed, rows
from tests.support import ROOT, call, encoded, reply_to, running_server

expect.set_options(timeout=30_000)
REGISTER = (ROOT / "examples/register.csv").read_bytes()


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def page(browser, server):
    page, faults = browser.new_page(viewport={"width": 1280, "height": 800}), []
    page.on("pageerror", faults.append)
    page.on("console", lambda line: "Content Security" in line.text and faults.append(line.text))
    page.on("request", lambda one: "//127.0.0.1:" in one.url or faults.append(one.url))
    page.goto(server.url)
    yield page
    page.close()
    assert faults == []


def look(page, name):
    """No state is wider than the window, on a laptop or a phone."""
    for width in (400, 1280):
        page.set_viewport_size({"width": width, "height": 800})
        if folder := os.environ.get("SHOTS"):
            page.screenshot(path=Path(folder, f"{name}-{width}.png"), full_page="2000" not in name)
        assert page.locator("html").evaluate("root => root.scrollWidth") <= width, name


def give(page, content, name="register.csv"):
    content = encoded(as_csv(content) if isinstance(content, list) else content)
    page.set_input_files("[type=file]", {"name": name, "mimeType": "text/csv", "buffer": content})


def press(page, name):
    page.get_by_role("button", name=name).first.press("Enter")


def saved(page, button):
    with page.expect_download() as download:
        press(page, button)
    return Path(download.value.path()).read_bytes()


def change(page, pointer, text):
    (field := page.locator(f"[name='{pointer}']")).fill(text)
    field.press("Enter")


def test_from_the_example_to_a_mended_function(page):
    look(page, "start")
    press(page, "Open the example")
    listed = page.locator(".plant tbody tr:visible")
    expect(listed).to_have_count(3)
    expect(listed.first).to_contain_text("✗ Target missed")
    look(page, "plant")
    page.get_by_text("The report's cover").click()
    page.get_by_label("Title").fill("Unit 200")
    page.get_by_label("Revision history").fill("A, 2026-03-01, First issue")
    report = saved(page, "Report").decode()
    example = (ROOT / "services/silcalc/web/example.csv").read_bytes()
    for words in ("<h1>Unit 200</h1>", "First issue", "example.csv", sha256(example).hexdigest()):
        assert words in report
    assert saved(page, "Workbook").startswith(b"PK")

    press(page, "SIF-201")
    expect(page.locator(".advice tbody tr").first).to_contain_text("every 6 months")
    look(page, "function")
    after = page.locator("[aria-live] .card")
    change(page, "/final_elements/0/architecture", "1oo2")
    expect(page.locator("[id='/final_elements/0/beta']")).to_contain_text("common cause")
    look(page, "error")
    change(page, "/final_elements/0/beta", "10")
    expect(after).to_contain_text("✓ Target met")
    expect(page.locator("polyline")).to_have_count(2)
    press(page, "Longest interval")
    expect(page.get_by_text("Limited by")).to_contain_text("months")
    page.get_by_text("Defaults and working").press("Enter")
    expect(page.get_by_text("IEC 61508-6").first).to_be_visible()
    page.get_by_text("Defaults and working").press("Enter")
    look(page, "what-if")

    press(page, "Undo the changes")
    expect(after).to_have_count(0)
    page.locator(".advice button").first.press("Enter")
    expect(after).to_contain_text("✓ Target met")
    mended = json.loads(saved(page, "This function as JSON"))
    assert mended["final_elements"][0]["proof_test_interval_h"] == 4380
    assert call("sif", mended)["meets_target"]
    report = saved(page, "This function's report").decode()
    assert "Target met: SIL" in report and sha256(example).hexdigest() in report
    assert "It differs from the register." in report
    assert sha256(saved(page, "The report's input")).hexdigest() in report
    press(page, "Back to the plant")
    expect(page.get_by_role("button", name="SIF-201")).to_be_focused()


def test_a_doubt_is_settled_and_its_mapping_saved(page):
    register = headed(rows(1095), INTERVAL="TI")
    give(page, register)
    expect(page.locator(".plant tbody")).to_contain_text("? Unsure")
    page.get_by_text("How the columns were read").click()
    look(page, "doubt")
    press(page, "Z-7")
    change(page, "/sensors/0/beta", "5")
    expect(page.locator("[aria-live] .card")).to_contain_text("? Unsure")
    report = saved(page, "This function's report").decode()
    assert "Unsure: SIL" in report and "could be days" in report
    press(page, "Back to the plant")
    page.locator(".doubts select").select_option(label="days")
    press(page, "Apply")
    expect(page.locator(".plant tbody")).to_contain_text("Target missed")
    mapping = saved(page, "Save the mapping")
    assert json.loads(mapping)["columns"]["TI"]["unit"] == "days"
    page.reload()
    give(page, mapping, "mapping.json")
    expect(page.locator("#alert")).to_contain_text("mapping is loaded")
    give(page, register)
    expect(page.locator(".plant tbody")).to_contain_text("Target missed")


def test_a_functions_report_keeps_the_registers_notes(page):
    header, *devices = rows()
    give(page, [[*header, "Drawing"], *([*row, "PID-77"] for row in devices)])
    press(page, "Z-7")
    assert b"PID-77" in saved(page, "This function's report")


def test_the_checked_scripts_pass_the_linter_and_the_type_check():
    tools, web = ROOT / "tests/clients/node_modules/.bin", ROOT / "services/silcalc/web"
    checked = [file for file in web.glob("*.js") if file.read_text("utf-8").startswith("// @ts-c")]
    options = ["--allowJs", "--strict", "--noEmit", "--target", "es2022", "--module", "es2022"]
    assert checked
    for command in ([tools / "tsc", *options], [tools / "oxlint", "--deny-warnings"]):
        done = subprocess.run([*command, *checked], capture_output=True, text=True)
        assert done.returncode == 0, done.stdout


def test_a_header_that_cannot_be_placed_is_mended_beside_its_error(page):
    give(page, headed(rows(), INTERVAL="Wait (months)"))
    expect(page.locator("#columns tr", has_text="Wait (months)")).to_contain_text("lacks the col")
    look(page, "header")
    page.get_by_label("Read as: Wait").select_option("proof_test_interval_h")
    expect(page.locator(".plant tbody")).to_contain_text("Target met")


def test_names_stay_text_and_a_bad_cell_is_named(page):
    name = "<img src=x onerror=alert(1)>"
    give(page, changed(rows(), SIF, name) + changed(rows(), DU, "?")[1:2])
    expect(page.locator(".plant tbody tr", has_text="Z-7")).to_contain_text("Row 6, column H")
    press(page, name)
    expect(page.locator("h2:visible")).to_have_text(name)
    assert page.locator("img").count() == 0


def test_2000_functions_are_filtered_and_sorted(page):
    give(page, plant.register(2000))
    expect(page.locator(".plant tbody tr")).to_have_count(2000)
    page.get_by_label("Filter").fill("sif-0199")
    expect(page.get_by_text("10 / 2000")).to_be_visible()
    for _ in range(2):
        page.locator("th").get_by_text("Function").press("Enter")
    expect(page.locator(".plant tbody tr:not([hidden])").first).to_contain_text("SIF-01999")
    look(page, "2000")


def test_nested_votes_in_korean(page, server):
    page.goto(f"{server.url}/?lang=ko")
    give(page, (ROOT / "examples/real_loop.csv").read_bytes())
    page.locator(".plant .link").first.click()
    expect(page.locator(".diagram .inner").first).to_be_visible()
    expect(page.get_by_text("신뢰도 블록다이어그램")).to_be_visible()
    look(page, "korean")


def test_a_key_is_asked_for(page, tmp_path):
    with running_server(tmp_path, api_keys="k" * 16) as guarded:
        page.goto(guarded.url)
        press(page, "Open the example")
        for key, words in (("wrong", "needs an API key"), ("k" * 16, "not accepted")):
            expect(page.locator("form")).to_contain_text(words)
            look(page, "key")
            page.get_by_label("API key").fill(key)
            press(page, "Use this key")
        expect(page.locator(".plant tbody tr")).to_have_count(3)


@pytest.mark.parametrize("lang", ["en", "ko"])
def test_the_report_prints_a_summary_and_one_page_for_each_function(page, tmp_path, lang):
    query = f"lang={lang}&title=Unit+200&document=SV-200-01&revision=B&prepared_by=Process+safety"
    (html := tmp_path / "report.html").write_bytes(
        reply_to("register", REGISTER, query, "text/html").body
    )
    pdf, sheet = (
        Path(os.environ.get("SHOTS", tmp_path), f"{lang}.pdf"),
        page.context.browser.new_page(),
    )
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
