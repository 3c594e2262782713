"""The public way to build a calculation's input from plain data."""

from silcalc.formats.json.schema import convert

__all__ = ["convert"]
