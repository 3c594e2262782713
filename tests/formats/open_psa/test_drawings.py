"""What the pages and the text of trees show."""

import re
from itertools import combinations

from tests.calc.trees.trees import gate, tree
from tests.formats.open_psa.models import EVENTS, basic_events, event_tree, fork, whole
from tests.formats.test_open_psa import PATH, TIME, define, tag
from tests.support import reply_to
from tests.test_cli import run


def page(path, body, query=""):
    reply = reply_to(path, body, query, "text/html")
    assert reply.status == 200, reply.body
    return reply.body.decode()


def drawn(html):
    return re.findall("<text[^>]*>([^<]*)</text>", html)


def test_text_drawing_and_table_show_the_value_that_the_frequency_uses(tmp_path):
    """Twenty hours after a test it is 2.0e-4, and on average about 3.6e-3."""
    valve = basic_events(Valve=tag("periodic-test", 1e-5, 730, 730, TIME))
    body = whole(event_tree(fork("Cooling", "Valve", "OK", "Damage"), frequency=[0.1]), valve)
    (tmp_path / "m.xml").write_text(body)
    text = run("event-tree", tmp_path / "m.xml", "--mission-time", 8780).stdout
    html = page(EVENTS, body, "mission_time_h=8780")
    assert (text.count("3.63e-03"), text.count("3.63e-04")) == (2, 2)
    assert (html.count("3.63e-03"), html.count("3.63e-04")) == (4, 3)
    assert "2.00e-04" not in text + html


def test_each_function_has_one_column_and_each_branch_its_probability():
    last = fork("Recirculation", "c", "Long name of a sequence that is safe", "S2")
    start = fork("Trip", "a", last, fork("Injection", "b", last, "S3"))
    gates = define("gate", "b", tag("or", "a2", "x")) + define("gate", "a", tag("or", "a2", "y"))
    events = basic_events(a2=0.1, x=0.5, y=0.1, c=0.25)
    texts = drawn(page(EVENTS, whole(event_tree(start), gates, events)))
    assert texts[:4] == ["Trip", "Injection", "Recirculation", "Sequence"]
    assert "Long name of a sequence that is safe" in texts
    assert "7.63e-01" in texts  # (0.1 + 0.09 · 0.5) / 0.19


def test_a_fault_tree_is_folded_below_a_depth():
    gates = [gate("top", "and", "left", "right"), gate("left", "or", "<b>", "shared")]
    gates += [gate("right", "atleast", "b", "c", "shared", k=2), gate("shared", "or", "d", "e")]
    body = tree(gates, **dict.fromkeys(["<b>", *"bcde"], 0.1))
    shallow, deep = (drawn(page("fault-tree", body, f"depth={depth}")) for depth in (1, 3))
    assert "left" in shallow and "shared" not in shallow
    assert [deep.count(text) for text in ("d", "drawn elsewhere", "2/3", "&lt;b&gt;")] == [1] * 4
    assert "1.90e-01" in deep


def test_the_command_draws_an_open_psa_tree_in_korean(tmp_path):
    top = define("gate", "Top", tag("or", "a", tag("and", "b", "c")))
    body = whole(top, basic_events(a=0.1, b=0.2, c=0.3))
    (tmp_path / "m.xml").write_text(body)
    run("fault-tree", tmp_path / "m.xml", "-o", tmp_path / "m.html", "--lang", "ko")
    written = (tmp_path / "m.html").read_text("utf-8")
    assert "고장수목" in written and drawn(written) == drawn(page(PATH, body))


def test_the_defence_chart_keeps_its_labels_apart_and_shows_reliance_on_people():
    events = [
        {"frequency_per_year": 0.1 * 0.9 ** (n // 2), "levels": [{"gate": "top"}]}
        for n in range(40)
    ]
    shared = tree([gate("top", "or", "human", "pump")], human=0.01, pump=0.01)
    del shared["top"]
    body = {"initiating_events": events, "tree": shared, "human_error_events": ["human"]}
    html = page("defence-in-depth/report", body)
    labels = re.findall(r'<text x="318" y="([\d.]+)" dy="4">([^<]*)', html)
    assert sorted(int(n) for _, text in labels for n in text.split(",")) == list(range(1, 41))
    assert all(abs(float(a) - float(b)) > 13 for (a, _), (b, _) in combinations(labels, 2))
    assert "Programme independence" in html and ">50.3<" in html  # 1 / 0.0199


def test_the_defence_report_shows_the_shares_of_level_5():
    releases = [{"name": "Early", "frequency_per_year": 1e-6, "individual_risk": 0.01}]
    levels = [{"probability": 0.1}, {"release_categories": releases}]
    body = {"initiating_events": [{"frequency_per_year": 0.1, "levels": levels}]}
    assert "Early 100.0" in page("defence-in-depth/report", body)
