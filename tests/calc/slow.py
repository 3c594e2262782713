"""Small requests that take much work."""


def _staggered(name, m, n):
    rates = {"type": "A", "lambda_du": 1e-6, "lambda_dd": 2e-6}
    return {
        "name": name,
        "architecture": f"{m}oo{n}",
        "beta": 0.05,
        "proof_test_interval_h": 8760,
        "partial_test_interval_h": 168,
        "mission_time_h": 175200,
        "elements": [rates | {"proof_test_coverage": 0.9, "partial_test_coverage": 0.5}],
        "channels": [{"test_offset_h": 8760 * place / n} for place in range(n)],
    }


def slow_advice():
    groups = {"sensors": [_staggered("TT", 2, 16)], "final_elements": [_staggered("XV", 8, 8)]}
    return {"sif": {"name": "F", "target_sil": 4, "method": "time_dependent"} | groups}


def slow_markov():
    """A chain of 256 states, with 28,000 dates that never fall into step."""
    return {
        "states": [{"name": f"s{n}", "failed": n == 255} for n in range(256)],
        "transitions": [
            {"source": f"s{n}", "target": f"s{n + 1}", "rate": 1e-3} for n in range(255)
        ],
        "tests": [
            {"interval_h": hours, "moves": [{"source": source, "target": "s0"}]}
            for hours, source in ((7.3, "s255"), (23.71, "s25"))
        ],
        "horizon_h": 1e5,
        "points": 10_000,
    }
