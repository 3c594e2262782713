"""What real PSA models hold: scopes, groups, imperfect tests, samples and event trees."""

import json
from itertools import combinations, product
from math import exp, log, prod
from statistics import NormalDist

import numpy as np
import pytest
from scipy.linalg import expm

from silcalc.api.examples import EVENT_PSA
from tests.formats.test_open_psa import PATH, TIME, define, model, single, tag
from tests.support import call, codes, near, refusal, reply_to
from tests.test_cli import run

EVENTS = "event-tree/open-psa"


def whole(*parts):
    return tag("opsa-mef", *parts)


def events(**chances):
    return "".join(define("basic-event", name, p) for name, p in chances.items())


def probability(body, query=""):
    return call(PATH, body, query)["probability"]


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("kind", ["parameter", "basic-event"])
def test_a_private_name_elsewhere_replaces_nothing(kind, order):
    used = tag("parameter", name="Q")
    own = define("basic-event", "E", used) + define(kind, "Q", 0.3)
    own, top = (own, "E") if kind == "parameter" else (events(Q=0.3), "Q")
    tree = define("fault-tree", "T", define("gate", "Top", top), own)
    data = tag("model-data", define(kind, "Q", 0.001, role="private"))
    assert probability(whole(*[tree, data][::order])) == 0.3


def test_a_type_tells_namesakes_apart_and_a_path_names_the_top():
    both = tag("and", tag("event", name="P", type=" basic-event "), tag("gate", name="P"))
    own = define("gate", "Top", both), define("gate", "P", "S", role="private")
    body = whole(define("fault-tree", "T", *own), tag("model-data", events(P=0.1, S=0.2)))
    assert probability(body, "top=T.Top") == near(0.02)


def test_what_the_top_does_not_use_does_not_stop_it():
    body = model(
        define("gate", "Top", "A"), define("gate", "Other", "B"), events(A=0.1),
        define("basic-event", "B", tag("parameter", name="Y")),
        define("parameter", "Y", tag("switch", 1)),
    )  # fmt: skip
    assert probability(body, "top=Top") == 0.1
    assert "<switch>" in refusal(PATH, body, query="top=Other")[""]


def two_of_three(by_size):
    causes = [set(s) for size in by_size for s in combinations("ABC", size)]
    return sum(
        prod(
            by_size[len(c)] if on else 1 - by_size[len(c)]
            for c, on in zip(causes, state, strict=True)
        )
        for state in product((0, 1), repeat=len(causes))
        if len(set().union(*(c for c, on in zip(causes, state, strict=True) if on))) > 1
    )


@pytest.mark.parametrize(
    ("name", "short", "factors", "by_size"),
    [
        ("MGL", "mgl", [0.2, 0.25], {1: 0.08, 2: 0.0075, 3: 0.005}),
        ("alpha-factor", "alpha", [0.8, 0.15, 0.05], {1: 0.064, 2: 0.012, 3: 0.012}),
        ("phi-factor", "phi", [0.9, 0.07, 0.03], {1: 0.09, 2: 0.007, 3: 0.003}),
    ],
)
def test_groups_against_enumeration(name, short, factors, by_size):
    members = tag("members", *(tag("basic-event", name=one) for one in "ABC"))
    given = tag("factors", *(tag("factor", one) for one in factors))
    group = define("CCF-group", "G", members, given, tag("distribution", 0.1), model=name)
    body = model(define("gate", "Top", tag("atleast", *"ABC", min=2)), group)
    request = {
        "top": "Top",
        "gates": [{"name": "Top", "type": "atleast", "k": 2, "inputs": list("ABC")}],
        "events": [{"name": one, "probability": 0.1} for one in "ABC"],
        "common_cause_groups": [
            {"name": "G", "members": list("ABC"), "model": short, "factors": factors}
        ],
    }
    expected = near(two_of_three(by_size))
    assert probability(body) == expected and call("fault-tree", request)["probability"] == expected
    assert call(PATH, body, "samples=100")["uncertainty"]["p95"] == expected


def test_a_group_too_large_is_refused_at_once():
    names = [f"e{n}" for n in range(11)]
    members = tag("members", *(tag("basic-event", name=one) for one in names))
    group = define(
        "CCF-group", "G", members, tag("factor", 0.1), tag("distribution", 0.1), model="MGL"
    )
    assert "10 members" in refusal(PATH, model(define("gate", "Top", "e0"), group), 413)[""]


