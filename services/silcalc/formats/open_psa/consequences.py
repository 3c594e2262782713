"""An Open-PSA model's consequences and their groups, as end states."""

from collections.abc import Sequence

from silcalc.calc.event_trees.model import EventPath, SequenceKey
from silcalc.calc.trees.model.tree import CycleError, bottom_up
from silcalc.calc.working import Working
from silcalc.formats.open_psa.definitions import Definition, Definitions


def name_end_states(
    definitions: Definitions, paths: Sequence[EventPath], work: Working
) -> dict[str, list[SequenceKey]]:
    """Let each path end in its first consequence, and give the groups and other consequences."""
    reached = dict.fromkeys((path.initiating_event, path.sequence) for path in paths)
    sequences: dict[str, list[SequenceKey]] = {}
    end_states: dict[SequenceKey, str] = {}
    for consequence in definitions.of_kind("consequence"):
        key = _sequence_of(consequence)
        sequences[consequence.name] = [key] if key in reached else []
        if key in reached:
            end_states.setdefault(key, consequence.name)
        else:
            work.warn(
                "consequence_not_reached",
                f"The consequence {consequence.name!r} counts as 0: no path from {key[0]!r} ends "
                f"in {key[1]!r}.",
            )
    for path in paths:
        path.end_state = end_states.get((path.initiating_event, path.sequence), path.sequence)

    groups = {group.name: group for group in definitions.of_kind("consequence-group")}
    members = {name: _members_of(group, definitions) for name, group in groups.items()}
    try:
        order = bottom_up(groups, lambda name: members.get(name, ()))
    except CycleError as cycle:
        raise groups[cycle.names[0]].node.refuse(
            "This consequence group contains itself."
        ) from None
    for name in order:
        if name in groups:
            of_members = (key for member in members[name] for key in sequences[member])
            sequences[name] = list(dict.fromkeys(of_members))

    firsts = set(end_states.values())
    further = {name: keys for name, keys in sequences.items() if keys and name not in firsts}
    taken = {path.end_state for path in paths}
    return {f"all of {name}" if name in taken else name: keys for name, keys in further.items()}


def _sequence_of(consequence: Definition) -> SequenceKey:
    node = consequence.node
    names = {part.tag: part.get("name")[0] for part in node.holding(2)}
    if names.keys() != {"initiating-event", "sequence"}:
        raise node.refuse("A consequence names one <initiating-event> and one <sequence>.")
    return names["initiating-event"], names["sequence"]


def _members_of(group: Definition, definitions: Definitions) -> list[str]:
    members = []
    for part in group.node.children:
        if part.tag not in ("consequence", "consequence-group"):
            raise part.unsupported()
        members.append(definitions.named(part.tag, part.get("name")[0], "", part).name)
    return members
