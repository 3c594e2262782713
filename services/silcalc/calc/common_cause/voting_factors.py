"""The factors that take a β scored for a 1oo2 to another voting."""

IEC_61508 = {
    (1, 2): 1.0, (1, 3): 0.5, (1, 4): 0.3, (1, 5): 0.2, (2, 3): 1.5,
    (2, 4): 0.6, (2, 5): 0.4, (3, 4): 1.75, (3, 5): 0.8, (4, 5): 2.0,
}  # fmt: skip
"""By M and N. The factor for 2oo3 is secondary; the others are unconfirmed."""
PDS = {
    (1, 2): 1.0,
    (1, 3): 0.5, (2, 3): 2.0,
    (1, 4): 0.3, (2, 4): 1.1, (3, 4): 2.8,
    (1, 5): 0.2, (2, 5): 0.8, (3, 5): 1.6, (4, 5): 3.6,
    (1, 6): 0.15, (2, 6): 0.6, (3, 6): 1.2, (4, 6): 1.9, (5, 6): 4.5,
}  # fmt: skip
"""C(MooN), from one transcription of the handbook."""
TABLES = {"iec_61508": IEC_61508, "pds": PDS}
SOURCES = {"iec_61508": "IEC 61508-6 Table D.5", "pds": "SINTEF's PDS method handbook (secondary)"}


def usual_factor(m: int, n: int) -> float | None:
    """IEC 61508's factor, or the PDS factor where that has none; None past both tables.

    >>> usual_factor(2, 3), usual_factor(5, 6), usual_factor(7, 8)
    (1.5, 4.5, None)
    """
    return IEC_61508.get((m, n)) or PDS.get((m, n))


def usual_table(m: int, n: int) -> str:
    """The name of the table that `usual_factor` reads."""
    return "iec_61508" if (m, n) in IEC_61508 else "pds"
