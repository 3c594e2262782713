"""Whatever a user takes away names the release that made it."""

import io
import json
import zipfile

import pytest
from click.testing import CliRunner

from silcalc import __version__, cli
from silcalc.api import examples
from silcalc.api.route import JSON, XLSX
from silcalc.api.routes import ROUTES
from tests.support import ROOT, reply_to

FORMS = [(path, form) for path, route in ROUTES.items() for form in route.media_types]
REGISTER = "examples/register.csv"


def text_of(body, is_workbook):
    if is_workbook:
        body = zipfile.ZipFile(io.BytesIO(body)).read("xl/sharedStrings.xml")
    return body.decode()


@pytest.mark.parametrize(("path", "form"), FORMS)
def test_every_form_of_every_result(path, form):
    reply = reply_to(path, ROUTES[path].example, form=form)
    assert (reply.status, reply.media_type) == (200, form)
    if form == JSON:
        assert json.loads(reply.body)["engine_version"] == __version__
    else:
        assert __version__ in text_of(reply.body, form == XLSX)


@pytest.mark.parametrize(
    ("command", "endings"),
    [
        (f"verify {REGISTER}", "html xlsx csv json"),
        (f"review {REGISTER} records.csv --as-of 2026-07-01", "html xlsx json"),
        (f"plan {REGISTER}", "html xlsx json"),
        (f"advise {REGISTER}", "html xlsx json"),
        ("machine examples/emergency_stop.json", "html json"),
        ("fault-tree examples/two_lines.json", "json"),
        ("event-tree events.json", "html json"),
        ("selftest", ""),
    ],
)
def test_every_command(command, endings, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    (tmp_path / "events.json").write_text(json.dumps(examples.EVENT_TREE))
    (tmp_path / "records.csv").write_text("group,kind,at\nXV-201,proof_test,2026-01-05\n")
    outputs = [tmp_path / f"out.{ending}" for ending in endings.split()]
    arguments = [*command.split(), *(f"--output={output}" for output in outputs)]
    done = CliRunner().invoke(cli.main, arguments, catch_exceptions=False)
    assert __version__ in done.stdout, done.output
    for output in outputs:
        assert __version__ in text_of(output.read_bytes(), output.suffix == ".xlsx")


def test_every_reply_has_the_header(http):
    for reply in (http.get("/readyz"), http.get("/v1/none"), http.post("/v1/pfd", content=b"{")):
        assert reply.headers["x-silcalc-version"] == __version__


def test_the_build_info_metric(server):
    assert server.metric(f'silcalc_build_info{{version="{__version__}"}}') == 1
