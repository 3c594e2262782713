"""What makes a report a document to file: its title block, and its language."""

from hashlib import sha256
from pathlib import Path
from typing import Any, cast

from msgspec import Struct
from msgspec.structs import asdict, replace

from silcalc.calc.doubts import GUESSED
from silcalc.calc.project.model import Project, ProjectSource, Revision
from silcalc.formats.options import TitleOptions
from silcalc.formats.report.wording import Language
from silcalc.formats.tables.unread import UnreadPart

__all__ = ["InputFile", "Language", "TitleBlock"]

_TEXTS = ("title", "document", "revision", "prepared_by", "date", "scope", "lang")


class InputFile(Struct):
    """A file that a report is made from."""

    name: str | None
    """None for a request whose sender named no file."""
    sha256: str
    role: str = "Input"


class TitleBlock(Struct):
    """No clock is read, so the same input gives the same bytes."""

    title: str | None = None
    document: str | None = None
    revision: str | None = None
    prepared_by: str | None = None
    date: str | None = None
    lang: Language = "en"
    scope: str | None = None
    revisions: list[Revision] = []
    inputs: list[InputFile] = []
    source: ProjectSource | None = None
    """The register that the input was made from."""
    is_draft: bool = False
    """Whether the reading of any input is guessed."""
    unread: list[UnreadPart] = []

    @classmethod
    def taken_from(cls, keywords: TitleOptions) -> "TitleBlock":
        """The block of a query or of a command's flags, which no longer hold it afterwards."""
        options = cast(dict[str, Any], keywords)
        given = {name: options.pop(name, None) for name in _TEXTS}
        block = cls(**{name: value for name, value in given.items() if value})
        history = options.pop("revisions", None) or ()
        lines = history.splitlines() if isinstance(history, str) else history
        block.revisions = [_revision(line) for line in lines if line.strip()]
        name, digest = options.pop("file_name", None), options.pop("sha256", None)
        if digest:
            block.inputs = [InputFile(name or None, digest)]
        return block

    def read(self, file: Path, role: str = "Input") -> bytes:
        """A file's bytes. The report will name it, with the SHA-256 of just these."""
        body = file.read_bytes()
        name = file.name.encode(errors="replace").decode()  # A name need not be valid Unicode.
        if (named := InputFile(name, sha256(body).hexdigest(), role)) not in self.inputs:
            self.inputs.append(named)
        return body

    def note_reading(self, reading: str | None, unread: list[UnreadPart]) -> None:
        """Make the report a draft if an input's reading is guessed."""
        self.is_draft = self.is_draft or reading == GUESSED
        self.unread = self.unread + [part for part in unread if part not in self.unread]

    def over(self, project: Project | None) -> "TitleBlock":
        """With the project's own title wherever this block says nothing."""
        if project is None:
            return self
        stated = asdict(project.title) if project.title else {}
        lacking = {
            name: value for name, value in stated.items() if value and not getattr(self, name)
        }
        return replace(self, source=project.source, **lacking)

    def of_proposal(
        self, installed: Project | None, proposed: Project | None, mark: str
    ) -> "TitleBlock":
        """That of a comparison, which must not pass for the installed design's report.

        `mark` takes the document number in its `{}`, where the proposal has no issue of its own.
        """
        block, was = self.over(proposed), TitleBlock().over(installed)
        is_same_document = block.document == was.document
        is_same_issue = is_same_document and block.revision == was.revision
        inherited = ["date", "revision"]
        if is_same_issue or not is_same_document:
            inherited += ["revisions", "prepared_by"]
        left_out = {
            name: getattr(self, name)
            for name in inherited
            if getattr(block, name) == getattr(was, name)
        }
        block = replace(block, **left_out)
        if is_same_issue and block.document:
            block.document = mark.format(block.document)
        return block


def _revision(line: str) -> Revision:
    """
    >>> _revision("B, 2026-03-01, New valves, new tests")
    Revision(revision='B', date='2026-03-01', change='New valves, new tests')
    """
    return Revision(*(part.strip() for part in line.split(",", 2)))
