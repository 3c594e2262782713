"""Nested, shared and bypassed loops, against methods that share nothing with their engine."""

import itertools
import json
import math
import random

import numpy as np
import pytest

from tests.calc.sif.loop_simulation import simulate_loop
from tests.support import ROOT, call, codes, group, near

CASES = json.loads((ROOT / "tests/reference/loops.json").read_text("utf-8"))
ACTIONS = ("repair", "trip", "degrade")


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_the_reference_cases_over_http(http, case):
    result = http.post(f"/v1/{case['route']}", json=case["request"]).json()
    for name, value in case["expect"].items():
        if name == "warning":
            assert value in codes(result)
        else:
            assert result[name] == (near(value, 2e-5) if isinstance(value, float) else value)


def random_loop(rng, bypassed, depth=0):
    n = rng.choice([2, 2, 3] if depth < 2 else [1, 2])
    device = {
        "lambda_du": rng.uniform(1e-4, 3e-4),
        "lambda_dd": rng.uniform(1e-4, 5e-4),
        "proof_test_coverage": rng.choice([1, 0.8]),
    }
    one = {
        "architecture": f"{rng.choice([1, 1, n - 1 or 1, n])}oo{n}",
        "elements": [device | rng.choice([{}, {"proof_test_interval_h": 400}])],
        "beta": rng.uniform(0.05, 0.3),
        "beta_d": rng.uniform(0.05, 0.3),
        "proof_test_interval_h": rng.choice([500, 1000]),
        "mttr_h": 100,
        "mrt_h": 0,
        "on_detected_failure": rng.choice(ACTIONS),
        "test_error_probability": rng.choice([0, 0.04]),
        "test_duration_h": rng.choice([0, 30]) * bypassed,
    }
    if rng.random() < 0.5:
        one["channels"] = [{"test_offset_h": 150 * place} for place in range(n)]
    if rng.random() < 0.5:
        one["elements"].append({"lambda_du": 4e-5, "lambda_dd": 2e-4, "shared": f"S{depth}"})
    if depth == 0 or (depth == 1 and rng.random() < 0.3):
        one["groups"] = [random_loop(rng, bypassed, depth + 1)]
    return one


@pytest.mark.parametrize("seed", range(10))
def test_a_nested_loop_agrees_with_a_simulation(seed):
    bypassed = seed % 2
    body = random_loop(random.Random(seed), bypassed) | {"mission_time_h": 2300}
    shares, frequencies = simulate_loop(body, 4000, seed)
    pairs = [(call("pfd", body)["pfd_avg"], shares)]
    if not bypassed:  # A planned bypass is no failure to the PFH.
        pairs.append((call("pfh", body)["pfh"], frequencies))
    for figure, samples in pairs:
        error = np.std(samples) / math.sqrt(len(samples))
        assert error < 0.05 * figure
        assert abs(figure - np.mean(samples)) < 4 * error


def random_structure(rng, depth=0):
    """Unlike channels with no common cause, and shared devices anywhere."""

    def parts():
        devices = [{"lambda_du": rng.uniform(1e-5, 1e-4)} for _ in range(rng.random() < 0.6)]
        devices += [{"lambda_du": 3e-5, "shared": key} for key in "AB" if rng.random() < 0.3]
        inner = [random_structure(rng, 1)] if depth == 0 and rng.random() < 0.5 else []
        if not devices and not inner:
            devices = [{"lambda_du": 5e-5}]
        return {name: some for name, some in (("elements", devices), ("groups", inner)) if some}

    n = rng.randint(2, 3 - depth)
    return {
        "architecture": f"{rng.randint(1, n)}oo{n}",
        "beta": 0,
        "mttr_h": 0,
        "proof_test_interval_h": rng.choice([2000, 4000]) if depth else 4000,
        "channels": [parts() for _ in range(n)],
    }


