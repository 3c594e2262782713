"""The OpenAPI document against the running service."""

import json
import os
import subprocess
import sys

import pytest

from silcalc import __version__
from silcalc.api.routes import SECTIONS
from tests.support import ROOT, encoded

DOCUMENT = json.loads((ROOT / "openapi/v1.json").read_text("utf-8"))
POSTS = {path: item["post"] for path, item in DOCUMENT["paths"].items() if "post" in item}


def test_every_field_has_a_description_and_every_number_a_unit():
    for name, schema in DOCUMENT["components"]["schemas"].items():
        assert schema["description"], name
        for field, own in schema["properties"].items():
            assert own["description"], (name, field)
            text = json.dumps(own)
            if ('"number"' in text or '"integer"' in text) and name != "Step":
                assert "Unit: " in own["description"], (name, field)


@pytest.mark.parametrize("path", POSTS)
def test_every_example_runs_explains_itself_and_repeats_exactly(http, path):
    example = encoded(next(iter(POSTS[path]["requestBody"]["content"].values()))["example"])
    for form in POSTS[path]["responses"]["200"]["content"]:
        first, again = (http.post(path, content=example, headers={"accept": form}) for _ in "12")
        assert first.status_code == 200, first.text
        assert first.headers["content-type"].startswith(form)
        assert first.content == again.content
    if path.endswith(("/report", "/read", "/project/register", "/library")):
        return
    if path.endswith(("/diagram", "/report/parts", "/wording")):  # They show; they have no working.
        return
    plain = http.post(path, content=example).json()
    assert plain["engine_version"] == __version__
    explained = http.post(path, content=example, params={"explain": True}).json()
    items = explained.get("items", ())
    if path.endswith("/compare"):
        items = [item[side] for item in items for side in ("before", "after")]
    for result in [item["result"] for item in items] or [explained]:
        steps = result.pop("steps")
        assert any(step["kind"] == "formula" for step in steps)
        assert all(step["clause"] and step["formula"] for step in steps)
    assert explained == plain


def phases(route):
    """The coverage phase walks every field of a function, and takes half a minute for each route
    that holds one. It runs for /v1/sif itself, and for the rest only with `make test FULL=1`."""
    whole = os.environ.get("FULL") or not route.path.startswith(("sif/", "plant/", "project"))
    return "examples,coverage,fuzzing" if whole else "examples,fuzzing"


RUNS = {}
for section, routes in SECTIONS.items():
    for route in routes:
        RUNS.setdefault((section, phases(route)), []).append(route.url)


@pytest.mark.parametrize("run", RUNS, ids=" ".join)
def test_schemathesis(server, tmp_path, run):
    before = len(server.log_lines())
    done = subprocess.run(
        [
            *(sys.executable, "-m", "schemathesis.cli"),
            *("--config-file", ROOT / "tests/api/schemathesis.toml"),
            *("run", f"{server.url}/openapi.json", "--checks=all", f"--phases={run[1]}"),
            *(f"--include-path={url}" for url in RUNS[run]),
        ],
        cwd=tmp_path,
        env=os.environ | {"SCHEMATHESIS_HOOKS": str(ROOT / "tests/api/schemathesis_hooks.py")},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout[-8000:] + done.stderr[-2000:]
    answered = {line["path"] for line in server.log_lines()[before:] if line.get("status") == 200}
    assert answered >= set(RUNS[run])
