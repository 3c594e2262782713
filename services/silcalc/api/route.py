"""What a row of the route table holds."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from msgspec import Struct

from silcalc.calc.working import Input

JSON = "application/json"


class Explain(Input):
    """The query that every calculation takes."""

    explain: bool = False
    """Add `steps`: each default taken, and each formula with its clause, inputs and value."""


@dataclass(frozen=True, slots=True)
class Route:
    """One operation. The handlers, the OpenAPI document and the SDK all follow from these."""

    path: str
    """The path under /v1."""
    request: type[Any] | None
    """The JSON body's struct; None for a GET."""
    result: type[Struct]
    function: Callable[..., Any]
    """Takes the request and the query's fields. Its docstring describes the operation."""
    example: Any = None
    query: type[Input] = Explain
    heavy: bool = False
    """Whether it always runs in a worker process."""

    @property
    def url(self) -> str:
        return f"/v1/{self.path}"

    @property
    def method(self) -> str:
        return "GET" if self.request is None else "POST"

    @property
    def operation_id(self) -> str:
        """Also the name of the SDK's method."""
        return self.path.replace("/", "_").replace("-", "_")
