"""What holds for the whole page: its code, its calls, its storage and users' text."""

import re
import subprocess

import pytest
from playwright.sync_api import expect

from silcalc.calc.project.equipment import identity
from silcalc.calc.tags import tag_key
from tests.benchmarks import plant
from tests.clients.live.workbench.plants import function, part
from tests.clients.live.workbench.user import User
from tests.formats.register.trip import SIF, changed, rows
from tests.support import ROOT, running_server

VALVE = "/final_elements/0"


@pytest.mark.parametrize("check", [["types"], ["lint"], ["format", "--", "--check"]])
def test_the_scripts_pass_their_checks(check):
    folder = ROOT / "tests/clients"
    done = subprocess.run(["npm", "run", "-s", *check], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_the_page_and_the_service_match_tags_and_names_alike(user):
    texts = [
        "PT-101A",
        "pt 101_a",
        "XV-1_11",
        "XV\u201311-1",
        "\uff38\uff36\u22121",
        "Straße 1",
        "ΟΔΟΣ",
    ]
    texts += ["--", "X\u00adV\u200b1", "\ufeff밸브-1\u3000가", "İ-1", "1--_2"]
    keys = user.page.evaluate(
        """async (texts) => {
            const { tagKey, nameKey } = await import("/web/model/equipment.js");
            return [texts.map(tagKey), texts.slice(0, 9).map(nameKey)];
        }""",
        texts,
    )
    assert keys == [list(map(tag_key, texts)), list(map(identity, texts[:9]))]


def test_users_text_stays_text(user):
    name = "<img src=x onerror=alert(1)>"
    user.give(changed(rows(), SIF, name), f"{name}.csv")
    expect(user.page.locator(".cells")).to_contain_text(name)
    user.open(function(name, part(name, 1e-6, [name])))
    for place in ("h1", ".diagram", ".constraints", "aside table"):
        expect(user.page.locator(place).first).to_contain_text(name)
    assert user.page.locator("img").count() == 0


def test_an_edit_among_2000_functions_verifies_that_one_alone(user):
    user.give({"sifs": list(plant.functions(2000))}, "plant.json")
    expect(user.page.get_by_role("status")).to_have_text("2000 / 2000")
    user.page.get_by_label("Find a function").fill("sif-0199")
    expect(user.page.get_by_role("status")).to_have_text("10 / 2000")
    for _ in range(2):
        user.press(re.compile("^Function"))
    expect(user.page.locator(".plant tbody tr").first).to_contain_text("SIF-01999")
    user.follow("SIF-01999")
    sent = []
    user.page.on("request", lambda request: sent.append(request.url.partition("?")[0]))
    user.enter("/sensors/0", proof_test_interval_h="30 years")
    user.sees("Target missed")
    assert [url.rpartition("/")[2] for url in sent if url.endswith(("/sif", "/project"))] == ["sif"]


def test_a_busy_service_is_asked_again(user):
    user.page.route(
        "**/v1/sif?*",
        lambda route: route.fulfill(status=503, headers={"retry-after": "1"}),
        times=1,
    )
    user.open(function("Trip", part("XV-1", 1e-6)))
    user.sees("Target met")


def test_a_second_tab_does_not_overwrite_the_first_unasked(user):
    user.open(function("Trip", part("XV-1", 1e-6)))
    user.sees("Target met")
    other = User(user.page.context.new_page())
    other.page.goto(user.page.url)
    other.sees("Target met")
    user.enter(VALVE, proof_test_interval_h="36")
    user.sees("Target missed")
    other.enter(VALVE, proof_test_interval_h="6")
    expect(other.page.locator(".notices")).to_contain_text("Another tab")
    user.page.reload()
    expect(user.field(f"{VALVE}/proof_test_interval_h")).to_have_value("36 months")


def test_tab_reaches_every_control_and_an_edit_keeps_the_focus(user):
    user.open(function("Trip", part("XV-1", 1e-6)))
    expect(user.result).to_contain_text("Tightest margins")
    user.enter(VALVE, proof_test_interval_h="6")
    user.sees("PFDavg 2.30e-3")
    expect(user.field(f"{VALVE}/beta")).to_be_focused()
    controls = user.page.locator(":is(a, button, input, select, summary, [role=button]):visible")
    for _ in range(2 * controls.count()):
        user.page.keyboard.press("Tab")
        user.page.evaluate("document.activeElement.reached = true")
    missed = controls.evaluate_all(
        "all => all.filter((own) => !own.reached).map((own) => own.outerHTML)"
    )
    assert missed == []


def test_a_key_is_asked_for(user, tmp_path):
    with running_server(tmp_path, api_keys="k" * 16) as guarded:
        user.page.goto(guarded.url)
        user.press("Open the example")
        for key, words in (("wrong", "needs an API key"), ("k" * 16, "not accepted")):
            expect(user.page.locator("form")).to_contain_text(words)
            user.page.get_by_label("API key").fill(key)
            user.press("Use this key")
        expect(user.row("Target met")).to_have_count(3)
