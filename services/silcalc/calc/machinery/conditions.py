"""What a subsystem's result rests on, and no calculation can check.

The conditions are second-hand or from recall, and in our own words.
"""

from collections.abc import Iterable

from msgspec import Struct

from silcalc.calc.machinery.component import ComponentResult

_TEXTS = {
    "as_the_maker_states": "It is wired, set up and used as its maker's values assume.",
    "basic_principles": "It follows the basic safety principles, and withstands its environment.",
    "systematic_failures": "Measures are taken against systematic and software failures.",
    "well_tried_principles": "It follows well-tried safety principles.",
    "well_tried_parts": "Every part is well-tried for this use.",
    "test_before_hazard": "The function is tested at each start, and before each hazard.",
    "test_rate": "It is tested 100 times for each demand, or at each demand in time to act.",
    "test_channel": "The test channel has at least half the MTTFd of the functional channel.",
    "fault_reaction": "A fault that is detected brings the machine to a safe state.",
    "single_fault": "No single fault causes the loss of the function.",
    "fault_detection": "The diagnostics achieve the coverage that is stated for each part.",
    "accumulation": "A fault is detected by the next demand, or accumulated faults do not cause "
    "the loss of the function.",
    "common_cause": "The measures against common cause that are counted are fully in place.",
    "wear": "Each part that wears is operated as often as stated, and is replaced by its T10d.",
}
_ALWAYS = ("basic_principles", "systematic_failures")
_TESTED = ("fault_detection", "fault_reaction")
_BY_DESIGN = {
    "category B": (),
    "category 1": ("well_tried_principles", "well_tried_parts"),
    "category 2": ("well_tried_principles", "test_before_hazard", *_TESTED, "common_cause"),
    "category 3": ("well_tried_principles", "single_fault", *_TESTED, "common_cause"),
    "category 4": (
        "well_tried_principles", "single_fault", *_TESTED, "accumulation", "common_cause",
    ),
    "architecture A": (),
    "architecture B": ("single_fault", "common_cause"),
    "architecture C": _TESTED,
    "architecture D": ("single_fault", *_TESTED, "common_cause"),
}  # fmt: skip


class Condition(Struct, frozen=True):
    """Something that a person must check before the result holds."""

    subsystem: str
    """The name of the subsystem that it is about."""
    code: str
    """Stable identifier of the condition. New codes may be added."""
    message: str
    """The condition in words."""


def conditions_of(
    subsystem: str, design: str | None, parts: Iterable[ComponentResult], unstated: Iterable[str]
) -> list[Condition]:
    """`design` is such as "category 2"; None for a maker's. `unstated` adds further codes."""
    codes = ["as_the_maker_states"]
    if design:
        codes = [*_ALWAYS, *_BY_DESIGN[design], *unstated]
    if any(part.t10d_years for part in parts):
        codes.append("wear")
    return [Condition(subsystem, code, _TEXTS[code]) for code in codes]
