"""A row's device, from whichever form its rates are in."""

from silcalc.calc.errors import RefusalError
from silcalc.calc.sif.failure_rates import FailureRatesRequest, convert_rates
from silcalc.calc.units import HOURS_PER_YEAR
from silcalc.formats.json.schema import convert
from silcalc.formats.register.assemble.attempt import Attempt, Data
from silcalc.formats.register.assemble.rows import Row
from silcalc.formats.register.fields.columns import RATES, SPECS
from silcalc.formats.register.fields.doubts import doubt

DATASHEET = {name for name, spec in SPECS.items() if spec.level == "datasheet"}
_FIGURES = {name for name, spec in SPECS.items() if spec.level == "device" and spec.is_figure}
_WELL_ABOVE = 1.05


def has_figures(row: Row) -> bool:
    """Whether a row gives any figure of a device."""
    return not (_FIGURES.isdisjoint(row.values) and DATASHEET.isdisjoint(row.values))


def device_of(row: Row, attempt: Attempt) -> Data:
    """The fields of the element that a row describes."""
    device, values = attempt.fields(row, "device"), row.values
    if "name" not in device and (name := values.get("tag") or values.get("model")):
        device["name"] = name
    if DATASHEET.isdisjoint(values):
        if "lambda_du" not in device and "lambda_du" not in row.section.named:
            lead = next((name for name in RATES if name in row.section.named), "element")
            attempt.fail(row, lead, f"No failure rate is given for {row.label or 'the device'}.")
        return device
    sheet = {name: float(values[name] or 0) for name in DATASHEET if name in values}
    try:
        if "lambda_du" not in device:
            device |= _from_datasheet(sheet, device, attempt)
        else:
            _complete(device, sheet, row, attempt)
        if "lambda_s" in sheet and "lambda_su" not in attempt.fields(row, "device"):
            detected = device.get("lambda_sd", sheet["lambda_s"] * sheet.get("dc_safe", 0))
            device |= {"lambda_sd": detected, "lambda_su": max(sheet["lambda_s"] - detected, 0)}
    except RefusalError as error:
        for fault in error.faults:
            name = fault.pointer[1:].replace("mttfd_years", "mttfd_h")
            attempt.fail(row, name if name in SPECS else "lambda_du", fault.detail)
    return device


def _from_datasheet(sheet: dict[str, float], device: Data, attempt: Attempt | None) -> Data:
    """The rates by /v1/failure-rates. Those that the row states stay as they are."""
    lead = next((name for name in RATES if name in sheet), None)
    if lead is None:
        return {}
    request = {lead: sheet[lead]} | {
        name: sheet[name] for name in ("dc", "dc_safe") if name in sheet
    }
    whole = 1 / sheet[lead] if lead.startswith("mttf") and sheet[lead] else sheet[lead]
    if lead == "mttfd_h":
        request["mttfd_years"] = request.pop(lead) / HOURS_PER_YEAR
    safe = sheet.get("lambda_s", device.get("lambda_sd", 0) + device.get("lambda_su", 0))
    if lead in ("lambda_d", "mttfd_h"):
        if "dc" not in sheet and whole and "lambda_dd" in device:
            request["dc"] = device["lambda_dd"] / whole
    elif "sff" in device:
        request["sff"] = device["sff"]
    elif "dangerous_fraction" in sheet:
        request["dangerous_fraction"] = sheet["dangerous_fraction"]
    elif safe and whole:
        request["dangerous_fraction"] = 1 - safe / whole
    result = convert_rates(convert(request, FailureRatesRequest))
    if attempt:
        for warning in result.warnings:
            if (
                attempt
                and warning.code != "implausible_rate"
                and warning not in attempt.work.warnings
            ):
                attempt.work.warnings.append(warning)
    rates = {"lambda_du": result.lambda_du, "lambda_dd": result.lambda_dd}
    if not safe and result.lambda_sd + result.lambda_su:
        rates |= {"lambda_sd": result.lambda_sd, "lambda_su": result.lambda_su}
    return {name: rate for name, rate in rates.items() if name == "lambda_du" or name not in device}


def _complete(device: Data, sheet: dict[str, float], row: Row, attempt: Attempt) -> None:
    """Beside a stated λDU, the other figures give λDD, and must not give a higher λDU."""
    du, dc = device["lambda_du"], sheet.get("dc")
    if "lambda_dd" not in device and sheet.get("lambda_d", 0) > du and dc is None:
        device["lambda_dd"] = sheet["lambda_d"] - du
    elif "lambda_dd" not in device and dc and dc < 1:
        device["lambda_dd"] = du * dc / (1 - dc)
    if ("lambda_d" in sheet and dc is not None) or "sff" in device:
        try:
            other = _from_datasheet(sheet, device, None).get("lambda_du", 0)
        except RefusalError:
            return
        if other > du * _WELL_ABOVE and ("lambda_d" not in sheet or dc is not None):
            what = f"{row.name} states a λDU of {du:.3g} per hour, but its other values "
            what += f"give {other:.3g}."
            if attempt.either(doubt("rates_differ", row.name, what, "Make them agree")):
                device["lambda_du"] = other
