"""Compares the `default` steps in the working of two replies to one request."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from tools.release.difference import differences


def changed_default_steps(old_reply: object, new_reply: object) -> Iterator[str]:
    """Each default that the old reply took, and for which the new one takes another value.

    A step that is new, renamed or gone is no change of a default: the probes guard those.
    """
    new_defaults = _defaults_taken(new_reply)
    for name, old_values in _defaults_taken(old_reply).items():
        new_values = new_defaults.get(name)
        if new_values is None:
            continue
        for old in old_values:
            if not any(_same_default(old, new) for new in new_values):
                now = " or ".join(map(repr, new_values))
                yield f"{name}: the default taken went from {old!r} to {now}"


def _defaults_taken(reply: object) -> dict[str, list[object]]:
    taken: dict[str, list[object]] = defaultdict(list)
    for step in _steps(reply):
        if step["kind"] == "default" and step["value"] not in taken[step["name"]]:
            taken[step["name"]].append(step["value"])
    return taken


def _steps(data: object) -> Iterator[dict[str, Any]]:
    """The steps of a result, and of the results within it."""
    if isinstance(data, list):
        for item in data:
            yield from _steps(item)
    elif isinstance(data, dict):
        for name, value in data.items():
            if name == "steps":
                yield from value
            else:
                yield from _steps(value)


def _same_default(old: object, new: object) -> bool:
    if isinstance(old, str) and isinstance(new, str) and " " in old:
        # A default in words may be reworded. Its numbers must stay.
        return re.findall(r"\d+(?:\.\d+)?", old) == re.findall(r"\d+(?:\.\d+)?", new)
    return not any(differences(old, new))
