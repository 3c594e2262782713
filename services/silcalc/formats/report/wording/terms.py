"""What people call the places in a request, and the choices of its fields."""

from silcalc.calc.common_cause.checklist import ITEMS
from silcalc.calc.machinery.catalogue import ENTRIES
from silcalc.calc.sif.generic_rates import GENERIC_RATES

PLACES = {
    "sifs": "function {}",
    "sensors": "sensor group {}",
    "logic_solvers": "logic solver {}",
    "final_elements": "final-element group {}",
    "support": "support group {}",
    "certified": "certified part {}",
    "groups": "inner group {}",
    "channels": "channel {}",
    "elements": "device {}",
    "scenarios": "scenario {}",
    "layers": "layer {}",
    "modifiers": "modifier {}",
    "assessments": "assessment {}",
    "records": "record {}",
    "subsystems": "subsystem {}",
    "components": "part {}",
    "initiating_events": "initiating event {}",
    "levels": "level {}",
    "release_categories": "release category {}",
}
"""By its list, the name of a part that has none."""

FIELDS_OF_CHOICE = {
    "method", "route", "demand_mode", "on_detected_failure", "voting_table", "subsystem", "kind",
    "safe_failures_found_by", "category", "catalogue", "catalogue_case", "combine", "procedure",
    "ccf_measures", "code",
}  # fmt: skip

_IN_THEIR_OWN_WORDS = (
    "final_elements", "logic_solvers", "proof_test", "partial_test", "control_system",
    "safety_function", "overload_protection", "safe_state", *GENERIC_RATES, *ENTRIES,
    *(item.id for item in ITEMS.values() if item.exclusive_set),
)  # fmt: skip
CHOICES = {choice: choice.replace("_", " ") for choice in _IN_THEIR_OWN_WORDS} | {
    "iec_61508": "IEC 61508-6",
    "kosha_x77": "KOSHA GUIDE X-77",
    "isa_tr84": "ISA-TR84.00.02",
    "simplified": "simplified",
    "time_dependent": "time-dependent model",
    "iec_61511": "IEC 61511",
    "pds": "PDS",
    "1H": "Route 1H",
    "2H": "Route 2H",
    "annex_k": "Annex K",
    "well_tried": "well-tried parts",
    "emc": "EMC",
    "fmea": "FMEA",
    "certified": "certified part",
}
"""A choice that is not listed is named by its own words."""
