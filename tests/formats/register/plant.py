"""The function of `trip` under a complete mapping."""

from copy import deepcopy

from tests.formats.register.trip import verified

COLUMNS = {
    "SIF": "sif",
    "Target SIL": "target_sil",
    "Subsystem": "subsystem",
    "Group": "group",
    "Architecture": "architecture",
    "Element": "element",
    "Type": "type",
    "λDU (FIT)": {"field": "lambda_du", "unit": "FIT"},
    "λDD (FIT)": {"field": "lambda_dd", "unit": "FIT"},
    "λSU (FIT)": {"field": "lambda_su", "unit": "FIT"},
    "Beta (%)": {"field": "beta", "unit": "%"},
    "Proof test interval (months)": {"field": "proof_test_interval_h", "unit": "months"},
}


def complete(columns=None, **entries):
    return {"complete": True, "columns": deepcopy(COLUMNS) | (columns or {}), **entries}


def confirmed(body, columns=None, **entries):
    return verified(body, **complete(columns, **entries))


def verdicts(result):
    return {item["name"]: item["verdict"] for item in result["items"]}


def one_oo_one(du_fit, months=12, dd_fit=0):
    """The PFDavg of a single device with a repair time of 8 h, by IEC 61508-6 B.3.2.2.1."""
    return du_fit * 1e-9 * (months * 730 / 2 + 8) + dd_fit * 1e-9 * 8
