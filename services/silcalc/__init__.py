"""Functional-safety calculations that show their working."""

# The one place to change it. `make generate` writes it to the SDK, deploy/ and the manual.
__version__ = "1.1.0"
