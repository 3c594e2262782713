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
PFH: Example = PFD | {"architecture": "2oo3", "method": "time_dependent"}
OVERFILL_SIF: Example = {
    "name": "Overfill trip",
    "target_sil": 2,
    "method": "time_dependent",
    "sensors": [
        {
            "name": "LT-201",
            "architecture": "1oo2",
            "elements": [{"lambda_du": 3e-7, "lambda_dd": 2e-6, "systematic_capability": 2}],
            "channels": [{}, {"test_offset_h": 4380}],
            "beta": 0.05,
            "proof_test_interval_h": 8760,
        }
    ],
    "final_elements": [
        {
            "name": "XV-201",
            "architecture": "1oo1",
            "elements": [
                {
                    "type": "A",
                    "lambda_du": 1e-6,
                    "lambda_su": 2e-6,
                    "systematic_capability": 2,
                    "proof_test_coverage": 0.95,
                    "partial_test_coverage": 0.6,
                }
            ],
            "proof_test_interval_h": 17520,
            "partial_test_interval_h": 4380,
            "mission_time_h": 87600,
        }
    ],
    "certified": [{"name": "PLC-2", "subsystem": "logic_solvers", "pfd_avg": 5e-5, "sil_limit": 3}],
}
BATCH: Example = {"sifs": [X77_SIF, OVERFILL_SIF]}
REPORT: Example = {"sif": OVERFILL_SIF}
CURVE: Example = {"sif": OVERFILL_SIF, "horizon_h": 17520, "points": 10}
INTERVAL: Example = {"sif": OVERFILL_SIF, "groups": ["XV-201"]}
DEFERRAL: Example = {"sif": OVERFILL_SIF, "group": "XV-201", "deferred_by_h": 2190}
UNCERTAINTY: Example = {
    "sif": OVERFILL_SIF,
    "error_factor": 3,
    "uncertain": [{"parameter": "beta", "distribution": "uniform", "low": 0.02, "high": 0.1}],
    "samples": 2000,
    "seed": 1,
}
REVIEW: Example = {
    "sifs": [OVERFILL_SIF],
    "since": "2025-01-01",
    "as_of": "2026-07-01",
    "records": [
        {"kind": "renewal", "group": "XV-201", "at": "2024-09-16"},
        {"kind": "partial_test", "group": "XV-201", "at": "2025-03-17"},
        {"kind": "partial_test", "group": "XV-201", "at": "2025-09-15"},
        {"kind": "partial_test", "group": "XV-201", "at": "2026-03-16"},
        {"kind": "proof_test", "group": "LT-201", "at": "2024-12-02"},
        {"kind": "proof_test", "group": "LT-201", "at": "2025-06-02", "channel": 2},
        {"kind": "proof_test", "group": "LT-201", "at": "2025-12-01", "channel": 1},
        {
            "kind": "bypass",
            "group": "LT-201",
            "at": "2025-08-04T08:00:00Z",
            "until": "2025-08-04T20:00:00Z",
        },
        {"kind": "demand", "sif": "Overfill trip", "at": "2025-11-20"},
    ],
}
PLAN: Example = {
    "sifs": [X77_SIF, OVERFILL_SIF],
    "intervals_h": [4380, 8760, 17520, 35040],
    "groups": [{"name": "XV-102", "cost": 5}],
    "margin": 1.2,
}
ADVICE: Example = {"sif": X77_SIF}
MARKOV: Example = {
    "states": [
        {"name": "working", "failed": False},
        {"name": "hidden", "failed": True},
        {"name": "in repair", "failed": True},
    ],
    "transitions": [
        {"source": "working", "target": "hidden", "rate": 2e-6},
        {"source": "working", "target": "in repair", "rate": 3e-6},
        {"source": "in repair", "target": "working", "rate": 0.125},
    ],
    "tests": [{"interval_h": 8760, "moves": [{"source": "hidden", "target": "in repair"}]}],
    "horizon_h": 43800,
    "points": 10,
}
FIELD_RATES: Example = {"failures": 2, "operating_h": 4_380_000, "confidence": 0.9}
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
LOPA: Example = {
    "tolerable_per_year": 1e-5,
    "scenarios": [
        {
            "name": "Tank overfill",
            "initiating_per_year": 0.1,
            "layers": [{"name": "Dike", "kind": "passive", "pfd": 0.01}],
            "modifiers": [
                {"name": "Ignition", "probability": 1},
                {"name": "Presence", "probability": 0.5},
                {"name": "Fatality", "probability": 0.5},
            ],
        }
    ],
}


def _device_group(tag: str, du: float, seconds: float) -> dict[str, Any]:
    device = {"tags": [tag], "lambda_du": du, "type": "A", "sff": 0.9, "systematic_capability": 3}
    return {
        "name": tag,
        "architecture": "1oo1",
        "elements": [device | {"response_time_s": seconds, "proof_test_coverage": 0.99}],
        "proof_test_interval_h": 8760,
        "mission_time_h": 87600,
    }


