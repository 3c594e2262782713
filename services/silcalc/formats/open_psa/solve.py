"""Solves the fault tree of an Open-PSA model."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import compress
from typing import Annotated, Any, TypedDict, Unpack

import numpy as np
from msgspec import UNSET, Meta, UnsetType
from msgspec.structs import replace

from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.quadrature import Array
from silcalc.calc.trees.analysis import TopEvent, TreeOptions, TreeResult, analyse
from silcalc.calc.trees.bdd.bounds import TimeLeft
from silcalc.calc.trees.bdd.build import MAX_NODES
from silcalc.calc.trees.model.exclusive import chained
from silcalc.calc.trees.model.tree import Place, listed
from silcalc.calc.units import HOURS_PER_YEAR, Count, Interval, Name, unit
from silcalc.calc.working import Working
from silcalc.formats.open_psa.definitions import Definitions
from silcalc.formats.open_psa.document import Node, read_document
from silcalc.formats.open_psa.model import ModelReader
from silcalc.formats.open_psa.sampling import Sampler

_TRIAL_SAMPLES = 8


class OpenPsaOptions(TreeOptions):
    """What an Open-PSA file does not say itself."""

    top: Name | UnsetType = UNSET
    """The gate whose probability is wanted. Default: the only one that no other uses."""
    mission_time_h: Interval | UnsetType = UNSET
    """The model's `system-mission-time`. Default 8760, with a warning."""
    samples: Annotated[Count, Meta(ge=100, le=1_000_000)] | UnsetType = UNSET
    """How many times to draw the model's distributions, for `uncertainty`. Default: none."""
    seed: Annotated[int, unit("none"), Meta(ge=0, le=2**32)] | UnsetType = UNSET
    """Seed of the draws. Default 0."""


class OpenPsaKeywords(TypedDict, total=False):
    """`OpenPsaOptions` as keywords."""

    top: str | UnsetType
    mission_time_h: float | UnsetType
    samples: int | UnsetType
    seed: int | UnsetType
    include_average: bool | UnsetType
    include_cut_sets: bool | UnsetType
    include_importance: bool | UnsetType
    max_cut_sets: int | UnsetType
    allow_bounds: bool | UnsetType


def solve_open_psa(
    body: bytes,
    *,
    explain: bool = False,
    max_nodes: int = MAX_NODES,
    time_left: TimeLeft | None = None,
    **options: Unpack[OpenPsaKeywords],
) -> TreeResult:
    """Solve a fault tree in the Open-PSA Model Exchange Format.

    Whatever could change the answer and is not supported is refused by name, never skipped.
    """
    return solve_model(
        [read_document(body)], OpenPsaOptions(**options), explain, max_nodes, time_left
    )[1]


def solve_model(
    documents: Iterable[Node],
    options: OpenPsaOptions,
    explain: bool,
    max_nodes: int,
    time_left: TimeLeft | None = None,
) -> tuple[TopEvent, TreeResult]:
    """The model that these files make up together, and its result."""
    work, definitions = Working(explain), Definitions(documents)
    mission = work.take(options.mission_time_h, HOURS_PER_YEAR, "mission_time_h")
    model = ModelReader(definitions, mission, work)
    top = _top(options.top, model, definitions, work)
    reached = model.use([top], needs_numbers=False)
    event = TopEvent(model.tree, top, mission, model.terms(reached))
    model.warn(reached)
    sampling = None
    if options.samples is not UNSET and model.has_numbers:
        rng = np.random.default_rng(work.take(options.seed, 0, "seed"))
        draw = partial(_draw, model, partial(Sampler, definitions, model.expressions, mission, rng))
        # An event whose mean is 0 or 1 may still have a distribution.
        flags = list(model.tree.constants(key for key in model.draws if key in reached))
        spreads = np.ptp(draw(flags, _TRIAL_SAMPLES), axis=1)
        model.tree.varying.update(compress(flags, spreads))
        sampling = draw, options.samples
    elif options.seed is not UNSET:
        work.unused("seed", "nothing is sampled")
    if not model.has_numbers:
        options = replace(
            options, include_average=False, include_importance=False, allow_bounds=False
        )
    result = analyse(event, options, max_nodes, work, time_left, sampling)
    if options.samples is not UNSET and result.uncertainty is None:
        work.unused("samples", "there is no exact probability to sample")
    if not model.has_numbers:
        _keep_cut_sets_alone(result, work)
    warn_of_mission(result.mission_time_h, options.mission_time_h, work)
    return event, work.close(result)


def _draw(
    model: ModelReader, sampler_of: Callable[[int], Sampler], events: Sequence[str], size: int
) -> Array:
    sampler, stand_ins = sampler_of(size), dict[str, Any]()
    for group in model.tree.exclusive:
        members = [model.draws[member](sampler) for member in group.members]
        stand_ins |= zip(group.stand_ins, chained(members), strict=True)
    rows = [stand_ins[key] if key in stand_ins else model.draws[key](sampler) for key in events]
    return np.array([np.broadcast_to(row, size) for row in rows]).reshape(len(events), size)


def warn_of_mission(used: float | None, given: float | UnsetType, work: Working) -> None:
    """Warn of a mission time that is missing, or that has no effect."""
    if used is None and given is not UNSET:
        work.unused("mission_time_h", "no event depends on the mission time")
    elif used is not None and given is UNSET:
        work.warn(
            "mission_time_assumed",
            "No mission time was given, so it is one year. A longer one can give a worse result.",
        )


def _keep_cut_sets_alone(result: TreeResult, work: Working) -> None:
    result.probability = result.rare_event = result.mcub = None
    for cut_set in result.cut_sets or ():
        cut_set.probability = cut_set.share = None
    work.steps[:] = [
        step for step in work.steps if step.name not in ("probability", "rare_event", "mcub")
    ]
    work.warn(
        "no_probabilities", "The model gives no probabilities, so only its cut sets are found."
    )


def _top(
    given: str | UnsetType, model: ModelReader, definitions: Definitions, work: Working
) -> str:
    if given is not UNSET:
        found = definitions.candidates("gate", given, "") if given not in model.tree.places else []
        return found[0].name if found else model.tree.need(given, Place(line="top"))
    if not (gates := definitions.of_kind("gate")):
        raise ImpossibleInputError("", "The model defines no gate.")
    used = {name for gate in model.tree.gates.values() for name in gate.inputs}
    if len(tops := [gate.name for gate in gates if gate.name not in used]) > 1:
        # Those that could not be read use gates too, and so do delete terms.
        users = [*gates, *definitions.of_kind("substitution")]
        used = set().union(*map(model.names_in, users))
        tops = [name for name in tops if name not in used] or tops
    if len(tops) > 1:
        raise ImpossibleInputError("", f"Name the top gate; it could be any of {listed(tops)}.")
    # With no top there is a cycle, which the check will name.
    return work.take(
        UNSET, tops[0] if tops else gates[0].name, "top", "the gate that no other uses"
    )
