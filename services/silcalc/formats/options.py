"""The keywords that several routes and commands share."""

from collections.abc import Sequence
from typing import Literal, TypedDict

from msgspec import UnsetType

OptionalText = str | UnsetType | None


class TitleOptions(TypedDict, total=False):
    """A report's title block. `TitleBlock.taken_from` removes these from the keywords."""

    title: OptionalText
    document: OptionalText
    revision: OptionalText
    prepared_by: OptionalText
    date: OptionalText
    scope: OptionalText
    lang: Literal["en", "ko"] | UnsetType
    revisions: Sequence[str] | OptionalText
    file_name: OptionalText
    sha256: str


class ReadingOptions(TypedDict, total=False):
    """How a register is read."""

    sheet: str | UnsetType
    encoding: str | UnsetType
    mapping: str | bytes | UnsetType
    charset: str | None
    strict: bool