@pytest.mark.parametrize("acts", [0, 1])
@pytest.mark.parametrize("end", [40, 104, 260])
def test_the_imperfect_test_against_a_markov_chain(acts, end):
    """The states are working, failed, in repair; and in a test, working and failed."""
    rate, in_test, repair, breaks, finds, bad = 1e-3, 5e-3, 0.02, 0.05, 0.8, 0.1
    q = np.zeros((5, 5))
    q[0, 1], q[2, 0], q[2, 1], q[3, 4] = rate, repair * (1 - bad), repair * bad, in_test
    q -= np.diag(q.sum(axis=1))
    p, now = np.array([1.0, 0, 0, 0, 0]), 0
    for date in (date for date in (50, 60, 100, 110, 150, 160, 200, 210, 250) if date < end):
        w, f, r, tw, tf = p @ expm(q * (date - now))
        start = [0, 0, r, w * (1 - breaks), f + w * breaks]
        p, now = (
            np.array([w + tw, f + tf * (1 - finds), r + tf * finds, 0, 0] if date % 50 else start),
            date,
        )
    p = p @ expm(q * (end - now))
    test = tag("periodic-test", rate, in_test, repair, 50, 50, breaks, 10, acts, finds, bad, TIME)
    assert probability(single(test), f"mission_time_h={end}") == near(1 - p[0] - acts * p[3])


def test_weibull():
    result = call(PATH, single(tag("Weibull", 1000, 1, 0, TIME)), "mission_time_h=500")
    assert result["average_probability"] == near(1 - 2 * (1 - exp(-0.5)), 1e-7)
    aged = single(tag("Weibull", 1000, 2, 200, TIME))
    assert probability(aged, "mission_time_h=700") == near(1 - exp(-0.25))


def test_a_delete_term():
    def with_target(target):
        term = define(
            "substitution", "S", tag("hypothesis", tag("and", "A", "B")), tag("target", target)
        )
        return model(define("gate", "Top", tag("or", "A", "B")), events(A=0.1, B=0.2), term)

    assert probability(with_target(tag("constant", value="false"))) == near(0.1 + 0.2)
    assert "only a delete term" in refusal(PATH, with_target("A"))[""]


def test_with_no_probabilities_there_are_cut_sets_alone():
    bare = "".join(define("basic-event", name) for name in "ABC")
    result = call(PATH, model(define("gate", "Top", tag("or", tag("and", "B", "C"), "A")), bare))
    assert [(one["events"], one["probability"]) for one in result["cut_sets"]] == [
        (["A"], None), (["B", "C"], None)
    ]  # fmt: skip
    assert result["probability"] is result["rare_event"] is result["importance"] is None


def test_a_histogram_says_its_other_mean():
    body = single(tag("histogram", 0, tag("bin", 0.5, 0.01), tag("bin", 1, 0.03)))
    result = call(PATH, body, "samples=20000")
    assert result["probability"] == near(0.625) and "for 0.02." in str(result["warnings"])
    assert result["uncertainty"]["mean"] == near(0.625, 0.02)


def test_a_shared_parameter_is_drawn_once_a_sample():
    used = tag("parameter", name="Q")
    body = model(
        define("gate", "Top", tag("and", "A", "B")), events(A=used, B=used),
        define("parameter", "Q", tag("lognormal-deviate", 1e-3, 3, 0.95)),
    )  # fmt: skip
    first, again = (call(PATH, body, "samples=200000&seed=4")["uncertainty"] for _ in "12")
    spread = exp((log(3) / NormalDist().inv_cdf(0.95)) ** 2)
    median = 1e-6 / spread
    expected = {"mean": 1e-6 * spread, "p05": median / 9, "p50": median, "p95": median * 9}
    expected["standard_error"] = 1e-6 * spread * ((spread**4 - 1) / 200000) ** 0.5
    assert first == again == pytest.approx(expected, rel=0.03)


