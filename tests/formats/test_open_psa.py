import json
from math import exp, pi, sqrt

import pytest
from click.testing import CliRunner

from silcalc import cli
from silcalc.api import examples
from tests.support import call, codes, near, printed, refusal

PATH = "fault-tree/open-psa"
TIME = "<system-mission-time/>"


def tag(name, /, *parts, **attributes):
    """An element; a number among its parts is a float, and a bare word is a reference."""
    inner = "".join(
        f'<float value="{part}"/>' if not isinstance(part, str)
        else f'<event name="{part}"/>' if "<" not in part else part
        for part in parts
    )  # fmt: skip
    own = "".join(f' {key}="{value}"' for key, value in attributes.items())
    return f"<{name}{own}>{inner}</{name}>"


def define(kind, name, *parts, **attributes):
    return tag(f"define-{kind}", *parts, name=name, **attributes)


def model(*parts):
    return tag("opsa-mef", define("fault-tree", "T", *parts))


def single(expression, *more):
    return model(define("gate", "top", "a"), define("basic-event", "a", expression), *more)


ABC = [define("basic-event", n, p) for n, p in zip("abc", (0.1, 0.2, 0.3), strict=True)]


def logic(formula, *more):
    return model(define("gate", "top", formula), *ABC, *more)


def beta_group(model_name="beta-factor", q=0.1):
    members = tag("members", tag("basic-event", name="a"), tag("basic-event", name="b"))
    parts = members, tag("distribution", q), tag("factor", 0.2, level=2)
    group = define("CCF-group", "G", *parts, model=model_name)
    return model(define("gate", "top", tag("and", "a", "b")), group)


def test_the_published_hipps():
    """SCRAM's figures for three pressure switches, and two valves with their solenoids."""
    tested = {"s1": (7e-7, 720), "s2": (7e-7, 720), "s3": (7e-7, 720), "cc": (3.5e-8, 720)}
    tested |= {
        "p1": (2.6e-6, 1440),
        "p2": (2.6e-6, 1440),
        "v1": (4.1e-6, 2160),
        "v2": (4.1e-6, 2160),
    }
    vote = tag("atleast", "s1", "s2", "s3", min=2)
    body = model(
        define("gate", "top", tag("or", vote, "cc", "logic", "p1", "p2", "v1", "v2")),
        define("basic-event", "logic", tag("GLM", 0, 1e-6, 0.1, TIME)),
        *(
            define("basic-event", n, tag("periodic-test", *own, 0, TIME))
            for n, own in tested.items()
        ),
    )
    result = call(PATH, body, "mission_time_h=8760")
    assert (result["cut_set_count"], result["probability"]) == (9, printed("1.62091e-3"))
    assert result["average_probability"] == printed("1.236603e-2")


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (tag("or", "a", tag("and", "b", tag("not", "c"))), 0.1 + 0.9 * 0.14),
        (tag("xor", "a", "b"), 0.26),
        (tag("iff", "a", "b"), 0.74),
        (tag("nand", "a", "b"), 0.98),
        (tag("nor", "a", "b"), 0.72),
        (tag("imply", "a", "b"), 0.92),
        (tag("atleast", *"abc", min=2), 0.098),
        (tag("cardinality", *"abc", min=1, max=2), 1 - 0.504 - 0.006),
        (tag("and", "a", tag("constant", value="true")), 0.1),
        (tag("or", "a", tag("and", "b", "off"), tag("and", "c", "on")), 0.37),
    ],
)
def test_formulas(formula, expected):
    houses = [
        define("house-event", name, tag("constant", value=value))
        for name, value in (("on", "true"), ("off", "false"))
    ]
    assert call(PATH, logic(formula, *houses))["probability"] == near(expected)


@pytest.mark.parametrize(
    ("expression", "at_end", "average"),
    [
        (tag("div", tag("add", tag("neg", tag("sub", 1, 3)), tag("int", value=3)), 5, 2), 0.5, 0.5),
        (tag("max", tag("pow", 0.5, 2), tag("parameter", name="rate")), 0.25, 0.25),
        (tag("exponential", tag("parameter", name="rate"), TIME), 1 - exp(-1), exp(-1)),
        (tag("exponential", 1e-4, tag("mul", 10, TIME)), 1 - exp(-1), exp(-1)),
        (tag("sub", 1, tag("exp", tag("mul", -1e-3, TIME))), 1 - exp(-1), exp(-1)),
        (tag("exponential", 1e-3, 24), 1 - exp(-0.024), 1 - exp(-0.024)),
        (tag("GLM", 0.5, 0, 1e-3, TIME), exp(-1) / 2, (1 - exp(-1)) / 2),
        (tag("mul", 1, tag("periodic-test", 4e-3, 250, 250, TIME)), 1 - exp(-1), exp(-1)),
    ],
)  # fmt: skip
def test_expressions(expression, at_end, average):
    rate = define("parameter", "rate", tag("mul", 2, tag("parameter", name="half")), unit="hours-1")
    result = call(
        PATH, single(expression, rate, define("parameter", "half", 5e-4)), "mission_time_h=1000"
    )
    assert (result["probability"], result["average_probability"]) == near((at_end, average))


