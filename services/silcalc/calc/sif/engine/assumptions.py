"""Defaults that suit most loops and are non-conservative for some, each with its alternative.

`calc.sif.cautious` calculates with the alternatives, and warns where they change the verdict.
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import inf

from msgspec import UNSET, Struct

from silcalc.calc.common_cause.voting_factors import usual_factor, usual_table
from silcalc.calc.sif.engine.bypass import is_multiple, with_no_duration
from silcalc.calc.sif.engine.sil_limits import device_limits
from silcalc.calc.sif.engine.tree import Device, Vote
from silcalc.calc.working import Working

PARTIAL_STROKE_H = 2190.0


class Alternative(Struct, gc=False):
    """The cautious value of one field that was left out."""

    pointer: str
    """The field, in the outermost group."""
    value: float | str
    growth: float = inf
    added: float = 0.0
    """A bound: with it the group's PFDavg or PFH is at most (what it was + `added`) · `growth`."""
    highest_sil: int = 4
    """What the architecture still allows with it."""


@dataclass(frozen=True, eq=False, slots=True)
class Default:
    """One row of the table."""

    assumption: str
    is_taken: Callable[[Vote], bool]
    alternatives: Callable[[Vote, str], list[Alternative]]
    """From a group that takes the default, and its subsystem."""
    code: str
    warning: str


def _tested_apart(vote: Vote) -> list[Device | Vote]:
    """The devices and inner groups that are tested on other dates, with no bypass time stated."""
    return [
        part for part in with_no_duration(vote) if not is_multiple(part.interval, vote.interval)
    ]


def _device_tests_not_bypassed(vote: Vote) -> bool:
    return vote.test_duration > 0 and bool(_tested_apart(vote))


def _bypassed_as_the_group(vote: Vote, subsystem: str) -> list[Alternative]:
    return [
        Alternative(f"{part.at}/test_duration_h", vote.test_duration)
        for part in _tested_apart(vote)
    ]


def _diagnostics_immediate(vote: Vote) -> bool:
    return vote.has_untimed_diagnostics


def _found_by_partial_stroke(vote: Vote, subsystem: str) -> list[Alternative]:
    """Datasheets of valves print the failures that a partial stroke finds as λDD."""
    if subsystem != "final_elements":
        return []
    alternatives = []
    for device in vote.devices:
        stated = device.stated
        # IEC 61511's table does not ask for the type, so a valve may well state none.
        may_be_a = stated.type == "A" or (stated.type is UNSET and vote.route == "iec_61511")
        if device.dd and may_be_a and not stated.diagnostic_interval_h:
            alternative = Alternative(f"{device.at}/diagnostic_interval_h", PARTIAL_STROKE_H)
            _, limits = device_limits(stated, 0, vote.route, vote.mode, Working(), found_late=True)
            alternative.highest_sil = limits[min(device.hft, 2)]
            if vote.mode == "low" and not vote.at:
                # The group can newly fail only while one of its N channels holds such a failure.
                alternative.growth = 1.0
                alternative.added = vote.n * device.dd * (PARTIAL_STROKE_H / 2 + vote.mrt)
            alternatives.append(alternative)
    return alternatives


def _beta_as_given(vote: Vote) -> bool:
    is_unscaled = vote.stated.voting_table is UNSET and vote.voting_table == "none"
    return is_unscaled and vote.n > 2 and vote.m < vote.n and vote.beta > 0


def _beta_of_a_1oo2(vote: Vote, subsystem: str) -> list[Alternative]:
    factor = usual_factor(vote.m, vote.n)
    if factor is None or factor <= 1:
        return []
    # An inner group's failure may be one of several in a cut set, each of which takes the factor.
    growth = inf if vote.at else factor
    return [Alternative(f"{vote.at}/voting_table", usual_table(vote.m, vote.n), growth)]


