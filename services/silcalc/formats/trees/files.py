"""Solves the one tree that some files make up: Open-PSA, or a JSON fault tree or block diagram."""

from collections.abc import Mapping
from typing import Any

from silcalc.calc.errors import Fault, InvalidInputError, RefusalError
from silcalc.calc.trees.analysis import TopEvent, TreeResult, analyse
from silcalc.calc.trees.bdd.bounds import TimeLeft
from silcalc.calc.trees.block_diagram import BlockDiagramRequest, top_of_block_diagram
from silcalc.calc.trees.fault_tree import FaultTreeRequest, top_of_fault_tree
from silcalc.calc.working import Working
from silcalc.formats.json.reading import is_json, parse
from silcalc.formats.json.schema import convert
from silcalc.formats.open_psa.document import read_document
from silcalc.formats.open_psa.solve import OpenPsaOptions, solve_model


def solve_files(
    files: Mapping[str, bytes],
    options: dict[str, Any],
    explain: bool,
    max_nodes: int,
    time_left: TimeLeft | None = None,
) -> tuple[TopEvent, TreeResult]:
    """`files` are by name. The `options` replace what a JSON file says."""
    if not are_json(files):
        documents = [read_document(body, name) for name, body in files.items()]
        return solve_model(
            documents, convert(options, OpenPsaOptions), explain, max_nodes, time_left
        )

    data, origins = merged(files)
    data |= options
    try:
        is_diagram = "blocks" in data
        request = (
            convert(data, BlockDiagramRequest) if is_diagram else convert(data, FaultTreeRequest)
        )
        return solve_request(request, explain, max_nodes, time_left)
    except RefusalError as error:
        raise error.of([_in_its_file(fault, origins) for fault in error.faults]) from None


def solve_request(
    request: FaultTreeRequest | BlockDiagramRequest,
    explain: bool,
    max_nodes: int,
    time_left: TimeLeft | None,
) -> tuple[TopEvent, TreeResult]:
    """A request's model, and its result."""
    work = Working(explain)
    if isinstance(request, FaultTreeRequest):
        model = top_of_fault_tree(request, work)
    else:
        model = top_of_block_diagram(request, work)
    return model, analyse(model, request, max_nodes, work, time_left)


def are_json(files: Mapping[str, bytes]) -> bool:
    """Whether the files are JSON, and not Open-PSA."""
    kinds = {is_json(body) or name.lower().endswith(".json") for name, body in files.items()}
    if len(kinds) > 1:
        raise InvalidInputError("", "The files must be all JSON or all Open-PSA.")
    return kinds != {False}


def merged(files: Mapping[str, bytes]) -> tuple[dict[str, Any], dict[str, str]]:
    """The files' lists joined, and for each item's pointer its own file and pointer."""
    data: dict[str, Any] = {}
    origins = {}
    for name, body in files.items():
        try:
            document = parse(body)
        except RefusalError as error:
            raise error.of([Fault("", f"{name}: {error}")]) from None
        if not isinstance(document, dict):
            raise InvalidInputError("", f"{name}: Expected a JSON object.")
        for key, value in document.items():
            if isinstance(value, list) and isinstance(data.setdefault(key, []), list):
                for index, item in enumerate(value):
                    origins[f"/{key}/{len(data[key])}"] = f"{name}: /{key}/{index}"
                    data[key].append(item)
            elif data.setdefault(key, value) != value:
                raise InvalidInputError("", f"{name}: {key!r} differs from an earlier file's.")
    return data, origins


def _in_its_file(fault: Fault, origins: dict[str, str]) -> Fault:
    item = "/".join(fault.pointer.split("/")[:3])
    return Fault(origins.get(item, item) + fault.pointer.removeprefix(item), fault.detail)
