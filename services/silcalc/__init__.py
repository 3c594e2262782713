"""Functional-safety calculations that show their working."""

__version__ = "1.0.0"
