"""The checks across functions: one tag is one device, and one model has one set of rates."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import isclose
from typing import Any

from msgspec import Struct

from silcalc.calc.doubts import Doubt
from silcalc.calc.errors import RefusalError
from silcalc.calc.project.functions import Refused, in_lots, label
from silcalc.calc.project.items import Item, add_doubt
from silcalc.calc.project.labels import FIELDS
from silcalc.calc.sif.engine.editing import with_values
from silcalc.calc.sif.engine.sil_limits import safe_failure_fraction
from silcalc.calc.sif.model import CertifiedPart, Channel, Element, Group, Sif
from silcalc.calc.sif.verify import verify_each
from silcalc.calc.tags import tag_key
from silcalc.calc.working import ResultWarning, Working

MOST_NAMED = 20
DeviceValues = dict[str, float | str]
"""A device's values by field. A field is missing where its function does not say."""
_RATES = ("lambda_du", "lambda_dd", "lambda_sd", "lambda_su")
_OF_A_MODEL = (*_RATES, "pfd_avg", "pfh")
_HIGHER_IS_WORSE = {
    *_RATES, "type", "proof_test_interval_h", "partial_test_interval_h",
    "test_duration_h", "diagnostic_interval_h", "response_time_s", "pfd_avg", "pfh",
}  # fmt: skip
_ONLY_IF_STATED = (
    "sff", "systematic_capability", "test_duration_h", "diagnostic_interval_h", "response_time_s",
    "useful_life_h", "sil_limit", "pfd_avg", "pfh",
)  # fmt: skip


class TagUse(Struct, gc=False):
    """A tagged or modelled device as one function has it."""

    function: int
    at: str
    group_at: str
    part: Element | CertifiedPart
    group: Group | None = None
    """The group whose tests it has; None for a certified part."""
    earlier: Sequence[Element] = ()
    """The elements before it in its channel."""
    known: DeviceValues | None = None

    @property
    def data(self) -> DeviceValues:
        """Worked out when first wanted, as most devices have one use and nothing to compare."""
        if self.known is None:
            part, group = self.part, self.group
            self.known = (
                _data_of(part, group) if group and isinstance(part, Element) else _stated(part)
            )
        return self.known

    def is_written_as(self, other: "TagUse") -> bool:
        """Whether both have the same fields and the same tests, and so the same data."""
        if self.group is None or other.group is None:
            return self.part == other.part
        return (
            self.part == other.part
            and self.group.proof_test_interval_h == other.group.proof_test_interval_h
            and self.group.partial_test_interval_h == other.group.partial_test_interval_h
        )

    def part_number(self, key: str) -> int:
        """Elements of one channel that have one tag are the parts of that device, from 0."""
        return sum(key in map(tag_key, element.tags or ()) for element in self.earlier)


class Conflict(Struct):
    """How one function's devices differ from their other uses."""

    sif: Sif
    warnings: list[ResultWarning] = []
    tags: dict[str, None] = {}
    """Those that have worse data elsewhere."""
    worse: dict[str, object] = {}
    """By pointer, the worse values."""
    cannot_be_weighed: bool = False
    """Whether a tag is a device here and a certified part there, or the other way round."""

    def worse_function(self) -> Sif:
        return with_values(self.sif, self.worse)

    def doubt(self) -> Doubt:
        """For a function that may miss with the worse data."""
        named = ", ".join(self.tags)
        message = (
            f"{named} has worse data elsewhere in the project, with which the function "
            "may miss its target. Give each tag one set of data."
        )
        return Doubt("tag_differs", message, f"tag_differs:{named}", None)


def check_across(
    items: Sequence[Item], sifs: Sequence[Sif | Refused | None], work: Working
) -> None:
    """Warn of what differs. A function that would miss with the worse data gets a doubt."""
    passing = []
    for place, conflict in compare_across(sifs, work).items():
        if result := items[place].result:
            result.warnings += conflict.warnings
            if conflict.tags and result.meets_target:
                passing.append((items[place], conflict))
    for lot in in_lots(passing):
        outcomes = verify_each([conflict.worse_function() for _, conflict in lot], False)
        for (item, conflict), outcome in zip(lot, outcomes, strict=True):
            is_met = not isinstance(outcome, RefusalError) and outcome.meets_target
            if conflict.cannot_be_weighed or not is_met:
                add_doubt(item, conflict.doubt())


def compare_across(sifs: Sequence[Sif | Refused | None], work: Working) -> dict[int, Conflict]:
    """Warn of what differs, and give the conflict of each function that has one, by its place."""
    by_tag: dict[tuple[str, int], list[TagUse]] = defaultdict(list)
    by_model: dict[str, list[TagUse]] = defaultdict(list)
    tags: dict[str, str] = {}
    readable = (sif.readable if isinstance(sif, Refused) else sif for sif in sifs)
    conflicts = {place: Conflict(sif) for place, sif in enumerate(readable) if sif}
    for place, conflict in conflicts.items():
        for use in _uses(conflict.sif, place):
            for key, tag in {tag_key(tag): tag for tag in use.part.tags or ()}.items():
                by_tag[key, use.part_number(key) if use.earlier else 0].append(use)
                tags.setdefault(key, tag)
            if use.part.model:
                by_model[tag_key(use.part.model)].append(use)

    messages = []
    for (key, _), uses in by_tag.items():
        if _agree(uses):
            continue
        # What only some functions state, such as a systematic capability, holds for the others too.
        if message := _warn(conflicts, "tag_differs", tags[key], uses, None):
            messages.append(message)
        worst = _worst_of(uses)
        is_mixed = len({use.data["kind"] for use in uses}) > 1
        for use in uses:
            conflict = conflicts[use.function]
            conflict.cannot_be_weighed |= is_mixed
            if _take_the_worse(use, worst, conflict.worse) or is_mixed:
                conflict.tags[tags[key]] = None
    _summarise("tag_differs", messages, work)
    of_models = [
        _warn(conflicts, "model_differs", uses[0].part.model or "", uses, _OF_A_MODEL)
        for uses in by_model.values()
        if not _agree(uses)
    ]
    _summarise("model_differs", list(filter(None, of_models)), work)
    return {
        place: conflict
        for place, conflict in conflicts.items()
        if (conflict.warnings or conflict.tags) and isinstance(sifs[place], Sif)
    }


