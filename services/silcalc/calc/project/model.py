"""The project file: a plant's functions, with what a report's title block needs."""

from typing import Annotated, Any

from msgspec import UNSET, Meta, UnsetType, field

from silcalc.calc.doubts import Text
from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.project.functions import Sifs
from silcalc.calc.units import Name, unit
from silcalc.calc.working import Input

FORMAT = 2
"""The newest format that this engine reads, and the one that it writes. A batch is format 1."""


class Revision(Input):
    """One line of a document's history."""

    revision: Name
    """Its letter or number."""
    date: Name | None = None
    """Its date, printed as it is given."""
    change: Text | None = None
    """What it changed."""


class ProjectTitle(Input):
    """What the report's title block says. The query's fields take the place of these."""

    title: Name | None = None
    """The document's title."""
    document: Name | None = None
    """Its number."""
    revision: Name | None = None
    """Its present revision."""
    scope: Text | None = None
    """What it covers, and what it does not."""
    revisions: list[Revision] | None = None
    """Its history."""
    prepared_by: Name | None = None
    """Who prepared it."""
    date: Name | None = None
    """Its date, printed as it is given."""


class ProjectSource(Input):
    """The register that a project was made from."""

    file: Annotated[str, Meta(min_length=1, max_length=1000)] | None = None
    """Its file name."""
    sha256: Name | None = None
    """The SHA-256 of that file."""
    reading: Name | None = None
    """`confirmed` if a person confirmed how it was read; else `guessed`."""
    notes: list[Text] | None = None
    """Its titles and footnotes, its mapping in words, and the warnings about it."""


class Project(Input):
    """A plant's functions. A saved batch is a project."""

    format: Annotated[int, unit("none"), Meta(ge=1)] | UnsetType = UNSET
    """The version of the file's format, which is 2. A newer one is refused."""
    title: ProjectTitle | None = None
    """What its report's title block says."""
    source: ProjectSource | None = None
    """The register that it was made from."""
    sifs: Sifs = field(default_factory=list)
    """Up to 20,000 functions. An invalid function is refused, and the others are still
    calculated."""
    machinery: list[dict[str, Any]] | None = None
    """Requests of /v1/performance-level or /v1/machinery-sil. An invalid function is refused, and
    the others are still calculated."""


def check_format(version: object, at: str = "") -> None:
    """Refuse a file from a later release, whose fields may mean something else."""
    if isinstance(version, int | float) and version > FORMAT:
        raise ImpossibleInputError(
            f"{at}/format",
            f"The project has format {version}, and this silcalc reads formats up to {FORMAT}. "
            "Open it with a newer release.",
        )
