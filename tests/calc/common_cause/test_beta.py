import pytest

from tests.support import call, codes, near, refusal


def beta(side="logic", x=0, y=0, **fields):
    return call("beta", {"subsystem": side, "scores": {"x": x, "y": y}, **fields})


def diagnostics(dc, seconds):
    return {"dc": dc, "diagnostic_test_interval_s": seconds, "safe_state_on_detection": True}


@pytest.mark.parametrize(
    ("x", "y", "expected"),
    [(33.5, 25.5, [59, 126, 0.02, 0.005]), (21, 23.5, [44.5, 86.5, 0.05, 0.01])],
)
def test_x76_examples(x, y, expected):
    result = beta("logic", x, y, **diagnostics(0.99, 30))
    assert [result[name] for name in ("s", "s_d", "beta", "beta_d")] == expected


@pytest.mark.parametrize(
    ("score", "logic", "field"),
    [(44.9, 0.05, 0.1), (45, 0.02, 0.05), (69.9, 0.02, 0.05), (70, 0.01, 0.02), (119.9, 0.01, 0.02),
     (120, 0.005, 0.01)],
)  # fmt: skip
def test_score_edges(score, logic, field):
    assert (beta("logic", score)["beta"], beta("field", score)["beta"]) == (logic, field)


@pytest.mark.parametrize(
    ("dc", "logic", "field"),
    [(0.99, [2, 1, 0], [2, 1.5, 1, 0]), (0.9, [1.5, 0.5, 0], [1.5, 1, 0.5, 0]),
     (0.6, [1, 0, 0], [1, 0.5, 0, 0]), (0.59, [0, 0, 0], [0, 0, 0, 0])],
)  # fmt: skip
def test_z_takes_the_lower_value_on_an_edge(dc, logic, field):
    assert [beta("logic", **diagnostics(dc, s))["z"] for s in (59, 60, 300)] == logic
    assert [beta("field", **diagnostics(dc, s))["z"] for s in (7199, 7200, 172800, 604800)] == field


def test_z_needs_a_safe_state():
    result = beta(dc=0.99, diagnostic_test_interval_s=1)
    assert (result["z"], codes(result)) == (0, {"no_diagnostic_credit"})


@pytest.mark.parametrize(("side", "x", "y"), [("logic", 62.5, 50), ("field", 55, 46)])
def test_the_checklists_column_sums(side, x, y):
    items = call("beta/checklist", b"")["items"]
    answers = {item["id"]: 1 for item in items if item[side]}
    result = call("beta", {"subsystem": side, "answers": answers})
    assert (len(items), result["x"], result["y"], result["open_items"]) == (37, x, y, [])
    assert ("exclusive_items" in codes(result)) == (side == "logic")


def test_part_credit_and_open_items():
    answers = {"immunity_tested": 0.5, "diverse_electronic_technology": 1}
    result = call("beta", {"subsystem": "logic", "answers": answers})
    assert (result["x"], result["y"]) == (11, 5)
    gains = {item["id"]: item["gain"] for item in result["open_items"]}
    assert next(iter(gains.items())) == ("immunity_tested", 10)
    assert "diverse_electrical_technology" not in gains  # 8 less the 6 that it would displace


def test_the_voting_factor_stands_beside_beta():
    result = beta("field", 25, 25, architecture="2oo3")
    assert (result["beta"], result["beta_for_voting"]) == (0.05, near(0.075))
    assert codes(beta(architecture="1oo3")) == {"voting_factor_unconfirmed"}
    assert beta(architecture="5oo6")["beta_for_voting"] is None


def test_refusals():
    def answering(key):
        return refusal("beta", {"subsystem": "field", "answers": {key: 1}})[f"/answers/{key}"]

    assert "does not apply" in answering("simple_system")
    assert "immunity_tested" in answering("imunity_tested")
    assert "/answers" in refusal("beta", {"subsystem": "field"})


@pytest.mark.parametrize(
    ("dc", "seconds", "z", "said"),
    [(0.99, 60, 1, True), (0.99, 61, 1, False), (0.6, 300, 0, False)],
)
def test_an_interval_on_an_edge_says_that_the_sources_differ(dc, seconds, z, said):
    diagnostics = {"dc": dc, "diagnostic_test_interval_s": seconds, "safe_state_on_detection": True}
    result = call("beta", {"subsystem": "logic", "scores": {"x": 20, "y": 20}, **diagnostics})
    assert (result["z"], "diagnostic_interval_on_edge" in codes(result)) == (z, said)


def test_the_score_by_its_eight_sections():
    answers = {"separate_signal_cables": 1, "limited_access": 0.5, "immunity_tested": 1}
    sections = call("beta", {"subsystem": "field", "answers": answers})["sections"]
    scored = {one["name"]: (one["x"], one["y"]) for one in sections if one["x"] or one["y"]}
    assert len(sections) == 8
    assert scored == {
        "separation": (1, 2), "environment": (0.25, 1.25), "environmental testing": (10, 10)
    }  # fmt: skip
