"""The outcome of each of many functions, and their counts."""

from collections.abc import Iterable, Iterator

from msgspec import UNSET, Struct, UnsetType

from silcalc.calc.doubts import Doubt, Note
from silcalc.calc.errors import RefusalError
from silcalc.calc.machinery.performance_level import PerformanceLevelResult
from silcalc.calc.machinery.sil import MachinerySilResult
from silcalc.calc.problems import Problem, problem_of
from silcalc.calc.project.functions import in_lots
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.verify import SifResult, verify_each
from silcalc.calc.units import Count, Share
from silcalc.calc.working import ResultWarning

VERDICTS = ("missed", "unsure", "refused", "no_target", "met")
"""In the order in which they need a person's attention."""


class Item(Struct, omit_defaults=True, gc=False):
    """One function's outcome: a `result` or a `problem`."""

    name: str | None
    """The function's name; null where it has none."""
    result: SifResult | None = None
    """Its verification."""
    problem: Problem | None = None
    """Why the function has no result. Pointers lead into the function, or into the register's
    rows."""
    verdict: str | UnsetType = UNSET
    """For a register or a project: `met`, `missed`, `unsure`, `no_target` or `refused`. An `unsure`
    function meets its target as calculated, but has `doubts` or a check that lacks an input. Its
    `meets_target` is null."""
    doubts: list[Doubt] | UnsetType = UNSET
    """For a register or a project: what could make the function worse than it was read."""
    notes: list[Note] | UnsetType = UNSET
    """For a register or a project: the text that is kept with the function, if any."""
    sheet: str | UnsetType = UNSET
    """For a workbook of which several sheets are read: the one that the function starts on."""
    stated_pfd_avg: Share | UnsetType = UNSET
    """For a register that has one: the plant's own PFDavg for the function."""


class MachineItem(Struct, omit_defaults=True):
    """The outcome of one function of a machine: the result of its route, or a `problem`."""

    name: str | None
    """The function's name; null where it has none."""
    verdict: str
    """`met`, `missed`, `no_target` or `refused`."""
    performance_level: PerformanceLevelResult | None = None
    """Its result, where it is a request of /v1/performance-level."""
    machinery_sil: MachinerySilResult | None = None
    """Its result, where it is a request of /v1/machinery-sil."""
    problem: Problem | None = None
    """Why the function has no result. Pointers lead into the function."""

    @property
    def result(self) -> PerformanceLevelResult | MachinerySilResult | None:
        """That of either route."""
        return self.performance_level or self.machinery_sil

    @property
    def levels(self) -> tuple[str | None, str | None]:
        """The PL or SIL that it reaches, and the one that it needs."""
        if pl := self.performance_level:
            return f"PL {pl.pl}" if pl.pl else "no PL", pl.required_pl and f"PL {pl.required_pl}"
        if sil := self.machinery_sil:
            needed = None if sil.required_sil is None else f"SIL {sil.required_sil}"
            return f"SIL {sil.sil}" if sil.sil else "no SIL", needed
        return None, None


class Summary(Struct):
    """How many functions have each verdict."""

    met: Count
    """The functions that meet their target."""
    missed: Count
    """The functions that miss their target."""
    no_target: Count
    """The functions verified with no target."""
    refused: Count
    """The functions with a problem and no result."""
    unsure: Count = 0
    """The functions that would meet their target if they had no `doubts`."""


def verdict_of(item: Item) -> str:
    """One of `VERDICTS`."""
    if item.result is None:
        return "refused"
    return item.verdict or item.result.verdict


def count_verdicts(verdicts: list[str]) -> Summary:
    """How many there are of each."""
    return Summary(*map(verdicts.count, Summary.__struct_fields__))


def add_doubt(item: Item, doubt: Doubt) -> None:
    """A function that was met is then unsure."""
    item.doubts = [*(item.doubts or ()), doubt]
    if item.result:
        item.result.doubts = [*(item.result.doubts or ()), doubt]
        if item.result.meets_target:
            item.verdict, item.result.meets_target = "unsure", None


def verified_items(sifs: Iterable[Sif | Item], explain: bool) -> Iterator[Item]:
    """Each function's item, in order. One that already has its item keeps it."""
    for some in in_lots(sifs):
        outcomes = iter(verify_each([sif for sif in some if isinstance(sif, Sif)], explain))
        for sif in some:
            if isinstance(sif, Item):
                yield sif
            elif isinstance(outcome := next(outcomes), RefusalError):
                yield Item(sif.name, problem=problem_of(outcome))
            else:
                yield Item(sif.name, outcome)


def refusal_warnings(items: list[Item]) -> list[ResultWarning]:
    """A warning where some function has no result, since the reply is a success all the same."""
    if all(item.result for item in items):
        return []
    return [
        ResultWarning(
            "functions_refused", "Some functions have no result. See the problem of each."
        )
    ]
