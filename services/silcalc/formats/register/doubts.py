"""What a reading is unsure of, and the notes that it carries along."""

import json

from silcalc.calc.doubts import Doubt, Note

__all__ = ["Doubt", "Note", "doubt"]


def doubt(code: str, where: str, what: str, mend: str) -> Doubt:
    """A doubt that is settled by `mend`ing the file, or by accepting the reading."""
    key = f"{code}:{where}"
    accept = json.dumps({"settled": [key]}, ensure_ascii=False)
    return Doubt(code, f"{what} {mend}, or accept this with the mapping {accept}.", key, None)