def _agree(uses: list[TagUse]) -> bool:
    if len(uses) == 1:
        return True
    first = uses[0]
    return all(use.is_written_as(first) or use.data == first.data for use in uses)


def _uses(sif: Sif, place: int) -> Iterator[TagUse]:
    for subsystem, index, _, group in sif.groups():
        yield from _uses_in(group, group, f"/{subsystem}/{index}", f"/{subsystem}/{index}", place)
    for index, part in enumerate(sif.certified):
        if part.tags or part.model:
            yield TagUse(place, f"/certified/{index}", "", part)


def _uses_in(
    holder: Group | Channel, group: Group, at: str, group_at: str, place: int
) -> Iterator[TagUse]:
    elements = holder.elements or []
    for index, element in enumerate(elements):
        if element.tags or element.model:
            yield TagUse(
                place, f"{at}/elements/{index}", group_at, element, group, elements[:index]
            )
    for index, inner in enumerate(holder.groups or ()):
        yield from _uses_in(inner, inner, f"{at}/groups/{index}", f"{at}/groups/{index}", place)
    if isinstance(holder, Group):
        for index, channel in enumerate(holder.channels or ()):
            yield from _uses_in(channel, group, f"{at}/channels/{index}", group_at, place)


def _stated(part: Element | CertifiedPart) -> DeviceValues:
    values = ((name, getattr(part, name, None)) for name in _ONLY_IF_STATED)
    data: DeviceValues = {name: value for name, value in values if isinstance(value, int | float)}
    data["kind"] = "device" if isinstance(part, Element) else "certified part"
    return data


def _data_of(element: Element, group: Group) -> DeviceValues:
    """With the defaults that the calculation takes, since those count as much as stated values."""
    coverage = element.proof_test_coverage
    data: DeviceValues = {name: getattr(element, name) or 0.0 for name in _RATES}
    data["type"] = element.type or "B"
    data["proof_test_interval_h"] = element.proof_test_interval_h or group.proof_test_interval_h
    data["proof_test_coverage"] = coverage if isinstance(coverage, int | float) else 1.0
    data["partial_test_coverage"] = element.partial_test_coverage or 0.0
    if element.partial_test_coverage and group.partial_test_interval_h:
        data["partial_test_interval_h"] = group.partial_test_interval_h
    return data | _stated(element)


def _warn(
    conflicts: dict[int, Conflict],
    code: str,
    name: str,
    uses: list[TagUse],
    fields: Sequence[str] | None,
) -> str | None:
    """Warn each function of the first field in which the uses differ, and give that message."""
    first: dict[str, TagUse] = {}
    for use in uses:
        for field, value in use.data.items():
            other = first.setdefault(field, use)
            if _is_same(other.data[field], value) or (fields and field not in fields):
                continue
            about = FIELDS[field]
            places = [
                label(conflicts[tag_use.function].sif.name, tag_use.function)
                for tag_use in (other, use)
            ]
            message = (
                f"{name} has two sets of data. Its {about.label} is "
                f"{about.in_words(other.data[field])} in {places[0]}, and "
                f"{about.in_words(value)} in {places[1]}."
            )
            for function in dict.fromkeys(use.function for use in uses):
                conflicts[function].warnings.append(ResultWarning(code, message))
            return message
    return None


def _is_same(first: object, second: object) -> bool:
    """100 FIT may be written as 1e-7 or come from 100 · 1e-9."""
    if first == second:
        return True
    return isinstance(first, float) and isinstance(second, float) and isclose(first, second)


def _summarise(code: str, messages: list[str], work: Working) -> None:
    for message in messages[:MOST_NAMED]:
        work.warn(code, message)
    if len(messages) > MOST_NAMED:
        work.warn(
            code,
            f"There are {len(messages) - MOST_NAMED:,} more warnings of this kind. See each "
            "function.",
        )


def _worst_of(uses: list[TagUse]) -> DeviceValues:
    """The worst value of each field. The SFF is the lowest that any use has."""
    values: dict[str, list[float | str]] = defaultdict(list)
    for use in uses:
        for field, value in use.data.items():
            values[field].append(value)
        if isinstance(element := use.part, Element) and "sff" not in use.data:
            safe = (element.lambda_sd or 0.0) + (element.lambda_su or 0.0)
            sff = safe_failure_fraction(element.lambda_du, element.lambda_dd or 0.0, safe)
            values["sff"].append(sff)
    return {field: _worse(field, stated) for field, stated in values.items()}


def _worse(field: str, values: list[Any]) -> Any:
    return max(values) if field in _HIGHER_IS_WORSE else min(values)


def _take_the_worse(use: TagUse, worst: DeviceValues, values: dict[str, object]) -> bool:
    """Add to a function's changes what is worse than this use; say whether anything is."""
    is_changed = False
    for field, value in worst.items():
        at = f"{use.at}/{field}"
        if field == "partial_test_interval_h":
            if field not in use.data:
                continue
            at = f"{use.group_at}/{field}"
        elif not hasattr(use.part, field):
            continue
        if not _is_same(use.data.get(field), value):
            is_changed = True
            values[at] = _worse(field, [values.get(at, value), value])
    return is_changed
