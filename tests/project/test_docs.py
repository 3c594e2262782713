"""The examples in the README and the manual run, and print what they say that they print."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from silcalc.formats.register.fields.columns import SPECS
from silcalc.formats.register.fields.details import DETAILS
from tests.support import ROOT, call, printed
from tools.codes import code_lists

PAGES = [ROOT / "README.md", ROOT / "client_sdk/README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def run(command, code, server):
    code = code.replace("http://127.0.0.1:8000", server.url)
    done = subprocess.run([*command, "-c", code], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_the_readmes_request_gives_x77s_worked_example(server):
    curl = next(b for b in blocks(PAGES[0], "sh") if b.startswith("curl"))
    result = json.loads(run(["sh"], curl, server))
    assert (result["pfd_avg"], result["sil"]) == (printed("1.3e-2"), 1)


def test_the_readmes_script_and_commands(server, tmp_path):
    rows = run([sys.executable], blocks(PAGES[0], "python")[0], server).splitlines()
    assert [row.split()[-2] for row in rows] == ["missed", "met", "met"]
    commands = re.findall(r"`silcalc (\w+ examples/[^`]*)`", PAGES[0].read_text("utf-8"))
    assert len(commands) == 4
    for command in commands:
        words = command.replace("report.html", str(tmp_path / "report.html")).split()
        done = subprocess.run(
            [sys.executable, "-m", "silcalc", *words], cwd=ROOT, capture_output=True
        )
        assert done.stdout and not done.stderr


@pytest.mark.parametrize(
    "page", [p for p in PAGES[1:] if blocks(p, "python")], ids=lambda p: p.name
)
def test_python_examples_print_what_their_comments_say(page, server):
    code = "\n".join(blocks(page, "python"))
    promised = re.findall(r"^\s*print\(.*\)  # (.*)$", code, re.M)
    assert promised
    assert run([sys.executable], code, server).splitlines() == promised


@pytest.mark.parametrize("page", PAGES, ids=lambda p: p.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(
        r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")
    ):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)$", linked.read_text("utf-8"), re.M)
            slugs = {re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings}
            assert anchor in slugs, f"{target}#{anchor}"


def test_the_index_has_every_page():
    index = (ROOT / "docs/README.md").read_text("utf-8")
    assert [p.name for p in ROOT.glob("docs/*.md") if f"({p.name})" not in index] == ["README.md"]


def test_the_list_of_codes_is_that_of_the_source():
    source = "".join(path.read_text("utf-8") for path in ROOT.glob("services/**/*.py"))
    speakers = r"(?:\.warn|_warn_once|[dD]oubt|\bfinding|ResultWarning|Gap|Default)"
    used = set(re.findall(speakers + r'\(\s*"(\w+)"', source))
    listed = [code for codes in code_lists(ROOT).values() for code in codes]
    assert len(used) > 200 and len(listed) == len(set(listed))
    assert used - set(listed) == set()
    made_up_as_it_runs = {"voting_factor_secondary"}
    assert {code for code in listed if f'"{code}"' not in source} <= made_up_as_it_runs


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "console")], ids=lambda p: p.name)
def test_transcripts_are_true(page, server):
    for block in blocks(page, "console"):
        command, _, promised = block.removeprefix("$ ").partition("\n")
        assert (
            run(["sh"], f'PATH="{Path(sys.executable).parent}:$PATH" {command}', server) == promised
        )


def test_the_readmes_register_verifies_without_a_warning():
    result = call("register", (ROOT / "examples/register.csv").read_bytes())
    assert result["summary"] == {"met": 2, "missed": 1, "no_target": 0, "refused": 0, "unsure": 0}
    assert not any(one["warnings"] for one in (result, *(i["result"] for i in result["items"])))


def test_the_manual_lists_every_column():
    manual = (ROOT / "docs/register-format.md").read_text("utf-8")
    assert [name for name in (*SPECS, *DETAILS) if f"`{name}`" not in manual] == []


def test_the_manual_shows_the_clients_that_are_tested():
    page = ROOT / "docs/other-languages.md"
    for language, name in (("ts", "example.ts"), ("java", "Example.java")):
        assert blocks(page, language) == [(ROOT / "examples/clients" / name).read_text("utf-8")]


def test_the_step_that_the_manual_shows_is_a_real_one():
    steps = call("sif", (ROOT / "examples/x77.json").read_bytes(), "explain=true")["steps"]
    assert json.loads(blocks(ROOT / "docs/api.md", "json")[0]) in steps
