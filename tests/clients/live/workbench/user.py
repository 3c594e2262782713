"""What a user does in the workbench. SHOTS=folder keeps a picture of each state looked at."""

import json
import os
import shutil
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from tests.formats.register.sample import as_csv
from tests.support import ROOT, encoded

expect.set_options(timeout=20_000)
AXE = ROOT / "tests/clients/node_modules/axe-core/axe.min.js"
SERIOUS = """async () => (await axe.run()).violations
    .filter((found) => ["serious", "critical"].includes(found.impact))
    .map((found) => `${found.id}: ${found.nodes[0].html} ${found.nodes[0].failureSummary}`)"""
DROP = """([name, bytes]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


def as_bytes(content):
    return encoded(as_csv(content) if isinstance(content, list) else content)


class User:
    """Presses every button with the keyboard, so each job also shows that the keyboard does it."""

    def __init__(self, page):
        self.page = page
        self.verdict, self.result = page.locator(".verdict"), page.locator("aside")

    def press(self, name, within=None, role="button"):
        target = (within or self.page).get_by_role(role, name=name, exact=isinstance(name, str))
        expect(target.first).to_be_enabled()
        assert target.first.evaluate("element => element.tabIndex") >= 0
        target.first.press("Enter")

    def follow(self, name):
        self.press(name, role="link")

    def field(self, pointer):
        return self.page.locator(f"[name='{pointer}']")

    def note(self, pointer):
        return self.page.locator(f".field:has([name='{pointer}']) .note")

    def enter(self, at, **values):
        for name, text in values.items():
            field = self.field(f"{at}/{name}")
            if not field.evaluate("field => field.checkVisibility()"):
                field.locator("xpath=ancestor::details[1]/summary").press("Enter")
            if field.evaluate("field => field.tagName") == "SELECT":
                field.select_option(text)
            else:
                field.fill(text)
                field.press("Tab")

    def choose(self, pointer):
        """A part, on the block diagram."""
        self.page.locator(f"[data-at='{pointer}']").first.press("Enter")

    def give(self, content, name):
        file = {"name": name, "mimeType": "text/plain", "buffer": as_bytes(content)}
        self.page.locator("[type=file]").first.set_input_files(file)

    def drop(self, content, name):
        self.page.locator("main").wait_for()
        self.page.evaluate(DROP, [name, list(as_bytes(content))])

    def open(self, *sifs, **more):
        """A project of these functions, on the page of the first."""
        self.give({"format": 2, "sifs": sifs, **more}, "plant.json")
        self.follow(sifs[0]["name"])

    def saved(self, button):
        with self.page.expect_download() as download:
            self.press(button)
        return Path(download.value.path()).read_bytes()

    def project(self):
        return json.loads(self.saved("Save"))

    def sees(self, verdict):
        expect(self.verdict).to_contain_text(verdict)

    def row(self, text):
        return self.page.locator("main table:not(.cells) tbody tr", has_text=text)

    def look(self, name):
        """On a laptop and on a phone, nothing is wider than the window or serious to axe."""
        page = self.page
        for _ in range(2):  # An answer may start the next call.
            expect(page.locator(".busy.on")).to_have_count(0)
            page.wait_for_timeout(50)
        page.evaluate(AXE.read_text("utf-8"))
        for width in (400, 1280):
            page.set_viewport_size({"width": width, "height": 800})
            if folder := os.environ.get("SHOTS"):
                page.evaluate("scrollTo(0, 0)")
                page.screenshot(path=Path(folder, f"{name}-{width}.png"), full_page=True)
            assert page.locator("html").evaluate("root => root.scrollWidth") <= width, name
            assert page.evaluate(SERIOUS) == [], name
