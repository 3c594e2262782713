"""Reference figures, each with the request that should give it."""

import csv
from collections.abc import Iterator
from dataclasses import dataclass, field
from importlib.resources import files
from typing import Any

from silcalc.api import examples

Body = dict[str, Any]
YEAR = 8760


@dataclass(frozen=True)
class Case:
    """One request, and the figures that it should give."""

    source: str
    name: str
    route: str
    request: Body
    printed: dict[str, str] = field(default_factory=dict)
    """The figures that the source prints, by their path in the result, such as
    `groups/0/pfd_avg`. `>` marks a lower bound."""
    digits: float = 0.5
    """How many units of the last printed digit our figure may be off."""
    derived: dict[str, str] = field(default_factory=dict)
    """Those that it does not print: worked out from its inputs by hand, or by another program."""


def published_cases() -> list[Case]:
    """Every case."""
    return [*_iec_tables(), *_x77(), *_other_hardware(), *_targets_and_machinery(), *_trees()]


def _group(
    voting: str,
    lambda_d: float,
    dc: float,
    hours: float = YEAR,
    element: Body | None = None,
    **more: object,
) -> Body:
    """A group as the sources give it, with λS = λD. `element` overrides the device's fields."""
    du, dd = lambda_d * (1 - dc), lambda_d * dc
    device = {"lambda_du": du, "lambda_dd": dd, "lambda_sd": dd, "lambda_su": du}
    elements = [device | (element or {})]
    return {"architecture": voting, "elements": elements, "proof_test_interval_h": hours, **more}


def _iec_tables() -> Iterator[Case]:
    table = files(__package__).joinpath("iec-61508-6-pfd.csv").read_text("utf-8")
    for row in csv.DictReader(table.splitlines()):
        rate, dc, hours, beta, beta_d = (
            float(row[name])
            for name in ("lambda_d", "dc", "proof_test_interval_h", "beta", "beta_d")
        )
        yield Case(
            f"IEC 61508-6 Table {row['table']}",
            f"{row['architecture']}, λD {rate:g}, DC {dc:.0%}, β {beta:.0%}, {hours:g} h",
            "pfd",
            _group(
                row["architecture"], rate, dc, hours, beta=beta, beta_d=beta_d,
                element={"lambda_sd": rate, "lambda_su": 0},
            ),
            {"pfd_avg": row["printed"]},
            digits=0.75,
        )  # fmt: skip
    imperfect = {"beta": 0.1, "beta_d": 0.05, "mission_time_h": 10 * YEAR}
    for dc, figure in {0: "6.0e-3", 0.6: "2.0e-3", 0.9: "4.4e-4", 0.99: "4.4e-5"}.items():
        request = _group("1oo2", 5e-6, dc, element={"proof_test_coverage": 0.9}, **imperfect)
        name = f"1oo2, test coverage 90%, DC {dc:.0%}"
        yield Case("IEC 61508-6 Table B.9", name, "pfd", request, {"pfd_avg": figure})


def _x77() -> Iterator[Case]:
    logic, method = {"beta": 0.02, "beta_d": 0.01}, {"method": "kosha_x77"}
    for dc, figure in {0: "1.1e-3", 0.6: "2.0e-4", 0.9: "4.5e-5", 0.99: "4.8e-6"}.items():
        request = _group("1oo2D", 5e-6, dc) | logic | method
        yield Case("KOSHA X-77 tables", f"1oo2D, DC {dc:.0%}", "pfd", request, {"pfd_avg": figure})
    paths = [*(f"groups/{place}/pfd_avg" for place in range(4)), "pfd_avg", "sil"]
    doubled: Body = {"architecture": "1oo2", "beta": 0.1, "beta_d": 0.05}
    for name, hours, change, figures in (
        ("yearly tests", YEAR, {}, "2.3e-4 4.8e-6 4.4e-3 8.8e-3 1.3e-2 1"),
        ("six-monthly tests", YEAR / 2, {}, "1.1e-4 2.6e-6 2.2e-3 4.4e-3 6.7e-3 2"),
        ("a second valve", YEAR, doubled, "2.3e-4 4.8e-6 4.4e-3 9.7e-4 5.6e-3 2"),
    ):
        vent, shut = (_group("1oo1", d, 0.6, hours, element={"type": "A"}) for d in (2.5e-6, 5e-6))
        function = {
            "sensors": [_group("2oo3", 2.5e-6, 0.9, hours, beta=0.2, beta_d=0.1)],
            "logic_solvers": [_group("1oo2D", 5e-6, 0.99, hours) | logic],
            "final_elements": [vent, shut | change],
        }
        printed = dict(zip(paths, figures.split(), strict=True))
        yield Case("KOSHA X-77 §5.3", name, "sif", function | method, printed)


