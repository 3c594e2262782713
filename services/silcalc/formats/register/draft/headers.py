"""What each column of a table is, from a header of one or more rows."""

from collections.abc import Sequence
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from silcalc.formats.register.draft.blocks import ColumnBlock, blocks_in
from silcalc.formats.register.draft.detail_names import DetailColumn, detail_column
from silcalc.formats.register.draft.given import GivenMapping, GivenSheet
from silcalc.formats.register.draft.header_names import Meaning, misspelling_of, parse_header
from silcalc.formats.register.draft.spelling import looks_like_a_figure, voting_in
from silcalc.formats.register.draft.unit_words import brief_unit_of, unit_of
from silcalc.formats.register.draft.unread import is_note_header
from silcalc.formats.register.fields.columns import SPECS, VARIANTS, Spec
from silcalc.formats.register.fields.details import DETAILS
from silcalc.formats.tables.headers import headers_of
from silcalc.formats.tables.mapping import IGNORE, NOTE, UNIT, MappedColumn
from silcalc.formats.tables.mapping_text import for_column
from silcalc.formats.tables.places import column_name
from silcalc.formats.tables.table import Cell, Table, cell_at
from silcalc.formats.tables.units import Unit, UnitWords, known_units

DraftRole = Literal["read", "units", "perhaps", "note", "unread", "ignored"]


class DraftColumn(Struct):
    """A column as one file has it."""

    index: int
    header: str
    place: str
    """Such as `column H`."""
    role: DraftRole = "unread"
    spec: Spec | None = None
    unit: Unit | None = None
    unit_column: int | None = None
    """The column whose cells give the unit of this one's."""
    perhaps: tuple[Spec, ...] = ()
    """What it is tried as, where it is not read."""
    loose: bool = False
    """Whether its header has other uses too."""
    detail: DetailColumn | None = None
    """The detail that it gives. Its role stays what it would be without."""
    has_unread_cells: bool = False
    """Whether any of its cells does not fit that detail."""
    choice: MappedColumn | None = None
    """What the user's mapping says of it."""
    block: ColumnBlock | None = None
    is_own_name: bool = False
    """Whether its header is silcalc's own name for what it is taken for."""
    field: str | None = None
    """What it is mapped as where that is not its `spec`."""
    values: dict[str, str] | None = None
    """What its cells stand for, where they are not in silcalc's notation."""
    is_open: bool = False
    """Whether it is not read, and some cell of it could matter."""

    @property
    def label(self) -> str:
        return f"{self.place} ({self.spec.name if self.spec else self.header})"

    @property
    def key(self) -> str:
        """How a doubt names it."""
        return self.header or self.place

    @property
    def is_stated(self) -> bool:
        """Whether the user has said what it is."""
        return bool(self.choice and self.choice.field)

    @property
    def block_name(self) -> str | None:
        return (self.choice and self.choice.block) or (self.block and self.block.name) or None


class Heading(Struct):
    """The rows from `start` up to `end`, and the columns that they name."""

    start: int
    end: int
    columns: list[DraftColumn]
    faults: list[str]


class _Part(Struct):
    """One row's text over a column."""

    text: str
    in_band: bool = False
    """Whether it stands above the header proper."""
    guessed: bool = False
    """Whether it only stands to the left, as a merged cell does once it is saved as text."""


def header_score(row: Sequence[Cell], given: GivenMapping) -> int:
    """How many of our columns a row names."""
    texts = [cell for cell in row if isinstance(cell, str) and cell and not cell[0].isdigit()]
    named = {meaning.names for text in texts if (meaning := parse_header(text).meaning)}
    return len(named) + sum(map(given.names_a_field, texts))


def is_unit_row(row: Sequence[Cell]) -> bool:
    """Whether a row holds nothing but units."""
    cells = [cell for cell in row if cell not in ("", "-")]
    return bool(cells) and all(isinstance(cell, str) and _as_unit(cell) for cell in cells)


def read_heading(
    table: Table, top: int, floor: int, given: GivenSheet, units_at: int = 0
) -> Heading:
    """The header whose main row is `top`. No row before `floor` is part of it.

    `units_at` is a later row of units, which stands in for any under the header.
    """
    rows, end, stated = table.rows, top + 1, given.at(top)
    count = stated.entry.header_rows
    is_fixed = count is not None and stated in given.tables and stated.start == top
    while not is_fixed and end < min(len(rows), top + 3) and _continues(table, top, end):
        end += 1
    if is_fixed:
        end = min(top + (count or 0), len(rows))
    below = [row for row in range(top + 1, end) if not (units_at and is_unit_row(rows[row]))]
    below += [units_at] if units_at else []
    band = top - 1 if top > floor and not is_fixed and _only_words(rows[top - 1]) else None
    width = max(len(rows[row]) for row in (top, *below))
    if band is not None and sum(cell != "" for cell in rows[band]) > 1:
        width = max(width, len(rows[band]))

    stacks = [_stack(table, index, band, top, below) if end > top else [] for index in range(width)]
    unbanded = [[part for part in parts if not part.in_band] for parts in stacks]
    blocks = blocks_in([[part.text for part in parts] for parts in stacks])
    if not blocks and (blocks := blocks_in([[part.text for part in parts] for parts in unbanded])):
        stacks = [
            unbanded[index] if index in blocks else parts for index, parts in enumerate(stacks)
        ]
    keys = [headers_of(table, start, end - start) for start in (band, top) if start is not None]
    heading, claims = (
        Heading(start=top, end=max(end, units_at + 1) if units_at else end, columns=[], faults=[]),
        [],
    )
    for index, parts in enumerate(stacks):
        column = DraftColumn(index, "", column_name(table, index), block=blocks.get(index))
        names = [key[index] for key in keys if index < len(key)]
        meaning, odd, uses_band = _column(column, parts, names, top, given)
        heading.columns.append(column)
        heading.start = min(heading.start, top - uses_band)
        if meaning:
            claims.append((column, meaning, odd))
    _settle(claims, heading)
    return heading


