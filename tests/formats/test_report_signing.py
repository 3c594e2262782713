"""What would mislead someone who signs a report, or who works from it."""

import json
import re
from math import sqrt

import pytest

from silcalc.api.route import HTML
from tests.calc.project.loop import device, lopa, voted
from tests.formats.test_outputs import Page
from tests.formats.test_project_report import PROJECT, RECORDS, text_of
from tests.support import YEAR, call, reply_to
from tests.test_cli import run

PAIR = {"architecture": "1oo2", "beta": 0.1}
STAGGERED = PAIR | {"test_duration_h": 8, "channels": [{}, {"test_offset_h": 4380}]}
both_languages = pytest.mark.parametrize("lang", ["en", "ko"])


def function(group=None, **fields):
    return {"name": "F", "final_elements": [group or voted("V", device("XV-1", 1e-6))]} | fields


def page_of(*sifs, lang="en", **project):
    reply = reply_to("project", {"sifs": list(sifs)} | project, f"lang={lang}", HTML)
    assert reply.status == 200, reply.body
    return reply.body.decode().partition("<body")[2]


def said(page):
    return Page(page.encode()).text


def rows_of(page, style):
    table = page.partition(f'{style}"><thead>')[2].partition("</table>")[0]
    return [said(row) for row in re.findall("<tr.*?</tr>", table, re.DOTALL)[1:]]


def check(text, lang, english, korean):
    for part in english if lang == "en" else korean:
        assert part in text


def test_each_row_of_the_schedule_is_one_channels_with_every_offset_above_it():
    offsets = {"channels": [{}, {"test_offset_h": 730}]}
    inner = voted("S", device(["A-1", "A-2", "B-1", "B-2"], 1e-6), **PAIR, **offsets)
    parts = device(["XV-A", "XV-B"], 1e-6), device(["XY-1", "XY-1"], 1e-7)
    page = page_of(function(voted("V", *parts, groups=[inner], **STAGGERED)))
    assert [row.replace("Proof test 12 months ", "") for row in rows_of(page, "schedule")] == [
        "XV-A 100 % 8 h F", "XY-1 100 % no bypass F", "A-1 100 % no bypass F",
        "A-2 1 month 100 % no bypass F", "XV-B 6 months 100 % 8 h F",
        "B-1 6 months 100 % no bypass F", "B-2 7 months 100 % no bypass F",
    ]  # fmt: skip
    boxes = re.findall(r"<span[^>]*>([A-Z-]+\w+)", page.partition('class="diagram"')[2])
    assert boxes == ["XV-A", "XY-1", "A-1", "A-2", "XV-B", "XY-1", "B-1", "B-2"]


@both_languages
def test_devices_with_no_tags_are_named_by_their_channels(lang):
    inner = voted("S", {"lambda_du": 1e-6}, **PAIR)
    page = page_of(
        function(voted("V", {"lambda_du": 1e-6}, groups=[inner], **STAGGERED)), lang=lang
    )
    rows = rows_of(page, "schedule")
    assert len(rows) == 6
    check(
        rows[4], lang, ["S (V channel 2, channel 1)", "6 months"], ["S (V 채널 2, 채널 1)", "6개월"]
    )


@pytest.mark.parametrize(("mission", "years"), [(20 * YEAR, 5), (3 * YEAR, 3), (None, 5)])
def test_a_device_is_renewed_within_its_useful_life(mission, years):
    valve = voted("V", device("XV-1", 1e-6, useful_life_h=5 * YEAR), mission_time_h=mission)
    assert rows_of(page_of(function(valve)), "devices")[0].endswith(f"5 years {years} years F")


@both_languages
def test_one_tag_with_two_intervals_has_its_rows_together_and_marked(lang):
    later = voted(
        "V", device("xv 1", 1e-6), proof_test_interval_h=2 * YEAR, mission_time_h=9 * YEAR
    )
    sifs = (
        function(),
        function(voted("W", device("XV-2", 1e-6)), name="G"),
        function(later, name="H"),
    )
    page = page_of(*sifs, lang=lang)
    for style in ("schedule", "devices"):
        marked = [(row[-1], "!" in row) for row in rows_of(page, style)]
        assert marked == [("F", True), ("H", True), ("G", False)]


