"""What people call each field of a function, and the unit that they give it in."""

from msgspec import Struct

from silcalc.calc.units import FIT, HOURS_PER_YEAR

HOURS_PER_MONTH = HOURS_PER_YEAR / 12
UNIT_SIZES = {"FIT": FIT, "%": 0.01, "months": HOURS_PER_MONTH, "years": HOURS_PER_YEAR}


class Label(Struct, frozen=True):
    """One field's name in words."""

    label: str
    unit: str = ""

    def in_words(self, value: object) -> str:
        """A value in this unit. A time that is no round number of them is in hours.

        >>> months = Label("interval", "months")
        >>> months.in_words(8760), months.in_words(1000), Label("β", "%").in_words(0.1)
        ('12 months', '1000 h', '10 %')
        """
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, list):
            return ", ".join(map(self.in_words, value))
        if not isinstance(value, int | float):
            return str(value)
        number, unit = value / UNIT_SIZES.get(self.unit, 1), self.unit
        if unit in ("months", "years") and round(number, 2) != number:
            number, unit = value, "h"
        elif unit in ("months", "years") and number == 1:
            unit = unit.removesuffix("s")
        return f"{number:.10g} {unit}".strip()


FIELDS = {
    # A function
    "name": Label("name"),
    "target_sil": Label("target SIL"),
    "target_rrf": Label("target RRF"),
    "target_pfh": Label("target PFH", "/h"),
    "method": Label("method"),
    "route": Label("route of the architectural constraints"),
    "demand_mode": Label("demand mode"),
    "restart_time_h": Label("restart time", "h"),
    "sensors": Label("sensors"),
    "logic_solvers": Label("logic solvers"),
    "final_elements": Label("final elements"),
    "support": Label("support"),
    "certified": Label("certified part"),
    "doubts": Label("doubt"),
    "notes": Label("note"),
    "code": Label("kind"),
    "message": Label("text"),
    "id": Label("id"),
    "header": Label("header"),
    "subject": Label("subject"),
    "text": Label("text"),
    # Its requirements
    "requirements": Label("requirements"),
    "hazard": Label("hazard"),
    "safe_state": Label("safe state"),
    "trip_point": Label("trip point"),
    "reset": Label("reset"),
    "reference": Label("reference"),
    "process_safety_time_s": Label("process safety time", "s"),
    "max_spurious_trips_per_year": Label("limit on spurious trips", "a year"),
    "demands_per_year": Label("demand rate", "a year"),
    "max_bypass_h": Label("limit on bypass time", "h"),
    # A group and its channels
    "groups": Label("inner group"),
    "channels": Label("channel"),
    "architecture": Label("voting"),
    "proof_test_interval_h": Label("proof-test interval", "months"),
    "beta": Label("β", "%"),
    "beta_d": Label("βD", "%"),
    "mttr_h": Label("MTTR", "h"),
    "mrt_h": Label("MRT", "h"),
    "mission_time_h": Label("mission time", "years"),
    "partial_test_interval_h": Label("partial-test interval", "months"),
    "k": Label("switch-over share K", "%"),
    "lambda_systematic": Label("dangerous systematic failure rate", "FIT"),
    "lambda_safe_systematic": Label("safe systematic failure rate", "FIT"),
    "trip_on_detected_failure": Label("trip on a detected failure"),
    "on_detected_failure": Label("action on a detected failure"),
    "test_duration_h": Label("bypass time for a test", "h"),
    "test_error_probability": Label("probability of a test error", "%"),
    "test_offset_h": Label("test offset", "months"),
    "voting_table": Label("table of voting factors"),
    "safe_failures_found_by": Label("way to find safe failures"),
    # A device or a certified part
    "elements": Label("device"),
    "lambda_du": Label("λDU", "FIT"),
    "lambda_dd": Label("λDD", "FIT"),
    "lambda_sd": Label("λSD", "FIT"),
    "lambda_su": Label("λSU", "FIT"),
    "type": Label("type"),
    "sff": Label("SFF", "%"),
    "systematic_capability": Label("systematic capability"),
    "proof_test_coverage": Label("proof-test coverage", "%"),
    "partial_test_coverage": Label("partial-test coverage", "%"),
    "diagnostic_interval_h": Label("diagnostic interval", "h"),
    "shared": Label("key as a shared device"),
    "source": Label("source"),
    "tags": Label("tags"),
    "model": Label("model"),
    "category": Label("category"),
    "response_time_s": Label("response time", "s"),
    "useful_life_h": Label("useful life", "years"),
    "sil_limit": Label("SIL limit"),
    "pfd_avg": Label("PFDavg"),
    "pfh": Label("PFH", "/h"),
    "spurious_trip_rate": Label("spurious trip rate", "/h"),
    "subsystem": Label("subsystem"),
    # The scoring of β
    "beta_scoring": Label("β checklist"),
    "answers": Label("answers"),
    "scores": Label("scores"),
    "x": Label("X score"),
    "y": Label("Y score"),
    "dc": Label("diagnostic coverage", "%"),
    "diagnostic_test_interval_s": Label("diagnostic interval", "s"),
    "safe_state_on_detection": Label("safe state on detection"),
    # A LOPA
    "lopa": Label("LOPA"),
    "tolerable_per_year": Label("tolerable frequency", "a year"),
    "scenarios": Label("scenario"),
    "initiating_per_year": Label("initiating frequency", "a year"),
    "control_system_is_cause": Label("control system as the cause"),
    "layers": Label("layer"),
    "pfd": Label("PFD"),
    "kind": Label("kind"),
    "acts_before_function": Label("action before the function"),
    "modifiers": Label("modifier"),
    "probability": Label("probability"),
    # A risk graph
    "risk_graph": Label("risk graph"),
    "assessments": Label("assessment"),
    "demand_rate": Label("demand class"),
    "calibration": Label("calibration"),
    "consequence": Label("consequence"),
    "occupancy": Label("occupancy"),
    "avoidance": Label("avoidance"),
    "avoidance_conditions": Label("conditions of avoidance"),
    "operator_alerted": Label("operator alerted"),
    "independent_means": Label("independent means"),
    "enough_time": Label("enough time"),
    "safety": Label("safety"),
    "environment": Label("environment"),
    "asset": Label("asset"),
    "cb_from": Label("CB from"),
    "cb_up_to": Label("CB up to"),
    "cc_up_to": Label("CC up to"),
    "fa_below": Label("FA below", "%"),
    "pa_above": Label("PA above", "%"),
    "w1_below_per_year": Label("W1 below", "a year"),
    "w2_below_per_year": Label("W2 below", "a year"),
    "w3_below_per_year": Label("W3 below", "a year"),
    "table": Label("table"),
    # A machine's function
    "subsystems": Label("subsystem"),
    "components": Label("part"),
    "required_pl": Label("required PL"),
    "required_sil": Label("required SIL"),
    "risk": Label("risk"),
    "severity": Label("severity"),
    "frequency": Label("frequency"),
    "mission_time_years": Label("mission time in years"),
    "procedure": Label("procedure"),
    "ccf_score": Label("common-cause score"),
    "ccf_measures": Label("measures against common cause"),
    "combine": Label("way to combine the channels"),
    "stated_pl": Label("maker's PL"),
    "stated_pfhd": Label("maker's PFHd", "/h"),
    "quantity": Label("quantity"),
    "mttfd_years": Label("MTTFd in years"),
    "t10d_years": Label("T10d in years"),
    "b10d": Label("B10d"),
    "b10": Label("B10"),
    "lambda_d": Label("λD", "FIT"),
    "catalogue": Label("generic part"),
    "catalogue_case": Label("case of the generic part"),
    "operations_per_year": Label("operations", "a year"),
    "days_per_year": Label("days a year"),
    "hours_per_day": Label("hours a day"),
    "cycle_time_s": Label("cycle time", "s"),
    "diagnosed_at_rest": Label("diagnosed while at rest"),
    "test_channel_mttfd_years": Label("test channel's MTTFd in years"),
    "tests_per_demand": Label("tests for each demand"),
    "tested_on_demand": Label("tested at each demand"),
    "interpolate": Label("interpolation in Annex K"),
    "dc_tolerance": Label("tolerance on the DC limits"),
    # A datasheet
    "lambda_s": Label("λS", "FIT"),
    "lambda_total": Label("rate of all failures, λ", "FIT"),
    "mttf_years": Label("MTTF in years"),
    "mttf_h": Label("MTTF", "h"),
    "dangerous_fraction": Label("dangerous share of all failures", "%"),
    "dc_safe": Label("diagnostic coverage of safe failures", "%"),
    # A test plan
    "intervals_h": Label("intervals to choose from", "months"),
    "margin": Label("margin"),
    "cost": Label("cost of one test"),
    # A title block
    "title": Label("title"),
    "document": Label("document number"),
    "revision": Label("revision"),
    "revisions": Label("revision history"),
    "scope": Label("scope"),
    "prepared_by": Label("prepared by"),
    "date": Label("date"),
    "change": Label("change"),
    # Beside a function
    "horizon_h": Label("time shown", "h"),
    "individual_risk": Label("individual risk"),
    "failure_rate": Label("failure rate", "/h"),
}


