"""The equations of ISA-TR84.00.02, as A. Baghaei's notes *Safety Integrity Levels* give them.

λ is λDU, per hour; times are in hours. They hold for perfect tests while λT stays below about
0.1. They use arithmetic alone, so arrays pass through them too.
"""

SOURCE = "ISA-TR84.00.02, after Baghaei's Safety Integrity Levels"

SIMPLIFIED_FORMULAS = {
    "1oo1": "λT/2",
    "1oo2": "(λT)²/3",
    "1oo3": "(λT)³/4",
    "2oo2": "λT",
    "2oo3": "(λT)²",
    "2oo4": "(λT)³",
}
FULL_FORMULAS = {
    "1oo1": ("λT/2", "0"),
    "1oo2": ("((1−β)λT)²/3 + (1−β)·λ·λDD·MTTR·T", "βλT/2"),
    "1oo3": ("(λT)³/4 + λ²·λDD·MTTR·T²", "βλT/2"),
    "2oo2": ("λT", "βλT"),
    "2oo3": ("(λT)² + 3λ·λDD·MTTR·T", "βλT/2"),
    "2oo4": ("(λT)³ + 4λ²·λDD·MTTR·T²", "βλT/2"),
}


def pfd_simplified(architecture: str, du: float, t: float) -> float:
    """PFDavg by `SIMPLIFIED_FORMULAS`, which leave out common cause and repair.

    >>> f"{pfd_simplified('1oo1', 6.96e-9, 8760):.2e}"
    '3.05e-05'
    """
    x = du * t
    match architecture:
        case "1oo1":
            return x / 2
        case "1oo2":
            return x**2 / 3
        case "1oo3":
            return x**3 / 4
        case "2oo2":
            return x
        case "2oo3":
            return x**2
        case "2oo4":
            return x**3
    raise ValueError(f"no equation for {architecture}")


def pfd_full(
    architecture: str, du: float, dd: float, beta: float, t: float, mttr: float
) -> tuple[float, float]:
    """The independent and common-cause parts of PFDavg by `FULL_FORMULAS`.

    The systematic term λF·T/2 comes on top of both.

    >>> [round(part, 9) for part in pfd_full("2oo3", 1e-6, 1e-5, 0.1, 10_000, 10)]
    [0.000103, 0.0005]
    """
    x, repair = du * t, dd * mttr
    match architecture:
        case "1oo1":
            return x / 2, 0.0
        case "1oo2":
            return ((1 - beta) * x) ** 2 / 3 + (1 - beta) * x * repair, beta * x / 2
        case "1oo3":
            return x**3 / 4 + x**2 * repair, beta * x / 2
        case "2oo2":
            return x, beta * x
        case "2oo3":
            return x**2 + 3 * x * repair, beta * x / 2
        case "2oo4":
            return x**3 + 4 * x**2 * repair, beta * x / 2
    raise ValueError(f"no equation for {architecture}")
