"""The user's word on how a register is to be read, which leaves the file as it is."""

import json
from typing import Annotated

from msgspec import Meta, field

from silcalc.calc.errors import Fault, InvalidInputError, RefusalError, suggest
from silcalc.calc.project.equipment import identity
from silcalc.calc.working import Input, Working
from silcalc.formats.json.reading import read_json
from silcalc.formats.register.fields.columns import SPECS
from silcalc.formats.register.fields.details import DETAILS
from silcalc.formats.register.fields.doubts import Doubt
from silcalc.formats.tables.units import UNITS, brief_unit_of, known_units, unit_of

IGNORE = "ignore"
_COLUMNS = SPECS | {name: detail.cell for name, detail in DETAILS.items()}
MappingText = Annotated[str, Meta(extra_json_schema={"x-holds-json": True})]


class Choice(Input):
    """What one header is. A part that is left out stays as the header says."""

    field: str | None = None
    unit: str | None = None


class _Stated(Input):
    columns: dict[str, Choice | str | None] = field(default_factory=dict)
    settled: list[str] = field(default_factory=list)


class Mapping:
    """A mapping, which keeps count of the entries that found a use."""

    def __init__(self, text: str | bytes | None = None) -> None:
        try:
            stated = _read(text) if text else _Stated()
        except RefusalError as error:
            raise error.of(
                [Fault("", f"mapping{fault.pointer}: {fault.detail}") for fault in error.faults]
            ) from None
        self._columns = {
            identity(header): (header, _checked(header, choice))
            for header, choice in stated.columns.items()
        }
        self._settled = set(stated.settled)
        self._used: set[str] = set()
        self.lines = [f"{header}: {_in_words(choice)}" for header, choice in self._columns.values()]
        """The mapping in words."""
        self.lines += [f"Settled: {entry}" for entry in stated.settled]

    def names_a_field(self, header: str) -> bool:
        """Whether it makes this text one of our columns."""
        return self.field_of(header) in SPECS

    def names_a_detail(self, header: str) -> bool:
        """Whether it makes this text a column of details."""
        return self.field_of(header) in DETAILS

    def field_of(self, header: str) -> str | None:
        """The column that it makes of this text, if any."""
        return self._columns.get(identity(header), ("", Choice()))[1].field

    def choice(self, sheet: str | None, *headers: str) -> Choice | None:
        """Its entry for the first of these ways to name a column, on this sheet or on any."""
        for header in [*(f"{sheet}!{one}" for one in headers), *headers] if self._columns else ():
            if found := self._columns.get(identity(header)):
                self._used.add(found[0])
                return found[1]
        return None

    def settles(self, doubt: Doubt) -> bool:
        """Whether the user has looked at this doubt, or at all of its kind."""
        found = self._settled & {doubt.id, doubt.code}
        self._used |= found
        return bool(found)

    def warn_of_unused(self, work: Working) -> None:
        """Warn of each entry that matched nothing."""
        for header, _ in self._columns.values():
            if header not in self._used:
                work.unused(f"The mapping of {header!r}", "the file has no such header")
        for entry in sorted(self._settled - self._used):
            work.unused(f"The settled doubt {entry!r}", "the file raises no such doubt")


def for_column(header: str, choice: str | dict[str, str]) -> str:
    """The mapping that says this of a header, as a user would type it."""
    return json.dumps({"columns": {header: choice}}, ensure_ascii=False)


def _read(text: str | bytes) -> _Stated:
    return read_json(text.encode() if isinstance(text, str) else text, _Stated)


def _checked(header: str, stated: Choice | str | None) -> Choice:
    choice = stated if isinstance(stated, Choice) else Choice(field=stated or IGNORE)
    if choice.field not in (None, IGNORE, *_COLUMNS):
        hint = suggest(choice.field or "", _COLUMNS)
        raise InvalidInputError("", f"mapping of {header!r}: No column is {choice.field!r}.{hint}")
    if choice.unit is not None:
        unit, spec = unit_of(choice.unit), _COLUMNS.get(choice.field or "")
        if spec is None or spec.is_brief:
            unit = unit or brief_unit_of(choice.unit)
        if unit is None or (spec and unit.kind != spec.kind):
            known = (known_units(spec.kind) or "none") if spec else ", ".join(UNITS)
            raise InvalidInputError(
                "", f"mapping of {header!r}: {choice.unit!r} is not one of its units: {known}."
            )
    return choice


def _in_words(choice: Choice) -> str:
    if choice.field == IGNORE:
        return "ignored"
    return " ".join(filter(None, [choice.field, choice.unit and f"in {choice.unit}"]))
