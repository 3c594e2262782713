"""What a function's own LOPA and risk graph ask of it."""

import re
from collections.abc import Sequence

from msgspec import UNSET, Struct, field
from msgspec.structs import replace

from silcalc.calc.doubts import Doubt
from silcalc.calc.errors import RefusalError
from silcalc.calc.sif.demand_rate import Raised, raised_by_graph, raised_by_lopa
from silcalc.calc.sif.engine.sharing import looks_like_a_tag
from silcalc.calc.sif.engine.target import Demanded
from silcalc.calc.sif.model import CertifiedPart, DemandMode, Element, Group, Sif
from silcalc.calc.tags import tag_key
from silcalc.calc.targets.lopa import LopaRequest, LopaResult, analyse_layers, at_high_demand
from silcalc.calc.targets.risk_graph import RiskGraphResult, read_risk_graph
from silcalc.calc.working import Working

NOT_INDEPENDENT = "layer_not_independent"
_LISTED = re.compile(r"[,;/+&]")


class AssessedHazard(Struct):
    """The results of a function's LOPA and risk graph."""

    lopa: LopaResult | None = None
    risk_graph: RiskGraphResult | None = None
    targets: list[Demanded] = field(default_factory=list)
    demands_per_year: list[float] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    credited: tuple[LopaRequest, LopaResult] | None = None
    """The LOPA that sets the target: a layer that shares the function's equipment has PFD 1."""
    raised: list[Raised] = field(default_factory=list)
    """The higher targets that the demand rate of its requirements would give."""


def assess_hazard(sif: Sif, mode: DemandMode, work: Working) -> AssessedHazard:
    """Run both as their own routes do, and take over their warnings and working."""
    hazard = AssessedHazard()
    if sif.lopa:
        _add_lopa(hazard, sif.lopa, sif, mode, work.about("LOPA"))
    if sif.risk_graph:
        try:
            graph = read_risk_graph(sif.risk_graph, explain=work.explain)
        except RefusalError as error:
            raise error.under("/risk_graph") from None
        work.about("Risk graph").include(_for_mode(graph, mode))
        hazard.risk_graph = replace(graph, steps=UNSET)
        hazard.targets.append(
            Demanded("risk graph", sil=graph.target_sil, beyond_sil_4=graph.target_sil is None)
        )
        if sif.risk_graph.demands_per_year is not None:
            hazard.demands_per_year.append(sif.risk_graph.demands_per_year)
    if sif.requirements and sif.requirements.demands_per_year:
        _add_raised_targets(hazard, sif, sif.requirements.demands_per_year, mode, work)
    return hazard


def _add_raised_targets(
    hazard: AssessedHazard, sif: Sif, stated: float, mode: DemandMode, work: Working
) -> None:
    found = []
    if hazard.credited and mode == "low":  # A LOPA's PFH does not depend on the demand rate.
        found.append(raised_by_lopa(*hazard.credited, stated, work.about("LOPA")))
    if sif.risk_graph and hazard.risk_graph:
        about = work.about("Risk graph")
        found.append(raised_by_graph(sif.risk_graph, hazard.risk_graph, stated, mode, about))
    hazard.raised = [raised for raised in found if raised]


def _add_lopa(
    hazard: AssessedHazard, lopa: LopaRequest, sif: Sif, mode: DemandMode, work: Working
) -> None:
    as_stated = analyse_layers(lopa, explain=work.explain)
    hazard.lopa = replace(as_stated, steps=UNSET)
    independent, lost = _independent_of(lopa, sif, hazard.doubts)
    result = analyse_layers(independent) if lost else as_stated
    hazard.credited = independent, result
    work.include(_for_mode(replace(as_stated, warnings=result.warnings), mode))
    if lost:
        inputs = {"as stated": as_stated.required_rrf}
        rule = "with no credit for a layer that shares equipment with the function"
        work.step("required RRF", rule, "independence of layers", inputs, result.required_rrf)
        for layer, tags in lost:
            work.warn(
                NOT_INDEPENDENT,
                f"{layer} relies on {tags}, as the function does, so it gets no credit. The "
                f"required RRF is then {result.required_rrf:.4g}, not "
                f"{as_stated.required_rrf:.4g}.",
            )
    hazard.demands_per_year.append(result.demands_per_year)
    if mode == "high":
        # Where the LOPA itself is at high demand, its working already has these steps.
        is_shown = hazard.lopa.required_pfh is not None and not lost
        pfh, _ = at_high_demand(independent, Working() if is_shown else work)
        hazard.targets.append(Demanded("LOPA", sil=0, pfh=pfh))
    else:
        rrf = result.required_rrf
        hazard.targets.append(Demanded("LOPA", sil=0, rrf=rrf if rrf > 1 else None))