def as_fault_tree(body):
    gates, events = [], {}

    def vote(one, at):
        m, n = map(int, one["architecture"].split("oo"))
        for place, channel in enumerate(one["channels"]):
            inputs = [vote(inner, f"{at}.{place}g") for inner in channel.get("groups", ())]
            for device in channel.get("elements", ()):
                inputs.append(name := device.get("shared", f"{at}.{place}d"))
                hours = max(one["proof_test_interval_h"], events.get(name, (0, 0))[1])
                events[name] = device["lambda_du"], hours
            gates.append({"name": f"{at}.{place}", "type": "or", "inputs": inputs})
        channels = [f"{at}.{place}" for place in range(n)]
        gates.append({"name": at, "type": "atleast", "k": n - m + 1, "inputs": channels})
        return at

    return {
        "top": vote(body, "top"),
        "gates": gates,
        "events": [
            {"name": name, "failure_rate": rate, "proof_test_interval_h": hours, "mttr_h": 0}
            for name, (rate, hours) in events.items()
        ],
        "mission_time_h": 4000,
        "max_cut_sets": 10_000,
    }


@pytest.mark.parametrize("seed", range(40))
def test_figure_and_fault_tolerance_agree_with_a_fault_tree(seed):
    body = random_structure(random.Random(seed))
    tree = call("fault-tree", as_fault_tree(body))
    result = call("sif", {"sensors": [body]}, "explain=true")
    assert result["pfd_avg"] == near(tree["average_probability"])
    cuts = [one["events"] for one in tree["cut_sets"]]
    assert result["groups"][0]["hft"] == min(map(len, cuts)) - 1
    ours = next(
        step["inputs"]
        for step in result["steps"]
        if (step["name"], step["subject"]) == ("SIL by architecture", "sensors[0]")
    )
    for label, hft in list(ours.items())[1:]:
        keys = label.removeprefix("HFT of ").split("/")
        device = body
        for key in keys:
            device = device[int(key) if key.isdigit() else key]
        name = device.get("shared") or "top." + "g.".join(keys[1::4]) + "d"
        assert hft == min((len(cut) - 1 for cut in cuts if name in cut), default=64)


SOLENOIDS = group("1oo2", 6e-7, 4380, {"type": "B"}, beta=0.05, name="SOV")
VALVES = group("1oo2", 9e-7, 17520, {"type": "A"}, beta=0.1, groups=[SOLENOIDS], name="XV")


def test_each_device_is_held_to_its_own_fault_tolerance():
    (valves,) = call("sif", {"final_elements": [VALVES]})["groups"]
    (inner,) = valves["groups"]
    assert (valves["hft"], valves["sil_architecture"]) == (1, 2)
    assert (inner["name"], inner["hft"], inner["sil_architecture"]) == ("SOV", 2, 2)
    assert inner["pfd_avg"] == near(
        call("pfd", SOLENOIDS | {"method": "time_dependent"})["pfd_avg"]
    )
    one_solenoid = VALVES | {"elements": [*VALVES["elements"], {"lambda_du": 1e-7, "shared": "S"}]}
    (valves,) = call("sif", {"final_elements": [one_solenoid]})["groups"]
    assert (valves["hft"], valves["sil_architecture"]) == (0, 0)


def test_an_inner_group_counts_in_the_common_cause_by_its_voting():
    for voting, counted in (("2oo2", 2), ("1oo2", 1), ("2oo3", 1)):
        inner = group(voting, 1e-10, 1e4, beta=0.5, mttr_h=0)
        body = group("1oo2", 3e-10, 1e4, beta=0.1, mttr_h=0, groups=[inner])
        assert call("pfd", body)["pfd_common_cause"] == near(0.1 * (3 + counted) * 5e-7, 1e-5)


def test_the_common_cause_of_unlike_channels_waits_for_the_rarer_test():
    often = {"elements": [{"lambda_du": 1e-10, "proof_test_interval_h": 1e3}]}
    body = group("1oo2", 1e-10, 1e4, beta=0.1, mttr_h=0, channels=[{}, often])
    assert call("pfd", body)["pfd_common_cause"] == near(0.1 * 5e-7, 1e-5)


