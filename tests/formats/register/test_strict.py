"""A reading is confirmed or guessed, and with `strict` only a confirmed one is met."""

import json
from urllib.parse import urlencode

import pytest
from click.testing import CliRunner

from silcalc import cli
from silcalc.api.route import CSV, HTML
from silcalc.formats.register.output.starter import STARTER_CSV, starter_xlsx
from tests.formats.register.books import Styled, xlsx
from tests.formats.register.plant import complete, verdicts
from tests.formats.register.sample import as_csv
from tests.formats.register.trip import DU, changed, doubts, headed, rows, verified, with_column
from tests.support import call, codes, reply_to

GUESSED = with_column(rows(), "Maker", "<b>Acme</b>")
MAPPING = json.dumps(complete({"Maker": "note"}))


@pytest.mark.parametrize("body", [STARTER_CSV.encode(), starter_xlsx(), as_csv(rows())], ids=len)
def test_the_templates_form_is_confirmed(body):
    result = call("register", body, "strict=true")
    assert result["reading"] == "confirmed" and not result["summary"]["unsure"]


@pytest.mark.parametrize(
    "body",
    [
        GUESSED,
        headed(rows(), INTERVAL="TI (months)"),
        [["Tank farm"], *rows()],
        [*rows(), ["Checked by", "JB"]],
        xlsx({"SIFs": rows(), "Cover": [["Tank farm"]]}),
        xlsx({"SIFs": changed(rows(), DU, lambda du: Styled(du, comment="old"))}),
    ],
    ids=["a column", "a header", "a title", "a footnote", "a sheet", "a comment"],
)
def test_anything_else_is_guessed(body):
    body = as_csv(body) if isinstance(body, list) else body
    result, strict = call("register", body), call("register", body, "strict=true")
    assert (result["reading"], verdicts(result)) == ("guessed", {"Z-7": "met"})
    (item,) = strict["items"]
    assert (item["result"]["meets_target"], doubts(item)) == (None, ["reading_not_confirmed"])
    assert (strict["summary"]["met"], strict["summary"]["unsure"]) == (0, 1)


def test_only_a_complete_mapping_satisfies_strict(sil):
    body, settling = as_csv(GUESSED), {"settled": ["reading_not_confirmed"]}
    assert sil.register(body, strict=True, mapping=settling).summary.unsure == 1
    draft = sil.register_read(body).mapping
    result = sil.register(body, strict=True, mapping=draft | {"complete": True})
    assert (result.reading, result.summary.met) == ("confirmed", 1)


def test_a_project_keeps_the_reading():
    project = verified(GUESSED, "register/read")["project"]
    assert project["source"]["reading"] == "guessed"
    assert verdicts(call("project", project)) == {"Z-7": "met"}
    assert verdicts(call("project", project, "strict=true")) == {"Z-7": "unsure"}
    both = {"before": project, "after": project}
    assert call("project/compare", both, "strict=true")["after"]["unsure"] == 1
    book = reply_to("project/register", project).body
    again = call("register", book)
    assert (again["reading"], codes(again)) == ("confirmed", {"source_guessed"})
    assert verdicts(call("register", book, "strict=true")) == {"Z-7": "unsure"}
    assert call("register/read", book)["project"]["source"]["reading"] == "guessed"
    project = verified(GUESSED, "register/read", **json.loads(MAPPING))["project"]
    assert verdicts(call("project", project, "strict=true")) == {"Z-7": "met"}


@pytest.mark.parametrize(("lang", "mark"), [("en", "DRAFT"), ("ko", "초안")])
def test_the_report_of_a_guess_is_a_draft_and_lists_what_is_unread(lang, mark):
    body = xlsx({"SIFs": GUESSED, "Cover": [["Tank farm"]]})
    page = reply_to("register", body, f"lang={lang}", HTML).body.decode()
    assert f'@top-right {{ content: "{mark}' in page
    summary = page.partition("</header>")[0]
    assert all(text in summary for text in ("Maker", "&lt;b&gt;Acme", "Cover", "Tank farm"))
    project = verified(body, "register/read")["project"]
    assert mark in reply_to("project", project, f"lang={lang}", HTML).body.decode()
    query = urlencode({"lang": lang, "mapping": MAPPING})
    assert mark not in reply_to("register", as_csv(GUESSED), query, HTML).body.decode()
    assert b",guessed," in reply_to("register", body, "", CSV).body


