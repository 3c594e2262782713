"""What a function's own LOPA and risk graph ask of it."""

import re

from msgspec import UNSET, Struct, field
from msgspec.structs import replace

from silcalc.calc.doubts import Doubt
from silcalc.calc.errors import RefusalError
from silcalc.calc.sif.engine.target import Demanded
from silcalc.calc.sif.model import CertifiedPart, DemandMode, Element, Group, Sif
from silcalc.calc.tags import tag_key
from silcalc.calc.targets.lopa import LopaRequest, LopaResult, analyse_layers, at_high_demand
from silcalc.calc.targets.risk_graph import RiskGraphResult, read_risk_graph
from silcalc.calc.working import Working

NOT_INDEPENDENT = "layer_not_independent"


class Hazard(Struct):
    """The results of a function's LOPA and risk graph."""

    lopa: LopaResult | None = None
    risk_graph: RiskGraphResult | None = None
    targets: list[Demanded] = field(default_factory=list)
    demands_per_year: list[float] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)


def assess_hazard(sif: Sif, mode: DemandMode, work: Working) -> Hazard:
    """Run both as their own routes do, and take over their warnings and working."""
    hazard = Hazard()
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
    return hazard


def _add_lopa(hazard: Hazard, lopa: LopaRequest, sif: Sif, mode: DemandMode, work: Working) -> None:
    result = analyse_layers(lopa, explain=work.explain)
    work.include(_for_mode(result, mode))
    hazard.lopa = replace(result, steps=UNSET)
    independent, lost = _independent_of(lopa, sif, hazard.doubts)
    if lost:
        as_stated, result = result, analyse_layers(independent)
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
    return replace(result, warnings=[one for one in result.warnings if one.code != "high_demand"])


def _independent_of(
    lopa: LopaRequest, sif: Sif, doubts: list[Doubt]
) -> tuple[LopaRequest, list[tuple[str, str]]]:
    """The LOPA without the layers that share equipment with the function; those, with the tags.

    A cause that shares equipment is a doubt, as no calculation tells what it leaves working.
    """
    is_tagged = any(
        scenario.tags or any(layer.tags for layer in scenario.layers or ())
        for scenario in lopa.scenarios
    )
    if not is_tagged:
        return lopa, []
    own, scenarios, lost = _equipment_of(sif), [], []

    def in_common(tags: list[str] | None) -> str:
        return ", ".join(tag for tag in tags or () if tag_key(tag) in own)

    for index, scenario in enumerate(lopa.scenarios):
        name, layers = scenario.name or f"scenario {index + 1}", []
        if tags := in_common(scenario.tags):
            message = (
                f"The cause of {name} is a failure of {tags}, which the function relies on too. "
                "The function may fail with the cause."
            )
            doubts.append(Doubt(NOT_INDEPENDENT, message, f"{NOT_INDEPENDENT}:{name}", None))
        for place, layer in enumerate(scenario.layers or (), 1):
            if (tags := in_common(layer.tags)) and layer.pfd < 1:
                lost.append((f"{layer.name or f'Layer {place}'} of {name}", tags))
                layer = replace(layer, pfd=1.0)
            layers.append(layer)
        scenarios.append(replace(scenario, layers=layers))
    return replace(lopa, scenarios=scenarios), lost


def _equipment_of(sif: Sif) -> set[str]:
    """The keys of its tags. A name counts too, since a tag is often written as the name."""
    groups = [inner for *_, group in sif.groups() for inner in group.nested()]
    devices: list[Element | CertifiedPart] = [d for group in groups for d in group.own_devices()]
    devices += sif.certified
    named: list[Group | Element | CertifiedPart] = [*groups, *devices]
    names = [part.name for part in named if part.name]
    names += [word for name in names for word in re.split(r"[\s,;/()]+", name) if word]
    names += [tag for device in devices for tag in device.tags or ()]
    return set(map(tag_key, names))
