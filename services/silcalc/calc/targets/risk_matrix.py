"""A company's own risk matrix: checked, and then looked up."""

from itertools import pairwise, product
from typing import Annotated

from msgspec import UNSET, Meta, Struct, UnsetType

from silcalc.calc.errors import ImpossibleInputError, suggest
from silcalc.calc.units import Count, Name, Sil, SilLevel
from silcalc.calc.working import Input, Result, Working

ClassNames = Annotated[list[Name], Meta(min_length=1)]
LayerCount = Annotated[Count, Meta(ge=0, le=100)]
MatrixKey = tuple[int, int, int]
"""The places of a severity and a likelihood on their axes, and a number of other layers."""


class MatrixCell(Input):
    """One cell, with a SIL, a risk class or both."""

    severity: Name
    """Its severity."""
    likelihood: Name
    """Its likelihood."""
    other_layers: LayerCount | None = None
    """The number of other layers that it is for. Give it in every cell, or in none."""
    sil: Sil | None = None
    """The SIL that it calls for. Where one function is not enough, give a class alone."""
    risk_class: Name | None = None
    """Its class, one of `risk_classes`."""


class Matrix(Input):
    """Severity by likelihood, and optionally by the number of other layers."""

    severities: ClassNames
    """The severities, from the least to the worst."""
    likelihoods: ClassNames
    """The likelihoods, from the rarest to the most frequent."""
    cells: Annotated[list[MatrixCell], Meta(min_length=1)]
    """One cell for every combination."""
    risk_classes: ClassNames | None = None
    """The classes that the cells use, from the lowest risk to the highest."""


class Hazard(Input):
    """A hazard to look up."""

    severity: Name
    """One of the matrix's severities."""
    likelihood: Name
    """One of the matrix's likelihoods."""
    name: Name | None = None
    """Tag or description."""
    other_layers: LayerCount | UnsetType = UNSET
    """How many other independent layers protect against it. Default 0."""


class RiskMatrixRequest(Input):
    """A matrix, and the hazards to look up in it."""

    matrix: Matrix
    """The company's matrix."""
    hazards: list[Hazard]
    """The hazards; none, to check the matrix alone."""


class HazardResult(Struct):
    """The cell that a hazard falls in."""

    name: str
    """Its name, or its place in the request where it has none."""
    target_sil: SilLevel | None
    """The cell's SIL; null where it has none."""
    risk_class: str | None
    """The cell's class; null where it has none."""
    layers_credited: Count | None
    """The number of other layers of the cell used; null where the matrix has no such axis."""


class RiskMatrixResult(Result):
    """Each hazard's SIL or risk class."""

    hazards: list[HazardResult]
    """The hazards, in the order given."""


def read_risk_matrix(request: RiskMatrixRequest, *, explain: bool = False) -> RiskMatrixResult:
    """Check a company's risk matrix, and look hazards up in it.

    Units: the classes are your own.
    Source: your matrix alone.
    """
    work, matrix = Working(explain), request.matrix
    cells = _checked(matrix)
    counts = sorted({key[2] for key in cells})
    layered = matrix.cells[0].other_layers is not None
    has_sils = any(cell.sil is not None for cell in matrix.cells)
    _warn_of_falls(matrix, cells, counts, work)
    results = []
    for index, hazard in enumerate(request.hazards):
        work.subject = name = hazard.name or f"hazards[{index}]"
        layers = work.take(hazard.other_layers, 0, "other_layers") if layered else 0
        if layers < counts[0]:
            raise ImpossibleInputError(
                f"/hazards/{index}/other_layers", f"The matrix starts at {counts[0]} other layers."
            )
        credited = max(count for count in counts if count <= layers)
        if credited < (hazard.other_layers or 0):
            work.warn("layers_not_credited", f"The matrix credits only {credited} other layers.")
        cell = cells[*_place(hazard, matrix, f"/hazards/{index}"), credited]
        inputs = {"severity": cell.severity, "likelihood": cell.likelihood}
        outcome = cell.risk_class if cell.sil is None else cell.sil
        work.step("cell", _describe(cell), "the company's matrix", inputs, outcome)
        if has_sils and cell.sil is None:
            work.warn("no_sil_in_cell", f"Its cell has no SIL, only the class {cell.risk_class}.")
        results.append(HazardResult(name, cell.sil, cell.risk_class, cell.other_layers))
    return work.close(RiskMatrixResult(results))


