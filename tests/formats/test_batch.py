import asyncio
import json

import silcalc_client as sdk
from silcalc.api.examples import OVERFILL_SIF, X77_SIF
from tests.support import call, codes, group, refusal


def test_each_function_is_answered_by_itself_and_in_order():
    bad = [
        {"name": "schema", "sensors": [group(du=-1)]},
        {"name": "nan", "sensors": [group(du=float("nan"))]},
        {"name": "impossible", "sensors": [group("3oo2")]},
        {"name": 7},
        "no object",
    ]
    result = call("sif/batch", {"sifs": [X77_SIF, *bad, OVERFILL_SIF]})
    first, *middle, last = result["items"]
    assert (first["result"], last["result"]) == (call("sif", X77_SIF), call("sif", OVERFILL_SIF))
    assert [item["name"] for item in middle] == ["schema", "nan", "impossible", None, None]
    assert [item["problem"]["status"] for item in middle] == [400, 400, 422, 400, 400]
    assert middle[0]["problem"]["errors"][0]["pointer"] == "/sensors/0/elements/0/lambda_du"
    assert "problem" not in first and codes(result) == {"functions_refused"}


def test_a_repeated_key_fails_only_its_function():
    one = json.dumps(X77_SIF)
    body = f'{{"sifs": [{one}, {one[:-1]}, "sensors": []}}]}}'
    good, bad = call("sif/batch", body)["items"]
    assert "result" in good and "twice" in bad["problem"]["detail"]


def test_limits():
    one = {"sensors": [group()]}
    assert len(call("sif/batch", {"sifs": [one] * 20_000})["items"]) == 20_000
    assert "20,000" in refusal("sif/batch", {"sifs": [one] * 20_001}, 413)["/sifs"]
    assert "3,000" in refusal("sif/batch", {"sifs": [one] * 3001}, 413, "explain=true")["/sifs"]


def test_the_sdk_splits_a_longer_list(sil, server):
    async def in_a_loop():
        async with sdk.AsyncClient(server.url) as client:
            return await client.sif_batch(sifs=sifs)

    sifs = [sdk.Sif(name=str(n), sensors=[group()] if n != 20_400 else []) for n in range(20_500)]
    result = sil.sif_batch(sifs=sifs)
    assert [item.name for item in result.items] == [sif.name for sif in sifs]
    assert [item.name for item in result.items if item.problem] == ["20400"]
    assert [warning.code for warning in result.warnings] == ["functions_refused"]
    assert result == asyncio.run(in_a_loop())
    assert sil.sif_batch(sifs=[]).items == []
