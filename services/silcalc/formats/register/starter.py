"""A register to start from."""

import csv
from importlib.resources import files

from silcalc.formats.register.export import write_xlsx

STARTER_CSV = files(__package__).joinpath("starter.csv").read_text("utf-8")


def starter_xlsx() -> bytes:
    """The same rows as a workbook, with numbers as numbers."""
    rows = [
        [float(cell) if cell.replace(".", "").isdigit() else cell for cell in row]
        for row in csv.reader(STARTER_CSV.splitlines())
    ]
    return write_xlsx({"Register": rows})