def interval_margin(hours):
    valve = voted("V", device("XV-1", 2e-6), proof_test_interval_h=hours, test_duration_h=8)
    sif = function(valve, target_sil=2)
    margins = call("sif/margins", {"sif": sif})["margins"]
    return sif, next(one for one in margins if one["pointer"].endswith("interval_h"))


@pytest.mark.parametrize(("hours", "limit_is_longest"), [(2190, True), (730, False), (17520, True)])
def test_an_interval_with_a_bypass_has_two_limits(hours, limit_is_longest):
    # λT/2 + 8/T = 0.01
    ends = [(0.01 + sign * sqrt(1e-4 - 32e-6)) / 2e-6 for sign in (-1, 1)]
    sif, margin = interval_margin(hours)
    found = [margin["other_limit"], margin["limit"]]
    assert (found if limit_is_longest else found[::-1]) == pytest.approx(ends, rel=1e-3)
    assert "from 1.21 months to 12.4 months" in said(page_of(sif))
    assert "1.21개월 이상 12.4개월 이하" in said(page_of(sif, lang="ko"))


@both_languages
def test_every_margin_has_its_direction(lang):
    valve = voted("V", device("XV-1", 1e-6, proof_test_coverage=0.9), mission_time_h=5 * YEAR)
    text = said(page_of(function(valve, target_sil=2), lang=lang))
    check(text, lang, ["% or more", "FIT at most"], ["% 이상", "FIT 이하"])


@both_languages
@pytest.mark.parametrize("mttr", [0, 8])
def test_diagnostics_that_earn_no_credit(lang, mttr):
    valve = device("XV-1", 1e-7, lambda_dd=9e-7, sff=0.9, diagnostic_interval_h=4, name="D")
    sif = function(voted("V", valve, mttr_h=mttr), demand_mode="high")
    sif["requirements"] = {"demands_per_year": 50}
    assert "The λDD of D counts as λDU" in " ".join(call("sif", sif)["groups"][0]["assumptions"])
    page = page_of(sif, lang=lang)
    english = ["0 % (stated 90 %, less λDD)", "λDD of D counts as λDU"]
    check(said(page), lang, english, ["0 % (기재값 90 %에서 λDD 제외)", "D의 자가진단 주기가"])
    assert len(rows_of(page, "schedule")) == 1


@both_languages
def test_rounding_hides_no_failed_check(lang):
    part = {"lambda_du": 1.1417e-6, "response_time_s": 30.004, "useful_life_h": YEAR}
    limits = {"process_safety_time_s": 30, "max_bypass_h": 8, "demands_per_year": 1.0004}
    valve = voted("V", part, mission_time_h=8761, test_duration_h=8.0004)
    near_miss = function(voted("W", device("XV-2", 1.1417e-6)), name="G", target_rrf=200)
    text = said(page_of(function(valve, requirements=limits), near_miss, lang=lang))
    english = [
        "30.004 s, longer", "30.004 s 30 s ✗", "8.0004 h 8 h ✗", "1.0004 demands", "5.001e-03",
        "V, device 1 stays in service for 1.0001 years, longer than its useful life of 1 year.",
        "1.0001 years 1 year ✗", "RRF 199.97 ", "Target missed: SIL 2 calculated",
    ]  # fmt: skip
    korean = [
        "30.004초 30초 ✗",
        "V, 요소 1의 사용 기간 1.0001년",
        "199.97 ",
        "목표 미달: 계산상 SIL 2",
    ]
    check(text, lang, english, korean)


@both_languages
def test_sil_4_would_not_do(lang):
    graph = {"demand_rate": "W3", "assessments": [{"consequence": "CD"}]}
    for sif in (function(risk_graph=graph), function(target_rrf=2e5)):
        text = said(page_of(sif, lang=lang))
        check(text, lang, ["calculated, more than SIL 4"], ["요구 수준 SIL 4 초과"])


