"""Warnings about an event tree whose branches cannot be what was meant."""

from collections import defaultdict
from collections.abc import Sequence

from silcalc.calc.event_trees.model import EventModel, EventPath
from silcalc.calc.event_trees.quantified import Quantified
from silcalc.calc.trees.model.constants import folded, is_never
from silcalc.calc.trees.model.tree import Tree, listed
from silcalc.calc.working import Working

_ROUNDING, _FORK_ROUNDING = 1e-12, 1e-9


def check_branches(model: EventModel, solved: Quantified, work: Working) -> None:
    """Warn of each tree that loses or gains probability, or has a function that cannot fail."""
    trees: dict[str, list[EventPath]] = defaultdict(list)
    for path in model.paths:
        trees[path.initiating_event].append(path)
    formulas = list(dict.fromkeys(name for path in model.paths for name in path.formulas))
    gates = folded(model.tree.gates, formulas, solved.solution.constants)
    never = {name for name in formulas if is_never(gates, name)}
    for event, paths in trees.items():
        lists_all = not any(branch.is_alone for path in paths for branch in path.branches)
        _warn_of_sum(paths, lists_all, solved, work.about(event))
        # Where paths are missing, those listed may be 0 because of a later function.
        empty = [lists_all and not any(solved.whole(path)) for path in paths]
        possible = {path.end_state for path in paths if any(solved.whole(path))}
        impossible = [path for path in paths if path.end_state not in possible]
        perfect = _cannot_fail(model.tree, paths, empty, never)
        for path in impossible:
            perfect += _cannot_fail(model.tree, [path], [False], never)
        if perfect := list(dict.fromkeys(perfect)):
            work.about(event).warn(
                "cannot_fail",
                "These functions never fail, or never on the way to some end state: "
                f"{listed(perfect)}. Check their probabilities and house events.",
            )
    for place, branches in solved.forks:
        first = branches[0]
        before = solved.up_to(first, place).at_end
        after = sum(solved.up_to(path, place + 1).at_end for path in branches)
        if abs(after - before) > _FORK_ROUNDING * before:
            work.about(first.initiating_event).warn(
                "sequences_do_not_add_up",
                f"The branches of {first.branches[place].function!r} add up to "
                f"{after / (before or 1):.10g}, not 1.",
            )


def _warn_of_sum(
    paths: Sequence[EventPath], lists_all: bool, solved: Quantified, work: Working
) -> None:
    """What is collected before the first fork, such as a frequency, is the whole."""
    if not (start := solved.up_to(paths[0], 0).at_end):
        return
    total = sum(solved.whole(path).at_end for path in paths) / start
    if total > 1 + _ROUNDING or (lists_all and total < 1 - _ROUNDING):
        side = "short of" if total < 1 else "past"
        work.warn(
            "sequences_do_not_add_up", f"Its sequences add up to {abs(1 - total):.3g} {side} 1."
        )


def _cannot_fail(
    tree: Tree, paths: Sequence[EventPath], empty: Sequence[bool], never: set[str]
) -> list[str]:
    """The functions with a branch that is no success, and that has probability 0 everywhere."""
    is_ruled_out: dict[tuple[str, str], bool] = {}
    is_empty: dict[tuple[str, str], bool] = {}
    asked = set()
    for path, has_nothing in zip(paths, empty, strict=True):
        for place, (function, state, formulas_before, factor_before, _) in enumerate(path.branches):
            formulas, factor = path.up_to(place + 1)
            collected = formulas[formulas_before:]
            if not has_nothing:
                asked.add(function)
            if not factor_before or (
                collected and all(_is_negation(tree, name) for name in collected)
            ):
                continue
            is_zero = not factor or not never.isdisjoint(collected)
            is_ruled_out[function, state] = is_ruled_out.get((function, state), True) and is_zero
            is_empty[function, state] = is_empty.get((function, state), True) and has_nothing
    return list(
        dict.fromkeys(
            function
            for (function, state), is_zero in is_ruled_out.items()
            if is_zero or (is_empty[function, state] and function in asked)
        )
    )


def _is_negation(tree: Tree, formula: str) -> bool:
    return formula in tree.gates and tree.gates[formula].type == "not"
