"""Folds house events and events of probability 0 or 1 into the gates above them.

A real plant's model holds hundreds of such flags. Left in, each is a variable of the diagram.
"""

from collections.abc import Mapping, Sequence

from silcalc.calc.trees.model.tree import Logic, bottom_up, house

NEVER, ALWAYS = "\udc01never", "\udc01always"  # No valid text holds a lone surrogate.


def folded(
    gates: Mapping[str, Logic], tops: Sequence[str], states: Mapping[str, bool]
) -> Mapping[str, Logic]:
    """Gates for the same tops, with the events in `states` taken as true or false.

    Gates that the folding leaves identical become one. A tree with no constant is left as it is.

    >>> gates = {"top": Logic("and", ["flag", "pump"])}
    >>> folded(gates, ["top"], {"flag": True})["top"].inputs
    ['pump']
    """
    names = bottom_up(tops, lambda name: gates[name].inputs if name in gates else ())
    if not any(name in states or (name in gates and not gates[name].inputs) for name in names):
        return gates
    kept = {NEVER: house(False), ALWAYS: house(True)}
    same_as = {name: ALWAYS if state else NEVER for name, state in states.items()}
    first_of_its_kind: dict[tuple[object, ...], str] = {}
    for name in names:
        if gate := gates.get(name):
            simple = _simplified(gate, [same_as.get(used, used) for used in gate.inputs])
            if isinstance(simple, str):
                same_as[name] = simple
                continue
            inputs = simple.inputs if simple.type == "without" else sorted(simple.inputs)
            same_as[name] = first_of_its_kind.setdefault((simple.type, simple.k, *inputs), name)
            kept[name] = simple
    for top in tops:
        if same_as.get(top, top) != top:
            kept[top] = Logic("or", [same_as[top]])
    return kept


def is_never(gates: Mapping[str, Logic], top: str) -> bool:
    """Whether the folding found that a top cannot occur."""
    return top in gates and list(gates[top].inputs) == [NEVER] and gates[top].type == "or"


def _simplified(gate: Logic, inputs: list[str]) -> Logic | str:
    """The gate over these inputs, or the one name that it equals."""
    free = [name for name in inputs if name not in (NEVER, ALWAYS)]
    occurred = inputs.count(ALWAYS)
    if gate.type == "without":
        return inputs[0] if inputs[0] in (NEVER, ALWAYS) else Logic("without", inputs)
    if gate.type in ("not", "xor"):
        is_negated = (occurred + (gate.type == "not")) % 2 == 1
        if not free:
            return ALWAYS if is_negated else NEVER
        if len(free) == 2:
            return Logic("xor", free)
        return Logic("not", free) if is_negated else free[0]
    needed = {"and": len(inputs), "or": 1}.get(gate.type, gate.k) - occurred
    if needed <= 0:
        return ALWAYS
    if needed > len(free):
        return NEVER
    if 1 < needed < len(free):
        return Logic("atleast", free, needed)
    distinct = list(dict.fromkeys(free))
    if len(distinct) == 1:
        return distinct[0]
    return Logic("or" if needed == 1 else "and", distinct)
