"""Records by hours from the start of 2020, and a review of them."""

from datetime import datetime, timedelta

from tests.support import call, group

GOOD = {"type": "A", "sff": 0.95, "systematic_capability": 3}


def at(hours):
    return (datetime(2020, 1, 1) + timedelta(hours=hours)).isoformat() + "Z"


def record(kind, hours, name="XV", until=None, **fields):
    named = {"group": name} if name else {}
    ended = {} if until is None else {"until": at(until)}
    return {"kind": kind, "at": at(hours), **named, **ended, **fields}


def proofs(*hours, name="XV", **fields):
    return [record("proof_test", one, name, **fields) for one in hours]


def of_tag(kind, hours, tag, until=None, **fields):
    return record(kind, hours, None, until, tag=tag, **fields)


def tagged(*tags, name="XV", du=1e-6, **fields):
    """A 1oo1 of one tag, or a 1ooN of several."""
    common = {"beta": 0.1} if tags[1:] else {}
    return valve(f"1oo{len(tags)}", du, {"tags": list(tags)}, name=name, **(common | fields))


def valve(architecture="1oo1", du=1e-6, element=None, **fields):
    fields = {"name": "XV", "mttr_h": 0} | fields
    return group(architecture, du, element=GOOD | (element or {}), **fields)


def function(*groups, **fields):
    final = list(groups or [valve()])
    return {"name": "SIF", "target_sil": 2, "final_elements": final} | fields


def request(sifs, records, span):
    return {"sifs": sifs, "since": at(0), "as_of": at(span), "records": records}


def review(sif, records, span):
    (item,) = call("plant/review", request([sif], records, span))["items"]
    return item["result"]


def found(result):
    return [finding["code"] for finding in result["findings"]]
