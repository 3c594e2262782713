"""What is not settled about a function, and the notes that travel with it."""

from typing import Annotated

from msgspec import UNSET, Meta, Struct, UnsetType

from silcalc.calc.units import Name
from silcalc.calc.working import Input

Text = Annotated[str, Meta(min_length=1, max_length=40_000)]
TARGET_NOT_READ = "target_not_read"
"""The code of the one doubt that makes a function with no target unsure."""
CONFIRMED, GUESSED = "confirmed", "guessed"
"""How a file was read."""
DEMAND_RATES_DIFFER = "demand_rates_differ"
"""The code of the one doubt that a better design settles."""
HARMLESS = "Doubt that does not change the verdict"
"""The header of a note that keeps a register's doubt, which the design as it stands survives."""


class Doubt(Struct, frozen=True):
    """Something in the file that could make a function's result worse, or its target stricter."""

    code: str
    """Stable identifier of the kind of doubt. New codes may be added."""
    message: str
    """The doubt in words, with the cell and how to settle it."""
    id: str
    """To accept the reading as it is, list this id under `settled` in a `mapping`."""
    header: str | None
    """The header whose entry in a `mapping` would settle it; null where none would."""
    checksum: str | UnsetType = UNSET
    """Stands for the function's cells as they are now. List it under `checksums` in the `mapping`,
    and a settled doubt opens again when those cells change."""


class Note(Struct, frozen=True):
    """Text that a register holds beside its values, such as a maker or a drawing."""

    subject: str | None
    """The device or group of its row; null where the row names none."""
    header: str
    """Its column's header."""
    text: str
    """The cell."""


class FunctionDoubt(Input):
    """An open doubt, as a register gives it. To settle it, correct the function and delete it."""

    code: Name
    """The kind of doubt."""
    message: Text
    """The doubt in words."""
    id: str | None = None
    """Its id in the register that it came from."""
    header: str | None = None
    """The header of the column that it is about."""

    def as_result(self) -> Doubt:
        return Doubt(self.code, self.message, self.id or self.code, self.header)


class FunctionNote(Input):
    """Text that is kept with a function, as a register gives it. No calculation uses it."""

    text: Text
    """The note."""
    subject: str | None = None
    """The device or group that it is about."""
    header: str | None = None
    """What kind of note it is, such as the header of its column."""

    def as_result(self) -> Note:
        return Note(self.subject, self.header or "", self.text)


def reopened(notes: list[FunctionNote] | None) -> list[FunctionDoubt]:
    """The doubts among a function's notes. They count again once it is worse than its design."""
    harmless = (note for note in notes or () if note.header == HARMLESS)
    return [FunctionDoubt("reopened_by_change", note.text) for note in harmless]
