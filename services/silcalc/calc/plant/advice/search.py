"""Tries single changes, and then pairs, for those that meet the target."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import combinations

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from silcalc.calc.errors import RefusalError
from silcalc.calc.plant.advice.changes import Change, changes_of, shorter_for_all
from silcalc.calc.project.functions import Designed, designed
from silcalc.calc.sif.added_tests import charged
from silcalc.calc.sif.engine import assumptions
from silcalc.calc.sif.engine.measure import pfd_or_pfh
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.remembered import Remembered
from silcalc.calc.sif.study import placed_groups, require_target, within_sif
from silcalc.calc.sif.verify import SifResult, Verification, verify_sif
from silcalc.calc.units import PerHour, Share, SilLevel
from silcalc.calc.working import Input, Result, ResultWarning, Working

MOST_OPTIONS = 10
MOST_GROUPS = 8
"""Changes are tried on so many groups, the largest contributors."""
MOST_PAIRS = 300
_CLEARLY = 1.01
"""Far beyond the error of a rough calculation."""


class AdviceRequest(Input):
    """A function that may miss its target."""

    sif: Sif
    """The function; it needs a target."""


class Option(Struct):
    """One way to meet the target."""

    description: str
    """What to change, with each value that the change assumes."""
    sif: Sif
    """The whole function with that change."""
    pfd_avg: Share | None
    """Its PFDavg; null at high demand."""
    pfh: PerHour | None
    """Its PFH; null at low demand."""
    sil: SilLevel
    """Its verified SIL."""
    meets_target: bool | None
    """True, as only options that meet the target are offered; null while it has doubts."""
    spurious_trip_rate: PerHour
    """How often it would trip the process with no demand."""
    warnings: list[ResultWarning]
    """The warnings that the change causes, and the warnings about defaults that decide its
    verdict."""


class AdviceResult(Result):
    """What would meet the target."""

    meets_target: bool | None
    """Whether the function already meets its target, in which case there are no options. Null if
    only its doubts prevent that."""
    pfd_avg: Share | None
    """Its PFDavg as it is; null at high demand."""
    pfh: PerHour | None
    """Its PFH as it is; null at low demand."""
    spurious_trip_rate: PerHour
    """Its spurious trip rate as it is."""
    shortfalls: list[str]
    """Each reason why the function misses its target, in words."""
    options: list[Option]
    """Up to ten, the least disruptive first: single changes, or pairs where none is enough."""
    obstacles: list[str]
    """If there are no options, the reasons."""


class _Trial(Struct):
    changes: Sequence[Change]
    design: Designed
    bypasses: Sequence[str] = ()
    """In words, the bypasses that its further tests need."""

    @property
    def meets(self) -> bool:
        return not self.design.result.to_mend


def advise(request: AdviceRequest, *, explain: bool = False) -> AdviceResult:
    """Find the changes that would make a function meet its target.

    It tries a shorter interval, staggering, a partial test, a better test, a lower β, an earlier
    renewal and a further channel. Each option is a whole function, verified.

    Units: rates are per hour, times are in hours, and fractions run from 0 to 1.
    Source and range: as for /v1/sif. Only single changes and pairs of changes are tried.
    """
    work, sif = Working(explain), request.sif
    known = Remembered()
    with within_sif():
        verification = Verification(sif, explain)
        now = verification.whole_result(known.solve(verification.groups))
    require_target(now)
    work.adopt(now)
    trials, obstacles = list[_Trial](), list[str]()
    if now.to_mend:
        (design,) = designed([sif], in_search=True, remembered=known)
        assert isinstance(design, Designed)
        if not (obstacles := _beyond_help(design)):
            trials, obstacles = _search(design, known)
    result = AdviceResult(
        meets_target=now.meets_target,
        pfd_avg=now.pfd_avg,
        pfh=now.pfh,
        spurious_trip_rate=now.spurious_trip_rate,
        shortfalls=now.shortfalls,
        options=[_option(trial, now) for trial in trials],
        obstacles=obstacles,
    )
    return work.close(result)


def _beyond_help(design: Designed) -> list[str]:
    """What no change to tests or votes can mend."""
    target, found = design.verification.target, []
    assert target
    if target.beyond_sil_4:
        found.append("The target is beyond SIL 4. Reduce the risk by other means too.")
    mendable = ("max_spurious_trips_per_year", "useful_life_h")
    failed = [check for check in design.result.checks or () if check.holds is False]
    for check, shortfall in zip(failed, design.verification.unmet_requirements, strict=True):
        if check.requirement not in mendable:
            found.append(f"{shortfall} No change to the tests or the voting can correct that.")
    certified = [group for group in design.result.groups if group.architecture is None]
    for group in design.result.groups:
        if group.sil_systematic is not None and group.sil_systematic < target.sil:
            what = "systematic capability" if group.architecture else "certificate"
            found.append(
                f"The {what} of {group.name} allows SIL {group.sil_systematic}, not {target.sil}. "
                "Only a device that is suitable for a higher SIL can correct that."
            )
    alone = sum(pfd_or_pfh(part) for part in certified)
    if alone >= target.limit:
        names = ", ".join(part.name for part in certified)
        found.append(
            f"The certificate of {names} gives {alone:.3g}, which alone leaves no room within the "
            "target."
        )
    return found


def _search(design: Designed, known: Remembered) -> tuple[list[_Trial], list[str]]:
    """The trials that meet the target; or else why none does."""
    needed, start = _channels_needed(design, known)
    if start.result.sil_architecture < _sil_aimed_at(start):
        return [], [
            *start.result.to_mend,
            "More channels cannot correct that. Try another device, or another route for the "
            "architectural constraints.",
        ]
    if not start.result.to_mend:
        # Where one group lacks a channel, there is more than one way to add it.
        ways = [[c] for c in _changes(design) if c.kind == "channel" and len(needed) == 1]
        met = [trial for trial in _tried(design, known, ways) if trial.meets]
        return met[:2] or [_Trial(needed, start)], []

    if not (trials := _in_vain_on_the_largest(design, known.rough(), needed, start)):
        singles = _improving(design, known, needed, start, _changes(start))
        if met := _mildest(singles):
            return met, []
        pairs = list(_tried(design, known, ([*needed, *two] for two in _promising(singles, start))))
        if met := _mildest(pairs):
            return met, []
        trials = [*singles, *pairs]
    best = min((trial.design for trial in trials), key=lambda design: design.figure, default=start)
    if unmet := start.verification.unmet_requirements:
        return [], [
            *unmet,
            "No single change or pair of changes meets both the target and the requirements.",
        ]
    worst = max(start.result.groups, key=lambda group: group.share)
    return [], [
        "No single change or pair of changes is enough. The best one tried gives "
        f"{best.figure:.3g}.",
        f"{worst.name} contributes {worst.share:.0%} of the result, and needs a better device or "
        "design.",
    ]


def _improving(
    design: Designed,
    known: Remembered,
    needed: list[Change],
    start: Designed,
    changes: list[Change],
) -> list[_Trial]:
    """The single changes that lower the result, or mend a requirement."""
    return [
        trial
        for trial in _tried(design, known, ([*needed, change] for change in changes))
        if trial.design.figure < start.figure or _mends_a_requirement(trial.design, start)
    ]


def _in_vain_on_the_largest(
    design: Designed, known: Remembered, needed: list[Change], start: Designed
) -> list[_Trial]:
    """The trials on the largest contributor, if each leaves that group alone above the target.

    No change to another group can then help, and time-dependent groups are costly to try.
    """
    target, groups = start.verification.target, start.verification.groups
    if not target or not any(group.method.follows_time for group in groups):
        return []
    place = max(range(len(groups)), key=lambda index: start.result.groups[index].share)

    def is_too_high(variant: Designed) -> bool:
        return pfd_or_pfh(variant.result.groups[place]) > _CLEARLY * target.limit

    at, changes = groups[place].at, []
    for change in _changes(start):
        if edits := [edit for edit in change.edits if f"{edit[0]}/".startswith(f"{at}/")]:
            changes.append(replace(change, edits=edits))
    singles = _improving(design, known, needed, start, changes) if is_too_high(start) else []
    if not all(is_too_high(trial.design) for trial in singles):
        return []
    others = start.figure - pfd_or_pfh(start.result.groups[place])
    promising = _promising(singles, start, slack=others)
    pairs = list(_tried(design, known, ([*needed, *two] for two in promising)))
    return [*singles, *pairs] if all(is_too_high(trial.design) for trial in pairs) else []


def _sil_aimed_at(design: Designed) -> int:
    target = design.verification.target
    return target.sil if target else 0


def _mends_a_requirement(changed: Designed, start: Designed) -> bool:
    return len(changed.verification.unmet_requirements) < len(start.verification.unmet_requirements)


def _channels_needed(design: Designed, known: Remembered) -> tuple[list[Change], Designed]:
    """The further channels without which the architecture misses, and the function with them."""
    required, needed = _sil_aimed_at(design), list[Change]()
    changes, latest = _changes(design, every=True), design
    for place, group in enumerate(design.verification.groups):
        if design.result.groups[place].sil_architecture < required:
            additions = [c for c in changes if c.kind == "channel" and c.root_at == group.at]
            trials = _tried(
                design,
                known,
                ([*needed, change] for change in sorted(additions, key=lambda c: c.step)),
            )
            for trial in trials:
                if trial.design.result.groups[place].sil_architecture >= required:
                    # Further changes are made to the function that already has these.
                    needed = [replace(change, turn=0) for change in trial.changes]
                    latest = trial.design
                    break
    return needed, latest


def _changes(design: Designed, every: bool = False) -> list[Change]:
    shares = {
        g.at: r.share
        for g, r in zip(design.verification.groups, design.result.groups, strict=False)
    }
    groups = sorted(placed_groups(design.verification), key=lambda placed: -shares[placed.root_at])
    some = groups if every else groups[:MOST_GROUPS]
    return [*(change for group in some for change in changes_of(group)), *shorter_for_all(groups)]


def _tried(
    start: Designed, known: Remembered, combinations_: Iterable[Sequence[Change]]
) -> Iterator[_Trial]:
    """Each combination that the function can take, verified."""
    tried, text = [], msgspec.json.encode(start.verification.sif)
    for changes in combinations_:
        data = msgspec.json.decode(text)
        for change in sorted(changes, key=lambda change: change.turn):
            change.apply(data)
        with suppress(RefusalError):
            tried.append((changes, *charged(start.verification, msgspec.convert(data, Sif))))
    designs = designed([sif for _, sif, _ in tried], in_search=True, remembered=known)
    for (changes, _, bypasses), design in zip(tried, designs, strict=True):
        if isinstance(design, Designed):
            yield _Trial(changes, design, bypasses)


def _promising(
    singles: list[_Trial], start: Designed, slack: float = 0.0
) -> list[tuple[Change, Change]]:
    """The pairs that could be enough: two changes together gain no more than each does alone."""
    target, pairs, nearest = start.verification.target, [], []
    assert target
    for first, second in combinations(singles, 2):
        a, b = first.changes[-1], second.changes[-1]
        if a.kind != b.kind or (a.at != b.at and a.at and b.at):
            at_best = first.design.figure + second.design.figure - start.figure
            nearest.append((at_best, a, b))
            if at_best <= target.limit + slack:
                pairs.append((a, b))
    pairs.sort(key=lambda pair: pair[0].disruption + pair[1].disruption)
    strongest = [(a, b) for _, a, b in sorted(nearest, key=lambda entry: entry[0])[:20]]
    return pairs[:MOST_PAIRS] + [pair for pair in strongest if pair not in pairs[:MOST_PAIRS]]


def _mildest(trials: list[_Trial]) -> list[_Trial]:
    """Of the trials that meet the target, the mildest step of each kind of change."""
    by_kind: dict[tuple[tuple[str, str], ...], _Trial] = {}
    for trial in sorted(
        trials, key=lambda trial: sum(change.disruption for change in trial.changes)
    ):
        if trial.meets:
            by_kind.setdefault(tuple(sorted((c.kind, c.at) for c in trial.changes)), trial)
    return list(by_kind.values())[:MOST_OPTIONS]


def _option(trial: _Trial, now: SifResult) -> Option:
    result = verify_sif(trial.design.verification.sif)
    known = {warning.code for warning in now.warnings} - assumptions.CODES
    return Option(
        description=" ".join([*(change.words for change in trial.changes), *trial.bypasses]),
        sif=trial.design.verification.sif,
        pfd_avg=result.pfd_avg,
        pfh=result.pfh,
        sil=result.sil,
        meets_target=result.meets_target,
        spurious_trip_rate=result.spurious_trip_rate,
        warnings=[warning for warning in result.warnings if warning.code not in known],
    )