@both_languages
def test_a_layer_with_no_credit_is_marked_and_not_in_the_sum(lang):
    page = page_of(function(lopa=lopa(10, {"tags": ["XV-1"]})), lang=lang)
    scenario, total, _ = rows_of(page, "lopa")
    check(scenario, lang, ["✗ no credit"], ["인정하지 않음"])
    assert total.endswith("1.00e-03") and "gap_below_sil_1" not in page
    assert "gap_below_sil_1" not in page_of(function(lopa=lopa(10), target_sil=2))
    assert "gap_below_sil_1" in page_of(function(lopa=lopa(10)))


def test_a_long_text_stands_where_it_may_break():
    text = "W" * 200
    valve = voted("V", device(text, 1e-6, model=text, source=text))
    page = page_of(function(valve, requirements={"reference": text}))
    page = re.sub('<table class="inputs">.*?</table>', "", page, flags=re.DOTALL)  # All may break.
    assert set(re.findall(rf"<td([^>]*)>{text}", page)) == {' class="long"', ' class="text"'}


@both_languages
def test_a_users_doubt_stays_as_written_and_is_never_the_refusal(lang):
    doubts = [{"code": "mine", "message": "Is lambda_du right?"}]
    text = said(page_of(function(doubts=doubts), {"doubts": doubts}, lang=lang))
    assert "λDU right" not in text
    english, korean = (
        "certified parts. Open doubt: Is lambda_du",
        "하십시오. 확인할 사항: Is lambda_du",
    )
    check(text, lang, [english], [korean])


@both_languages
def test_a_machines_miss_has_its_reason(lang):
    single = {"architecture": "A", "elements": [{"lambda_d": 2e-7}]}
    machinery = [
        {"required_sil": 3, "subsystems": [single]},
        {"required_sil": 2, "subsystems": [{"name": "K", "stated_pfhd": 2e-6, "sil_limit": 1}]},
        {"required_pl": "e", "subsystems": [{"name": "L", "stated_pl": "d"}]},
    ]
    text = said(page_of(lang=lang, machinery=machinery))
    english = ["2.00e-07 is too high for SIL 3", "K allows only SIL 1", "L allows only PL d"]
    check(
        text, lang, [*english, "architecture: A"], ["SIL 3 기준을 넘습니다", "하부시스템 구조: A"]
    )
    assert "verified," not in text and "voting" not in text


@pytest.mark.parametrize(
    ("query", "identity", "has_history"),
    [
        ("", "SV-200-01 (proposal) Revision – Date –", False),
        ("lang=ko", "SV-200-01 (변경안) 개정 – 일자 –", False),
        ("revision=C", "SV-200-01 Revision C Date –", True),
        ("document=MOC-7&date=2027", "MOC-7 Revision – Date 2027", False),
    ],
)
def test_a_comparison_does_not_pass_for_the_installed_report(query, identity, has_history):
    title = {"title": PROJECT["title"], "sifs": [function()]}
    text = text_of("project/compare", {"before": title, "after": title}, query)
    assert identity in text and ("First issue" in text) == has_history


def test_the_chart_names_each_band_once():
    page = page_of(function(voted("V", device("XV-1", 1e-7))))
    assert re.findall(r">(SIL \d)</text>", page) == ["SIL 3", "SIL 4"]


@both_languages
def test_a_review_has_the_lopa_the_notes_and_the_doubts(tmp_path, lang):
    project = json.loads(json.dumps(PROJECT))
    project["sifs"][0]["notes"] = [{"text": "Spare in store 4"}]
    project["sifs"][0]["doubts"] = [{"code": "mine", "message": "Is lambda_du right?"}]
    file, records, page = (tmp_path / name for name in ("p.json", "r.csv", "r.html"))
    file.write_text(json.dumps(project))
    records.write_text(RECORDS)
    run("review", file, records, "--as-of", "2026-06-01", "--lang", lang, "-o", page)
    text = said(page.read_text("utf-8"))
    assert "Relief valve: 0.01" in text and "Spare in store 4" in text
    english = ["Open doubt: Is lambda_du right?", "machine functions are not reviewed"]
    check(text, lang, english, ["확인할 사항: Is lambda_du right?", "기계 안전기능은 검토하지"])
