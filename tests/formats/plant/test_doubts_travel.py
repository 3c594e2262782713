"""A register's doubts stay with its functions, wherever those are sent or changed."""

import json

import pytest

from tests.support import call, codes
from tests.test_cli import run

HEADER = (
    "SIF,Target RRF,Subsystem,Architecture,Tag,Type,λDU (FIT),λD (FIT),DC (%),"
    "Proof test interval (years)\n"
)


def loop(name, rrf, du, others=","):
    sensor = f"{name},{rrf},Sensor,1oo1,PT-1,A,200,,,1\n"
    return f"{sensor}{name},{rrf},Final element,1oo1,XV-2,A,{du},{others},1\n"


def test_the_function_of_an_item_is_no_cleaner_than_its_register():
    """As stated its RRF is 190. By λD and DC, λDU is 3000 FIT, and the RRF is 71."""
    (item,) = call("register/read", (HEADER + loop("A", 90, 1000, "4000,25")).encode())["items"]
    result = call("sif", item["sif"])
    assert result["meets_target"] is None
    assert [doubt["code"] for doubt in result["doubts"]] == ["rates_differ"]


def test_a_doubt_that_the_design_survives_counts_again_in_a_plan():
    """At two years the RRF is 95 as stated, and 36 by the other values."""
    (item,) = call("register/read", (HEADER + loop("A", 60, 1000, "4000,25")).encode())["items"]
    assert call("sif", item["sif"])["meets_target"] is True
    plan = call("plant/test-plan", {"sifs": [item["sif"]], "intervals_h": [8760, 17520]})
    assert [function["verdict"] for function in plan["functions"]] == ["unsure"]
    late = call(
        "sif/deferral", {"sif": item["sif"], "group": "final_elements[0]", "deferred_by_h": 8760}
    )
    assert late["meets_target"] is None and "open_doubt" in codes(late)
    for study in ("sif/proof-test-interval", "sif/margins"):
        assert "open_doubt" in codes(call(study, {"sif": item["sif"]}))


def test_reading_tells_of_a_tag_with_two_sets_of_data():
    body = HEADER + loop("A", 90, 1000) + loop("B", 11, 5000)
    assert "tag_differs" in codes(call("register/read", body.encode()))


@pytest.mark.parametrize(
    ("rows", "meets_target"),
    [
        (loop("A", 90, 3000), True),
        (loop("A", 90, 3000) + loop("B", 11, 500), True),
        (loop("A", 90, 3000, "16000,25"), None),
        (loop("A", 90, 3000) + loop("B", 11, 12000), None),
    ],
    ids=["no doubt", "tag is better", "rates differ", "tag differs"],
)
def test_advice_settles_no_doubt(tmp_path, rows, meets_target):
    (tmp_path / "plant.csv").write_text(HEADER + rows, "utf-8")
    output = run("advise", tmp_path / "plant.csv", "-o", tmp_path / "advice.json").output
    (item,) = json.loads((tmp_path / "advice.json").read_bytes())["items"]
    options = item["result"]["options"]
    assert {option["meets_target"] for option in options} == {meets_target}
    assert call("sif", options[0]["sif"])["meets_target"] is meets_target
    assert ("1 (unsure)" in output) == (meets_target is None)
