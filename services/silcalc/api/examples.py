"""The example of each route. Every one runs as it stands."""

from typing import Any

Example = dict[str, Any]


def _x77_group(name: str, voting: str, kind: str, du: float, dd: float, **more: float) -> Example:
    rates = {"lambda_du": du, "lambda_dd": dd, "lambda_sd": dd, "lambda_su": du}
    return {
        "name": name,
        "architecture": voting,
        "elements": [{"type": kind, **rates}],
        **more,
        "proof_test_interval_h": 8760,
    }


PFD: Example = {
    "architecture": "1oo2",
    "elements": [{"lambda_du": 2e-6, "lambda_dd": 3e-6}],
    "beta": 0.1,
    "beta_d": 0.05,
    "proof_test_interval_h": 8760,
}
X77_SIF: Example = {
    "name": "SIF-101",
    "target_sil": 2,
    "method": "kosha_x77",
    "sensors": [_x77_group("PT-101", "2oo3", "B", 2.5e-7, 2.25e-6, beta=0.2, beta_d=0.1)],
    "logic_solvers": [_x77_group("PLC-1", "1oo2D", "B", 5e-8, 4.95e-6, beta=0.02, beta_d=0.01)],
    "final_elements": [
        _x77_group("XV-101", "1oo1", "A", 1e-6, 1.5e-6),
        _x77_group("XV-102", "1oo1", "A", 2e-6, 3e-6),
    ],
}
CONSTRAINTS: Example = {
    "architecture": "1oo1",
    "elements": [{"name": "Pressure transmitter", "type": "B", "sff": 0.91}],
    "route": "1H",
    "target_sil": 3,
}
FAILURE_RATES: Example = {"unit": "fit", "lambda_total": 29, "sff": 0.76}
BETA: Example = {
    "subsystem": "field",
    "answers": {
        "separate_signal_cables": 1,
        "proven_hardware": 1,
        "design_reviews": 1,
        "field_failures_analysed": 1,
        "staggered_maintenance": 0.5,
        "designers_trained": 1,
        "maintainers_trained": 1,
        "within_tested_environment": 1,
        "immunity_tested": 1,
    },
    "dc": 0.9,
    "diagnostic_test_interval_s": 60,
    "safe_state_on_detection": True,
    "architecture": "2oo3",
}
RISK_GRAPH: Example = {
    "demands_per_year": 0.1,
    "assessments": [
        {"category": "safety", "consequence": 0.5, "occupancy": 0.05, "avoidance": "PB"},
        {"category": "environment", "consequence": "CA"},
    ],
}
MTTFD: Example = {
    "channels": [
        {
            "components": [
                {"name": "Transistors", "quantity": 2, "mttfd_years": 1142},
                {"name": "Resistors", "quantity": 5, "mttfd_years": 22831},
                {"name": "Capacitors", "quantity": 4, "mttfd_years": 11416},
                {"name": "Relays", "quantity": 4, "b10d": 2e7, "operations_per_year": 633600},
                {"name": "Contactor", "b10d": 2e6, "operations_per_year": 633600},
            ]
        }
    ]
}
