"""A project written as a register, and read back."""

import io
import json
import random

import pytest
from python_calamine import CalamineWorkbook

from silcalc.api.route import XLSX
from tests.formats.register.sample import as_csv
from tests.support import ROOT, call, group, near, refusal, reply_to

NAMES = [
    None, None, "Total", "Sum of sensors", "Note 1: see sheet 2.", "=1+1", "@A1", "007",
    "1e3", "1oo2",
    "n/a", "-", '"', "yes", "h", "FIT", "Valve x3", "XV-4A/B", "PT-1A", "PT-1B", "pt-1a", "XV-1",
    "A [#2]", "A", "a", "[#1]", "two  spaces", "two\nlines", "<r>x</r>", "_x000D_", "차단 밸브",
    "Subsystem", "Model", "Required RRF is 40000", "SIL 4", "2026-03-04", "others", "x" * 200,
]  # fmt: skip
TEXTS = [name for name in NAMES if name]


def some(rng, chance=0.3, **choices):
    """Each field with this chance, at one of its values."""
    return {name: rng.choice(own) for name, own in choices.items() if rng.random() < chance}


def named(rng):
    return {"name": name} if (name := rng.choice(NAMES)) else {}


def element(rng, copies):
    tags = [
        f"{rng.choice(['XV-', 'a, b ', '0', chr(34)])}{rng.randrange(10**6)}" for _ in range(copies)
    ]
    return (
        {"lambda_du": rng.choice([1e-7, 130 * 1e-9, rng.random() * 1e-6, 1e-13])}
        | named(rng)
        | some(rng, 0.5, tags=[tags], response_time_s=[0, 0.125, 1.234, 7], type="AB")
        | some(
            rng, 0.2, lambda_dd=[0, 1e-6], lambda_su=[3e-7], sff=[0.005, 0.95], model=TEXTS,
            systematic_capability=[0, 2, 3], proof_test_coverage=[0.9, 1], source=TEXTS,
            proof_test_interval_h=[100, 4380], test_duration_h=[0.5, 2], useful_life_h=[1e5],
            category=["ball_valve", "h", "other"], diagnostic_interval_h=[1 / 3600, 730],
        )
    )  # fmt: skip


def voted(rng, copies=1, depth=0):
    architecture = rng.choice(["1oo1", "1oo1", "1oo2", "1oo2", "2oo2", "2oo3"])
    n = int(architecture[-1])
    data = {"architecture": architecture, "proof_test_interval_h": rng.choice([1000, 8760, 17520])}
    data |= named(rng) | ({} if depth else {"mission_time_h": 87600})
    scoring = {"subsystem": rng.choice(["logic", "field"]), "scores": {"x": 30.125, "y": 40}}
    scoring |= some(rng, dc=[0.99], diagnostic_test_interval_s=[30], safe_state_on_detection=[True])
    data |= rng.choice([{"beta": 0.1}, {"beta": 0.003, "beta_d": 0}, {"beta_scoring": scoring}])
    data |= some(
        rng, 0.15, mttr_h=[0, 1, 72], test_duration_h=[4], route=["2H"], voting_table=["none"],
        on_detected_failure=["trip", "repair"], test_error_probability=[0.001],
    )  # fmt: skip
    channels = [some(rng, test_offset_h=[0, 50]) for _ in range(n)] if rng.random() < 0.3 else []
    for channel in channels:
        if rng.random() < 0.5:
            channel["elements"] = [element(rng, copies)]
        if depth < 1 and rng.random() < 0.2:
            channel["groups"] = [voted(rng, copies, depth + 1)]
    usual = n - sum("elements" in channel for channel in channels)
    if usual:
        data["elements"] = [element(rng, copies * usual) for _ in range(rng.choice([1, 1, n]))]
        if rng.random() < 0.15:
            data["elements"].append({"lambda_du": 1e-8, "shared": rng.choice(["yes", "no", "0"])})
    if depth < 2 and not channels and rng.random() < 0.15:
        data["groups"] = [voted(rng, copies * n, depth + 1)]
        if rng.random() < 0.5:
            del data["elements"]
    return data | ({"channels": channels} if channels else {})


def function(rng):
    data = named(rng) | some(rng, 0.7, target_sil=[0, 1, 1, 2])
    data |= some(rng, 0.2, target_rrf=[15, 1234.5], restart_time_h=[0, 12], route=["iec_61511"])
    for subsystem in ("sensors", "logic_solvers", "final_elements", "support"):
        data[subsystem] = [voted(rng) for _ in range(rng.choice([0, 1, 1, 2]))]
    data["certified"] = [
        {"sil_limit": 3, "pfd_avg": 1e-4}
        | named(rng)
        | some(
            rng, subsystem=["sensors", "support"], tags=[["K1", "K2"]], model=TEXTS, source=TEXTS,
            response_time_s=[0.05], useful_life_h=[175200], mission_time_h=[87600],
        )
        for _ in range(rng.choice([0, 0, 1, 2]))
    ]  # fmt: skip
    limits = some(
        rng, 0.15, hazard=TEXTS, safe_state=TEXTS, trip_point=TEXTS, reset=TEXTS, reference=TEXTS,
        process_safety_time_s=[0.3, 60], max_spurious_trips_per_year=[0.1],
        demands_per_year=[0, 0.1, 2], max_bypass_h=[0, 8],
    )  # fmt: skip
    note = {"text": rng.choice(TEXTS)} | some(rng, 0.5, subject=TEXTS, header=TEXTS)
    doubt = {"code": rng.choice(TEXTS), "message": rng.choice(TEXTS)}
    doubt |= some(rng, 0.5, id=TEXTS, header=TEXTS)
    data |= some(rng, 0.5, notes=[[note], [note, note, {"text": "More"}]])
    return data | some(rng, 0.15, doubts=[[doubt]]) | ({"requirements": limits} if limits else {})


