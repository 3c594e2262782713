"""Each job of the workbench from start to end, as an engineer who writes no code does it."""

import json
import re
from hashlib import sha256

from playwright.sync_api import expect

from tests.clients.live.workbench.plants import function, part, shared_valve
from tests.formats.register.trip import headed, rows
from tests.support import ROOT, YEAR, call, near

VALVE, SENSOR = "/final_elements/0", "/sensors/0"


def test_start_from_the_example(user):
    user.look("start")
    user.press("Open the example")
    expect(user.row("✓ Target met")).to_have_count(3)
    user.look("plant")
    user.follow("SIF-201 Reactor high pressure")
    user.sees("Target met")
    user.look("function")
    user.page.emulate_media(color_scheme="dark")
    assert (
        user.page.evaluate("getComputedStyle(document.body).backgroundColor") == "rgb(18, 22, 28)"
    )
    user.choose(VALVE)
    user.look("dark")
    user.page.emulate_media(color_scheme="light")
    user.follow("Requirements")
    user.look("requirements")


def test_start_from_a_spreadsheet_and_save_its_mapping(user):
    header, *devices = headed(rows(1095), INTERVAL="Wait")
    register = [[*header, "State"], *([*row, "in use"] for row in devices)]
    user.drop(register, "trips.csv")
    cells = user.page.locator(".cells")
    expect(cells).to_contain_text("Z-7")
    expect(cells.locator(".labels")).to_contain_text("Voting")
    expect(user.page.get_by_role("button", name="Confirm, and open")).to_be_disabled()
    user.press(re.compile("Wait:"))
    user.page.locator("#column-field").select_option(label="Proof-test interval")
    user.press("Apply")  # No unit is offered, so nothing is applied until one is chosen.
    expect(cells.locator(".labels")).not_to_contain_text("Proof-test interval")
    user.page.get_by_label("Unit of its numbers").select_option("days")
    user.look("sheet")
    user.press("Apply")
    expect(cells.locator(".labels")).to_contain_text("Proof-test intervaldays")
    user.press(re.compile("State:"))
    user.page.locator("#column-field").select_option("filter")
    user.page.get_by_label("Its rows: in use").select_option("keep")
    user.press("Apply")
    expect(cells.locator(".labels")).to_contain_text("Filter of rows")
    user.page.reload()
    user.press("Confirm, and open the project")
    expect(user.row("Z-7")).to_contain_text("Target missed")

    mapping = user.saved("Save the mapping")
    assert json.loads(mapping)["columns"]["Wait"]["unit"] == "days"
    project = user.project()
    assert project["source"] | {"file": "trips.csv", "reading": "confirmed"} == project["source"]
    assert project["sifs"][0]["sensors"][0]["proof_test_interval_h"] == 1095 * 24
    user.give(mapping, "trips.mapping.json")
    expect(user.page.locator(".notices")).to_contain_text("mapping is loaded")
    user.give([[*row, "new" if n else "Revamp"] for n, row in enumerate(register)], "next.csv")
    expect(user.page.locator(".label.open")).to_have_text(re.compile("Revamp"))


def test_find_the_target(user):
    user.press("New project")
    user.press("New safety function")
    user.follow("Target")
    user.press("Find the target with a LOPA")
    user.enter("/lopa", tolerable_per_year="1e-5")
    user.enter("/lopa/scenarios/0", name="Control fails", initiating_per_year="1 in 10 years")
    user.press("Add: Layer")
    user.enter("/lopa/scenarios/0/layers/0", name="Relief valve", pfd="0.1")
    user.press("Add: Modifier")
    user.enter("/lopa/scenarios/0/modifiers/0", name="Someone is near", probability="25 %")
    lopa = user.page.locator(".card", has_text="RRF needed")
    expect(lopa).to_contain_text("RRF needed250TargetSIL 2")  # 0.1 · 0.1 · 0.25 / 1e-5

    user.press("Find the target on the risk graph")
    for classes in ("CC", "CC FB", "CC FB PB", "CC FB PB W2: SIL 3"):
        user.press(classes)
    expect(user.page.locator(".graph .taken")).to_have_text(["CC", "FB", "PB", "SIL 3"])
    expect(user.page.locator(".card", has_text="Governed by")).to_contain_text("TargetSIL 3")
    user.look("target")
    (sif,) = user.project()["sifs"]
    assert sif["risk_graph"] == {
        "assessments": [{"consequence": "CC", "occupancy": "FB", "avoidance": "PB"}],
        "demand_rate": "W2",
    }