def _as_unit(text: str) -> Unit | None:
    return unit_of(text.strip("()[] "))


def _only_words(row: Sequence[Cell]) -> bool:
    return all(
        isinstance(cell, str) and (not looks_like_a_figure(cell) or _as_unit(cell)) for cell in row
    )


def _continues(table: Table, top: int, row: int) -> bool:
    """Whether a row under the header is more of it."""
    filled = {
        i: c for i, c in enumerate(table.rows[row]) if c != "" and (row, i) not in table.carried
    }
    if not _only_words(list(filled.values())) or any(map(voting_in, filled.values())):
        return False
    known = 0
    for index, cell in filled.items():
        text, above = str(cell), _leftward(table, top, index).text
        joined = (parse_header(f"{above} {text}"), parse_header(f"{text} {above}"))
        alone = parse_header(text)
        known += bool(_as_unit(text) or alone.meaning or any(header.meaning for header in joined))
    return known * 2 >= len(filled)


def _leftward(table: Table, row: int, index: int) -> _Part:
    """The text over a column: its own, or the nearest to its left."""
    cells = table.rows[row]
    origin = next((i for i in range(index, -1, -1) if cell_at(cells, i) != ""), index)
    text = cell_at(cells, origin)
    merged = origin == index or table.spanned.get((row, index)) == origin
    return _Part(text if isinstance(text, str) else "", guessed=not merged)


def _stack(table: Table, index: int, band: int | None, top: int, below: list[int]) -> list[_Part]:
    """The texts over a column, from the top."""
    lower = [
        str(cell) for row in below if (cell := cell_at(table.rows[row], index)) not in ("", "-")
    ]
    main = _leftward(table, top, index)
    if main.guessed and all(map(_as_unit, lower)):
        main = _Part("")
    parts = [main, *map(_Part, lower)]
    if band is not None:
        above = _leftward(table, band, index)
        above.in_band = bool(main.text or lower)
        if above.in_band or not above.guessed:
            parts.insert(0, above)
    unique = {part.text: part for part in parts if part.text}
    return list(unique.values())


def _column(
    column: DraftColumn, parts: list[_Part], names: list[str], top: int, given: GivenSheet
) -> tuple[Meaning | None, str | None, bool]:
    """What a column claims to be, any unit that it cannot have, and whether the band told.

    `names` has the headers that `formats.tables` may give it.
    """
    of_block, is_banded = "", False
    if column.block:
        of_block, is_banded = column.block.header, parts[0].in_band
        parts = [_Part(text) for text in column.block.rest]
    meaning, naming = _named([part for part in parts if not _as_unit(part.text)] or parts[-1:])
    kept = [part for part in parts if part in naming or not (part.in_band or part.guessed)]
    column.header = " ".join((of_block or " ".join(part.text for part in kept)).split())
    ways = (column.key, *names, *(part.text for part in kept), column.place)
    choice = column.choice = given.choice(top, *ways)
    uses_band = is_banded if column.block else any(part.in_band for part in naming)
    is_filter = bool(choice and (choice.keep is not None or choice.drop is not None))
    stated = choice.field if choice else None
    if stated in (IGNORE, UNIT) or (is_filter and not stated and not meaning):
        column.role = "units" if stated == UNIT else "ignored"
        return None, None, uses_band
    if stated in DETAILS:
        column.role, column.detail = "note", _detail(column.header, choice, given)
        return None, None, uses_band
    if stated:
        meaning = Meaning((VARIANTS.get(stated, stated),), "own", -1)
    else:
        column.detail = _detail(column.header, choice, given)
    whole = " ".join(part.text for part in parts if not part.guessed)
    if meaning is None or (meaning.how == "perhaps" and is_note_header(whole)):
        column.role = "note" if is_note_header(whole if meaning else column.header) else "unread"
        return None, None, uses_band

    kind, odd = SPECS[meaning.names[0]].kind, None
    if kind in ("rate", "hours", "fraction"):
        for part in reversed(parts):
            alone, header = _as_unit(part.text), parse_header(part.text)
            units = [alone] if alone else header.units
            fitting = [unit for unit in units if unit.kind == kind]
            if part in kept:
                is_known = alone or part in naming or (stated and len(kept) == 1)
                unknown = [] if is_known else [part.text] * (part is parts[-1])
                odd = next(
                    iter([*header.odd, *(u.name for u in units if u.kind != kind), *unknown]), odd
                )
            elif part.guessed and kind != "rate":
                continue
            elif fitting:
                uses_band = uses_band or part.in_band
                if column.unit and not part.guessed and fitting[0].differs(column.unit):
                    odd = f"{fitting[0].name} as well as {column.unit.name}"
            column.unit = column.unit or next(iter(fitting), None)
    if odd and SPECS[meaning.names[0]].is_brief and not column.unit and brief_unit_of(odd):
        column.unit, odd = brief_unit_of(odd), None
    if choice and choice.unit:
        column.unit, odd = _stated_unit(choice.unit, given), None
        if column.unit and column.unit.kind != kind:
            odd = choice.unit
    elif choice and choice.field and (column.unit or choice.unit_column):
        odd = None
    return meaning, odd, uses_band


