"""What makes a report a document to file: its title block, and its language."""

import json
from collections.abc import Callable
from functools import cache
from importlib.resources import files
from typing import Any, Literal

from msgspec import Struct

Language = Literal["en", "ko"]


class TitleBlock(Struct):
    """No clock is read, so the same input gives the same bytes."""

    title: str | None = None
    document: str | None = None
    revision: str | None = None
    prepared_by: str | None = None
    date: str | None = None
    lang: Language = "en"
    sha256: str | None = None

    @classmethod
    def taken_from(cls, options: dict[str, Any]) -> "TitleBlock":
        """The block of these options, which no longer hold its fields afterwards."""
        given = {name: options.pop(name, None) for name in cls.__struct_fields__}
        return cls(**{name: value for name, value in given.items() if value})


@cache
def labels(lang: Language) -> Callable[[str], str]:
    """From an English label to this language's. The workbench has the same table."""
    table: dict[str, str] = {}
    if lang != "en":
        table = json.loads(files("silcalc").joinpath(f"web/{lang}.json").read_text("utf-8"))
    return lambda label: table.get(label, label)