_LEVEL_TRIP = {
    "name": "SIF-1",
    "sensors": [_device_group("LT-1", 1e-7, 2)],
    "logic_solvers": [_device_group("PLC-1", 1e-8, 0.5)],
    "final_elements": [_device_group("XV-1", 9e-7, 12)],
    "lopa": {
        "tolerable_per_year": 1e-5,
        "scenarios": [{"initiating_per_year": 0.015, "layers": [{"name": "Dike", "pfd": 0.1}]}],
    },
    "requirements": {"hazard": "Tank overfill", "process_safety_time_s": 60},
}
PROJECT = {"format": 2, "title": {"title": "Tank farm", "revision": "A"}, "sifs": [_LEVEL_TRIP]}
PLAIN_PROJECT = {"format": 2, "sifs": [X77_SIF]}
_TESTED_LESS = [_device_group("XV-1", 9e-7, 12) | {"proof_test_interval_h": 17520}]
COMPARE = {
    "before": PROJECT,
    "after": PROJECT | {"sifs": [_LEVEL_TRIP | {"final_elements": _TESTED_LESS}]},
}
MARGINS = {"sif": _LEVEL_TRIP}
VALUES = {
    "values": [
        {"field": "Group.beta", "text": "10 %"},
        {"field": "Group.proof_test_interval_h", "text": "2 years"},
        {"field": "Element.lambda_du", "text": "650"},
    ]
}
GRAPH_PATH = {"consequence": "CC", "occupancy": "FA", "avoidance": "PB", "demand_rate": "W2"}
WORDING = {"messages": ["sensors[0]: beta is 0, which no real redundant channels achieve."]}
_LIKELIHOODS = ["rare", "occasional", "frequent"]
_SILS = {"injury": [0, 0, 1], "one death": [1, 2, 3], "several deaths": [2, 3, 4]}
RISK_MATRIX: Example = {
    "matrix": {
        "severities": list(_SILS),
        "likelihoods": _LIKELIHOODS,
        "cells": [
            {"severity": severity, "likelihood": likelihood, "sil": sil}
            for severity, row in _SILS.items()
            for likelihood, sil in zip(_LIKELIHOODS, row, strict=True)
        ],
    },
    "hazards": [{"name": "Tank overfill", "severity": "one death", "likelihood": "occasional"}],
}
_CONTACTOR = {"name": "Contactor", "b10d": 2e6, "operations_per_year": 50_000, "dc": 0.99}
PERFORMANCE_LEVEL: Example = {
    "risk": {"severity": "S2", "frequency": "F1", "avoidance": "P2"},
    "subsystems": [
        {"name": "Light curtain", "stated_pl": "e"},
        {
            "name": "Contactors",
            "category": "3",
            "ccf_score": 70,
            "channels": [{"components": [_CONTACTOR]}, {"components": [_CONTACTOR]}],
        },
    ],
}
_WEARING = {"b10d": 15_000, "operations_per_year": 365, "dc": 0.6}
TWO_SWITCHES: Example = {
    "name": "Switches",
    "architecture": "D",
    "elements": [_WEARING, _WEARING],
    "beta": 0.1,
    "proof_test_interval_h": 175_200,
    "diagnostic_interval_h": 24,
}
MACHINERY_SIL: Example = {
    "risk": {"severity": 3, "frequency": 5, "probability": 3, "avoidance": 3},
    "subsystems": [TWO_SWITCHES, {"name": "Safety relay", "stated_pfhd": 2.3e-9, "sil_limit": 3}],
}


def _tested(name: str, rate: float) -> Example:
    return {"name": name, "failure_rate": rate, "proof_test_interval_h": 8760}


