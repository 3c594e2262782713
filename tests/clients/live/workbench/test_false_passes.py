"""Ways in which a page could say "met" when it is not."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.clients.live.workbench.plants import GOOD, function, part, shared_valve
from tests.formats.register.sample import as_csv
from tests.formats.register.trip import TARGET, changed, headed, rows
from tests.support import YEAR, call, codes, encoded

VALVE, DEVICE = "/final_elements/0", "/final_elements/0/elements/0"


@pytest.mark.parametrize(
    ("at", "field", "text", "words"),
    [
        (VALVE, "beta", "0.1", "Write it with a % sign"),
        (DEVICE, "lambda_du", "2e-5", "Write FIT, /h or /year"),
        (VALVE, "proof_test_interval_h", "twelve", "not one number"),
    ],
)
def test_a_text_that_is_not_understood_never_leaves_the_old_verdict(user, at, field, text, words):
    user.open(function("Trip", part("XV-1", 2e-6, architecture="1oo2", beta=0.1)))
    user.sees("Target met")
    user.choose(at)
    user.enter(at, **{field: text})
    user.sees("Not verified")
    expect(user.note(f"{at}/{field}")).to_contain_text(words)
    user.look("error")
    user.page.reload()
    expect(user.result).to_contain_text(f"“{text}” is not understood")
    assert call("project", user.project())["summary"]["refused"] == 1


def test_ten_per_cent_is_a_tenth_and_is_saved_though_it_is_still_being_typed(user):
    user.open(function("Trip", part("XV-1", 2e-6, architecture="1oo2", beta=0.02)))
    user.field(f"{VALVE}/beta").fill("10%")
    with user.page.expect_download() as download:
        user.page.keyboard.press("Control+s")
    (sif,) = json.loads(download.value.path().read_bytes())["sifs"]
    assert sif["final_elements"][0]["beta"] == 0.1


def test_the_old_verdict_is_gone_until_the_new_one_is_there(user):
    user.open(function("Trip", part("XV-1", 1e-6)))
    user.sees("Target met")
    user.page.route("**/v1/sif?*", lambda route: route.abort())
    user.enter(VALVE, proof_test_interval_h="5 years")
    user.sees("Not calculated")
    expect(user.page.locator("main .met:visible")).to_have_count(1)  # "As opened", in grey.
    expect(user.result.locator("> .old .opened .met")).to_have_count(1)
    user.page.unroute("**/v1/sif?*")
    user.press("Try again")
    user.sees("Target missed")


def test_a_change_reopens_a_doubt_that_was_harmless(user):
    register = changed(headed(rows(168), INTERVAL="TI"), TARGET, 1)
    project = call("register/read", as_csv(register))["project"]
    assert not project["sifs"][0].get("doubts")
    user.open(project["sifs"][0], source=project["source"])
    user.sees("Target met")
    expect(user.page.locator(".notices")).to_contain_text("nobody confirmed")
    user.enter("/sensors/0", beta="5")
    user.sees("Unsure")
    expect(user.result).to_contain_text("could be days")
    user.look("doubt")
    assert call("project", user.project())["summary"]["unsure"] == 1
    user.press("I have checked this")
    user.sees("Target met")
    assert "could be days" in user.project()["sifs"][0]["notes"][-1]["text"]


def test_a_proposal_never_goes_out_under_the_installed_number(user):
    user.open(function("Trip", part("XV-1", 1e-6)), title={"document": "SV-1", "revision": "A"})
    assert b"SV-1" in user.saved("Its report")
    user.enter(VALVE, proof_test_interval_h="6")
    expect(user.page.get_by_role("button", name="Its report")).to_have_count(0)
    assert json.loads(user.saved("Save it alone"))["title"]["document"] == "SV-1 (proposal)"
    assert user.project()["title"]["document"] == "SV-1 (proposal)"
    user.follow("Documents")
    expect(user.page.get_by_role("button", name="Report", exact=True)).to_have_count(0)
    expect(user.page.get_by_role("button", name="Accept as")).to_be_disabled()
    user.enter("/title", revision="B")
    user.press("Accept as the installed design")
    assert b"(proposal)" not in user.saved("Report")


@pytest.mark.parametrize("by_tags", [True, False])
def test_the_longest_interval_holds_for_every_function_with_the_valve(user, by_tags):
    user.open(*shared_valve(by_tags))
    user.follow("Studies")
    user.press("Longest interval")
    expect(user.page.locator(".answer")).to_contain_text("17 months · Limited by: Tight")
    user.look("longest")
    user.press("Apply")
    groups = [sif["final_elements"][0] for sif in user.project()["sifs"]]
    assert [group["proof_test_interval_h"] for group in groups] == [17 * 730] * 2


def test_a_better_device_does_not_improve_its_neighbours(user):
    pair = part("Pair", 2e-6, ["XV-1", "xv 2"], architecture="1oo2", beta=0.1)
    mixed = part("Mixed", 2e-6, ["xv_1"])
    mixed["elements"].append(GOOD | {"lambda_du": 1e-6})
    user.open(
        function("One", part("A", 2e-6, ["XV-1"])), function("Two", pair), function("Three", mixed)
    )
    user.enter(VALVE, proof_test_interval_h="6")
    user.choose(DEVICE)
    user.enter(DEVICE, lambda_du="100")
    project = user.project()
    two, three = (sif["final_elements"][0] for sif in project["sifs"][1:])
    assert [channel["elements"] for channel in two["channels"]] == [
        [GOOD | {"lambda_du": 1e-7, "tags": ["XV-1"], "proof_test_interval_h": YEAR / 2}],
        [GOOD | {"lambda_du": 2e-6, "tags": ["xv 2"]}],
    ]
    assert (two["proof_test_interval_h"], three["proof_test_interval_h"]) == (YEAR, YEAR)
    assert [device["lambda_du"] for device in three["elements"]] == [1e-7, 1e-6]
    result = call("project", project)
    assert result["summary"]["met"] == 3 and "tag_differs" not in json.dumps(result)


def test_a_tag_with_worse_data_elsewhere_makes_the_edited_function_unsure(user):
    refused = function("Refused", part("C", 9e-6, ["XV-9"], architecture="1oo2"))
    worse = function("Worse", part("B", 9e-6, ["XV-9"]))
    user.open(function("Trip", part("A", 1e-6, ["XV-1"])), refused, worse)
    user.sees("Target met")
    user.choose(DEVICE)
    user.enter(DEVICE, tags="xv 9")
    user.sees("Unsure")
    expect(user.result).to_contain_text("worse data elsewhere")
    assert call("project", user.saved("Save it alone"))["summary"]["unsure"] == 1
    assert user.project()["sifs"][2] == worse


def test_a_copy_has_devices_of_its_own_and_the_same_weaknesses(user):
    valves = part("Valves", 1e-6, ["XV-1", "XV-2"], architecture="1oo2", beta=0.1)
    valves["elements"].append(GOOD | {"lambda_du": 2.5e-6, "tags": ["XY-1", "XY-1"]})
    layer = {"pfd": 0.1, "tags": ["XV-1"]}
    lopa = {
        "tolerable_per_year": 1e-4,
        "scenarios": [{"initiating_per_year": 0.1, "layers": [layer]}],
    }
    original = function("Trip", valves, lopa=lopa)
    user.open(original)
    user.press("Copy the function")
    expect(user.page.locator("h1")).to_have_text("SIF-1")
    first, second = (item["result"] for item in call("project", user.project())["items"])
    assert second["pfd_avg"] == first["pfd_avg"] > 2.5e-6 * YEAR / 2 * 0.98
    assert "layer_not_independent" in codes(second)
    user.enter(VALVE, proof_test_interval_h="1")
    assert user.project()["sifs"][0] == original


def test_a_nested_group_follows_the_interval_on_the_page(user):
    user.open(function("Trip", part("XV-1", 1e-6)))
    user.press("Nest in a new group")
    expect(user.page.locator(".diagram .inner")).to_be_visible()
    user.enter(VALVE, proof_test_interval_h="60")
    user.sees("Target missed")
    user.choose(f"{VALVE}/groups/0/elements/0")
    user.enter(f"{VALVE}/groups/0/elements/0", proof_test_interval_h="6")
    user.choose(VALVE)
    expect(user.page.locator(".part")).to_contain_text(re.compile(r"does not apply .*\(6 months\)"))


def test_a_change_reaches_the_same_pair_and_a_namesake_that_differs_in_text(user):
    def pair(name):
        return part(name, 3e-6, ["XV-1", "XV-2"], architecture="1oo2", beta=0.1)

    sensors = [part("PT", 5e-7) for _ in "12"]
    sensors[1]["elements"][0]["source"] = "Certificate 7"
    user.open(
        *(
            function(name, pair(name), sensors=[own])
            for name, own in zip("AB", sensors, strict=True)
        )
    )
    user.choose(VALVE)
    user.enter(VALVE, beta="30")
    user.choose("/sensors/0/elements/0")
    user.enter("/sensors/0/elements/0", lambda_du="1500")
    other = user.project()["sifs"][1]
    assert other["final_elements"][0]["beta"] == 0.3
    assert other["sensors"][0]["elements"] == [
        GOOD | {"lambda_du": 1.5e-6, "source": "Certificate 7"}
    ]


def test_a_click_that_would_quietly_lower_beta_or_a_target_asks_first(user):
    graph = {"assessments": [{"consequence": "CC"}, {"consequence": "CA"}], "demand_rate": "W3"}
    sif = function("Trip", part("XV", 9e-6, architecture="1oo2", beta=0.25), risk_graph=graph)
    user.open(sif)
    user.page.evaluate("() => { window.asked = []; window.confirm = (text) => !asked.push(text); }")
    user.press("Score β with the checklist")
    user.follow("Target")
    user.press("CB FA PA W1: –")
    assert user.project()["sifs"] == [sif]
    assert len(user.page.evaluate("asked")) == 2


def test_a_saved_proposal_is_still_one_when_it_is_opened(user):
    installed = {"sifs": [function("Trip", part("XV-1", 1e-6))]}
    user.open(*installed["sifs"])
    user.enter(VALVE, proof_test_interval_h="24")
    user.give(user.saved("Save"), "again.json")
    expect(user.page.locator("header")).to_contain_text("againProposed change")
    user.follow("Operation")
    user.press("Review")
    expect(user.page.locator(".errors")).to_contain_text("a review needs the installed design")
    user.follow("Documents")
    expect(user.page.get_by_role("button", name="Report", exact=True)).to_have_count(0)
    user.page.get_by_label("Open the installed design").set_input_files(
        {"name": "plant.json", "mimeType": "text/plain", "buffer": encoded(installed)}
    )
    assert b"24 months" in user.saved("Proposed change")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('{"sifs": [{"target_sil": 3, "target_sil": 1}]}', "gives a field twice"),
        ('{"sifs": [{"target_rrf": 1e999}]}', "too large"),
        ('{"format": 3, "sifs": []}', "newer release"),
        ('{"sifs": [{"sensors": {"name": "PT"}}]}', "function 1, sensors"),
        ('{"sifs": [], "machines": []}', "machines"),
        ("{", "not valid JSON"),
    ],
)
def test_a_file_that_would_lose_something_is_not_opened(user, text, words):
    user.give(text, "plant.json")
    expect(user.page.locator(".notices")).to_contain_text(words)
    expect(user.page.get_by_text("From an empty project")).to_be_visible()


def test_a_group_that_is_nested_stays_shared_by_its_name(user):
    user.open(*(function(name, part("VN", 1e-6)) for name in "AB"))
    user.choose(VALVE)
    user.press("Nest in a new group")
    expect(user.page.locator(".diagram .inner")).to_be_visible()
    user.enter(VALVE, proof_test_interval_h="60")
    user.sees("Target missed")
    first, second = (sif["final_elements"] for sif in user.project()["sifs"])
    assert first == second
    assert second[0]["groups"][0]["proof_test_interval_h"] == 5 * YEAR
