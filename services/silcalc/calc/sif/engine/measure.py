"""The figure that a result is judged by, whatever its demand mode."""

from typing import Protocol


class Measured(Protocol):
    """A function's or a group's result, or a certified part. It has one of the two figures."""

    @property
    def pfd_avg(self) -> float | None: ...

    @property
    def pfh(self) -> float | None: ...


def pfd_or_pfh(result: Measured) -> float:
    """The PFDavg at low demand, and the PFH at high demand."""
    return result.pfd_avg or result.pfh or 0.0