FAULT_TREE: Example = {
    "top": "No trip",
    "mission_time_h": 8760,
    "gates": [
        {"name": "No trip", "type": "or", "inputs": ["No signal", "Line A open", "Line B open"]},
        {"name": "No signal", "type": "atleast", "k": 2, "inputs": ["PT-1", "PT-2", "PT-3"]},
        {"name": "Line A open", "type": "and", "inputs": ["XV-A", "Inlet XV"]},
        {"name": "Line B open", "type": "and", "inputs": ["XV-B", "Inlet XV"]},
    ],
    "events": [
        *(_tested(name, 5e-7) for name in ("PT-1", "PT-2", "PT-3")),
        *(_tested(name, 2e-6) for name in ("XV-A", "XV-B", "Inlet XV")),
    ],
    "common_cause_groups": [
        {"name": "Transmitters", "members": ["PT-1", "PT-2", "PT-3"], "beta": 0.05},
        {"name": "Valves", "members": ["XV-A", "XV-B", "Inlet XV"], "beta": 0.1},
    ],
}
OPEN_PSA = """\
<opsa-mef>
  <define-fault-tree name="Cooling">
    <define-gate name="NoCooling">
      <or>
        <basic-event name="Power"/>
        <and><basic-event name="PumpA"/><basic-event name="PumpB"/></and>
      </or>
    </define-gate>
    <define-basic-event name="Power"><float value="1e-3"/></define-basic-event>
    <define-basic-event name="PumpA"><float value="0.02"/></define-basic-event>
    <define-basic-event name="PumpB"><float value="0.02"/></define-basic-event>
  </define-fault-tree>
</opsa-mef>
"""
_COOLING = [
    {"name": "Power", "probability": 1e-3},
    {"name": "Pump A", "probability": 0.02},
    {"name": "Pump B", "probability": 0.02},
]
BLOCK_DIAGRAM: Example = {
    "top": "Cooling",
    "blocks": [
        {"name": "Cooling", "type": "series", "inputs": ["Power", "Pumps"]},
        {"name": "Pumps", "type": "parallel", "inputs": ["Pump A", "Pump B"]},
    ],
    "components": _COOLING,
}
DEFENCE: Example = {
    "initiating_events": [
        {
            "name": "Loss of feedwater",
            "levels": [
                {"probability": 0.5},
                {"probability": 0.1},
                {"heat_removal_systems": ["Train A", "Train B"]},
                {"probability": 0.2},
            ],
        }
    ],
    "tree": {
        "gates": [
            {"name": "Train A", "type": "or", "inputs": ["Power", "Pump A"]},
            {"name": "Train B", "type": "or", "inputs": ["Power", "Pump B", "Not started"]},
        ],
        "events": [*_COOLING, {"name": "Not started", "probability": 0.01}],
    },
    "human_error_events": ["Not started"],
}
INITIATOR: Example = {
    "events": [
        {"name": "Pump trips", "probability": 0.6, "initiator": True},
        {"name": "Strainer blocks", "probability": 0.3, "initiator": True},
        {"name": "Standby fails", "probability": 2e-3},
    ],
    "cut_sets": [["Pump trips", "Standby fails"], ["Strainer blocks", "Standby fails"]],
}
EVENT_TREE: Example = {
    "tree": {
        "gates": [
            {"name": "No trip", "type": "or", "inputs": ["Air", "Trip valve"]},
            {"name": "No vent", "type": "or", "inputs": ["Air", "Vent valve"]},
        ],
        "events": [
            {"name": "Air", "probability": 0.01},
            {"name": "Trip valve", "probability": 0.02},
            {"name": "Vent valve", "probability": 0.1},
        ],
    },
    "initiating_events": [
        {
            "name": "Overpressure",
            "frequency_per_year": 0.1,
            "functions": [{"name": "Trip", "gate": "No trip"}, {"name": "Vent", "gate": "No vent"}],
            "sequences": [
                {"name": "Tripped", "works": ["Trip"], "end_state": "Safe"},
                {"name": "Vented", "fails": ["Trip"], "works": ["Vent"], "end_state": "Safe"},
                {"name": "Burst", "fails": ["Trip", "Vent"], "end_state": "Release"},
            ],
        }
    ],
}
EVENT_PSA = """\
<opsa-mef>
  <define-initiating-event name="Leak" event-tree="Ignition"/>
  <define-event-tree name="Ignition">
    <define-functional-event name="Spark"/>
    <define-sequence name="Dispersed"/>
    <define-sequence name="Fire"/>
    <initial-state>
      <fork functional-event="Spark">
        <path state="no">
          <collect-expression><float value="0.9"/></collect-expression>
          <sequence name="Dispersed"/>
        </path>
        <path state="yes">
          <collect-expression><float value="0.1"/></collect-expression>
          <sequence name="Fire"/>
        </path>
      </fork>
    </initial-state>
  </define-event-tree>
</opsa-mef>
"""
RECORDS_CSV = (
    "kind,tag,at,result\n"
    "proof_test,XV-1,2026-01-01,passed\n"
    "bypass_on,XV-1,2026-03-02T08:00,\n"
    "bypass_off,XV-1,2026-03-02T12:00,\n"
)
LIBRARY = """\
<VDMA66413 Version="1.0.0">
  <Manufacturer Version="1.0">
    <Name>Example Devices</Name>
    <Devices>
      <Device>
        <Name Key="Safety relay R-1"/>
        <PartNumber>1001</PartNumber>
        <UseCases>
          <UseCase>
            <Constraints><Hierarchy1 Key="Dual channel"/></Constraints>
            <InfoConfig>CAT_4</InfoConfig>
            <Parameter>
              <DeviceType1>
                <PL>PL_e</PL><SILCL>SIL_3</SILCL><PFH_d>2,50E-09</PFH_d><TM_T1>20</TM_T1>
              </DeviceType1>
            </Parameter>
          </UseCase>
        </UseCases>
      </Device>
    </Devices>
  </Manufacturer>
</VDMA66413>
"""