def written(project):
    reply = reply_to("project/register", project)
    assert (reply.status, reply.media_type) == (200, XLSX), reply.body
    return reply.body


def cells_of(book, sheet="Register"):
    return CalamineWorkbook.from_filelike(io.BytesIO(book)).get_sheet_by_name(sheet).to_python()


def approximately(value):
    if isinstance(value, dict):
        return {key: approximately(own) for key, own in value.items()}
    if isinstance(value, list):
        return [approximately(own) for own in value]
    return near(value) if isinstance(value, float) else value


def outcomes(result):
    """All but the refusals' pointers, and the wording of a warning about a group's namesake."""
    for item in result["items"]:
        item.pop("problem", None)
        if own := item.get("result"):
            own["warnings"] = [w for w in own["warnings"] if w["code"] != "group_differs"]
    return result["items"]


@pytest.mark.parametrize("seed", range(40))
def test_a_random_project_reads_back_to_the_same_results(seed):
    rng = random.Random(seed)
    project = {"sifs": [function(rng) for _ in range(4)]}
    book, expected = written(project), approximately(outcomes(call("project", project)))
    assert outcomes(call("register", book)) == expected
    assert outcomes(call("project", call("register/read", book)["project"])) == expected


PLAIN = {"name": "Z-1", "target_sil": 1, "sensors": [group(name="PT-1", element={"type": "A"})]}


def test_the_workbook_has_the_starters_headers_and_units():
    header, row = cells_of(written({"sifs": [PLAIN]}))
    cells = dict(zip(header, row, strict=True))
    assert (cells["SIF"], cells["Group"], cells["Subsystem"]) == ("Z-1", "PT-1", "sensor")
    assert (cells["λDU (FIT)"], cells["Proof test interval (months)"]) == (1000, 12)


def test_the_title_block_and_the_source_come_back():
    title = {"title": "=Unit 200", "revision": "02", "scope": "Tested every 5 years, for SIL 3"}
    title["revisions"] = [{"revision": "01", "date": "2026-03-01", "change": "First issue"}]
    book = written({"title": title, "sifs": [PLAIN]})
    assert call("register/read", book)["project"]["title"] == title
    assert call("register", book)["summary"]["met"] == 1
    book = written({"source": {"file": "old.xlsx"}, "sifs": [PLAIN]})
    assert "old.xlsx" in " ".join(call("register/read", book)["project"]["source"]["notes"])


def test_a_doubt_outlives_saving_the_sheet_as_text():
    doubted = PLAIN | {"doubts": [{"code": "unit_missing", "message": "Days or hours?"}]}
    (item,) = call("register", as_csv(cells_of(written({"sifs": [doubted]}))))["items"]
    assert (item["verdict"], item["doubts"][0]["message"]) == ("unsure", "Days or hours?")


def test_a_row_that_is_added_for_every_channel_counts_in_each():
    channels = [{"elements": [{"lambda_du": 1e-6}]}, {}]
    sensors = [group("2oo2", 2e-6, name="PT", channels=channels)]
    table = cells_of(written({"sifs": [PLAIN | {"sensors": sensors}]}))
    added = dict(zip(table[0], table[1], strict=True)) | {"Channel": "", "λDU (FIT)": 500}
    (item,) = call("register/read", as_csv([*table, list(added.values())]))["items"]
    (read,) = item["sif"]["sensors"]
    assert [e["lambda_du"] for e in read["channels"][0]["elements"]] == [1e-6, 5e-7]
    assert [e["lambda_du"] for e in read["elements"]] == [2e-6, 5e-7]


def test_a_real_loop_and_high_demand():
    loop = json.loads((ROOT / "examples/real_loop.json").read_text())
    high = PLAIN | {"demand_mode": "high", "target_pfh": 2e-6, "method": "iec_61508"}
    project = {"sifs": [loop, high]}
    expected = approximately(outcomes(call("project", project)))
    assert outcomes(call("register", written(project))) == expected


LOPA = {"tolerable_per_year": 1e-4, "scenarios": [{"initiating_per_year": 0.1}]}
GRAPH = {"demand_rate": "W1", "assessments": [{"consequence": "CA"}]}
ANSWERED = group("1oo2", beta_scoring={"subsystem": "field", "answers": {}})


@pytest.mark.parametrize(
    ("change", "pointer"),
    [
        ({"lopa": LOPA}, "/lopa"),
        ({"risk_graph": GRAPH}, "/risk_graph"),
        ({"support": [ANSWERED]}, "/support/0/beta_scoring/answers"),
        ({"target_sil": 7}, "/target_sil"),
        ({"notes": [{"text": "x" * 33_000}]}, "/notes/0/text"),
        ({"support": [group("1oo2", channels=[{}])]}, "/support/0/channels"),
    ],
)
def test_what_a_register_cannot_hold_is_refused_by_its_pointer(change, pointer):
    assert list(refusal("project/register", {"sifs": [PLAIN, PLAIN | change]})) == [
        f"/sifs/1{pointer}"
    ]


def test_machinery_and_an_empty_project_are_refused():
    assert list(refusal("project/register", {"sifs": [PLAIN], "machinery": [{}]})) == ["/machinery"]
    assert list(refusal("project/register", {"format": 2})) == ["/sifs"]


def test_a_function_with_nothing_to_write_is_impossible_and_not_invalid():
    assert reply_to("project/register", {"sifs": [{}]}).status == 422
