"""Finds the modules of a tree: the parts that share no event with the rest.

Each is solved alone and stands in the rest as one variable, which keeps the diagrams small.
"""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Literal

from silcalc.calc.trees.model.tree import Logic, bottom_up

Modules = Literal["plain", "negated", "coherent"]
"""Which parts may be modules.

plain: none below a negation, since 1 − p loses its digits where p is near 1.
negated: those too, for a caller that checks their size.
coherent: only those that hold no negation, whose cut sets do not depend on the rest.
"""


class Modular:
    """The same logic as the gates given, arranged to hold as many modules as is easy."""

    def __init__(
        self, gates: Mapping[str, Logic], tops: Sequence[str], modules: Modules = "plain"
    ) -> None:
        self.gates = dict(gates)
        self.tops = tops
        self._merge_like_gates()
        self._barred = self._barred_by(modules)
        self.modules = self._find_modules() - self._barred
        self._gather_private_inputs()

    def names(self) -> list[str]:
        """Every gate and event, each after its inputs."""
        return bottom_up(self.tops, self._inputs)

    def orders(self) -> list[list[str]]:
        """Orders of the variables that are worth a try. A module comes before its own."""
        below: dict[str, int] = {}
        for place, name in enumerate(names := self.names()):
            below[name] = 0
            for used in self._inputs(name):
                below[name] |= below[used]
            if name in self.modules or name not in self.gates:
                below[name] = 1 << place
        size = {name: below[name].bit_count() for name in names}
        return [
            self._depth_first(lambda inputs: inputs[::-1]),
            self._depth_first(lambda inputs: sorted(inputs, key=lambda used: -size[used])),
            self._depth_first(lambda inputs: sorted(inputs, key=lambda used: size[used])),
        ]

    def _depth_first(self, arrange: Callable[[Sequence[str]], Sequence[str]]) -> list[str]:
        met = []

        def visit(name: str) -> Sequence[str]:
            met.append(name)
            return arrange(self._inputs(name))

        bottom_up(self.tops, visit)
        return [name for name in met if name in self.modules or name not in self.gates]

    def _inputs(self, name: str) -> Sequence[str]:
        return self.gates[name].inputs if name in self.gates else ()

    def _barred_by(self, modules: Modules) -> set[str]:
        """The gates that may not be modules."""
        if modules == "negated":
            return set()
        gates = [name for name in self.names() if name in self.gates]
        negating = [name for name in gates if self.gates[name].type in ("not", "xor")]
        if modules == "plain":
            below = (used for name in negating for used in self._inputs(name))
            return set(bottom_up(below, self._inputs))
        above = set(negating)
        for name in gates:
            if not above.isdisjoint(self._inputs(name)):
                above.add(name)
        return above

    def _uses(self) -> Counter[str]:
        return Counter([*self.tops, *(used for n in self.names() for used in self._inputs(n))])

    def _merge_like_gates(self) -> None:
        """or(a, or(b, c)) is or(a, b, c), where nothing else uses the inner gate."""
        uses, merged = self._uses(), set()
        for name in reversed(self.names()):
            gate = self.gates.get(name)
            if gate and gate.type in ("and", "or") and name not in merged:
                inputs: dict[str, None] = {}
                pending = list(reversed(gate.inputs))
                while pending:
                    inner = self.gates.get(used := pending.pop())
                    if inner and inner.type == gate.type and uses[used] == 1:
                        merged.add(used)
                        pending += reversed(inner.inputs)
                    else:
                        inputs[used] = None
                self.gates[name] = Logic(gate.type, list(inputs))

    def _find_modules(self) -> set[str]:
        """Dutuit and Rauzy's test: all below a module is met only during the first walk of it."""
        entered: dict[str, int] = {}
        left: dict[str, int] = {}
        last: dict[str, int] = {}
        pending = [(top, False) for top in self.tops]
        clock = 0
        while pending:
            name, leaving = pending.pop()
            last[name] = clock = clock + 1
            if leaving:
                left[name] = clock
            elif name not in entered:
                entered[name] = clock
                pending += [(name, True), *((used, False) for used in self._inputs(name))]
        modules, earliest = set(), dict(entered)
        for name in left:
            if inputs := self._inputs(name):
                first, final = min(earliest[i] for i in inputs), max(last[i] for i in inputs)
                if entered[name] < first and final < left[name]:
                    modules.add(name)
                earliest[name], last[name] = min(first, entered[name]), max(final, last[name])
        return modules

    def _gather_private_inputs(self) -> None:
        """The events and modules that only one gate uses are a module together."""
        uses = self._uses()
        for name in self.names():
            gate = self.gates.get(name)
            if gate and gate.type in ("and", "or") and name not in self._barred:
                private = dict.fromkeys(
                    used
                    for used in gate.inputs
                    if uses[used] == 1 and (used in self.modules or used not in self.gates)
                )
                if 1 < len(private) < len(gate.inputs):
                    module = f"\udc00{name}"  # No valid text holds a lone surrogate.
                    self.modules.add(module)
                    self.gates[module] = Logic(gate.type, list(private))
                    shared = [used for used in gate.inputs if used not in private]
                    self.gates[name] = Logic(gate.type, [*shared, module])
