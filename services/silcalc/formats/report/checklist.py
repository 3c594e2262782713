"""The checklist behind each β that was scored."""

from collections.abc import Iterator

from msgspec import UNSET, Struct, UnsetType
from msgspec.structs import replace

from silcalc.calc.common_cause.beta import BetaRequest, BetaResult
from silcalc.calc.common_cause.checklist import ITEMS, Checklist, list_checklist
from silcalc.calc.sif.verify import Verification
from silcalc.formats.report.inputs import given, in_words
from silcalc.formats.report.table import ReportTable
from silcalc.formats.report.wording import Language
from silcalc.formats.report.wording.words import Words, words


def checklist_in(*, lang: Language | UnsetType = UNSET) -> Checklist:
    """List the common-cause checklist, with each item's scores.

    The scores are those of KOSHA GUIDE X-76. The questions are in our own words.
    """
    label = words(lang or "en").label
    items = list_checklist().items
    return Checklist(
        [
            replace(item, section=label(item.section), question=label(item.question))
            for item in items
        ]
    )


class Scoring(Struct):
    """One scoring, which several groups may share."""

    groups: list[str]
    stated: str
    """Its inputs other than the answers, in words."""
    result: BetaResult
    answers: ReportTable
    """Empty where only the totals were given."""


class Scorings:
    """Gathers the functions' scorings. One that several groups have stands once."""

    def __init__(self, words: Words) -> None:
        self._words = words
        self._found: dict[str, Scoring] = {}

    def __iter__(self) -> Iterator[Scoring]:
        return iter(self._found.values())

    def add(self, function: str, verification: Verification) -> None:
        """Add those of a function's groups."""
        for group in verification.groups:
            for vote in group.vote.nested():
                if vote.scored and (request := vote.stated.beta_scoring):
                    name = f"{function}: {self._words.name(vote.name)} ({vote.stated.architecture})"
                    self._scoring(request, vote.scored).groups.append(name)

    def _scoring(self, request: BetaRequest, result: BetaResult) -> Scoring:
        if (key := repr((request, result.voting_factor))) not in self._found:
            values = {field: value for field, value in given(request).items() if field != "answers"}
            stated, answers = in_words(values, self._words), _answers(request, self._words)
            self._found[key] = Scoring([], stated, result, answers)
        return self._found[key]


def _answers(request: BetaRequest, words: Words) -> ReportTable:
    headings = [words.label(heading) for heading in ("Section", "Question", "Credit")]
    table = ReportTable([*headings, "X", "Y"], style="checklist")
    if request.answers is None:
        return table
    section = None
    for item in ITEMS.values():
        score = item.logic if request.subsystem == "logic" else item.field
        if score is None:
            continue
        credit = request.answers.get(item.id, 0.0)
        table.rows.append(
            [
                "" if item.section == section else words.label(item.section),
                words.label(item.question),
                f"{credit * 100:g} %" if credit else words.label("none"),
                *(f"{credit * most:g} / {most:g}" for most in (score.x, score.y)),
            ]
        )
        section = item.section
    return table
