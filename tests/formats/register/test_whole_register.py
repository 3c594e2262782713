"""What holds for a register as a whole: its counts, its options and its shared groups."""

import json

from tests.formats.register.books import xlsx
from tests.formats.register.sample import as_csv
from tests.formats.register.trip import DU, GROUP, SIF, TARGET, changed, rows, verified
from tests.support import YEAR, call, codes
from tests.test_cli import run


def named(name, table):
    return changed(table, SIF, name)[1:]


def test_each_verdict_is_counted():
    tables = {
        "met": rows(),
        "missed": rows(36),
        "no_target": changed(rows(), TARGET, ""),
        "refused": changed(rows(), DU, "?"),
        "unsure": [rows()[0], *rows()[2:]],  # It has no sensor.
    }
    register = [rows()[0]]
    for count, (verdict, table) in enumerate(tables.items(), 1):
        for copy in range(count):
            register += named(f"{verdict}-{copy}", [list(row) for row in table])
    counts = {"met": 1, "missed": 2, "no_target": 3, "refused": 4, "unsure": 5}
    assert verified(register)["summary"] == counts


def test_only_the_sheet_asked_for_is_verified():
    book = xlsx({"Yearly": rows(), "Rarely": changed(rows(36), SIF, "Z-8")})
    (item,) = call("register", book, "sheet=Rarely")["items"]
    assert (item["name"], item["verdict"]) == ("Z-8", "missed")


def test_the_working_is_given_when_asked_for():
    result = call("register", as_csv(rows()), "explain=true")["items"][0]["result"]
    assert result["pfd_avg"] in [step["value"] for step in result["steps"]]


def test_a_group_that_differs_is_found_after_a_group_with_no_name():
    first, second = rows(), rows()
    first[1][GROUP] = second[1][GROUP] = ""
    second[4][DU] = 900
    result = verified(first + named("Z-8", second))
    assert ["group_differs" in codes(item["result"]) for item in result["items"]] == [False, True]
    (warning,) = (found for found in result["warnings"] if found["code"] == "group_differs")
    assert "UV-7" in warning["message"] and "ESD-1" not in warning["message"]


def test_a_plan_does_not_stretch_the_groups_of_a_function_that_cannot_be_read(tmp_path):
    # SIL 1 alone would allow five years: five times 5e-3 is below 0.1.
    unreadable = rows()
    unreadable[4][DU] = "?"
    register, output = tmp_path / "register.csv", tmp_path / "plan.json"
    register.write_bytes(as_csv(changed(rows(), TARGET, 1) + named("Z-8", unreadable)))
    assert run("plan", register, "-o", output).exit_code == 2
    assert [group["interval_h"] for group in json.loads(output.read_text())["groups"]] == [YEAR] * 3
