"""Charges a group's bypass time for the tests that a study or a plan adds inside it."""

from silcalc.calc.sif.engine.bypass import is_multiple, with_no_duration
from silcalc.calc.sif.engine.editing import with_values
from silcalc.calc.sif.engine.tree import Device, Vote
from silcalc.calc.sif.group import Prepared
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.verify import Verification


def added_bypasses(before: Vote, after: Vote) -> dict[str, float]:
    """By pointer, the bypass time of each part that a change gives tests outside its group's.

    That is a part that is tested more often, or that was tested only with its group. A part that
    states its own bypass time keeps it.
    """
    was = {part.at: part.interval for part in before.parts()}
    durations = {}
    for group in after.nested():
        if not group.test_duration:
            continue
        for part in with_no_duration(group):
            earlier = was.get(part.at, part.interval)
            was_with_group = is_multiple(earlier, was.get(group.at, group.interval))
            is_apart = not is_multiple(part.interval, group.interval)
            if is_apart and (part.interval < earlier or was_with_group):
                durations[f"{part.at}/test_duration_h"] = group.test_duration
    return durations


def with_group_charged(before: Prepared, after: Prepared) -> Prepared:
    """A changed group, with the bypasses that the change adds."""
    durations = added_bypasses(before.vote, after.vote)
    return after.changed_to(with_values(after.vote.stated, durations)) if durations else after


def charged(before: Verification, changed: Sif) -> tuple[Sif, list[str]]:
    """A changed function with the bypasses that the change adds, and those in words."""
    if not any(vote.test_duration for group in before.groups for vote in group.vote.nested()):
        return changed, []
    values, words = {}, []
    for was, group in zip(before.groups, Verification(changed).groups, strict=True):
        durations = added_bypasses(was.vote, group.vote)
        for part in group.vote.parts():
            if hours := durations.get(f"{part.at}/test_duration_h"):
                values[f"{group.at}{part.at}/test_duration_h"] = hours
                name = part.label if isinstance(part, Device) else part.name
                words.append(f"Each test of {name} needs its group's bypass of {hours:g} h.")
    return with_values(changed, values), list(dict.fromkeys(words))