def _index(name: str, known: list[str], at: str) -> int:
    if name not in known:
        hint = suggest(name, known) or f" It has {', '.join(known) or 'none'}."
        raise ImpossibleInputError(at, f"The matrix does not list {name!r}.{hint}")
    return known.index(name)


def _place(point: Hazard | MatrixCell, matrix: Matrix, at: str) -> tuple[int, int]:
    return (
        _index(point.severity, matrix.severities, f"{at}/severity"),
        _index(point.likelihood, matrix.likelihoods, f"{at}/likelihood"),
    )


def _checked(matrix: Matrix) -> dict[MatrixKey, MatrixCell]:
    for axis in ("severities", "likelihoods", "risk_classes"):
        names = getattr(matrix, axis) or []
        if len(set(names)) < len(names):
            raise ImpossibleInputError(f"/matrix/{axis}", "A name is listed twice.")
    cells: dict[MatrixKey, MatrixCell] = {}
    for index, cell in enumerate(matrix.cells):
        at = f"/matrix/cells/{index}"
        if cell.sil is None and cell.risk_class is None:
            raise ImpossibleInputError(at, "A cell needs a sil or a risk_class.")
        if cell.risk_class is not None:
            _index(cell.risk_class, matrix.risk_classes or [], f"{at}/risk_class")
        if (cell.other_layers is None) != (matrix.cells[0].other_layers is None):
            raise ImpossibleInputError(f"{at}/other_layers", "Give it in every cell, or in none.")
        if cells.setdefault((*_place(cell, matrix, at), cell.other_layers or 0), cell) is not cell:
            raise ImpossibleInputError(at, f"The cell {_describe(cell)} is given twice.")
    counts = sorted({cell.other_layers for cell in matrix.cells}, key=lambda count: count or 0)
    axes = (enumerate(matrix.severities), enumerate(matrix.likelihoods), counts)
    for (row, severity), (column, likelihood), count in product(*axes):
        if (row, column, count or 0) not in cells:
            missing = _describe(MatrixCell(severity, likelihood, count))
            raise ImpossibleInputError("/matrix/cells", f"The cell {missing} is missing.")
    return cells


def _describe(cell: MatrixCell) -> str:
    layers = "" if cell.other_layers is None else f" with {cell.other_layers} other layers"
    return f"{cell.severity} / {cell.likelihood}{layers}"


def _warn_of_falls(
    matrix: Matrix, cells: dict[MatrixKey, MatrixCell], counts: list[int], work: Working
) -> None:
    classes = {name: rank for rank, name in enumerate(matrix.risk_classes or ())}
    more = dict(pairwise(counts))
    mildest_first = sorted(cells, key=lambda key: (key[0], key[1], -key[2]))
    falls: dict[MatrixKey, MatrixKey] = {}
    for ranks in (
        {key: cell.sil for key, cell in cells.items() if cell.sil is not None},
        {key: classes[cell.risk_class] for key, cell in cells.items() if cell.risk_class},
    ):
        # Of each cell and all milder ones, that which asks the most; cells may lack a rank.
        strictest: dict[MatrixKey, MatrixKey] = {}
        for key in mildest_first:
            row, column, count = key
            milder = [(row - 1, column, count), (row, column - 1, count)]
            milder.append((row, column, more.get(count, -1)))
            rivals = [key] * (key in ranks) + [
                strictest[neighbour] for neighbour in milder if neighbour in strictest
            ]
            if rivals:
                strictest[key] = max(rivals, key=ranks.__getitem__)
                if key in ranks and strictest[key] != key:
                    falls[key] = strictest[key]
    for worse, mild in falls.items():
        work.warn(
            "not_monotonic",
            f"The cell {_describe(cells[worse])} requires less than {_describe(cells[mild])}, "
            "although its risk is greater.",
        )
