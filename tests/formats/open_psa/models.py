"""Short ways to write Open-PSA event trees, and small random models with their truth tables."""

import random
from itertools import combinations, product
from math import prod

from tests.formats.test_open_psa import define, tag

EVENTS = "event-tree/open-psa"


def basic_events(**chances):
    return "".join(define("basic-event", name, p) for name, p in chances.items())


def constant(state):
    return tag("constant", value=str(state).lower())


def delete_term(formula, name="Never"):
    return define("substitution", name, tag("hypothesis", formula), tag("target", constant(False)))


def set_house(name, state):
    return tag("set-house-event", constant(state), name=name)


def fork(function, formula, works, fails):
    """`works` and `fails` are what follows: a sequence's name, or more of the tree."""
    paths = (
        tag("path", tag("collect-formula", own), ending(rest), state=state)
        for state, own, rest in (("works", tag("not", formula), works), ("fails", formula, fails))
    )
    return tag("fork", *paths, **{"functional-event": function})


def ending(rest):
    return rest if "<" in rest else tag("sequence", name=rest)


def event_tree(*start, name="Trip", frequency=(), parts=()):
    """An initiating event with its tree. What the tree names is defined for it."""
    text = "".join([*start, *parts])
    functions = dict.fromkeys(own.split('"')[0] for own in text.split('functional-event="')[1:])
    sequences = dict.fromkeys(own.split('"')[0] for own in text.split('<sequence name="')[1:])
    return define("initiating-event", name, *frequency, **{"event-tree": f"{name} tree"}) + define(
        "event-tree",
        f"{name} tree",
        *(define("functional-event", function) for function in functions),
        *(define("sequence", sequence) for sequence in sequences),
        *parts,
        tag("initial-state", *start),
    )


def whole(*parts):
    return tag("opsa-mef", *parts)


def by_name(rows):
    return {row["name"]: row for row in rows}


class RandomModel:
    """Coherent gates F and G over seven events, of which some are flags."""

    def __init__(self, seed, flags=True):
        self.random = chance = random.Random(seed)
        values = (0.05, 0.1, 0.2, 0.3, *((0, 1) if flags else ()))
        self.probabilities = {name: chance.choice(values) for name in "abcdefg"}
        self.gates = {}
        for name in ("g1", "g2", "g3", "g4", "F", "G"):
            inputs = chance.sample([*self.probabilities, *self.gates, *self.gates], 3)
            inputs = list(dict.fromkeys(inputs))
            self.gates[name] = chance.randint(1, len(inputs)), inputs

    @property
    def xml(self):
        gates = (
            define("gate", name, tag("atleast", *inputs, min=k))
            for name, (k, inputs) in self.gates.items()
        )
        return "".join(gates) + basic_events(**self.probabilities)

    def holds(self, name, failed):
        if name not in self.gates:
            return name in failed
        k, inputs = self.gates[name]
        return sum(self.holds(used, failed) for used in inputs) >= k

    def states(self, exclusive=""):
        """Each set of failed events with its probability."""
        free = [name for name in self.probabilities if name not in exclusive]
        choices = {name: self.probabilities[name] for name in exclusive}
        choices[""] = 1 - sum(choices.values())
        for chosen, bits in product(choices, product((0, 1), repeat=len(free))):
            pairs = list(zip(free, bits, strict=True))
            weights = (
                self.probabilities[name] if bit else 1 - self.probabilities[name]
                for name, bit in pairs
            )
            failed = {name for name, bit in pairs if bit} | set(chosen)
            yield failed, choices[chosen] * prod(weights)

    def probability(self, condition, exclusive=""):
        return sum(weight for failed, weight in self.states(exclusive) if condition(failed))

    def cut_sets(self, condition):
        found = []
        for size in range(len(self.probabilities) + 1):
            for events in map(set, combinations(self.probabilities, size)):
                if condition(events) and not any(smaller <= events for smaller in found):
                    found.append(events)
        return found
