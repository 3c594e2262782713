"""A function, and all that the records say of it."""

from math import inf

from msgspec import Struct

from silcalc.calc.doubts import Doubt
from silcalc.calc.errors import RefusalError
from silcalc.calc.plant.parts import key_of
from silcalc.calc.plant.records import Entry
from silcalc.calc.plant.review import findings
from silcalc.calc.plant.review.history import History, Life
from silcalc.calc.plant.review.logs import Log, Logs, entries_of
from silcalc.calc.plant.review.model import Finding
from silcalc.calc.plant.review.placement import device_key
from silcalc.calc.plant.review.standing import Standing
from silcalc.calc.plant.times import Window
from silcalc.calc.project.functions import Designed, Refused, refused
from silcalc.calc.sif.model import CertifiedPart
from silcalc.calc.sif.verify import Verification
from silcalc.calc.tags import tag_key


class Past(Struct):
    """One such function."""

    design: Designed
    histories: list[History]
    """One for each outermost group."""
    own: Log | None
    certified: list[list[Log]]
    """For each certified part, the records of its tags, or else of its name."""
    doubts: list[Doubt]
    """What the reading of its records leaves open."""

    @property
    def others(self) -> list[Log]:
        """The logs whose outages defeat it with no group's PFD showing that."""
        of_parts = [log for logs in self.certified for log in logs]
        return [self.own, *of_parts] if self.own else of_parts

    @property
    def logs(self) -> list[Log]:
        return [*self.others, *(log for history in self.histories for log in history.logs)]

    @property
    def adverse(self) -> list[Entry]:
        """Its bypasses and failures, each once."""
        return list({entry.place: entry for log in self.logs for entry in log.adverse}.values())

    @property
    def standings(self) -> list[Standing]:
        return [standing for history in self.histories for standing in history.standings.values()]


def past_of(design: Designed | Refused, logs: Logs, window: Window) -> Past | Refused:
    """What the records say of a function. A record of it that is wrong refuses it."""
    if isinstance(design, Refused):
        return design
    sif = design.verification.sif
    certified = [_logs_of(part, logs) for part in sif.certified]
    past = Past(design, [], logs.of_function(sif.name), certified, logs.doubts.of(sif))
    faults = [fault for log in past.others for fault in log.faults]
    for group in design.verification.groups:
        try:
            past.histories.append(History(group.vote, sif.name, logs, window))
        except RefusalError as error:
            faults += error.faults
    if faults:
        return refused(sif, logs.refusal(faults))
    return past


def findings_of(past: Past, window: Window) -> list[Finding]:
    """All that the records show to be amiss, each once."""
    verification, entries = past.design.verification, past.adverse
    sif, is_low_demand = verification.sif, verification.mode == "low"
    found: list[Finding] = []
    for standing in past.standings:
        found += findings.of_tests(standing, window)
        found += findings.of_failures(standing, window)
        if not is_low_demand:
            found += findings.of_late_tests(standing, window)
    found += findings.of_open_outages(entries, window)
    found += findings.of_empty_bypasses(entries)
    found += outlived_certificates(past, window)
    for history in past.histories:
        for life in history.lives:
            found += findings.of_life(life, entries_of(history.logs), window)
    # With no groups to take them, the tests of a whole function stay in its own log.
    tests_of_all = [e for e in past.own.entries if e.kind != "demand"] if past.own else []
    for index, (part, logs) in enumerate(zip(sif.certified, past.certified, strict=True)):
        name = part.name or f"certified[{index}]"
        found += findings.of_certified_part(name, [*entries_of(logs), *tests_of_all])
        if part.useful_life_h:
            for log in logs:
                first = min((entry.at for entry in log.entries), default=inf)
                life = Life(name, part.useful_life_h or inf, log.dates(("renewal",)), first)
                found += findings.of_life(life, log.entries, window)
    if past.own:
        found += findings.of_function(past.own, is_low_demand, _demand_rate(verification), window)
    if sif.requirements and (limit := sif.requirements.max_bypass_h) is not None:
        for log in past.logs:
            found += findings.of_long_bypasses(log, limit, window)
    if not is_low_demand:
        found += findings.of_outages_at_high_demand(entries, window)
    return list({finding.message: finding for finding in found}.values())


def outlived_certificates(past: Past, window: Window) -> list[Finding]:
    """The certified parts that are past their mission time, beyond which no value is known."""
    verification = past.design.verification
    if not verification.sif.certified:
        return []
    of_groups = max((group.vote.mission or 0.0 for group in verification.groups), default=0.0)
    # With no groups to take them, the renewals of a whole function stay in its own log.
    of_all = [entry for entry in past.own.entries if entry.kind == "renewal"] if past.own else []
    found: list[Finding] = []
    for index, part in enumerate(verification.sif.certified):
        if not (mission := part.mission_time_h or of_groups):
            continue
        for log in past.certified[index] or [Log()]:
            entries = [*log.entries, *of_all]
            first = min((entry.at for entry in entries), default=inf)
            renewed = max((e.at for e in entries if e.kind == "renewal"), default=first)
            name = part.name or f"certified[{index}]"
            found += findings.of_mission(name, renewed, mission, entries, window)
    return found


def _logs_of(part: CertifiedPart, logs: Logs) -> list[Log]:
    """Where it has tags, each record of its name is under each of those too."""
    if part.tags:
        keys = [device_key(tag_key(tag)) for tag in part.tags]
    else:
        keys = [key_of(part)] if part.name else []
    return [log for log in map(logs.of, keys) if log]


def _demand_rate(verification: Verification) -> float | None:
    """The lowest that its requirements, its LOPA or its risk graph rest on."""
    rates = list(verification.hazard.demands_per_year) if verification.hazard else []
    requirements = verification.sif.requirements
    if requirements and requirements.demands_per_year is not None:
        rates.append(requirements.demands_per_year)
    return min(rates, default=None)