@pytest.mark.parametrize(
    "given",
    [
        ("exponential",),
        ("GLM", 0.01, 0.1),
        ("periodic-test", 0.1, 700, 100),
        ("periodic-test", 700, 9),
    ],
    ids=str,
)
def test_samples_of_no_spread_give_the_figure_itself(given):
    name, *rest = given
    rate = tag("uniform-deviate", 1e-4, 1e-4)
    arguments = (rest[0], rate, rest[1]) if name == "GLM" else (rate, *rest)
    result = call(PATH, single(tag(name, *arguments, TIME)), "samples=100&mission_time_h=2000")
    assert result["uncertainty"]["mean"] == near(result["probability"])


def fork(function, formula, works, fails):
    paths = (("works", tag("not", formula), works), ("fails", formula, fails))
    each = (tag("path", tag("collect-formula", f), end, state=state) for state, f, end in paths)
    return tag("fork", *each, **{"functional-event": function})


def to(name):
    return tag("sequence", name=name)


def test_branches_links_and_house_events():
    """The second tree runs with the spare out, so `Cooling` is Air or Pump there."""
    out = tag("set-house-event", tag("constant", value="true"), name="Out")
    first = define(
        "event-tree", "First", define("functional-event", "Trip"), define("sequence", "Safe"),
        define("sequence", "On", tag("event-tree", name="Second")),
        define("branch", "Late", out, to("On")),
        tag("initial-state", fork("Trip", "NoTrip", to("Safe"), tag("branch", name="Late"))),
    )  # fmt: skip
    second = define(
        "event-tree", "Second", define("functional-event", "Cool"), define("sequence", "Damage"),
        tag("initial-state", fork("Cool", "Cooling", to("Safe"), to("Damage"))),
    )  # fmt: skip
    gates = (
        define("gate", "NoTrip", tag("or", "Air", "Valve")),
        define("gate", "Cooling", tag("or", "Air", tag("and", "Pump", "Out"))),
        define("house-event", "Out", tag("constant", value="false")),
    )
    start = define("initiating-event", "Upset", **{"event-tree": "First"})
    body = whole(
        start,
        first,
        second,
        define("fault-tree", "T", *gates, events(Air=0.1, Valve=0.2, Pump=0.3)),
    )
    found = {one["name"]: one["probability"] for one in call(EVENTS, body)["sequences"]}
    damage = 0.1 + 0.9 * 0.2 * 0.3
    assert found == pytest.approx({"Safe": 1 - damage, "Damage": damage})
    assert (
        "cycle"
        in refusal(EVENTS, body.replace('<event-tree name="Second"', '<event-tree name="First"'))[
            ""
        ]
    )
    assert "<if>" in refusal(EVENTS, body.replace(out, tag("if", 1)))[""]
    assert probability(body, "top=NoTrip") == near(0.28)


def test_the_command_and_the_drawing(tmp_path):
    (tmp_path / "in.xml").write_text(body := EVENT_PSA.replace("Fire", "&lt;b&gt;Fire"))
    done = run("event-tree", tmp_path / "in.xml", "--json", "-o", tmp_path / "out.html")
    result = json.loads(done.output)
    assert [one["probability"] for one in result["sequences"]] == [0.9, 0.1] and not codes(result)
    page = (tmp_path / "out.html").read_bytes()
    assert page == reply_to(EVENTS, body, "file_name=in.xml", "text/html").body
    assert b"<svg" in page and b"<b>Fire" not in page


def test_a_collected_expression_just_after_its_test_is_warned_of():
    """It is 1e-5 an hour after the test, and about 5e-3 on average."""
    body = EVENT_PSA.replace('<float value="0.1"/>', tag("periodic-test", 1e-5, 1000, 999, TIME))
    result = call(EVENTS, body, "mission_time_h=1000")
    assert result["sequences"][1]["probability"] == near(1 - exp(-1e-5))
    assert codes(result) == {"end_is_not_average", "sequences_do_not_add_up"}


def test_what_is_passed_over_is_named():
    body = EVENT_PSA.replace("</opsa-mef>", f"{define('initiating-event', 'Quake')}</opsa-mef>")
    (warning,) = call(EVENTS, body)["warnings"]
    assert warning["code"] == "input_not_used" and "Quake" in warning["message"]
    bare = model(define("gate", "Top", "A"), define("basic-event", "A"))
    assert codes(call(PATH, bare, "samples=100")) == {"no_probabilities", "input_not_used"}