@pytest.mark.parametrize(("m", "n"), [(1, 64), (32, 64), (63, 64), (2, 20)])
def test_many_channels_against_the_binomial_law(m, n):
    def failed(q):
        return sum(math.comb(n, k) * q**k * (1 - q) ** (n - k) for k in range(n - m + 1, n + 1))

    times, weights = np.polynomial.legendre.leggauss(150)
    expected = failed(-np.expm1(-0.1 * (times + 1) / 2)) @ weights / 2
    body = group(f"{m}oo{n}", 1e-5, 1e4, beta=0, mttr_h=0, method="time_dependent")
    assert call("pfd", body)["pfd_avg"] == near(expected, 1e-8)


def trips_by_markov(m, n, safe, detected, mttr, action):
    """Each channel is working, tripped or out, and is repaired by itself."""

    def tripped(state):
        down, out = state.count("s"), state.count("d")
        if action == "degrade":
            return down >= max(m - out, 1) or out == n
        return down + out * (action == "trip") >= m

    rates = {"s": safe, "d": detected}
    flow = 0.0
    for state in itertools.product("wsd", repeat=n):
        weight = math.prod(1 if one == "w" else rates[one] * mttr for one in state)
        for place, kind in itertools.product(range(n), "sd"):
            after = (*state[:place], kind, *state[place + 1 :])
            if state[place] == "w" and not tripped(state) and tripped(after):
                flow += weight * rates[kind]
    return flow / (1 + (safe + detected) * mttr) ** n


@pytest.mark.parametrize("action", ACTIONS)
@pytest.mark.parametrize(("m", "n"), [(1, 1), (1, 2), (1, 3), (2, 2), (2, 3), (2, 4), (3, 4)])
def test_spurious_trips_of_each_action_against_a_markov_model(m, n, action):
    rates = {"lambda_su": 2e-6, "lambda_dd": 9e-6}
    body = group(f"{m}oo{n}", element=rates, beta=0, mttr_h=20, on_detected_failure=action)
    # The formula counts the order of the first M − 1 failures, which the model does not.
    expected = trips_by_markov(m, n, 2e-6, 9e-6, 20, action) * math.factorial(m - 1)
    assert call("pfd", body)["spurious_trip_rate"] == near(expected, 3e-3)


def test_a_common_detected_failure_trips_the_process():
    body = group("2oo3", element={"lambda_dd": 1e-5}, beta=0.1, beta_d=0.02, mttr_h=0)
    for action, trips in zip(ACTIONS, (0, 2e-7, 2e-7), strict=True):
        result = call("pfd", body | {"on_detected_failure": action})
        assert result["spurious_trip_rate"] == near(trips)


def test_spurious_trips_of_nested_and_shared_devices_by_hand():
    def trips(voting, *shared, **fields):
        body = group(voting, element={"lambda_su": 1e-6}, beta=0, mttr_h=10, **fields)
        body["elements"] += shared
        return call("pfd", body)["spurious_trip_rate"]

    pair = group("1oo2", element={"lambda_su": 3e-6}, beta=0, mttr_h=10)
    assert trips("1oo2", groups=[pair]) == near(2 * (1e-6 + 2 * 3e-6))
    assert trips("2oo2", groups=[pair]) == near(2 * 7e-6**2 * 10)
    solenoid = {"lambda_du": 1e-7, "lambda_su": 5e-6, "shared": "S"}
    assert trips("1oo2", solenoid) == near(2e-6 + 5e-6)
    assert trips("2oo2", solenoid) == near(2e-11 + 5e-6)
    two_of_three = [{"elements": [solenoid]}] * 2 + [{}]
    assert trips("3oo3", channels=two_of_three) == near(2 * 5e-6 * 1e-6 * 10, 1e-4)


def test_pfh_under_repair_by_hand():
    body = group("1oo2", 1e-6, 1e4, {"lambda_dd": 4e-6}, beta=0.1, beta_d=0.05, mttr_h=10)
    rate, t_1 = 0.95 * 4e-6 + 0.9e-6, 0.2 * 5010 + 0.8 * 10
    for flag in ({"on_detected_failure": "repair"}, {"trip_on_detected_failure": False}):
        result = call("pfh", body | flag)
        assert result["pfh"] == near(2 * rate**2 * t_1 + 2e-7 + 1e-7)
        assert not any("safe state" in text for text in result["assumptions"])
        assert call("pfh", body | flag | {"method": "time_dependent"})["pfh"] == near(
            result["pfh"], 0.02
        )
    assert call("pfh", body | {"trip_on_detected_failure": True})["pfh"] == call("pfh", body)["pfh"]