def _stated_unit(text: str, given: GivenSheet) -> Unit | None:
    unit = UnitWords(given.given.mapping.units).find(text, may_be_brief=True)
    return unit or unit_of(text) or brief_unit_of(text)


def _detail(header: str, choice: MappedColumn | None, given: GivenSheet) -> DetailColumn | None:
    """The detail that a header names, as a mapping amends it."""
    found = detail_column(header)
    if choice and choice.field and (found is None or found.spec.name != choice.field):
        spec, parsed = DETAILS[choice.field], parse_header(header)
        units = [*parsed.units, *filter(None, map(brief_unit_of, parsed.odd))]
        is_clear = len(units) < 2 and all(unit.kind == spec.cell.kind for unit in units)
        found = DetailColumn(spec, units[0] if units and is_clear else None, is_clear=is_clear)
    if found and choice and choice.field:
        found = replace(found, is_named=True)
    if found and choice and choice.unit:
        unit = _stated_unit(choice.unit, given)
        fits = unit is not None and unit.kind == found.spec.cell.kind
        is_known = found.is_named or found.is_clear
        found = replace(found, unit=unit if fits else None, is_clear=fits and is_known)
    return found


def _named(parts: list[_Part]) -> tuple[Meaning | None, list[_Part]]:
    """What the texts mean, and those that say it: several together, or else the lowest alone."""
    for size in range(len(parts), 1, -1):
        for start in range(len(parts) - size, -1, -1):
            some = parts[start : start + size]
            alone = parse_header(some[-1].text).meaning
            if some[0].guessed and alone and alone.rank < 1000:
                continue
            for order in (some, some[::-1]):
                meaning = parse_header(" ".join(part.text for part in order)).meaning
                if meaning and meaning.rank < 1000:
                    return meaning, some
    for part in reversed(parts):
        if not (part.in_band or part.guessed) and (meaning := parse_header(part.text).meaning):
            return meaning, [part]
    return None, []


def _settle(claims: list[tuple[DraftColumn, Meaning, str | None]], heading: Heading) -> None:
    """Give each of our columns to the header with the best claim to it."""
    taken: dict[tuple[str | None, str], tuple[DraftColumn, int]] = {}

    def refuse(column: DraftColumn, detail: str) -> None:
        hint = for_column(column.key, {"field": "<its field>", "unit": "<its unit>"})
        heading.faults.append(
            f"{column.place}: the header {column.header!r} {detail} Correct it, or say what it is "
            f"with a mapping such as {hint}."
        )

    for column, meaning, odd in sorted(claims, key=lambda claim: claim[1].rank):
        specs = [SPECS[name] for name in meaning.names]
        block = column.block_name
        spec = next((spec for spec in specs if (block, spec.name) not in taken), specs[0])
        rival, rank = taken.get((block, spec.name), (None, 0))
        if odd and meaning.how == "own" and spec.level != "datasheet":
            refuse(column, f"has the unit {odd!r}; known here are {known_units(spec.kind)}.")
        elif odd:
            column.unit = None
        elif rival and meaning.how == "own" and rank == meaning.rank:
            refuse(column, f"repeats {rival.label}.")
        elif meaning.how == "perhaps" or (rival and spec.is_figure):
            column.role, column.perhaps = "perhaps", tuple(specs)
        elif rival:
            column.role = "unread" if spec.name == "architecture" else "note"
        else:
            column.role, column.spec, column.loose = "read", spec, meaning.how == "loose"
            column.is_own_name = meaning.rank == 0
            if spec.name != NOTE:
                taken[block, spec.name] = column, meaning.rank
    known = {id(column) for column, _, _ in claims}
    for column in heading.columns:
        if column.spec:
            column.detail = None  # Such as Useful life, where it is the only mission time.
        elif column.role == "unread" and id(column) not in known and not column.detail:
            meant = misspelling_of(parse_header(column.header).name, {name for _, name in taken})
            if meant:
                refuse(column, f"looks like a misspelling of {meant}.")
