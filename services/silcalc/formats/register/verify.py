"""From a register's bytes to a verdict on each function."""

from collections.abc import Iterator, Sequence
from itertools import islice

from msgspec import UNSET, Struct, UnsetType, field

from silcalc.calc.errors import RefusalError
from silcalc.calc.problems import problem_of
from silcalc.calc.project.across import check_across
from silcalc.calc.project.equipment import difference, identity
from silcalc.calc.project.functions import Track, check_count, in_lots
from silcalc.calc.project.items import Item, Summary, count_verdicts, refusal_warnings, verdict_of
from silcalc.calc.project.model import Project
from silcalc.calc.sif.model import Group, Sif
from silcalc.calc.sif.verify import SifResult, Verification, verify_each, verify_sif
from silcalc.calc.units import Name
from silcalc.calc.working import Result, ResultWarning, Working
from silcalc.formats.register.assemble.request import assemble
from silcalc.formats.register.fields.doubts import Doubt, Note
from silcalc.formats.register.assemble.attempt import Attempt
from silcalc.formats.tables.files.csv_file import Encoding
from silcalc.formats.register.assemble.functions import Function
from silcalc.formats.tables.mapping import Mapping
from silcalc.formats.register.reading import functions_of, layout_of

__all__ = [
    "RegisterResult",
    "Summary",
    "Verified",
    "notes_of",
    "summarise",
    "verify_file",
    "weigh_doubts",
]

MOST_READINGS = 20
"""Of one function's other readings, so many are tried one by one."""


class RegisterResult(Result):
    """An outcome for each function of a register."""

    summary: Summary
    """The counts."""
    items: list[Item]
    """The outcomes, in the order of the functions' first rows."""
    notes: list[str] = field(default_factory=list)
    """The titles and footnotes of the register's sheets."""
    mapping: list[str] = field(default_factory=list)
    """The `mapping` that was applied, in words."""


class Doubted(Struct):
    """All of a function's unsettled doubts, whether or not they could fail its design."""

    doubts: list[Doubt]
    otherwise: Sif | None
    """The function with each of them read the other way, where that can be."""


class Verified(Struct):
    """A result with the requests behind it, which a report shows."""

    result: RegisterResult
    sifs: list[Sif | None]
    doubted: dict[int, Doubted] = field(default_factory=dict)
    """By the function's place."""
    groups: dict[int, list[str]] = field(default_factory=dict)
    """The names of each refused function's groups, by its place."""
    project: Project | None = None
    """The project that was verified; None for a register."""


def summarise(items: list[Item], work: Working) -> RegisterResult:
    """The items with their verdicts and counts, and the warnings about their file."""
    for item in items:
        item.verdict, item.doubts = verdict_of(item), item.doubts or []
        if item.result and item.result.doubts:
            item.doubts = list(dict.fromkeys([*item.doubts, *item.result.doubts]))
    summary = count_verdicts([verdict_of(item) for item in items])
    return RegisterResult(summary, items, warnings=work.warnings + refusal_warnings(items))


def verify_file(
    body: bytes,
    *,
    explain: bool = False,
    sheet: Name | UnsetType = UNSET,
    encoding: Encoding | UnsetType = UNSET,
    track: Track = iter,
    mapping: str | bytes | UnsetType = UNSET,
    charset: str | None = None,
) -> Verified:
    """Read a register and verify its functions."""
    work, stated = Working(), Mapping(mapping or None)
    layout = layout_of(
        body, stated, work, sheet or None, encoding=encoding or None, charset=charset
    )
    functions, notes = functions_of(layout, work)
    check_count(len(functions), explain, "")
    items, sifs, doubted, groups = list[Item](), list[Sif | None](), {}, {}
    for some in in_lots(track(functions)):
        for function, (item, sif, doubts) in zip(
            some, _verified(some, stated, explain), strict=True
        ):
            if doubts:
                doubted[len(items)] = doubts
            if item.problem:
                groups[len(items)] = [
                    str(r.values["group"]) for r in function.rows if "group" in r.values
                ]
            items.append(item)
            sifs.append(sif)
    _warn_of_unlike_groups(items, sifs, work)
    check_across(items, sifs, work)
    stated.warn_of_unused(work)
    result = summarise(items, work)
    result.notes, result.mapping = layout.title_sheet.lines + notes, stated.lines
    return Verified(result, sifs, doubted, groups)


def notes_of(function: Function) -> list[Note]:
    """What a function's rows hold beside their figures, each once unless read as stated."""
    notes = [note for row in function.rows for note in row.notes]
    return notes if function.rows[0].as_stated else list(dict.fromkeys(notes))


