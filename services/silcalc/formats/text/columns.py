"""Users' text on a terminal, alone or in columns."""

from collections.abc import Sequence

from rich.cells import cell_len

from silcalc.calc.errors import Fault


def fault_text(fault: Fault) -> str:
    """A fault on one line. Those of a register already name their row."""
    placed = not fault.pointer or fault.pointer.startswith("/rows/")
    return printable(fault.detail if placed else f"{fault.pointer}: {fault.detail}")


def printable(text: str) -> str:
    """Text with no control characters, by which a name could drive the terminal."""
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


def aligned(rows: Sequence[tuple[str, ...]]) -> list[str]:
    """The rows as lines. A column that holds only dashes under its header is left out."""
    columns = [list(map(printable, cells)) for cells in zip(*rows, strict=True)]
    padded = []
    for cells in columns:
        if any(cell != "–" for cell in cells[1:]):
            width = max(map(cell_len, cells))
            padded.append([cell + " " * (width - cell_len(cell)) for cell in cells])
    return ["  ".join(cells).rstrip() for cells in zip(*padded, strict=True)]
