"""A register can say all that /v1/sif can."""

import json

import pytest

from tests.formats.register.trip import doubts, only, verified
from tests.support import ROOT, call, near

CASES = {
    case["name"]: case["expect"]
    for case in json.loads((ROOT / "tests/reference/loops.json").read_text("utf-8"))
}


def table(*rows):
    usual = {"subsystem": "sensor", "group": "G", "mrt_h": 0}
    rows = [usual | row for row in rows]
    names = list(dict.fromkeys(name for row in rows for name in row))
    return [names, *([row.get(name, "") for name in names] for row in rows)]


def vote(architecture, beta, hours=8760, **more):
    return {"architecture": architecture, "beta": beta, "proof_test_interval_h": hours, **more}


LOOPS = {
    "two valves, each with two solenoids": table(
        vote("1oo2", 0.1, 17520, lambda_du=9e-7),
        vote("1oo2", 0.05, 4380, group="SOV", parent="G", lambda_du=6e-7),
    ),
    "high pressure 2oo3 or high temperature 1oo2": table(
        vote("2oo3", 0.1, group="P", parent="G", channel=1, lambda_du=3e-7),
        vote("1oo2", 0.1, group="T", parent="G", channel=2, lambda_du=1.1e-6),
        vote("1oo2", 0.02),
    ),
    "one solenoid vents both valves": table(
        vote("1oo2", 0.1, lambda_du=6e-7, shared="yes"), {"lambda_du": 6e-7}
    ),
    "two like transmitters and an excellent third": table(
        vote("2oo3", 0.1, channel="A, B", lambda_du=2e-6), {"channel": "C", "lambda_du": 2e-8}
    ),
    "the same by formula": table(
        vote("1oo2", 0.1, 2190, lambda_du=1.2e-6), vote("1oo2", 0.1, 26280, lambda_du=8e-7)
    ),
    "fifteen of sixteen must work": table(
        vote("15oo16", 0.02, lambda_du=1e-6, method="time_dependent")
    ),
    "the same, one channel at a time": table(
        vote("1oo2", 0.1, lambda_du=7e-7, test_duration_h=16), {"channel": 2, "test_offset_h": 24}
    ),
    "one test in 200 leaves a root valve shut": table(
        vote("1oo2", 0.1, lambda_du=7e-7, test_error_probability="0.5%")
    ),
    "2oo3, detected failures: degrade": table(
        vote(
            "2oo3", 0.02, lambda_du=1e-6, lambda_dd=2e-5, mttr_h=168, on_detected_failure="Degrade"
        )
    ),
}


@pytest.mark.parametrize("name", LOOPS)
def test_the_reference_loops_as_registers(name):
    assert only(LOOPS[name])["result"]["pfd_avg"] == near(CASES[name]["pfd_avg"], 2e-5)


def sensors(body):
    return verified(body, "register/read")["items"][0]["sif"]["sensors"]


def test_tags_of_two_kinds_make_two_channels_of_two_devices():
    tags = {"XY-1A": 1e-7, "XV-1A": 2e-7, "XY-1B": 1e-7, "XV-1B": 5e-7}
    (group,) = sensors(
        table(*(vote("1oo2", 0.1, element=n, lambda_du=du) for n, du in tags.items()))
    )
    names = [[device["name"] for device in one["elements"]] for one in group["channels"]]
    assert names == [["XY-1A", "XV-1A"], ["XY-1B", "XV-1B"]]


@pytest.mark.parametrize("names", [("Solenoid", "Valve"), ("XY-1", "XV-1"), ("", "")])
def test_unlike_names_stay_in_series(names):
    (group,) = sensors(table(*(vote("1oo2", 0.1, element=name, lambda_du=1e-6) for name in names)))
    assert len(group["elements"]) == 2 and "channels" not in group


def test_an_inner_group_with_channels_of_its_own_in_one_of_its_parents():
    inner = vote("1oo2", 0.1, group="I", parent="G", parent_channel=2)
    (group,) = sensors(
        table(
            vote("1oo2", 0.1, channel=1, lambda_du=1e-6),
            inner | {"channel": 1, "lambda_du": 2e-6},
            inner | {"channel": 2, "lambda_du": 3e-6},
        )
    )
    assert [list(one) for one in group["channels"]] == [["elements"], ["groups"]]
    assert len(group["channels"][1]["groups"][0]["channels"]) == 2


def test_groups_with_different_methods_and_routes():
    body = table(
        vote("1oo2D", 0.1, lambda_du=1e-7, method="kosha_x77", route="1H"),
        vote("1oo2", 0.1, group="H", lambda_du=1e-7, method="time_dependent", route="2H"),
    )
    used = [(group["method"], group["route"]) for group in only(body)["result"]["groups"]]
    assert used == [("kosha_x77", "1H"), ("time_dependent", "2H")]


def test_one_tag_in_two_channels_is_tried_as_one_device():
    good = {"type": "A", "sff": 0.95, "target_sil": 3, "subsystem": "final element"}
    rows = [vote("1oo2", 0.05, channel=n, element="SOV-1", lambda_du=6e-7, **good) for n in (1, 2)]
    sensor = vote("1oo1", "", group="S", lambda_du=1e-8, **good) | {"subsystem": "sensor"}
    item = only(table(sensor, *rows))
    assert (item["verdict"], doubts(item)) == ("unsure", ["same_device_twice"])


PAIR = vote("1oo2", 0.1, lambda_du=1e-6)


@pytest.mark.parametrize(
    ("rows", "pointer"),
    [
        ([PAIR, PAIR | {"group": "I", "parent": "H"}], "/rows/3/parent"),
        ([PAIR | {"parent": "I"}, PAIR | {"group": "I", "parent": "G"}], "/rows/2/parent"),
        ([PAIR | {"channel": 1}, PAIR | {"channel": 3}], "/rows/3/channel"),
        ([PAIR | {"channel": 2}], "/rows/2/channel"),
        ([PAIR, PAIR | {"group": "I", "parent": "G", "channel": 3}], "/rows/3/channel"),
        ([PAIR, PAIR | {"group": "I", "parent": "G", "beta": ""}], "/rows/3/beta"),
        ([PAIR | {"quantity": 2.5}], "/rows/2/quantity"),
        ([PAIR | {"channel": 1, "shared": "S"},
          PAIR | {"channel": 2, "shared": "S", "lambda_du": 2e-6}],
         "/rows/3/lambda_du"),
    ],
)  # fmt: skip
def test_a_contradiction_names_its_cell(rows, pointer):
    assert only(table(*rows))["problem"]["errors"][0]["pointer"] == pointer


def test_the_example_register_says_what_the_example_request_does():
    request = json.loads((ROOT / "examples/real_loop.json").read_text("utf-8"))
    item = only((ROOT / "examples/real_loop.csv").read_bytes())
    assert (item["verdict"], item["result"]) == ("met", call("sif", request))
