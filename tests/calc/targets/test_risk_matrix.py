import pytest

from silcalc.api.examples import RISK_MATRIX
from tests.support import call, codes, refusal

MATRIX = RISK_MATRIX["matrix"]
CELLS = MATRIX["cells"]
HAZARD = {"severity": "one death", "likelihood": "frequent"}
LAYERED = [c | {"other_layers": n, "sil": max(0, c["sil"] - n)} for c in CELLS for n in (0, 1)]


def body(hazards=(HAZARD,), **matrix):
    return {"matrix": MATRIX | matrix, "hazards": list(hazards)}


def test_every_cell_is_found():
    hazards = [
        {"severity": s, "likelihood": k}
        for s in MATRIX["severities"]
        for k in MATRIX["likelihoods"]
    ]
    result = call("risk-matrix", body(hazards))
    assert [one["target_sil"] for one in result["hazards"]] == [0, 0, 1, 1, 2, 3, 2, 3, 4]
    assert result["warnings"] == []


def test_layers_count_up_to_the_last_column():
    hazards = [HAZARD, HAZARD | {"other_layers": 1}, HAZARD | {"other_layers": 3}]
    result = call("risk-matrix", body(hazards, cells=LAYERED))
    assert [(h["target_sil"], h["layers_credited"]) for h in result["hazards"]] == [
        (3, 0),
        (2, 1),
        (2, 1),
    ]
    assert codes(result) == codes(call("risk-matrix", body(hazards))) == {"layers_not_credited"}


def test_risk_classes():
    cells = [c | {"sil": None, "risk_class": "red" if c["sil"] > 2 else "green"} for c in CELLS]
    result = call("risk-matrix", body(cells=cells, risk_classes=["green", "red"]))
    assert (result["hazards"][0]["risk_class"], result["warnings"]) == ("red", [])
    reversed_order = call("risk-matrix", body(cells=cells, risk_classes=["red", "green"]))
    assert codes(reversed_order) == {"not_monotonic"}


@pytest.mark.parametrize(
    "cells",
    [
        [*CELLS[:8], CELLS[8] | {"sil": 2}],
        [
            CELLS[0] | {"sil": 4},
            *(c | {"sil": None, "risk_class": "review"} for c in CELLS[1:8]),
            CELLS[8] | {"sil": 3},
        ],
        [c | {"other_layers": 1 - c["other_layers"]} for c in LAYERED],
    ],
)
def test_a_matrix_that_is_not_monotonic(cells):
    result = call("risk-matrix", body([], cells=cells, risk_classes=["review"]))
    assert codes(result) == {"not_monotonic"}


@pytest.mark.parametrize(
    ("request_body", "pointer", "word"),
    [
        (body(cells=CELLS[1:]), "/matrix/cells", "injury / rare is missing"),
        (body(cells=LAYERED[:-1]), "/matrix/cells", "with 1 other layers is missing"),
        (body(cells=[*CELLS, CELLS[0]]), "/matrix/cells/9", "twice"),
        (body(cells=[CELLS[0] | {"sil": None}]), "/matrix/cells/0", "needs"),
        (body(cells=[CELLS[0] | {"risk_class": "red"}]), "/matrix/cells/0/risk_class", "'red'"),
        (body(cells=[*CELLS, *LAYERED]), "/matrix/cells/9/other_layers", "every cell"),
        (body(severities=["injury", "injury"]), "/matrix/severities", "twice"),
        (body([HAZARD | {"severity": "one deth"}]), "/hazards/0/severity", "'one death'"),
        (body(cells=LAYERED[1::2]), "/hazards/0/other_layers", "starts at 1"),
    ],
)
def test_refusals(request_body, pointer, word):
    assert word in refusal("risk-matrix", request_body)[pointer]
