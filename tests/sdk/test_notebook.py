"""What a notebook passes to the SDK, and what it gets back."""

import csv
import io
import os
import re
import subprocess
import sys
from datetime import date

import httpx
import numpy as np
import pandas as pd
import pytest

from silcalc.api.examples import OVERFILL_SIF, PERFORMANCE_LEVEL, PFD, REVIEW
from silcalc_client import Client, InputTypeError, InvalidInputError, _batch
from tests.support import ROOT, wait_until

REGISTER = ROOT / "examples/register.csv"
BAD = OVERFILL_SIF | {"name": "<b>Bad</b>", "target_sil": 7}


@pytest.fixture(scope="module")
def local():
    return Client.local()


def test_a_dict_or_a_row_stands_for_a_model(local):
    expected = local.sif(**OVERFILL_SIF)
    assert local.sif(OVERFILL_SIF) == local.sif(pd.Series(OVERFILL_SIF)) == expected
    assert local.sif(OVERFILL_SIF, target_sil=4).meets_target is False
    devices = [row for _, row in pd.DataFrame(PFD["elements"]).iterrows()]
    assert local.pfd(**PFD | {"elements": devices}) == local.pfd(**PFD)


def test_an_open_file_stands_for_a_path(local, tmp_path):
    expected = local.register(REGISTER).rows()
    for mode in ({"mode": "rb"}, {"mode": "r", "encoding": "utf-8"}):
        with REGISTER.open(**mode) as file:
            assert local.register(file).rows() == expected
    with (tmp_path / "sent.json").open("wb") as saved:
        assert "sent.json" in local.sif_report(sif=OVERFILL_SIF, save_input=saved)
    assert (tmp_path / "sent.json").read_bytes().startswith(b'{"sif"')


def test_an_xml_file_that_is_open_as_text_keeps_its_letters(local):
    text = (ROOT / "examples/library.xml").read_text("utf-8").replace("UTF-8", "ISO-8859-1")
    part = local.machinery_library(ROOT / "examples/library.xml").entries[0].part_number
    changed = io.StringIO(text.replace(part, "Größe"))
    assert local.machinery_library(changed).rows()[0]["part_number"] == "Größe"


@pytest.mark.parametrize(
    "kind", [date.fromisoformat, pd.Timestamp, lambda t: np.datetime64(t, "ns")]
)
def test_dates(local, kind):
    since = REVIEW["since"][:10]
    expected = local.plant_review(**REVIEW | {"since": since})
    assert local.plant_review(**REVIEW | {"since": kind(since)}) == expected
    assert ">2026-03-04<" in local.sif_report(sif=OVERFILL_SIF, date=kind("2026-03-04"))


def test_a_missing_value_is_null_and_never_takes_a_default(local):
    assert local.sif(OVERFILL_SIF, target_rrf=pd.NA, name=pd.NA).pfd_avg
    with pytest.raises(InvalidInputError, match="mttr_h"):
        local.pfd(**PFD | {"mttr_h": pd.NA})


def test_a_missing_value_erases_no_target_and_switches_off_no_check(local):
    demanding = OVERFILL_SIF | {"target_rrf": 1e6}
    assert local.sif(demanding, target_rrf=pd.NA).meets_target is False
    with pytest.raises(InputTypeError, match="/strict"):
        local.register(REGISTER, strict=pd.NA)


@pytest.mark.parametrize(
    "options", [{}, {"encoding": "cp1252"}, {"mapping": {"encoding": "cp1252"}}], ids=str
)
def test_a_file_that_is_open_as_text_is_not_decoded_twice(local, tmp_path, options):
    path = tmp_path / "records.csv"
    path.write_text("kind,group,at\nbypass,Ventil-Süd,2026-03-01\n", "cp1252")
    with path.open(encoding="cp1252") as file:
        (record,) = local.records_read(file, **options).records
    assert record.group == "Ventil-Süd"


@pytest.mark.parametrize("headers", [{"größe": "1"}, {"a b": "1"}, {"Content-Length": "3"}])
def test_a_header_that_cannot_be_sent_is_named(local, headers):
    with pytest.raises(ValueError, match="further header"):
        local.pfd(**PFD, headers=headers)


@pytest.mark.parametrize(
    ("given", "pointer"),
    [
        ({"elements": [{"lambda_du": 1j}]}, "/elements/0/lambda_du"),
        ({"elements": pd.DataFrame(PFD["elements"])}, "/elements"),
        ({"proof_test_interval_h": np.timedelta64(365, "ns")}, "/proof_test_interval_h"),
        ({"proof_test_interval_h": pd.Timedelta(days=365)}, "/proof_test_interval_h"),
        ({"explain": object()}, "/explain"),
        ({"explain": "\ud800"}, "/explain"),
        ({"beta": np.clongdouble(1)}, "/beta"),
        ({"headers": ["x-plant"]}, "/headers"),
    ],
)
def test_anything_else_is_named(local, given, pointer):
    with pytest.raises(InputTypeError, match=pointer) as refused:
        local.pfd(**PFD | given)
    assert isinstance(refused.value, TypeError)
    assert refused.value.problem.errors[0].pointer == pointer


