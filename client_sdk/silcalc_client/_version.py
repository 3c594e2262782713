# Generated from services/silcalc/__init__.py by `make generate`. Do not edit.
__version__ = "1.1.0"