def test_build_a_loop_from_nothing(user):
    user.press("New project")
    user.press("New safety function")
    user.sees("Not verified")
    user.look("new")
    user.enter("", name="High level", target_sil="1")
    user.enter(SENSOR, name="LT-1", proof_test_interval_h="1 year")
    user.choose(f"{SENSOR}/elements/0")
    user.press("Generic rates")
    user.look("generic")
    user.press(re.compile("Use .*Pressure transmitter$"))
    expect(user.field(f"{SENSOR}/elements/0/lambda_du")).to_have_value(re.compile(r"\d FIT"))
    user.enter(f"{SENSOR}/elements/0", lambda_du="500", lambda_su="1000", type="A")

    user.choose("/logic_solvers/0")
    user.press("Remove: Logic solver 1")
    user.press("Add: Certified part")
    user.enter("/certified/0", name="PLC", subsystem="logic_solvers", sil_limit="3", pfd_avg="1e-4")

    user.press(re.compile("Final-element group 1 . Device 1 . λDU"), user.result)
    expect(user.field(f"{VALVE}/elements/0/lambda_du")).to_be_focused()
    user.press("A datasheet")
    user.press("λD, DC")
    user.enter("", lambda_d="2000", dc="50 %")
    expect(user.page.locator(".sources")).to_contain_text("λDU1000 FIT")
    user.look("datasheet")
    user.press("Use these rates")
    user.enter(f"{VALVE}/elements/0", name="Valve", lambda_dd="", type="A")
    user.choose(VALVE)
    user.enter(VALVE, name="XV-1", proof_test_interval_h="12")
    user.sees("Target met")
    user.sees("PFDavg 6.68e-3")  # (5e-7 + 1e-6) · 4388 + 1e-4
    expect(user.page.locator(".constraints .marked")).to_have_text("SIL 1● Valve, 0 %")

    user.enter(VALVE, architecture="1oo2")
    user.sees("Not verified")
    user.press("Score β with the checklist")
    expect(user.page.locator(".part")).to_contain_text("10 %, 10 %")  # No points: the worst class.
    user.page.get_by_label("Does each channel's signal cabling").press("Space")
    expect(user.page.locator(".constraints .marked")).to_contain_text("SIL 2")
    user.press("한국어")
    expect(user.page.locator(".checklist")).to_contain_text("채널")
    user.look("checklist-korean")
    user.press("English")
    user.press("Type β instead")
    user.enter(VALVE, beta="10")
    user.press("Nest in a new group")
    expect(user.page.locator(".diagram .inner")).to_contain_text("1oo2")
    user.press("Add: Device")
    user.press("The project")
    user.look("from-project")
    user.press(re.compile("Same make: LT-1"))
    user.press("Copy")
    user.sees("Target met")
    user.press(re.compile("^Remove: Pressure"))
    user.choose(VALVE)
    user.look("nested")
    (sif,) = user.project()["sifs"]
    (outer,) = sif["final_elements"]
    assert [device["lambda_du"] for device in outer["elements"]] == [5e-7]
    assert outer["groups"][0]["beta"] == 0.1
    assert call("sif", sif)["meets_target"]


