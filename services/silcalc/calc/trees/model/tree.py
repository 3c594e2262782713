"""A tree as the engine takes it, whatever it was read from, and the checks of its structure."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from silcalc.calc.errors import Fault, ImpossibleInputError, LimitError, suggest
from silcalc.calc.trees.model.chance import Chance
from silcalc.calc.working import Working

GateType = Literal["and", "or", "atleast", "not", "xor"]
MAX_EVENTS = 10_000
MAX_GATES = 100_000
_MOST_NAMED = 10


class Logic(NamedTuple):
    """What a gate does. With no inputs, `and` is true and `or` is false: a house event."""

    type: GateType
    inputs: Sequence[str]
    k: int = 0


def house(state: bool) -> Logic:
    """The gate that is always in this state."""
    return Logic("and" if state else "or", ())


class Place(NamedTuple):
    """Where a name is defined: a JSON pointer, or a file's line in words."""

    pointer: str = ""
    line: str = ""

    def fault(self, detail: str, below: str = "") -> Fault:
        """A fault here, or at a field `below`."""
        if self.line:
            return Fault(self.pointer, f"{self.line}: {detail}")
        return Fault(self.pointer and self.pointer + below, detail)

    def refuse(self, detail: str, below: str = "") -> ImpossibleInputError:
        """The refusal for that fault."""
        return ImpossibleInputError.of([self.fault(detail, below)])


@dataclass
class Tree:
    """Gates and events, which share one set of names."""

    gates: dict[str, Logic] = field(default_factory=dict)
    events: dict[str, Chance] = field(default_factory=dict)
    places: dict[str, Place] = field(default_factory=dict)
    labels: dict[str, str] = field(default_factory=dict)
    made: set[str] = field(default_factory=set)
    """The gates that we made, which messages leave out."""
    shown: dict[str, str] = field(default_factory=dict)
    """The name that results give an event, where it is not the event's key."""

    def define(self, name: str, what: Logic | Chance, place: Place) -> None:
        """Add a gate or an event."""
        if first := self.places.get(name):
            detail = f"The name {name!r} is defined twice; first at {first.line or first.pointer}."
            raise place.refuse(detail, "/name")
        self.places[name] = place
        if isinstance(what, Logic):
            self.gates[name] = what
        else:
            self.events[name] = what
        if len(self.events) > MAX_EVENTS or len(self.gates) > MAX_GATES:
            raise LimitError("", f"A tree may have {MAX_EVENTS:,} events and {MAX_GATES:,} gates.")

    def make(self, what: Logic | Chance, place: Place) -> str:
        """Add a gate or an event under a key that no user's name can be, and give the key."""
        key = f"\ud800{len(self.made)}"  # A lone surrogate is not valid in JSON or XML text.
        self.made.add(key)
        self.define(key, what, place)
        return key

    def split(
        self, causes: Mapping[tuple[str, ...], Chance], group: str, at: Place
    ) -> dict[tuple[str, ...], str]:
        """Let each member of a group fail by any cause that it is in, and give the causes' keys."""
        keys, inputs = {}, defaultdict(list)
        size = len({member for members in causes for member in members})
        for members, chance in causes.items():
            if len(members) == 1:
                key = self.make(chance, self.places[members[0]])
                self.shown[key] = members[0]
            else:
                among = "" if len(members) == size else f" of {', '.join(members)}"
                self.define(key := f"{group} (common cause{among})", chance, at)
            keys[members] = key
            for member in members:
                inputs[member].append(key)
        for member, own in inputs.items():
            del self.events[member]
            self.gates[member] = Logic("or", own)
        return keys

    def name_of(self, key: str) -> str:
        """An event's name in results."""
        return self.shown.get(key, key)

    def need(self, name: str, place: Place, below: str = "") -> str:
        """The name, which must be defined."""
        if name not in self.places:
            hint = suggest(name, self.places.keys() - self.made)
            raise place.refuse(f"{name!r} is not defined.{hint}", below)
        return name

    def check(self, tops: Sequence[str], work: Working) -> None:
        """Refuse a tree that has no meaning, and warn of what the tops do not reach."""
        for name, gate in self.gates.items():
            self._check_gate(name, gate, work)
        try:
            bottom_up(self.gates, self.inputs_of)
        except CycleError as cycle:
            names = [name for name in cycle.names if name not in self.made]
            path = " → ".join(map(repr, [*names, names[0]]))
            raise self.places[names[0]].refuse(f"These form a cycle: {path}.") from None
        reached = self.made.union(bottom_up(tops, self.inputs_of))
        if unreached := [name for name in self.places if name not in reached]:
            work.warn(
                "not_connected",
                f"These lead to no gate asked for, and have no effect: {listed(unreached)}.",
            )

    def inputs_of(self, name: str) -> Sequence[str]:
        """A gate's inputs; none for an event."""
        return self.gates[name].inputs if name in self.gates else ()

    def negated_events(self, top: str) -> list[str]:
        """The events that reach the top through a negation. A coherent tree has none."""
        plain, negated = {top}, set[str]()
        for name in reversed(order := bottom_up([top], self.inputs_of)):
            if gate := self.gates.get(name):
                for signs, opposite in ((plain, negated), (negated, plain)):
                    if name in signs and gate.type != "not":
                        signs.update(gate.inputs)
                    if name in signs and gate.type in ("not", "xor"):
                        opposite.update(gate.inputs)
        return [self.name_of(name) for name in order if name in negated and name in self.events]

    def _check_gate(self, name: str, gate: Logic, work: Working) -> None:
        place, count = self.places[name], len(gate.inputs)
        own = f"The {gate.type} gate" + ("" if name in self.made else f" {name!r}")
        for index, used in enumerate(gate.inputs):
            self.need(used, place, f"/inputs/{index}")
        if count != (wanted := {"not": 1, "xor": 2}.get(gate.type, count)):
            raise place.refuse(f"{own} takes {wanted} input(s), but has {count}.", "/inputs")
        if gate.type == "atleast" and not 1 <= gate.k <= count:
            raise place.refuse(f"{own} cannot need {gate.k} of its {count} inputs.", "/k")
        if len(set(gate.inputs)) < count:
            twice = f"{own} has the input {Counter(gate.inputs).most_common(1)[0][0]!r} twice."
            if gate.type not in ("and", "or"):
                raise place.refuse(twice, "/inputs")
            work.warn("repeated_input", f"{place.fault(twice).detail} It counts once.")


class CycleError(Exception):
    """These names each lead to the next, and the last to the first."""

    def __init__(self, names: list[str]) -> None:
        self.names = names


def bottom_up(tops: Iterable[str], inputs_of: Callable[[str], Iterable[str]]) -> list[str]:
    """All that the tops reach, depth first, each after its inputs. Any depth will do.

    >>> bottom_up(["top"], lambda name: {"top": "ab", "a": "bc"}.get(name, ""))
    ['b', 'c', 'a', 'top']
    """
    done: dict[str, None] = {}
    path: dict[str, None] = {}
    pending: list[Iterator[str]] = [iter(tops)]
    while pending:
        for name in pending[-1]:
            if name in path:
                raise CycleError(list(path)[list(path).index(name) :])
            if name not in done:
                path[name] = None
                pending.append(iter(inputs_of(name)))
                break
        else:
            pending.pop()
            if path:
                done[path.popitem()[0]] = None
    return list(done)


def listed(names: Sequence[str]) -> str:
    """The first few names, and how many more there are."""
    more = len(names) - _MOST_NAMED
    return ", ".join(map(repr, names[:_MOST_NAMED])) + (f" and {more:,} more" if more > 0 else "")
