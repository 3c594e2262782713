"""Short ways to write trees."""

import random


def gate(name, kind, *inputs, k=None):
    return {"name": name, "type": kind, "inputs": list(inputs)} | ({"k": k} if k else {})


def tree(gates, **events):
    """The first gate is the top. An event is its probability, or its fields."""
    return {
        "top": gates[0]["name"],
        "gates": gates,
        "events": [
            {"name": name} | (own if isinstance(own, dict) else {"probability": own})
            for name, own in events.items()
        ],
    }


def hard_tree(size):
    """Random triples of 4·size events, which no order of the variables keeps small."""
    chance, names = random.Random(0), [f"e{n}" for n in range(4 * size)]
    gates = [gate(f"g{n}", "and", *chance.sample(names, 3)) for n in range(8 * size)]
    top = gate("top", "or", *(one["name"] for one in gates))
    return tree([top, *gates], **dict.fromkeys(names, 0.01))
