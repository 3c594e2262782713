"""From a register's bytes to a verdict on each function."""

from collections.abc import Iterator
from itertools import islice

from msgspec import UNSET, Struct, UnsetType, field

from silcalc.calc.doubts import GUESSED, Doubt
from silcalc.calc.errors import RefusalError
from silcalc.calc.problems import problem_of
from silcalc.calc.project.across import check_across
from silcalc.calc.project.equipment import difference, identity
from silcalc.calc.project.functions import Track, check_count, in_lots
from silcalc.calc.project.items import (
    Item,
    Summary,
    add_doubt,
    count_verdicts,
    refusal_warnings,
    verdict_of,
)
from silcalc.calc.project.model import Project
from silcalc.calc.sif.model import Group, Sif
from silcalc.calc.sif.verify import verify_each
from silcalc.calc.working import ResultWarning, Working
from silcalc.formats.register.assemble.attempt import Attempt
from silcalc.formats.register.assemble.functions import Function
from silcalc.formats.register.assemble.request import assemble
from silcalc.formats.register.assemble.settled import Settled
from silcalc.formats.register.assemble.weighing import (
    notes_of,
    open_doubts,
    read_otherwise,
    weigh_doubts,
)
from silcalc.formats.register.fields.doubts import NOT_CONFIRMED
from silcalc.formats.register.output.result import RegisterResult
from silcalc.formats.register.reading import (
    ReadOptions,
    open_register,
    read_functions,
    warn_of_unused,
)
from silcalc.formats.tables.mapping_text import mapping_lines

__all__ = ["RegisterResult", "Summary", "Verified", "hold_to_strict", "summarise", "verify_file"]


class Doubted(Struct):
    """All of a function's unsettled doubts, whether or not they could fail its design."""

    doubts: list[Doubt]
    otherwise: Sif | None
    """The function with each of them read the other way, where that can be."""
    stands: bool = False
    """Whether one of them has no other reading, so that no calculation can settle it."""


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
    sheet: str | UnsetType = UNSET,
    encoding: str | UnsetType = UNSET,
    track: Track = iter,
    mapping: str | bytes | UnsetType = UNSET,
    charset: str | None = None,
    strict: bool = False,
) -> Verified:
    """Read a register and verify its functions."""
    work = Working()
    options = ReadOptions(
        sheet=sheet or None, encoding=encoding or None, mapping=mapping or None, charset=charset
    )
    opened = open_register(body, options, work)
    settled = Settled(opened.stated, opened.layout.sections)
    read = read_functions(opened, settled, work, strict)
    functions = read.functions
    check_count(len(functions), explain, "")
    items, sifs, doubted, groups = list[Item](), list[Sif | None](), {}, {}
    for some in in_lots(track(functions)):
        for function, (item, sif, doubts) in zip(
            some, _verified(some, settled, explain), strict=True
        ):
            if doubts:
                doubted[len(items)] = doubts
            if item.problem:
                groups[len(items)] = [
                    str(r.values["group"]) for r in function.rows if "group" in r.values
                ]
            items.append(item)
            sifs.append(sif)
            if not function.is_needed_by_others:
                function.rows.clear()  # The results can then take their memory.
    _warn_of_unlike_groups(items, sifs, work)
    check_across(items, sifs, work)
    warn_of_unused(opened, settled, work)
    if strict:
        settled.warn_of_missing_checksums(work)
    result = summarise(items, work)
    result.notes = opened.title_sheet.lines + read.notes
    result.mapping, result.reading = mapping_lines(opened.stated), read.reading
    result.unread, result.rows_dropped = read.unread or UNSET, read.rows_dropped or UNSET
    verified = Verified(result, sifs, doubted, groups)
    if strict and read.at_its_origin == GUESSED:
        hold_to_strict(verified)
    return verified


def hold_to_strict(verified: Verified) -> None:
    """Where the reading is guessed, no function is met: not as designed, planned or operated."""
    result = verified.result
    for place, item in enumerate(result.items):
        if item.result is None:
            continue
        doubted = verified.doubted.setdefault(place, Doubted([], None))
        doubted.doubts, doubted.stands = [*doubted.doubts, NOT_CONFIRMED], True
        if item.verdict == "met":
            result.summary.met -= 1
            result.summary.unsure += 1
        if item.verdict in ("met", "unsure") and all(
            doubt.code != NOT_CONFIRMED.code for doubt in item.doubts or ()
        ):
            add_doubt(item, NOT_CONFIRMED)


def _verified(
    functions: list[Function], settled: Settled, explain: bool
) -> Iterator[tuple[Item, Sif | None, Doubted | None]]:
    read: list[tuple[Sif, Attempt] | RefusalError] = []
    for function in functions:
        try:
            read.append(assemble(function))
        except RefusalError as error:
            read.append(error)
    outcomes = iter(
        verify_each([outcome[0] for outcome in read if isinstance(outcome, tuple)], explain)
    )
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
            attempt = one[1]
            item.stated_pfd_avg = attempt.stated_pfd_avg or UNSET
            if doubts := open_doubts(function, attempt, outcome, settled):
                weigh_doubts(item, outcome, function, attempt, doubts)
                stands = any(doubt.id not in attempt.two_ways for doubt in doubts)
                doubted = Doubted(doubts, read_otherwise(function, doubts), stands)
        yield item, one[0] if item.result and isinstance(one, tuple) else None, doubted


def _warn_of_unlike_groups(items: list[Item], sifs: list[Sif | None], work: Working) -> None:
    """A group that several functions name is one piece of equipment."""
    first: dict[str, tuple[Item, Group]] = {}
    unlike: dict[str, None] = {}
    for item, sif in zip(items, sifs, strict=True):
        if sif:
            for *_, group in sif.groups():
                if group.name is None:
                    continue
                earlier, known = first.setdefault(identity(group.name), (item, group))
                if earlier is not item and item.result and (name := difference(known, group)):
                    unlike[group.name] = None
                    message = f"{group.name} has a different {name} here than in {earlier.name}."
                    item.result.warnings.append(ResultWarning("group_differs", message))
    if unlike:
        names = ", ".join(islice(unlike, 20))
        work.warn("group_differs", f"Functions give different values for one group: {names}.")