def test_the_result_is_always_in_view(user):
    user.open(function("Trip", part("XV-1", 1e-6)))
    user.sees("✓ Target metPFDavg 4.49e-3")
    for words in (
        "RRF223",
        "Largest contributorXV-1 · 98 %",
        "Target 1.00e-02",
        "at most 27 months",
    ):
        expect(user.result).to_contain_text(words)
    expect(user.result.locator("path.target")).to_have_count(1)
    for width in (400, 1280):
        user.page.set_viewport_size({"width": width, "height": 500})
        user.page.locator(".constraints").scroll_into_view_if_needed()
        expect(user.verdict).to_be_in_viewport()

    pointer = f"{VALVE}/proof_test_interval_h"
    user.field(pointer).fill("3 years")
    expect(user.note(pointer)).to_contain_text("= 36 months = 26280 h")
    expect(user.verdict).not_to_contain_text("met")
    expect(user.result.locator("> .old")).to_have_count(1)
    user.look("typing")
    user.field(pointer).press("Enter")
    user.sees("✗ Target missedPFDavg 1.32e-2")
    expect(user.result.locator(".old")).to_have_count(0)
    user.follow("Studies")
    user.press("Find changes")
    expect(user.row("every").first).to_be_visible()
    user.press("Show the working")
    expect(user.row("IEC 61508-6").first).to_be_visible()
    user.look("studies")
    user.press("Apply")
    user.sees("Target met")


def test_change_safely(user):
    title = {"title": "Unit 1", "document": "SV-1", "revision": "A"}
    user.open(*shared_valve(), title=title)
    expect(user.page.locator(".shared-with")).to_contain_text("Tight")
    user.choose(f"{VALVE}/elements/0")
    user.enter(f"{VALVE}/elements/0", lambda_du="2000 FIT")
    user.sees("Target met")
    expect(user.page.locator(".others")).to_contain_text("Tight ✓ Target met → ✗ Target missed")
    expect(user.page.locator(".field.changed")).to_contain_text("was: 1000 FIT")
    user.look("change")
    user.follow("Documents")
    user.look("documents")
    page = user.saved("Proposed change").decode()
    assert all(words in page for words in ("SV-1 (proposal)", "2000 FIT", "Target missed"))
    user.follow("Functions")
    expect(user.row("Tight")).to_contain_text("changed")


def test_keep_the_work(user):
    user.open(function("Trip", part("XV-1", 1e-6)))
    interval = user.field(f"{VALVE}/proof_test_interval_h")
    user.enter(VALVE, proof_test_interval_h="36")
    user.sees("Target missed")
    user.press("Undo")
    expect(interval).to_have_value("12 months")
    user.page.keyboard.press("Control+y")
    expect(interval).to_have_value("36 months")
    user.page.go_back()
    expect(user.row("Trip")).to_contain_text("Target missed")
    user.page.go_forward()
    user.press("한국어")
    user.sees("목표 미달")
    user.page.reload()
    expect(user.note(f"{VALVE}/proof_test_interval_h")).to_contain_text("이전: 12 months")
    expect(user.result).to_contain_text("못 미칩니다")
    user.look("korean")
    user.press("English")

    user.follow("Documents")
    user.press("Accept as the installed design")
    saved = user.saved("Save")
    assert sha256(saved).hexdigest() in user.saved("Report").decode()
    (item,) = call("register", user.saved("Export to a register"))["items"]
    assert item["result"]["pfd_avg"] == near(1e-6 * (3 * YEAR / 2 + 8) + 1e-4, 1e-3)

    user.press("Clear this browser's storage")
    expect(user.page.get_by_text("From an empty project")).to_be_visible()
    user.page.goto(user.page.url.partition("#")[0])
    expect(user.page.get_by_text("From an empty project")).to_be_visible()
    user.give(saved, "plant.json")
    expect(user.row("Trip")).to_contain_text("Target missed")
    assert user.saved("Save") == saved


