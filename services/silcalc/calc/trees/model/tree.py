"""A tree as the engine takes it, whatever it was read from, and the checks of its structure."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from silcalc.calc.errors import Fault, ImpossibleInputError, LimitError, suggest
from silcalc.calc.trees.model.probability import EventProbability
from silcalc.calc.working import Working

GateType = Literal["and", "or", "atleast", "not", "xor"]
LogicType = Literal[GateType, "without"]
"""`without` is its first input, less the cut sets that hold all its other inputs."""
MAX_EVENTS = 10_000
MAX_GATES = 100_000
_MOST_NAMED = 10


class Logic(NamedTuple):
    """What a gate does. With no inputs, `and` is true and `or` is false: a house event."""

    type: LogicType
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


class Exclusive(NamedTuple):
    """Events of which at most one occurs, and the independent events that model them."""

    members: Sequence[str]
    stand_ins: Sequence[str]


class Signs(NamedTuple):
    """The events that reach a top as they are, and through a negation."""

    plain: set[str]
    negated: set[str]


@dataclass
class Tree:
    """Gates and events, which share one set of names."""

    gates: dict[str, Logic] = field(default_factory=dict)
    events: dict[str, EventProbability] = field(default_factory=dict)
    places: dict[str, Place] = field(default_factory=dict)
    labels: dict[str, str] = field(default_factory=dict)
    made: set[str] = field(default_factory=set)
    """The gates that we made, which messages leave out."""
    shown: dict[str, str] = field(default_factory=dict)
    """The name that results give an event, where it is not the event's key."""
    varying: set[str] = field(default_factory=set)
    """The events that must stay variables, even at a probability of 0 or 1."""
    exclusive: list[Exclusive] = field(default_factory=list)
    common_causes: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """The members that each common-cause event fails."""
    originals: dict[str, str] = field(default_factory=dict)
    """For a copy of a gate or an event, what it was copied from."""
    never_read: Collection[str] = ()
    """The gates of a file that nothing has used."""
    _pairs: dict[tuple[str, str], str] = field(default_factory=dict)

    def define(self, name: str, what: Logic | EventProbability, place: Place) -> None:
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

    def make(self, what: Logic | EventProbability, place: Place) -> str:
        """Add a gate or an event under a key that no user's name can be, and give the key."""
        key = f"\ud800{len(self.made)}"  # A lone surrogate is not valid in JSON or XML text.
        self.made.add(key)
        self.define(key, what, place)
        return key

    def split(
        self, causes: Mapping[tuple[str, ...], EventProbability], group: str, at: Place
    ) -> dict[tuple[str, ...], str]:
        """Let each member of a group fail by any cause that it is in, and give the causes' keys."""
        keys, inputs = {}, defaultdict(list)
        size = len({member for members in causes for member in members})
        for members, probability in causes.items():
            if len(members) == 1:
                key = self.make(probability, self.places[members[0]])
                self.shown[key] = members[0]
            else:
                among = "" if len(members) == size else f" of {', '.join(members)}"
                self.define(key := f"{group} (common cause{among})", probability, at)
                self.common_causes[key] = members
            keys[members] = key
            for member in members:
                inputs[member].append(key)
        for member, its_causes in inputs.items():
            del self.events[member]
            self.gates[member] = Logic("or", its_causes)
        return keys

    def all_of(self, formulas: Sequence[str]) -> str:
        """The gate that all these hold. Lists that start alike share the gates of that start."""
        if not formulas:
            return self.make(house(True), Place())
        so_far = formulas[0]
        for formula in formulas[1:]:
            if (pair := (so_far, formula)) not in self._pairs and so_far != formula:
                self._pairs[pair] = self.make(Logic("and", pair), Place())
            so_far = self._pairs.get(pair, so_far)
        return so_far

    def constants(self, events: Iterable[str]) -> dict[str, bool]:
        """Those of the events that have a probability of 0 or 1, and may be folded away."""
        return {
            key: self.events[key] == 1
            for key in events
            if self.events[key] in (0, 1) and key not in self.varying
        }

    def replaced(self, top: str, copies: dict[str, str]) -> str:
        """A copy of the top in which each key of `copies` is replaced. New copies join them."""
        if not copies:
            return top
        for name in bottom_up([top], lambda name: () if name in copies else self.inputs_of(name)):
            if name not in copies and not copies.keys().isdisjoint(self.inputs_of(name)):
                gate = self.gates[name]
                inputs = [copies.get(used, used) for used in gate.inputs]
                copies[name] = self.make(Logic(gate.type, inputs, gate.k), self.places[name])
            if name in copies:
                self.originals[copies[name]] = name
        return copies.get(top, top)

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
        used = bottom_up(tops, self.inputs_of)
        reached = self.made.union(self.originals.get(name, name) for name in used)
        if unreached := [name for name in (*self.never_read, *self.places) if name not in reached]:
            work.warn(
                "not_connected",
                f"These are not under any requested gate, and have no effect: {listed(unreached)}.",
            )

    def inputs_of(self, name: str) -> Sequence[str]:
        """A gate's inputs; none for an event."""
        return self.gates[name].inputs if name in self.gates else ()

    def negated_events(self, top: str) -> list[str]:
        """The events that reach the top through a negation. A coherent tree has none."""
        negated = signs(self.gates, top).negated
        return [self.name_of(key) for key in bottom_up([top], self.inputs_of) if key in negated]

    def _check_gate(self, name: str, gate: Logic, work: Working) -> None:
        place, count = self.places[name], len(gate.inputs)
        is_sound = len(self.places.keys() & gate.inputs) == count
        if is_sound and gate.type in ("and", "or"):
            return
        subject = f"The {gate.type} gate" + ("" if name in self.made else f" {name!r}")
        for index, used in enumerate(gate.inputs):
            self.need(used, place, f"/inputs/{index}")
        if count != (wanted := {"not": 1, "xor": 2}.get(gate.type, count)):
            raise place.refuse(f"{subject} takes {wanted} input(s), but has {count}.", "/inputs")
        if gate.type == "atleast" and not 1 <= gate.k <= count:
            raise place.refuse(f"{subject} cannot need {gate.k} of its {count} inputs.", "/k")
        if len(set(gate.inputs)) < count:
            twice = f"{subject} has the input {Counter(gate.inputs).most_common(1)[0][0]!r} twice."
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


def signs(gates: Mapping[str, Logic], top: str) -> Signs:
    """How each event reaches the top."""
    plain, negated = {top}, set[str]()
    for name in reversed(bottom_up([top], lambda key: gates[key].inputs if key in gates else ())):
        if gate := gates.get(name):
            for same, opposite in ((plain, negated), (negated, plain)):
                if name in same and gate.type != "not":
                    same.update(gate.inputs)
                if name in same and gate.type in ("not", "xor"):
                    opposite.update(gate.inputs)
    return Signs(*({name for name in names if name not in gates} for names in (plain, negated)))


def listed(names: Sequence[str]) -> str:
    """The first few names, and how many more there are."""
    more = len(names) - _MOST_NAMED
    return ", ".join(map(repr, names[:_MOST_NAMED])) + (f" and {more:,} more" if more > 0 else "")