@pytest.mark.parametrize(
    "command",
    ["verify R", "advise R", "plan R", "compare R R", "review R T --as-of 2026-06-01"],
)
def test_every_command_says_so_and_takes_strict(command, tmp_path):
    files = {name: tmp_path / f"{name}.csv" for name in "RT"} | {"M": tmp_path / "M.json"}
    files["R"].write_bytes(as_csv(GUESSED))
    tests = [["proof_test", group, "2025-06-01"] for group in ("LT-7", "ESD-1", "UV-7")]
    files["T"].write_bytes(as_csv([["kind", "group", "at"], *tests]))
    files["M"].write_text(MAPPING)

    def run(more=""):
        words = [str(files.get(word, word)) for word in f"{command} {more}".split()]
        done = CliRunner().invoke(cli.main, [*words, "-o", str(tmp_path / "page.html")])
        is_draft = "DRAFT" in (tmp_path / "page.html").read_text("utf-8")
        return done.exit_code, "silcalc map" in done.stdout, is_draft

    assert run() == (0, True, True)
    assert run("--strict") == (2, True, True)
    assert run("--strict --mapping M") == (0, False, False)


def test_strict_holds_for_a_function_that_only_the_plan_would_meet(tmp_path):
    (path := tmp_path / "plant.csv").write_bytes(as_csv(with_column(rows(36), "Maker", "Acme")))
    planned = str(tmp_path / "planned.json")
    assert CliRunner().invoke(cli.main, ["plan", str(path), "--project", planned]).exit_code == 0
    for command in (["plan", str(path)], ["plan", planned], ["verify", planned]):
        assert CliRunner().invoke(cli.main, [*command, "--strict"]).exit_code == 2


def test_a_strict_conversion_leaves_the_doubt_in_the_project(tmp_path):
    register, project = tmp_path / "plant.csv", tmp_path / "plant.json"
    register.write_bytes(as_csv(GUESSED))

    def run(*words):
        return CliRunner().invoke(cli.main, list(map(str, words))).exit_code

    assert (run("convert", register, project, "--strict"), run("verify", project)) == (0, 2)
    assert run("convert", project, tmp_path / "again.xlsx", "--strict") == 2


@pytest.mark.parametrize(
    ("table", "columns", "verdict"),
    [
        (rows(), {"PTC": "proof_test_coverage"}, "unsure"),
        (rows(), {"State": {"drop": ["Removed"]}}, "unsure"),
        ([[row[0], *row[2:]] for row in rows()], {}, "unsure"),
        (rows(), {"Maker": "note", "Cost": "ignore"}, "met"),
    ],
)
def test_a_column_that_the_mapping_reads_is_gone(table, columns, verdict):
    query = urlencode({"mapping": json.dumps(complete(columns)), "strict": "true"})
    (item,) = call("register", as_csv(table), query)["items"]
    assert item["verdict"] == verdict
    assert doubts(item) == (["column_missing"] if verdict == "unsure" else [])
    project = call("register/read", as_csv(table), query)["project"]
    assert list(verdicts(call("project", project)).values()) == [verdict]


def test_a_column_is_gone_from_one_sheet_that_has_its_own_entries():
    own = {"columns": complete({"MTTR": {"field": "mttr_h", "unit": "h"}})["columns"]}
    body = xlsx({"U1": with_column(rows(), "MTTR", 8), "U2": changed(rows(), 0, "Z-8")})
    mapping = json.dumps({"complete": True, "sheets": {"U1": own, "U2": own}})
    item = call("register", body, urlencode({"mapping": mapping, "strict": "true"}))["items"][1]
    assert (item["verdict"], item["doubts"][0]["id"]) == ("unsure", "column_missing:U2!MTTR")