def test_operate(user):
    user.open(*shared_valve())
    user.follow("Operation")
    tests = [["Asset", "Finished", "Outcome"], ["XV-1", "01.03.2025", "fine"]]
    user.drop([*tests, ["XV-1", "01.03.2026", "fine"]], "tests.csv")
    for header, label in (("Asset", "Tag"), ("Finished", "Date"), ("Outcome", "Result")):
        user.press(re.compile(f"{header}:"))
        user.page.locator("#column-field").select_option(label=label)
        if header == "Outcome":
            user.page.get_by_label("Stands for: fine").select_option("passed")
        user.press("Apply")
        expect(user.page.locator("form.column")).to_have_count(0)
    user.page.get_by_text("Add a value that no column gives").press("Enter")
    user.page.locator("select[name=field]").select_option(label="Kind")
    user.page.get_by_label("Value with its unit").fill("proof test")
    user.press("Add")
    expect(user.page.get_by_text("Kind is proof test in every row")).to_be_visible()
    user.page.get_by_label("Order of the dates").select_option("dmy")
    user.press("Apply to the file")
    expect(user.page.get_by_text("Rows used: 2.")).to_be_visible()
    user.look("records")
    user.press("Confirm these records")

    user.page.get_by_label("Reviewed from").fill("2026-01-01")
    user.page.get_by_label("Up to the start of").fill("2027-01-01")
    user.press("Review")
    review = user.page.locator(".review")
    expect(review.locator("tr", has_text="Tight")).to_contain_text("Target met")
    expect(review).to_contain_text("2027-03-01")
    assert b"Review of operation" in user.saved("Report")
    user.enter("/intervals_h", **{"3": "16"})
    user.press("Make a plan")
    expect(user.row("16 months")).to_have_count(2)
    user.look("operation")
    user.press("Apply the plan")
    groups = [sif["final_elements"][0] for sif in user.project()["sifs"]]
    assert [group["proof_test_interval_h"] for group in groups] == [16 * 730] * 2

    user.page.get_by_label("Up to the start of").fill("2028-06-01")
    expect(user.page.locator(".outcome:not(.old) .review")).to_have_count(0)
    user.press("Review")
    expect(review.locator("tr", has_text="Tight")).to_contain_text("Target missed")


def test_machinery(user):
    user.press("New project")
    user.press("New machine function: ISO 13849-1")
    user.enter("", name="Guard", required_pl="d")
    user.enter("/subsystems/0", name="Contactors", category="3", ccf_score="70")
    user.press("Add: channel")
    user.press("Add: part")
    at = "/subsystems/0/channels/0/components/0"
    user.enter(at, name="K1", b10d="1,300,000", operations_per_year="260000", dc="90 %")
    user.press("Copy: Channel 1")
    user.sees("✓ Target metPL d")
    # MTTFd = B10d / (0.1 · n) = 50 years.
    expect(user.result.locator("tr", has_text="Contactors").first).to_contain_text(
        "50high90 %medium"
    )
    user.look("machine")
    user.enter("", required_pl="e")
    user.sees("Target missed")

    user.give((ROOT / "examples/emergency_stop.json").read_bytes(), "stop.json")
    expect(user.row("Emergency stop")).to_contain_text("PL e")
    user.press("New machine function: IEC 62061")
    user.enter("/subsystems/0/elements/0", lambda_d="2000")
    expect(user.result).to_contain_text("2.00e-6")


def test_a_makers_devices_go_from_a_library_into_the_report(user):
    user.press("New project")
    user.press("New machine function: ISO 13849-1")
    user.drop((ROOT / "examples/library.xml").read_bytes(), "library.xml")
    user.page.get_by_label("Find a device").fill("relay")
    user.press("Add as a subsystem: Safety relay R-1, Dual channel")
    expect(user.result).to_contain_text("2.50e-9")
    user.press("Add: subsystem")
    user.enter("/subsystems/1", category="1")
    user.page.get_by_role("button", name="Add: channel").last.press("Enter")
    user.page.reload()
    user.page.get_by_label("Find a device").fill("example")
    user.press(re.compile("Add as a part: Contactor"))
    user.enter("/subsystems/1/channels/0/components/0", operations_per_year="140000")
    user.sees("PL c")
    user.look("library")
    user.follow("Documents")
    report = user.saved("Report").decode()
    assert "version 2.1; part 1001" in report and "part 2002; Rated load" in report
