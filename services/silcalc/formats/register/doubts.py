"""What a reading is unsure of, and the notes that it carries along."""

import json

from msgspec import Struct


class Doubt(Struct, frozen=True):
    """Something in the file that could make a function's figure worse, or its target stricter."""

    code: str
    """Stable identifier of the kind of doubt. New codes may be added."""
    message: str
    """The doubt in words, with the cell and how to settle it."""
    id: str
    """Listed under `settled` in a `mapping`, it accepts the reading as it is."""
    header: str | None
    """The header whose entry in a `mapping` would settle it; null where none would."""


class Note(Struct, frozen=True):
    """Text that a register holds beside its figures, such as a maker or a drawing."""

    subject: str | None
    """The device or group of its row; null where the row names none."""
    header: str
    """Its column's header."""
    text: str
    """The cell."""


def doubt(code: str, where: str, what: str, mend: str) -> Doubt:
    """A doubt that is settled by `mend`ing the file, or by accepting the reading."""
    key = f"{code}:{where}"
    accept = json.dumps({"settled": [key]}, ensure_ascii=False)
    return Doubt(code, f"{what} {mend}, or accept this with the mapping {accept}.", key, None)