def _other_hardware() -> Iterator[Case]:
    source = "Baghaei, datasheet exercise"
    sheet = {"unit": "fit", "lambda_total": 29, "sff": 0.76}
    yield Case(source, "29 FIT, SFF 76%", "failure-rates", sheet, derived={"lambda_du": "6.96e-9"})
    for years, figure in {1: "3.05e-5", 2: "6.10e-5", 5: "1.52e-4"}.items():
        request = _group("1oo1", 6.96e-9, 0, years * YEAR, method="simplified")
        yield Case(
            source, f"simplified, {years * YEAR} h", "pfd", request, derived={"pfd_avg": figure}
        )

    source, voted = "Omeiri et al.", _group("2oo3", 5e-6, 0.6, YEAR / 2, beta=0)
    yield Case(source, "2oo3 by formula", "pfh", voted, {"pfh": "5.304e-8"})
    markov = voted | {"method": "time_dependent"}
    yield Case(source, "2oo3 by a Markov model, to 1%", "pfh", markov, {"pfh": "1.299e-7"}, 13)

    diagnosed = {"dc": 0.99, "diagnostic_test_interval_s": 30, "safe_state_on_detection": True}
    for x, y, figures in ((33.5, 25.5, ("0.020", "0.005")), (21, 23.5, ("0.050", "0.010"))):
        request = {"subsystem": "logic", "scores": {"x": x, "y": y}, **diagnosed}
        printed = dict(zip(("beta", "beta_d"), figures, strict=True))
        yield Case("KOSHA X-76", f"X {x}, Y {y}", "beta", request, printed, digits=0)


def _targets_and_machinery() -> Iterator[Case]:
    yield Case(
        "Baghaei, LOPA example",
        "tank overflow",
        "lopa",
        examples.LOPA,
        printed={"mitigated_per_year": "2.5e-4"},
        derived={"required_rrf": "25", "target_sil": "1"},
    )
    yield Case("KOSHA M-191", "parts count", "mttfd", examples.MTTFD, {"mttfd_years": "21.43"})
    unequal = {"channels": [{"components": [{"mttfd_years": years}]} for years in (3, 100)]}
    source, name = "KOSHA M-191", "3 and 100 years"
    yield Case(
        source, f"{name}, rounded down to whole years", "mttfd", unequal, {"mttfd_years": "66"}, 1
    )
    yield Case(source, name, "mttfd", unequal, derived={"mttfd_years": "66.7"})

    source = "Makers' examples, second-hand"
    for name, category, years, dc, pfhd, digits in (
        ("category 3, DC 60%", "3", 150, 0.6, "1.01e-7", 0.5),
        ("category 4 at 2500 years, to 1.3%", "4", 2500, 0.99, "9.06e-10", 12),
    ):
        channels = [{"components": [{"mttfd_years": years, "dc": dc}]}] * 2
        subsystems = [{"category": category, "ccf_score": 65, "channels": channels}]
        request = {"subsystems": subsystems, "procedure": "annex_k"}
        yield Case(source, name, "performance-level", request, {"pfhd": pfhd}, digits)
    switches = {"subsystems": [examples.TWO_SWITCHES]}
    yield Case(
        source, "architecture D, truncated", "machinery-sil", switches, {"pfhd": "3.21e-8"}, 1
    )


def _trees() -> Iterator[Case]:
    parts = [
        *((f"switch {n}", 7e-7, 720) for n in "123"),
        ("switches in common", 3.5e-8, 720),
        *((f"solenoid {n}", 2.6e-6, 1440) for n in "12"),
        *((f"valve {n}", 4.1e-6, 2160) for n in "12"),
    ]
    names = [name for name, _, _ in parts]
    hipps = {
        "top": "no trip",
        "mission_time_h": YEAR,
        "gates": [
            {"name": "no trip", "type": "or", "inputs": ["no signal", "logic", *names[3:]]},
            {"name": "no signal", "type": "atleast", "k": 2, "inputs": names[:3]},
        ],
        "events": [
            {"name": "logic", "failure_rate": 1e-6, "mttr_h": 10},
            *(
                {"name": name, "failure_rate": rate, "proof_test_interval_h": hours, "mttr_h": 0}
                for name, rate, hours in parts
            ),
        ],
    }
    by_scram = {
        "probability": "1.62091e-3", "average_probability": "1.236603e-2", "cut_set_count": "9"
    }  # fmt: skip
    yield Case("SCRAM 0.16.2's HIPPS", "one year, by SCRAM", "fault-tree", hipps, derived=by_scram)

    releases = (
        (1.46e-7, 5.87e-5), (5.88e-9, 4.51e-3), (4.56e-9, 5.64e-3), (7.89e-8, 1.25e-4),
        (7.22e-8, 3.34e-4), (8.63e-8, 2.89e-4), (6.96e-8, 3.59e-4), (7.76e-9, 6.73e-3),
        (6.57e-10, 1.10e-2), (1.07e-10, 1.11e-2), (3.27e-9, 2.80e-3),
    )  # fmt: skip
    categories = [
        {"frequency_per_year": frequency, "individual_risk": risk, "containment_fails": place > 0}
        for place, (frequency, risk) in enumerate(releases)
    ]
    levels = [{"probability": 0.965}, {"probability": 2.17e-4}, {"release_categories": categories}]
    at = "initiating_events/0/levels"
    yield Case(
        "Talk on INSAG-10's levels",
        "levels 2, 4 and 5",
        "defence-in-depth",
        {"initiating_events": [{"levels": levels}]},
        printed={f"{at}/1/cumulative": "2.09e-4"},
        derived={f"{at}/2/conditional": "0.693", f"{at}/3/conditional": "4.51e-4"},
    )
