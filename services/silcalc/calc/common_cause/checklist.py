"""The common-cause checklist. The scores are those of KOSHA GUIDE X-76-2018, after IEC 61508-6
Annex D; the wording of the questions is ours."""

from msgspec import Struct

from silcalc.calc.units import Points
from silcalc.calc.working import Result


class ItemScore(Struct, frozen=True):
    """What an item is worth at full credit."""

    x: Points
    """The score that diagnostics multiply."""
    y: Points
    """The score that diagnostics do not multiply."""


class ChecklistItem(Struct, frozen=True):
    """One defence against common cause."""

    id: str
    """The key to use in `answers`."""
    section: str
    """The section that the item is in."""
    question: str
    """The question about the design."""
    logic: ItemScore | None
    """Its score for a logic solver; null where it does not apply."""
    field: ItemScore | None
    """Its score for sensors and final elements; null where it does not apply."""
    exclusive_set: str | None
    """Items with the same value exclude one another."""


class Checklist(Result):
    """The questions that /v1/beta scores."""

    items: list[ChecklistItem]
    """The items, section by section."""


_Pair = tuple[float, float] | None
# id, logic X and Y, field X and Y, question
_SECTIONS: dict[str, list[tuple[str, _Pair, _Pair, str]]] = {
    "separation": [
        ("separate_signal_cables", (1.5, 1.5), (1, 2),
         "Does each channel's signal cabling take its own route from end to end?"),
        ("separate_logic_boards", (3, 1), None,
         "Does each logic channel have a circuit board to itself?"),
        ("separate_logic_cabinets", (2.5, 0.5), None,
         "Does each logic channel have a cabinet to itself?"),
        ("separate_field_boards", None, (2.5, 1.5),
         "Does each field channel's electronics have a circuit board to itself?"),
        ("separate_field_cabinets", None, (2.5, 0.5),
         "Is each field channel's electronics housed indoors, in a cabinet to itself?"),
    ],
    "diversity": [
        ("diverse_electrical_technology", (8, 0), None,
         "Is an electronic channel paired with a relay channel?"),
        ("diverse_electronic_technology", (6, 0), None,
         "Is a programmable channel paired with one of fixed electronics?"),
        ("diverse_sensing_principle", None, (9, 0),
         "Do the channels sense by different physical principles?"),
        ("diverse_device_design", None, (6.5, 0),
         "Do the channels' devices differ in electrical principle, in design or in maker?"),
        ("low_diversity", (2, 1), None,
         "Is the hardware checked by diagnostics built in its own technology?"),
        ("medium_diversity", (3, 2), None,
         "Is the hardware checked by diagnostics built in another technology?"),
        ("independent_designers", (1.5, 1.5), None,
         "Did each channel have its own designers, who worked without consulting each other?"),
        ("separate_commissioning", (1, 0.5), (1, 2),
         "Was each channel commissioned by its own people, using their own test methods?"),
        ("separate_maintenance", (3, 0), (3, 0),
         "Is each channel maintained by its own people, at its own times?"),
    ],
    "design and experience": [
        ("limited_cross_connection", (0.5, 0.5), (0.5, 0.5),
         "Do the channels share data for diagnostics and voting, and for nothing else?"),
        ("proven_techniques", (0.5, 1), (1, 1),
         "Have the design's techniques served well in the field for over five years?"),
        ("proven_hardware", (1, 1.5), (1.5, 1.5),
         "Has the same hardware been used for over five years in similar conditions?"),
        ("simple_system", (0, 1), None,
         "Does each channel have ten inputs or outputs at most?"),
        ("surge_protection", (1.5, 0.5), (1.5, 0.5),
         "Do inputs and outputs withstand the voltage and current surges that may reach them?"),
        ("derated_components", (2, 0), (2, 0),
         "Does every component work at half its rating or less?"),
    ],
    "analysis": [
        ("causes_designed_out", (0, 3), (0, 3),
         "Were the common causes that an FMEA or a fault tree showed removed from the design?"),
        ("design_reviews", (0, 3), (0, 3),
         "Do records show that design reviews sought common causes and changed the design?"),
        ("field_failures_analysed", (0.5, 3.5), (0.5, 3.5),
         "Does a written procedure have every failure in service investigated, and the lesson "
         "carried into the design?"),
    ],
    "procedures": [
        ("root_cause_procedure", (0, 1.5), (0.5, 1.5),
         "Does a written procedure catch every failure or degradation, trace it to its root "
         "cause, and check similar items for it?"),
        ("staggered_maintenance", (1.5, 0.5), (2, 1),
         "Is work on one channel finished and tested before work on the next begins?"),
        ("no_relocation", (0.5, 0.5), (0.5, 0.5),
         "Do the maintenance rules forbid moving parts that must stay apart, such as cables?"),
        ("qualified_repair", (0.5, 1), (0.5, 1),
         "Are boards repaired off site by a qualified shop, and tested again before refitting?"),
        ("low_coverage_reporting", (0.5, 0), None,
         "Do diagnostics cover 60 to 90 % and name the module to replace?"),
        ("medium_coverage_reporting", (1.5, 1), None,
         "Do diagnostics cover 90 to 99 % and name the module to replace?"),
        ("high_coverage_reporting", (2.5, 1.5), None,
         "Do diagnostics cover over 99 % and name the module to replace?"),
        ("module_level_reporting", None, (1, 1),
         "Do diagnostics name the module to replace?"),
    ],
    "training": [
        ("designers_trained", (2, 3), (2, 3),
         "Do records show that the designers were taught how common-cause failures arise?"),
        ("maintainers_trained", (0.5, 4.5), (0.5, 4.5),
         "Do records show that the maintainers were taught how common-cause failures arise?"),
    ],
    "environment": [
        ("limited_access", (0.5, 2.5), (0.5, 2.5),
         "Do only authorised people have access to the equipment?"),
        ("within_tested_environment", (3, 1), (3, 1),
         "Has it been shown that heat, damp, dust, corrosion and vibration will stay within what "
         "it was tested for, with no outside climate control?"),
        ("separate_power_and_signal", (2, 1), (2, 1),
         "Do power cables keep away from signal cables from end to end?"),
    ],
    "environmental testing": [
        ("immunity_tested", (10, 10), (10, 10),
         "Has it passed recognised immunity tests for every stress that it will meet?"),
    ],
}  # fmt: skip
_EXCLUSIVE = {
    "diverse_electrical_technology": "technology",
    "diverse_electronic_technology": "technology",
    "low_diversity": "diagnostic_diversity",
    "medium_diversity": "diagnostic_diversity",
    "low_coverage_reporting": "coverage_reporting",
    "medium_coverage_reporting": "coverage_reporting",
    "high_coverage_reporting": "coverage_reporting",
}

ITEMS = {
    key: ChecklistItem(
        key,
        section,
        question,
        ItemScore(*logic) if logic else None,
        ItemScore(*field) if field else None,
        _EXCLUSIVE.get(key),
    )
    for section, rows in _SECTIONS.items()
    for key, logic, field, question in rows
}


def list_checklist() -> Checklist:
    """List the common-cause checklist, with each item's scores."""
    return Checklist(list(ITEMS.values()))
