"""A group's name is its equipment: one name in several functions is one thing."""

from msgspec import Struct

_DASHES = dict.fromkeys(range(0x2010, 0x2016), "-")
_ONLY_DESCRIPTIVE = ("name", "method", "route", "source", "tags", "model", "category")


def identity(name: object) -> str:
    """Names that differ only in case, spaces or the kind of dash are the same name."""
    joined = "".join(str(name).casefold().split())
    return joined if joined.isascii() else joined.translate(_DASHES)


def difference(first: Struct, second: Struct) -> str | None:
    """The first figure in which two groups, or their parts, differ."""
    if first != second:
        for name in first.__struct_fields__:
            ours, theirs = getattr(first, name), getattr(second, name)
            if isinstance(ours, list) and isinstance(theirs, list) and len(ours) == len(theirs):
                if name != "tags" and (
                    inner := next(filter(None, map(difference, ours, theirs)), None)
                ):
                    return inner
            elif ours != theirs and name not in _ONLY_DESCRIPTIVE:
                return f"set of {name}" if isinstance(ours or theirs, list) else name
    return None
