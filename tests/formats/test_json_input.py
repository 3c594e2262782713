import json

import pytest

from tests.support import call, group, refusal

DU = "/elements/0/lambda_du"


def raw(du):
    return json.dumps(group(du="@")).replace('"@"', du).encode()


@pytest.mark.parametrize(
    ("body", "pointer", "cause"),
    [
        (group(du=-1e-6), DU, "negative"),
        (raw("NaN"), DU, "finite"),
        (raw("-Infinity"), DU, "finite"),
        (raw("1e999"), DU, "finite"),
        (raw("1" + "0" * 400), DU, "finite"),
        (group(du="1e-6"), DU, "without quotes"),
        (group(du="nan"), DU, "text"),
        (group(du=True), DU, "got true"),
        (group(du=120), DU, "FIT, write 1.2e-07"),
        (group(beta=10), "/beta", "percentage, write it as the fraction 0.1"),
        (group(beta="10%"), "/beta", "fraction"),
        (group(mttr_h=None), "/mttr_h", "NaN"),
        (group(interval=0), "/proof_test_interval_h", "at least"),
        (group(element={"lamda_dd": 0}), "/elements/0/lamda_dd", "Did you mean 'lambda_dd'"),
        (group(element={"systematic_capability": 2.5}), "/elements/0/systematic_capability",
         "whole"),
        (group(method="IEC61508"), "/method", "Did you mean 'iec_61508'"),
        (group("1OO2"), "/architecture", "lower-case"),
        (raw('1e-5, "lambda_du": 1e-9'), DU, "twice"),
        (b'{"architecture": "1oo1",\n "elements": [}', "", "line 2, column 15"),
        (b"", "", "empty"),
        (b"[]", "", "an object"),
        (b'{"name": "\xff"}', "", "UTF-8"),
        (b'{"name": "\\ud800"}', "", "Unicode"),
        (raw("1" * 5000), "", "too long"),
    ],
)  # fmt: skip
def test_each_slip_is_named(body, pointer, cause):
    assert cause in refusal("pfd", body, 400)[pointer]


def test_all_faults_come_at_once():
    faults = refusal("pfd", {"elements": [{"lambda_du": -1}], "a/b": 1}, 400)
    assert set(faults) == {DU, "/a~1b", "/architecture", "/proof_test_interval_h"}


@pytest.mark.parametrize("depth", [40, 100_000])
def test_deep_nesting_is_past_a_limit(depth):
    assert "nested" in refusal("pfd", b"[" * depth + b"]" * depth, 413)[""]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_what_windows_saves_is_read(encoding):
    body = {"name": "압력: 높음", "sensors": [group()]}
    assert call("sif", json.dumps(body, ensure_ascii=False).encode(encoding)) == call("sif", body)


def test_whole_floats_are_integers_and_null_is_absent():
    body = {"sensors": [group(beta=None)], "target_sil": 2.0, "name": None}
    assert call("sif", body) == call("sif", {"sensors": [group()], "target_sil": 2})
