"""The columns of the template."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any


def starter_sheets() -> dict[str, list[dict[str, Any]]]:
    """Each sheet's columns, with their `header`, `note`, `examples` and `choices`."""
    return tomllib.loads(files(__package__).joinpath("starter.toml").read_text("utf-8"))


@cache
def starter_headers() -> frozenset[str]:
    """The headers of all its sheets."""
    return frozenset(column["header"] for sheet in starter_sheets().values() for column in sheet)
