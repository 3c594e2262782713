"""A use case's values, as the machinery routes take them. Nothing unknown is passed over."""

import re
from typing import Any
from xml.etree.ElementTree import Element

from silcalc.formats.vdma.document import text_of

StatedValues = dict[str, Any]
_NUMBER = re.compile(r"[0-9]{1,20}(?:[.,][0-9]{1,20})?(?:[eE][-+]?[0-9]{1,2})?")
_PLS = {f"PL_{level}": level for level in "abcde"}
_SILS = {f"SIL_{level}": level for level in (1, 2, 3)}
_CATEGORIES = {f"CAT_{name}": name for name in "B1234"}
_LONGEST_MISSION_YEARS = 100
_KNOWN = {
    "DeviceType1": {"PL", "SILCL", "PFH_d", "TM_T1"},
    "DeviceType2": {"MTTF_d", "RDF", "TM_T1"},
    "DeviceType3": {"B10d", "B10", "RDF", "TM_T1"},
    "DeviceType4": {"PL", "SILCL", "TM_T1"},
}


class UnreadError(ValueError):
    """A use case cannot be taken. The text says why."""


def values_of(use_case: Element) -> dict[str, StatedValues]:
    """The fields of a `subsystem`, a `sil_subsystem` or a `component`, as far as it gives them."""
    kinds = use_case.findall("Parameter/*")
    if len(kinds) != 1 or kinds[0].tag not in _KNOWN:
        raise UnreadError(
            "Its <Parameter> does not hold exactly one of DeviceType1 to DeviceType4."
        )
    (stated,) = kinds
    tags = [element.tag for element in stated]
    for tag in tags:
        if tag not in _KNOWN[stated.tag] or tags.count(tag) > 1:
            raise UnreadError(f"Its <{tag[:40]}> is not known here, or is given twice.")
    mission = {"mission_time_years": _number(stated, "TM_T1")} if "TM_T1" in tags else {}
    if (years := mission.get("mission_time_years", 0)) > _LONGEST_MISSION_YEARS:
        raise UnreadError(f"Its <TM_T1> of {years:g} is not a mission time in years.")
    if stated.tag == "DeviceType2":
        return {"component": {"mttfd_years": _number(stated, "MTTF_d")} | mission}
    if stated.tag == "DeviceType3":
        return {"component": _wear(stated) | mission}

    pl, sil = _choice(stated, "PL", _PLS), _choice(stated, "SILCL", _SILS)
    category = _choice(use_case, "InfoConfig", _CATEGORIES)
    pfhd = {"stated_pfhd": _number(stated, "PFH_d")} if stated.tag == "DeviceType1" else {}
    found = {}
    if pl:
        design = {"category": category} if category else {}
        found["subsystem"] = {"stated_pl": pl} | pfhd | design | mission
    if sil and pfhd:
        found["sil_subsystem"] = {"sil_limit": sil} | pfhd | mission
    if not found:
        raise UnreadError("Its maker states neither a PL, nor a SIL with a PFHd.")
    return found


def _wear(stated: Element) -> StatedValues:
    """A B10d counts only the dangerous failures, so the maker's RDF is not applied again."""
    if all(stated.find(tag) is not None for tag in ("B10d", "B10", "RDF")):
        b10d, b10, percent = (_number(stated, tag) for tag in ("B10d", "B10", "RDF"))
        if b10d * percent / 100 > 1.05 * b10:
            raise UnreadError("Its <B10d> is higher than its <B10> and <RDF> allow.")
    if stated.find("B10d") is not None or stated.find("B10") is None:
        return {"b10d": _number(stated, "B10d")}
    if stated.find("RDF") is None:
        return {"b10": _number(stated, "B10")}
    if (percent := _number(stated, "RDF")) <= 1:
        raise UnreadError(f"Its <RDF> of {percent:g} may be a percentage or a fraction.")
    return {"b10": _number(stated, "B10"), "dangerous_fraction": percent / 100}


def _number(holder: Element, tag: str) -> float:
    if not _NUMBER.fullmatch(text := text_of(holder, tag)):
        raise UnreadError(f"Its <{tag}> holds {text[:40]!r}, which is not a number.")
    return float(text.replace(",", "."))


def _choice(holder: Element, tag: str, choices: StatedValues) -> Any:
    """None where the maker states none."""
    text = text_of(holder, tag)
    if text and not text.endswith("_na") and text not in choices:
        raise UnreadError(f"Its <{tag}> holds {text[:40]!r}, which is not known.")
    return choices.get(text)