def test_a_test_with_repair():
    """Found failed with r at 500 h; 20 h on it is still down, or has failed since."""
    rate, repair, r = 1e-3, 0.05, 1 - exp(-0.5)
    up = (1 - r) * exp(-0.02) + r * repair / (repair - rate) * (exp(-0.02) - exp(-1))
    body = single(tag("periodic-test", rate, repair, 1000, 500, TIME))
    assert call(PATH, body, "mission_time_h=520")["probability"] == near(1 - up)


@pytest.mark.parametrize(
    ("expression", "mean"),
    [
        (tag("uniform-deviate", 0.1, 0.3), 0.2),
        (tag("normal-deviate", 0.1, 0.01), 0.1),
        (tag("lognormal-deviate", 0.01, 3, 0.95), 0.01),
        (tag("lognormal-deviate", -5, 2), exp(-3)),
        (tag("gamma-deviate", 2, 0.01), 0.02),
        (tag("beta-deviate", 1, 9), 0.1),
        (tag("histogram", 0, tag("bin", 0.2, 3), tag("bin", 0.8, 1)), 0.2),
    ],
)
def test_a_distribution_counts_at_its_mean(expression, mean):
    result = call(PATH, single(expression))
    warned = {"distribution_at_mean", *["histogram_reading"] * ("histogram" in expression)}
    assert (result["probability"], codes(result)) == (near(mean), warned)


def test_a_beta_group():
    result = call(PATH, beta_group())
    assert (result["probability"], result["cut_set_count"]) == (near(0.02 + 0.98 * 0.08**2), 2)


def test_private_names_labels_and_attributes():
    notes = "<label> 펌프\n A </label>" + tag("attributes", tag("attribute", name="x", value="y"))
    inner = define("gate", "g", "a"), define("basic-event", "a", notes, 0.5)
    body = logic(tag("and", "a", "C.g"), define("component", "C", notes, *inner, role="private"))
    declared = '<?xml version="1.0" encoding="{}"?><!DOCTYPE opsa-mef>' + body
    for encoding in ("utf-8", "utf-16", "euc-kr"):
        result = call(PATH, declared.format(encoding).encode(encoding))
        assert result["probability"] == near(0.05)
        labels = {one["event"]: one["label"] for one in result["importance"]}
        assert labels == {"a": None, "T.C.a": "펌프 A"}


def test_defaults_that_could_flatter_are_warned_of():
    assert codes(call(PATH, single(tag("exponential", 1e-6, TIME)))) == {"mission_time_assumed"}
    unset = logic(tag("or", *"abch"), define("house-event", "h"))
    assert codes(call(PATH, unset)) == {"house_event_unset"}