def test_an_inner_group_that_waits_for_repair_counts_in_the_outer_pfh():
    inner = group(du=1e-9, element={"lambda_dd": 1e-5}, on_detected_failure="repair")
    body = group("1oo2", 1e-9, beta=0.1, groups=[inner])
    for outer in ({}, *({"on_detected_failure": action} for action in ACTIONS)):
        assert call("pfh", body | outer)["pfh_common_cause"] == near(1e-6, 1e-3)


def test_test_errors_and_bypasses_at_high_demand():
    body = group(du=1e-8, interval=1e4, mttr_h=0, method="time_dependent")
    with_errors = call("pfh", body | {"test_error_probability": 0.01})
    assert with_errors["pfh"] == near(1e-6 + 0.99e-8, 1e-5)
    bypassed = call("pfh", body | {"test_duration_h": 100})
    assert bypassed["pfh"] >= call("pfh", body)["pfh"] and "bypass_not_in_pfh" in codes(bypassed)


def test_the_working_is_enough_to_recompute_the_figure():
    device = {"lambda_dd": 2e-6, "proof_test_coverage": 0.9, "partial_test_coverage": 0.5}
    body = group(
        "2oo3", 2e-6, 4000, device, beta=0.1, beta_d=0.05, mrt_h=0, mission_time_h=20_000,
        partial_test_interval_h=1000, test_duration_h=10, test_error_probability=0.01,
        channels=[{}, {"test_offset_h": 300}, {"elements": [{"lambda_du": 1e-6}]}],
    )  # fmt: skip
    result = call("pfd", body, "explain=true")
    steps = {step["name"]: step for step in result["steps"]}
    times = np.arange(0.5, steps["averaging time"]["value"])

    def dates(inputs, name):
        first = np.array(inputs[name].split(", "), float)
        return np.sort((first + inputs["every"] * np.arange(7)[:, None]).ravel())

    def down(step):
        inputs = step["inputs"]
        if "γ" in inputs:
            return inputs["γ"]
        if "ending at" in inputs:
            ends = dates(inputs, "ending at")
            return ends[ends.searchsorted(times)] - times < step["value"]
        if "MTTR" in inputs:
            both = inputs["λ"] + 1 / inputs["MTTR"]
            return inputs["λ"] / both * (1 - np.exp(-both * times))
        tests = np.append(0, dates(inputs, "tests at") if "every" in inputs else [])
        return 1 - np.exp(-inputs["λ"] * (times - tests[tests.searchsorted(times) - 1]))

    def up(block):
        return math.prod(1 - down(s) for name, s in steps.items() if name.startswith(f"{block}: "))

    a, b, c = (up(f"channel {number}") for number in (1, 2, 3))
    assert steps["vote"]["value"] == "2oo3"
    works = up("common cause") * (a * b + a * c + b * c - 2 * a * b * c)
    assert result["pfd_avg"] == near(np.mean(1 - works), 1e-6)


def test_a_figure_in_a_batch_is_the_same_to_the_last_digit():
    rng = random.Random(0)

    def varied(one):
        def moved(text):
            return float(text) * rng.uniform(0.5, 1) if float(text) < 1 else float(text)

        return json.loads(json.dumps(one), parse_float=moved)

    shapes = [random_loop(random.Random(s), s % 2) | {"mission_time_h": 2300} for s in (0, 1)]
    shapes += [
        VALVES,
        CASES[1]["request"],
        CASES[3]["request"],
        group(interval=1, mission_time_h=1e7),
    ]
    sifs = [
        {"method": "time_dependent", "demand_mode": mode, "sensors": [varied(shape)]}
        for mode in ("low", "high")
        for shape in shapes * 3
    ]
    items = call("sif/batch", {"sifs": sifs})["items"]
    assert sum("result" in item for item in items) == 30
    for sif, item in zip(sifs, items, strict=True):
        if "result" in item:
            assert item["result"] == call("sif", sif)
        else:
            assert item["problem"]["errors"][0]["pointer"] == "/sensors/0/proof_test_interval_h"
