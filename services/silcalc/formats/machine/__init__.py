"""A machine's function, by either standard, as people read it."""

from silcalc.formats.machine.page import machine_report

__all__ = ["machine_report"]
