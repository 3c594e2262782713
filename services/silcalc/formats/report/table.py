"""A table whose cells are already in words."""

from collections.abc import Sequence

from markupsafe import Markup, escape
from msgspec import Struct

LONG = 24
"""A cell with more characters may break within a word, so that no text can widen the page."""


class ReportTable(Struct):
    """A column with no cell filled is not shown."""

    headings: Sequence[str]
    rows: list[Sequence[str]] = []
    style: str = ""
    """Its class in the style sheet."""
    row_styles: list[str] = []
    """The class of each row, if they have any."""
    shares: list[float] = []
    """The length of each row's bar, from 0 to 1, if they have any."""

    def __html__(self) -> str:
        """Most cells of a report are in such tables, and a template's loop takes thrice as long."""
        if not self.rows:
            return ""
        filled = [place for place, column in enumerate(zip(*self.rows, strict=True)) if any(column)]
        head = "".join([f"<th>{_escaped(self.headings[place])}</th>" for place in filled])
        lines = [f'<table class="{self.style}"><thead><tr>{head}</tr></thead>']
        for number, row in enumerate(self.rows):
            line = "".join([_cell(row[place]) for place in filled])
            style = self.row_styles[number] if self.row_styles else ""
            style = style and f' class="{style}"'
            if self.shares:
                style += f' style="--share:{self.shares[number]:.3f}"'
            lines.append(f"<tr{style}>{line}</tr>")
        return "\n".join([*lines, "</table>"])


def cells(texts: Sequence[str]) -> Markup:
    """Some cells of a row."""
    return Markup("".join([f"<td>{_escaped(text)}</td>" for text in texts]))


def _cell(text: str) -> str:
    start = '<td class="long">' if len(text) > LONG else "<td>"
    return f"{start}{_escaped(text)}</td>"


def _escaped(text: str) -> str:
    return escape(text) if "<" in text or "&" in text or ">" in text else text