def _verified(
    functions: list[Function], mapping: Mapping, explain: bool
) -> Iterator[tuple[Item, Sif | None, Doubted | None]]:
    read: list[tuple[Sif, Attempt] | RefusalError] = []
    for function in functions:
        try:
            read.append(assemble(function))
        except RefusalError as error:
            read.append(error)
    outcomes = iter(verify_each([one[0] for one in read if isinstance(one, tuple)], explain))
    for function, one in zip(functions, read, strict=True):
        item, doubted = Item(function.name, notes=notes_of(function) or UNSET), None
        if function.rows[0].section.among_sheets:
            item.sheet = function.sheet or UNSET
        if isinstance(one, RefusalError):
            item.problem = problem_of(one)
        elif isinstance(outcome := next(outcomes), RefusalError):
            item.problem = problem_of(one[1].traced(outcome))
        else:
            item.result = outcome
            outcome.warnings[:0] = one[1].work.warnings
            if doubts := [doubt for doubt in one[1].doubts.values() if not mapping.settles(doubt)]:
                weigh_doubts(item, outcome, function, one[1], doubts)
                doubted = Doubted(doubts, _read_otherwise(function, doubts))
        yield item, one[0] if item.result and isinstance(one, tuple) else None, doubted


def _read_otherwise(function: Function, doubts: Sequence[Doubt]) -> Sif | None:
    """The function with every doubt read the other way, or else every one that can be."""
    if sif := _otherwise(function, doubts):
        return sif
    possible = [doubt for doubt in doubts[:MOST_READINGS] if _otherwise(function, [doubt])]
    return _otherwise(function, possible)


def _otherwise(function: Function, doubts: Sequence[Doubt]) -> Sif | None:
    try:
        sif = assemble(function, {doubt.id for doubt in doubts})[0]
        Verification(sif)
    except RefusalError:
        return None
    return sif


def weigh_doubts(
    item: Item, result: SifResult, function: Function, attempt: Attempt, doubts: list[Doubt]
) -> None:
    """Keep the doubts that could turn a pass into a miss. With no pass to lose, keep them all."""
    if result.meets_target is False:
        item.doubts = doubts
        return
    two_ways = [doubt for doubt in doubts if doubt.id in attempt.two_ways]
    decisive = [one for one in two_ways[:MOST_READINGS] if _misses(function, [one], attempt)]
    if not decisive and len(two_ways) > 1:
        # Two readings may each be harmless, or impossible, and miss together.
        of_units = [one for one in two_ways if one.code == "unit_missing"]
        possible = [one for one in two_ways[:MOST_READINGS] if _otherwise(function, [one])]
        together = dict.fromkeys(map(tuple, (of_units, two_ways, possible)))
        tried = (list(some) for some in together if len(some) > 1)
        decisive = next((some for some in tried if _misses(function, some, attempt)), [])
    decisive += two_ways[MOST_READINGS:]
    matter = [doubt for doubt in doubts if doubt in decisive or doubt.id not in attempt.two_ways]
    item.doubts = matter if result.meets_target else doubts
    is_unsure = bool(matter) if result.meets_target else bool(decisive)
    if is_unsure:
        item.verdict, result.meets_target = "unsure", None


def _misses(function: Function, doubts: Sequence[Doubt], attempt: Attempt) -> bool:
    """Whether the function misses its target, or may, with these doubts read the other way."""
    try:
        return (
            verify_sif(assemble(function, {doubt.id for doubt in doubts})[0]).meets_target is False
        )
    except RefusalError:
        return not any(attempt.two_ways[doubt.id] for doubt in doubts)


def _warn_of_unlike_groups(items: list[Item], sifs: list[Sif | None], work: Working) -> None:
    """A group that several functions name is one piece of equipment."""
    first: dict[str, tuple[Item, Group]] = {}
    unlike: dict[str, None] = {}
    for item, sif in zip(items, sifs, strict=True):
        for *_, group in sif.groups() if sif else ():
            if group.name is None:
                continue
            earlier, known = first.setdefault(identity(group.name), (item, group))
            if earlier is not item and item.result and (name := difference(known, group)):
                unlike[group.name] = None
                message = f"{group.name} has another {name} here than in {earlier.name}."
                item.result.warnings.append(ResultWarning("group_differs", message))
    if unlike:
        names = ", ".join(islice(unlike, 20))
        work.warn("group_differs", f"Functions give different figures for one group: {names}.")
