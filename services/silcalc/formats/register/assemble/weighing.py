"""Whether a function's doubts could change its verdict."""

from collections.abc import Sequence

from silcalc.calc.doubts import Doubt, Note
from silcalc.calc.errors import RefusalError
from silcalc.calc.project.items import Item
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.verify import SifResult, Verification, verify_sif
from silcalc.formats.register.assemble.attempt import Attempt
from silcalc.formats.register.assemble.functions import Function
from silcalc.formats.register.assemble.request import assemble
from silcalc.formats.register.assemble.settled import Settled
from silcalc.formats.register.fields.doubts import doubt

MOST_READINGS = 20
"""Of one function's other readings, so many are tried one by one."""
OWN_RESULT_RATIO = 1.5
"""The plant's own PFDavg may be so many times ours before it is a doubt."""


def notes_of(function: Function) -> list[Note]:
    """What a function's rows hold beside their figures, each once unless read as stated."""
    notes = [note for row in function.rows for note in row.notes]
    return notes if function.rows[0].as_stated else list(dict.fromkeys(notes))


def open_doubts(
    function: Function, attempt: Attempt, result: SifResult | None, settled: Settled
) -> list[Doubt]:
    """The doubts that the mapping does not settle."""
    doubts, stated = list(attempt.doubts.values()), attempt.stated_pfd_avg
    ours = result.pfd_avg if result else None
    if stated and ours is not None and stated > OWN_RESULT_RATIO * ours:
        what = f"The register's own PFDavg is {stated:.3g}, but its rows give {ours:.3g}."
        mend = "Find what the register's own calculation includes that the rows do not"
        doubts.append(
            doubt("own_result_differs", function.name or function.rows[0].name, what, mend)
        )
    return settled.still_open(doubts, function)


def read_otherwise(function: Function, doubts: Sequence[Doubt]) -> Sif | None:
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
    decisive = [doubt for doubt in two_ways[:MOST_READINGS] if _misses(function, [doubt], attempt)]
    if not decisive and len(two_ways) > 1:
        # Two readings may each be harmless, or impossible, and miss together.
        of_units = [doubt for doubt in two_ways if doubt.code == "unit_missing"]
        possible = [doubt for doubt in two_ways[:MOST_READINGS] if _otherwise(function, [doubt])]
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
        return bool(verify_sif(assemble(function, {doubt.id for doubt in doubts})[0]).to_mend)
    except RefusalError:
        return not any(attempt.two_ways[doubt.id] for doubt in doubts)