def test_so_is_a_function_of_a_batch_and_a_file(local):
    with pytest.raises(InputTypeError, match="/sifs/1/name"):
        local.sif_batch(sifs=[OVERFILL_SIF, {"name": object()}])
    with pytest.raises(InputTypeError, match="/file"):
        local.register(7)


def test_rows_are_flat_and_a_refused_function_keeps_its_row(local):
    result = local.sif_batch(sifs=[OVERFILL_SIF, BAD])
    good, bad = result.rows()
    assert list(good) == list(bad) and good["pfd_avg"] == result.items[0].result.pfd_avg
    assert all(isinstance(value, str | int | float | None) for value in good.values())
    assert (good["verdict"], bad["verdict"], bad["meets_target"]) == ("met", "refused", None)
    assert "target_sil" in bad["problem"]
    assert pd.DataFrame(result.rows()).shape == (2, len(good))
    assert "&lt;b&gt;Bad" in result._repr_html_() and "<b>Bad" not in result._repr_html_()
    assert local.sif_batch(sifs=[]).rows() == []


def test_a_batch_as_csv_in_several_calls(sil, monkeypatch):
    monkeypatch.setattr(_batch, "PER_CALL", 2)
    table = sil.sif_batch_csv(sifs=[OVERFILL_SIF, BAD, BAD | {"name": "=1+1"}])
    rows = list(csv.DictReader(io.StringIO(table.decode("utf-8-sig"))))
    assert [row["verdict"] for row in rows] == ["met", "refused", "refused"]
    assert not rows[2]["sif"].startswith("=")


def test_headers_and_a_request_id(server):
    seen = []

    class Noting(httpx.HTTPTransport):
        def handle_request(self, request):
            seen.append(request.headers)
            return super().handle_request(request)

    with Client(server.url, headers={"X-Site": "A", "X-Unit": "1"}, transport=Noting()) as sil:
        sil.pfd(**PFD, headers={"x-unit": "2"}, request_id="from-the-sdk")
        with pytest.raises(ValueError, match="request_id"):
            sil.pfd(**PFD, request_id="job 18")
    assert [(own["x-site"], own["x-unit"]) for own in seen] == [("A", "2")]
    wait_until(lambda: '"from-the-sdk"' in server.log.read_text())


def test_a_table_shows_every_miss(local):
    worse = OVERFILL_SIF | {"target_sil": 4}
    compared = local.project_compare(before={"sifs": [OVERFILL_SIF]}, after={"sifs": [worse]})
    assert "<td>met</td><td>missed</td>" in compared._repr_html_()
    machine = {"subsystems": [{"stated_pl": "c"}], "required_pl": "e"}
    project = local.project(sifs=[OVERFILL_SIF], machinery=[machine, PERFORMANCE_LEVEL])
    assert [(row["verdict"], row["pl"]) for row in project.rows()[:2]] == [
        ("met", None),
        ("missed", "c"),
    ]
    assert "60 met, 1 missed" in local.sif_batch(sifs=[*[OVERFILL_SIF] * 60, worse])._repr_html_()


def test_a_batchs_rows_have_the_verdicts_of_its_csv(local):
    doubt = {"doubts": [{"code": "x", "message": "Check it."}]}
    changes = (
        {},
        {"target_sil": 4},
        {"target_sil": None},
        doubt,
        doubt | {"target_sil": None},
        BAD,
    )
    sifs = [OVERFILL_SIF | change for change in changes]
    table = csv.DictReader(io.StringIO(local.sif_batch_csv(sifs=sifs).decode("utf-8-sig")))
    verdicts = [row["verdict"] for row in local.sif_batch(sifs=sifs).rows()]
    assert verdicts == [row["verdict"] for row in table] and len(set(verdicts)) == 5


def test_a_row_with_a_field_twice_is_refused(local):
    twice = pd.Series([1e-4, 1e-6], ["lambda_du"] * 2)
    with pytest.raises(InputTypeError, match=r"/elements/0.*'lambda_du' twice"):
        local.pfd(**PFD | {"elements": [twice]})
    with pytest.raises(InputTypeError, match="twice"):
        local.sif(pd.Series([3, 2], ["target_sil"] * 2))


def test_no_error_quotes_a_header():
    with pytest.raises(ValueError, match="authorization") as refused:
        Client(headers={"Authorization": "Bearer sec\nret"})
    assert "sec" not in str(refused.value)


@pytest.mark.parametrize(
    ("old", "new", "verdict"),
    [("", "", "missed"), ("Target SIL", "Remark", "no_target"), (",1oo1,", ",3oo1,", "refused")],
)
def test_the_notebook_example_runs(tmp_path, old, new, verdict):
    text = REGISTER.read_text("utf-8").replace(old, new)
    if verdict == "no_target":
        text = re.sub(r",SIL \d,", ",,", text)
    (tmp_path / "register.csv").write_text(text, "utf-8")
    done = subprocess.run(
        [sys.executable, ROOT / "examples/notebook.py"],
        cwd=tmp_path,
        env=os.environ | {"MPLBACKEND": "Agg", "MPLCONFIGDIR": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    assert "SIF-201" in done.stdout and verdict in done.stdout
    assert (tmp_path / "pfd.png").read_bytes().startswith(b"\x89PNG")
