"""One tagged function whose PFDavg is 1.01e-6 · 8760/2 = 4.42e-3, an RRF of 226."""

from tests.support import YEAR, call

GOOD = {"type": "A", "sff": 0.95, "systematic_capability": 3}


def device(tag, du, seconds=1, **fields):
    tags = [tag] if isinstance(tag, str) else tag
    return {"tags": tags, "lambda_du": du, "response_time_s": seconds} | GOOD | fields


def voted(name, *elements, architecture="1oo1", **fields):
    group = {"name": name, "architecture": architecture, "proof_test_interval_h": YEAR, "mttr_h": 0}
    return group | ({"elements": list(elements)} if elements else {}) | fields


def trip(name="SIF-1", valve=None, **fields):
    return {
        "name": name,
        "sensors": [voted("Pressure", device("PT-1", 1e-7))],
        "logic_solvers": [voted("PLC", device("PLC-1", 1e-8, 0.5))],
        "final_elements": [valve or voted("Valve", device("XV-1", 9e-7, 12))],
    } | fields


def lopa(rrf, layer=None, **scenario):
    """It asks for this RRF, with a layer of 0.1."""
    layers = [{"pfd": 0.1} | (layer or {})]
    scenarios = [{"initiating_per_year": rrf * 1e-4, "layers": layers} | scenario]
    return {"tolerable_per_year": 1e-5, "scenarios": scenarios}


def verdicts(*sifs, **fields):
    return [item["verdict"] for item in call("project", {"sifs": list(sifs)} | fields)["items"]]