def _for_mode(
    result: LopaResult | RiskGraphResult, mode: DemandMode
) -> LopaResult | RiskGraphResult:
    """A function that is verified at high demand needs no warning that it must be."""
    if mode == "low":
        return result
    return replace(
        result, warnings=[warning for warning in result.warnings if warning.code != "high_demand"]
    )


def _independent_of(
    lopa: LopaRequest, sif: Sif, doubts: list[Doubt]
) -> tuple[LopaRequest, list[tuple[str, str]]]:
    """The LOPA without the layers that share equipment with the function; those, with the tags.

    A cause that shares equipment is a doubt, as no calculation tells what it leaves working.
    """
    equipment, scenarios, lost = _Equipment(sif), [], []

    for index, scenario in enumerate(lopa.scenarios):
        name, layers = scenario.name or f"scenario {index + 1}", []
        if tags := equipment.among(scenario.tags or ()):
            message = (
                f"The cause of {name} is a failure of {tags}, which the function relies on too. "
                "The function may fail with the cause."
            )
            doubts.append(Doubt(NOT_INDEPENDENT, message, f"{NOT_INDEPENDENT}:{name}", None))
        for place, layer in enumerate(scenario.layers or (), 1):
            # A layer with no tags may have one in its name, as in "Alarm on PT-1".
            named = [word for word in _words(layer.name or "") if looks_like_a_tag(word)]
            if (tags := equipment.among(layer.tags or named)) and layer.pfd < 1:
                lost.append((f"{layer.name or f'Layer {place}'} of {name}", tags))
                layer = replace(layer, pfd=1.0)
            layers.append(layer)
        scenarios.append(replace(scenario, layers=layers))
    return replace(lopa, scenarios=scenarios), lost


class _Equipment:
    """What a function relies on. A name or a `shared` key counts too, as it is often a tag."""

    def __init__(self, sif: Sif) -> None:
        groups = [inner for *_, group in sif.groups() for inner in group.nested()]
        elements = [element for group in groups for element in group.own_devices()]
        devices: list[Element | CertifiedPart] = [*elements, *sif.certified]
        named: list[Group | Element | CertifiedPart] = [*groups, *devices]
        texts = [part.name for part in named if part.name]
        texts += [element.shared for element in elements if element.shared]
        texts += [tag for device in devices for tag in device.tags or ()]
        self._keys = {tag_key(word) for text in texts for word in (text, *_words(text))}
        self._of_whole_votes = {
            tag_key(part.name)
            for group in groups
            for part in _untagged_parts(group)
            if part.name and group.architecture != "1oo1"
        }

    def among(self, tags: Sequence[str]) -> str:
        """Those of these tags that the function has. One text may list several."""
        return ", ".join(tag for tag in tags if any(map(self._has, (tag, *_LISTED.split(tag)))))

    def _has(self, tag: str) -> bool:
        key = tag_key(tag)
        # PT-1A is a channel of the vote PT-1.
        return key in self._keys or (key[-1:].isalpha() and key[:-1] in self._of_whole_votes)


def _untagged_parts(group: Group) -> list[Group | Element]:
    untagged = [element for element in group.own_devices() if not element.tags]
    return [group, *untagged] if untagged else []


def _words(text: str) -> list[str]:
    return [word for word in re.split(r"[\s,;/()]+", text) if word]