def label_of(field: str) -> Label:
    """A field's label. One that is not listed is named by its own words."""
    return FIELDS.get(field) or Label(field.replace("_", " "))


COLUMNS = {
    # A register
    "sif": "function",
    "group": "group",
    "element": "device",
    "tag": "tag",
    "tags": "tags of all its channels",
    "group_or_tag": "group or tag",
    "model_or_kind": "model or kind of device",
    "channel": "channel",
    "parent": "outer group",
    "parent_channel": "channel of the outer group",
    "rows_are": "whether rows are channels or devices",
    "target_pfd": "target PFDavg",
    "default_target_sil": "target SIL where none is stated",
    "stated_pfd_avg": "your own PFDavg of the function",
    "partial_test_credited": "whether the partial test is done",
    "group_method": "method of the group",
    "group_route": "route of the group",
    "element_proof_test_interval_h": "device's own proof-test interval",
    "element_test_duration_h": "device's own bypass time for a test",
    "mttfd_h": "MTTFd",
    "certified_pfd_avg": "certificate's PFDavg",
    "certified_pfh": "certificate's PFH",
    "certified_spurious_trip_rate": "certificate's spurious trip rate",
    "certified_mission_time_h": "mission time of a certified part",
    "beta_score_x": "β checklist: X score",
    "beta_score_y": "β checklist: Y score",
    "beta_score_subsystem": "β checklist: logic or field",
    "beta_score_dc": "β checklist: diagnostic coverage",
    "beta_score_diagnostic_interval_s": "β checklist: diagnostic interval",
    "beta_score_safe_state": "β checklist: safe state on detection",
    "open_doubt": "open doubt",
    "open_doubt_code": "open doubt: kind",
    "open_doubt_id": "open doubt: id",
    "open_doubt_header": "open doubt: header",
    "note_subject": "note: subject",
    "note_header": "note: header",
    "read_as_stated": "whether the row is read as stated",
    # Records
    "id": "number of the record",
    "at": "date",
    "at_time": "time of day",
    "until": "end or repair",
    "until_time": "time of day of the end",
    "duration_h": "duration",
    "result": "result",
    "status": "status",
    "failure_class": "class of failure",
    "repair": "repair",
}
"""The columns of a table that are no field of a request, or that need another name there."""


def column_label(name: str) -> str:
    """What people call a field of a mapping."""
    return COLUMNS.get(name) or label_of(name).label
