"""What a reading is unsure of, and the notes that it carries along."""

import json

from silcalc.calc.doubts import TARGET_NOT_READ, Doubt, Note

__all__ = ["Doubt", "Note", "doubt", "doubt_of_target"]


def doubt(code: str, where: str, what: str, mend: str) -> Doubt:
    """A doubt that is settled by `mend`ing the file, or by accepting the reading."""
    key = f"{code}:{where}"
    accept = json.dumps({"settled": [key]}, ensure_ascii=False)
    return Doubt(code, f"{what} {mend}, or accept this with the mapping {accept}.", key, None)


def doubt_of_target() -> Doubt:
    """Keeps a function with no target unsure in a project, as it was in its register."""
    message = "The function has no target, and may miss one that its register seems to state."
    return Doubt("target_not_read", message, TARGET_NOT_READ, None)
