"""What a reading of records is unsure of."""

from collections.abc import Container

from msgspec import Struct

from silcalc.calc.doubts import FunctionDoubt

NOT_IN_MAPPING = "not_in_mapping"


class TableDoubt(Struct):
    """A doubt about the records of one table."""

    doubt: FunctionDoubt
    sheet: str | None
    top: int
    """The row in which the table's header starts, from 0."""
    rows: Container[int] | None = None
    """The numbers of the rows that it is about; None for all."""
    is_of_failures: bool = False
    """Whether it is only about those that hold a failure."""
    is_of_bare_tests: bool = False
    """Whether it is only about tests and renewals that are not said to have passed or failed."""


def doubt(code: str, about: str, message: str, header: str | None = None) -> FunctionDoubt:
    """Its id has no row's number: the next export has other records in the same rows."""
    return FunctionDoubt(code, message, f"{code}:{about[:300]}", header)
