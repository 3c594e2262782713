"""A request with some of its fields changed, each named by its JSON pointer."""

from collections.abc import Mapping
from typing import Any, TypeVar

from msgspec import Struct
from msgspec.structs import replace

S = TypeVar("S", bound=Struct)


def with_values(request: S, values: Mapping[str, object]) -> S:
    """A copy with these values. The request itself stays as it is.

    >>> from silcalc.calc.sif.model import Element, Group
    >>> group = Group("1oo1", [Element(1e-6)], 8760)
    >>> with_values(group, {"/elements/0/lambda_du": 2e-6}).elements[0].lambda_du
    2e-06
    """
    for pointer, value in values.items():
        request = _with_value(request, pointer.split("/")[1:], value)
    return request


def _with_value(holder: Any, steps: list[str], value: object) -> Any:
    if not steps:
        return value
    step, *rest = steps
    if isinstance(holder, list):
        copy = list(holder)
        copy[int(step)] = _with_value(holder[int(step)], rest, value)
        return copy
    return replace(holder, **{step: _with_value(getattr(holder, step), rest, value)})