def test_the_top_is_named_where_there_are_two():
    body = logic("a", define("gate", "other", "b"))
    assert "'top', 'other'" in refusal(PATH, body)[""]
    assert call(PATH, body, "top=other")["probability"] == 0.2
    assert "Did you mean 'other'" in refusal(PATH, body, query="top=otter")[""]


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("", "Broken XML"),
        ("<opsa-mef>\n<model-data></opsa-mef>", "line 2"),
        ("<model/>", "<opsa-mef>"),
        (b'<?xml version="1.0" encoding="hex"?><opsa-mef/>', "not hex"),
        ('<!DOCTYPE opsa-mef [<!ENTITY p "0.1">]>' + single("<float value='&p;'/>"), "Entities"),
        ('<!DOCTYPE opsa-mef SYSTEM "mef.dtd">' + single("<float value='0.0&p;1'/>"), "Entities"),
        (single(0.1, '<xi:include xmlns:xi="urn:x" href="more.xml"/>'), "<include>"),
        (single(0.1, define("alignment", "s")), "<define-alignment>"),
        (single(tag("Weibull", 0, 1, 0, TIME)), "<Weibull> needs a scale"),
        (single(tag("periodic-test", *[1] * 9, TIME)), "<periodic-test> is read with 4 or 5"),
        (single(tag("max", 0.1, tag("exponential", 1e-4, TIME))), "<max>"),
        (single(tag("exponential", TIME, TIME)), "depends on time"),
        (single(tag("exponential", -1e-6, TIME)), "negative"),
        (single(tag("div", 1, 0)), "<div> has no value"),
        (single(tag("beta-deviate", 1e308, 1e308)), "<float> has no value"),
        (logic(tag("iff", *"abc")), "<iff>"),
        (single('<float value="0,1"/>'), "'0,1' is not a number"),
        (single('<float value="nan"/>'), "not a number"),
        (single("<float>0.1</float>"), "stray text"),
        (single('<float value="0.1" scale="10"/>'), "'scale'"),
        (single(tag("parameter", name="t"), define("parameter", "t", 1, unit="years")), "'years'"),
        (single(1.5), "'a' is 1.5"),
        (single(tag("mul", 1e-3, TIME)), "'a' is 8.76"),
        (single(tag("parameter", name="p")), "parameter 'p' is not defined"),
        (single(0.1, define("parameter", "p", tag("parameter", name="p"))), "'p' → 'p'"),
        (logic(tag("or", "a", tag("and", "b", "top"))), "'top' → 'top'"),
        (logic("d"), "'d' is not defined"),
        (logic(tag("or", "a", "d"), define("basic-event", "d")), "'d' has no probability"),
        (logic("a", define("gate", "a", "b")), "'a' is defined twice"),
        (logic(tag("gate", name="a")), "used as a gate"),
        (logic(tag("atleast", *"ab", min=3)), "3 of its 2"),
        (logic(tag("or")), "no inputs"),
        (beta_group("binomial"), "'binomial'"),
        (beta_group(q=1.1), "'G' is 1.1"),
    ],
)
def test_refusals_name_the_cause(body, words):
    assert words in refusal(PATH, body)[""]


def test_nesting_is_read_up_to_its_limit():
    assert "120 deep" in refusal(PATH, logic("<not>" * 300 + "</not>" * 300), 413)[""]
    expression = '<float value="0.5"/>'
    for _ in range(115):
        expression = tag("histogram", expression, tag("bin", 0.5, 1))
    assert call(PATH, single(expression))["probability"] == 0.5


def test_the_average_of_a_sharp_expression_is_right_or_warned_of():
    def pulse(width):
        square = tag("pow", tag("div", tag("sub", TIME, 5000), width), 2)
        return call(PATH, single(tag("exp", tag("neg", square))), "mission_time_h=8760")

    assert pulse(24)["average_probability"] == near(24 * sqrt(pi) / 8760)
    assert "average_not_converged" not in codes(pulse(24))
    assert "average_not_converged" in codes(pulse(0.3))


@pytest.mark.parametrize(
    ("interval", "code"), [(1, "implausible_interval"), (43800, "mission_shorter_than_interval")]
)
def test_an_interval_in_the_wrong_unit(interval, code):
    body = single(tag("mul", 1, tag("periodic-test", 1e-6, interval, interval, TIME)))
    assert codes(call(PATH, body, "mission_time_h=8760")) == {code}


@pytest.fixture
def solve(tmp_path, monkeypatch):
    def with_files(bodies, *options):
        monkeypatch.chdir(tmp_path)
        for name, body in bodies.items():
            (tmp_path / name).write_text(body if isinstance(body, str) else json.dumps(body))
        return CliRunner().invoke(
            cli.main, ["fault-tree", *bodies, *options], catch_exceptions=False
        )

    return with_files


def test_the_command_joins_open_psa_files(solve):
    files = {"tree.xml": model(define("gate", "top", tag("and", "a", "b")))}
    assert "tree.xml, line 1: The event 'a' is not defined" in solve(files).stderr
    files["data.xml"] = tag("opsa-mef", tag("model-data", *ABC[:2]))
    assert json.loads(solve(files, "--json").stdout)["probability"] == near(0.02)
    assert "minimal cut sets  1\n" in solve(files).stdout
    assert "cut set" not in solve(files, "--no-cut-sets").stdout


def test_the_command_joins_json_files(solve):
    first, *rest = examples.BLOCK_DIAGRAM["components"]
    files = {
        "a.json": examples.BLOCK_DIAGRAM | {"components": [first]},
        "b.json": {"components": rest},
    }
    assert json.loads(solve(files, "--json").stdout)["probability"] == near(1e-3 + 0.999 * 4e-4)
    assert json.loads(solve(files, "--json", "--top=Pumps").stdout)["probability"] == near(4e-4)
    done = solve(files | {"c.json": {"components": [{"name": "x", "probability": 2}]}})
    assert done.exit_code == 2 and "c.json: /components/0/probability" in done.stderr
    assert "differs" in solve(files | {"c.json": {"top": "Pumps"}}).stderr
