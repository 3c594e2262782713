"""From a request's bytes to a reply's bytes, with no HTTP framework in between."""

import msgspec
from msgspec import Struct

from silcalc.api.query import read_query
from silcalc.api.route import JSON, Route
from silcalc.api.settings import Settings
from silcalc.calc.errors import RefusalError
from silcalc.formats.json_input import read_json
from silcalc.formats.problems import PROBLEM_JSON, Problem, problem_of

_encode = msgspec.json.Encoder().encode


class Reply(Struct):
    """An HTTP response."""

    status: int
    media_type: str
    body: bytes
    headers: dict[str, str] | None = None


def refuse(problem: Problem, headers: dict[str, str] | None = None) -> Reply:
    """The reply that carries a problem."""
    return Reply(problem.status, PROBLEM_JSON, _encode(problem), headers)


def answer(route: Route, body: bytes, query: bytes, settings: Settings) -> Reply:
    """Decode, calculate and encode."""
    try:
        options = read_query(query, route.query)
        if route.request is None:
            result = route.function(**options)
        else:
            result = route.function(read_json(body, route.request, settings.max_nesting), **options)
    except RefusalError as error:
        return refuse(problem_of(error))
    return Reply(200, JSON, _encode(result))
