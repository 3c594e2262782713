"""Typical reliability of parts, from KOSHA GUIDE M-191-2017 after ISO 13849-1 and SN 29500."""

from typing import Annotated

from msgspec import Struct

from silcalc.calc.units import Years, unit
from silcalc.calc.working import Result

SOURCE = "KOSHA GUIDE M-191-2017, after ISO 13849-1"
Operations = Annotated[float, unit("operations")]


class CatalogueEntry(Struct, frozen=True):
    """A kind of part, with either an MTTFd or a B10d."""

    id: str
    """The value to give as a component's `catalogue`."""
    family: str
    """`mechanical`, a family of electronic parts, or `unknown`."""
    mttfd_years: Years | None
    """Typical mean time to dangerous failure."""
    worst_case_years: Years | None
    """For electronic parts, a tenth of the typical value. It is used by default."""
    b10d: Operations | None
    """Operations until a tenth of the parts have failed dangerously."""
    conditions: str
    """The conditions under which the value is valid."""


class Catalogue(Result):
    """The parts that /v1/mttfd knows."""

    entries: list[CatalogueEntry]
    """The parts, family by family."""


_MECHANICAL = "Only for parts made and used by the safety principles of ISO 13849-2."
_ELECTRONIC = "SN 29500 at 40 °C and rated load, with half of all failures dangerous."
_YEARS = {"mechanical_part": 150, "hydraulic_part": 150}
_B10D = {
    "pneumatic_part": 20_000_000,
    "relay_small_load": 20_000_000,
    "proximity_switch_small_load": 20_000_000,
    "contactor_small_load": 20_000_000,
    "position_switch": 20_000_000,
    "contactor_rated_load": 2_000_000,
    "contactor_rated_load_ifa": 1_300_000,
    "position_switch_separate_actuator": 2_000_000,
    "position_switch_guard_locking": 2_000_000,
    "relay_full_load": 400_000,
    "proximity_switch_full_load": 400_000,
    "emergency_stop": 100_000,
    "push_button": 100_000,
    "emergency_stop_highest_demand": 6_050,
}
_TWO_SOURCES = (
    f"{_MECHANICAL} M-191 gives a B10d of 2,000,000, and IFA Report 2/2017 gives 1,300,000."
)
_ELECTRONIC_YEARS = {
    "transistor": {
        "bipolar": 68_493, "bipolar_low_power": 11_416, "bipolar_power": 3_881,
        "fet": 45_662, "power_mos": 2_283,
    },
    "diode": {
        "general": 228_311, "suppressor": 31_963, "zener_under_1w": 228_311,
        "rectifier": 114_155, "thyristor": 4_566, "triac_or_diac": 2_968,
    },
    "capacitor": {
        "standard": 114_155, "ceramic": 45_662, "aluminium_non_solid": 45_662,
        "aluminium_solid": 75_342, "tantalum_non_solid": 22_831, "tantalum_solid": 228_311,
    },
    "resistor": {
        "carbon_film": 228_311, "metal_film": 1_141_552, "metal_oxide": 45_662,
        "wire_wound": 45_662, "variable": 7_534,
    },
    "inductor": {
        "mc_use": 75_342, "low_frequency": 45_662, "transformer": 45_662,
        "mains_transformer": 22_831, "switched_mode_transformer": 22_831,
    },
    "optocoupler": {"bipolar_output": 15_296, "fet_output": 5_708},
}  # fmt: skip


def _conditions(part: str) -> str:
    return _TWO_SOURCES if part.startswith("contactor_rated_load") else _MECHANICAL


ENTRIES = {
    entry.id: entry
    for entry in (
        *(CatalogueEntry(k, "mechanical", v, None, None, _MECHANICAL) for k, v in _YEARS.items()),
        *(CatalogueEntry(k, "mechanical", None, None, v, _conditions(k)) for k, v in _B10D.items()),
        *(
            CatalogueEntry(f"{family}_{kind}", family, years, years / 10, None, _ELECTRONIC)
            for family, kinds in _ELECTRONIC_YEARS.items()
            for kind, years in kinds.items()
        ),
        CatalogueEntry(
            "no_data", "unknown", 10, None, None, "A substitute value for a part with no data."
        ),
    )
}


def list_catalogue() -> Catalogue:
    """List the parts with typical MTTFd or B10d values."""
    return Catalogue(list(ENTRIES.values()))
