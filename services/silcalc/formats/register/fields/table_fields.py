"""A register's columns and details, as `formats.tables` takes them."""

from silcalc.formats.register.fields.cells import read_cell
from silcalc.formats.register.fields.columns import SPECS, VARIANTS, Spec
from silcalc.formats.register.fields.detail_cells import read_detail
from silcalc.formats.register.fields.details import DETAILS
from silcalc.formats.tables.fields import CellValue, Field, Fields
from silcalc.formats.tables.mapping import NOTE
from silcalc.formats.tables.numbers import Mark
from silcalc.formats.tables.table import Cell
from silcalc.formats.tables.units import Unit, UnitWords

_LISTS = ("sif", "tag", "tags", "element", "group")


def _field(name: str, spec: Spec) -> Field:
    detail = DETAILS.get(name) if spec.level == "detail" else None

    def read(cell: Cell, unit: Unit | None, mark: Mark, words: UnitWords) -> CellValue:
        if detail:
            return read_detail(cell, detail, unit, mark, words)
        return read_cell(cell, spec, unit, mark, words)

    may_split = spec.name in _LISTS and name != "group"
    choices = ("yes", "no") if spec.kind == "flag" else spec.choices
    return Field(name, read, spec.name, spec.kind, spec.is_brief, may_split, spec.allows, choices)


FIELDS: Fields = {
    **{name: _field(name, spec) for name, spec in SPECS.items() if name != NOTE},
    **{name: _field(name, SPECS[usual]) for name, usual in VARIANTS.items()},
    **{name: _field(name, detail.cell) for name, detail in DETAILS.items()},
}