def _safe_failures_alarmed(vote: Vote) -> bool:
    if vote.m == 1 or vote.safe_failures_wait or vote.stated.safe_failures_found_by:
        return False
    return any(device.su for device in vote.all_devices())


def _found_by_proof_test(vote: Vote, subsystem: str) -> list[Alternative]:
    return [Alternative(f"{vote.at}/safe_failures_found_by", "proof_test", growth=1.0)]


NOT_BYPASSED = Default(
    assumption="A device or inner group that is tested on its own dates is not bypassed for those "
    "tests, as its test_duration_h was not given.",
    is_taken=_device_tests_not_bypassed,
    alternatives=_bypassed_as_the_group,
    code="device_tests_not_bypassed",
    warning="Tests on a device's or an inner group's own dates are assumed to need no bypass. They "
    "may need the same bypass time as the group's tests. Give each its test_duration_h, or 0 "
    "for no bypass.",
)
DIAGNOSTICS_IMMEDIATE = Default(
    assumption="Diagnostics find λDD within the MTTR, as diagnostic_interval_h was not given.",
    is_taken=_diagnostics_immediate,
    alternatives=_found_by_partial_stroke,
    code="diagnostics_assumed_immediate",
    warning="λDD is assumed to be found at once. A valve's λDD may be found only by a partial "
    f"stroke test, assumed here to run every {PARTIAL_STROKE_H:g} h. Give diagnostic_interval_h.",
)
BETA_NOT_SCALED = Default(
    assumption="β already suits this voting, as voting_table was not given.",
    is_taken=_beta_as_given,
    alternatives=_beta_of_a_1oo2,
    code="beta_not_scaled",
    warning="β is used as given. If it was scored for a 1oo2, this voting needs a higher β. Give "
    "voting_table, or none if β already suits the voting.",
)
SAFE_FAILURES_FOUND = Default(
    assumption="An alarm reveals each safe failure within the MTTR, as safe_failures_found_by was "
    "not given.",
    is_taken=_safe_failures_alarmed,
    alternatives=_found_by_proof_test,
    code="safe_failures_assumed_found",
    warning="Safe undetected failures are assumed to be found within the MTTR. They may stay "
    "undetected until the proof test. Give safe_failures_found_by.",
)
DEFAULTS = (NOT_BYPASSED, DIAGNOSTICS_IMMEDIATE, BETA_NOT_SCALED, SAFE_FAILURES_FOUND)
CODES = frozenset(default.code for default in DEFAULTS)
Taken = dict[Default, list[Alternative]]
"""The defaults that an outermost group takes, of those that have a cautious alternative."""


def take_defaults(vote: Vote, subsystem: str, work: Working) -> Taken:
    """Name each default in the assumptions of a group and of those in it; give the alternatives."""
    taken: Taken = {}
    for inner in vote.inner:
        for default, alternatives in take_defaults(
            inner, subsystem, work.about(inner.name)
        ).items():
            taken.setdefault(default, []).extend(alternatives)
        vote.assumptions += [text for text in inner.assumptions if text not in vote.assumptions]
    for default in DEFAULTS:
        if not default.is_taken(vote):
            continue
        if default.assumption not in vote.assumptions:
            vote.assumptions.append(default.assumption)
        if alternatives := default.alternatives(vote, subsystem):
            taken.setdefault(default, []).extend(alternatives)
        elif default is BETA_NOT_SCALED:
            _warn_past_the_tables(vote, work)
    return taken


def _warn_past_the_tables(vote: Vote, work: Working) -> None:
    """No margin is known to be enough where neither table has the factor, and it may be above 1."""
    if usual_factor(vote.m, vote.n) is None and vote.m > vote.n / 2:
        work.warn(
            BETA_NOT_SCALED.code,
            f"β is used as given. If it was scored for a 1oo2, {vote.stated.architecture} needs a "
            "higher β, for which no table has a factor. Give the β that suits the voting, with "
            "voting_table: none.",
        )
