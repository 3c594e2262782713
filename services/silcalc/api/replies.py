"""From a request's bytes to a reply's bytes, the same on the event loop and in a worker."""

import traceback
from hashlib import sha256
from typing import Any, cast

import msgspec
import structlog
from msgspec import Struct

from silcalc.api.query import read_query
from silcalc.api.route import CSV, HTML, JSON, XLSX, Route
from silcalc.api.routes import ROUTES
from silcalc.api.settings import Settings
from silcalc.calc.errors import ImpossibleInputError, InvalidInputError, NodeCapError, RefusalError
from silcalc.calc.problems import PROBLEM_JSON, Problem, problem, problem_of
from silcalc.calc.sif.engine.methods import follows_time
from silcalc.formats.json.reading import read_json
from silcalc.formats.options import TitleOptions
from silcalc.formats.report.title import TitleBlock
from silcalc.formats.tables.mapping import MappingError
from silcalc.runtime import collector_paused

LIGHT_BODY_BYTES = 32 * 1024
RETRY = {"retry-after": "1"}
_DOWNLOADS = {
    media_type: {"content-disposition": f'attachment; filename="results.{ending}"'}
    for media_type, ending in ((CSV, "csv"), (XLSX, "xlsx"))
}
_REGISTER = {"content-disposition": 'attachment; filename="register.xlsx"'}
_encode = msgspec.json.Encoder().encode


class Asked(Struct, gc=False):
    """An HTTP request to one of the routes."""

    path: str
    body: bytes
    query: bytes = b""
    form: str = ""
    """The media type chosen by `Accept`, for a route that has several."""
    charset: str = ""
    """That of the content type, for a route that takes text files."""
    is_packed: bool = False
    """Whether `body` is still gzip. A worker unpacks it, so that the server never holds it all."""


class Reply(Struct, gc=False):
    """An HTTP response."""

    status: int
    media_type: str
    body: bytes
    headers: dict[str, str] | None = None
    spent: bool = False
    """The work left its process holding so much memory that it should be replaced."""


class Failure(Struct):
    """An unforeseen exception. Its text is left out, since that may quote the request."""

    error: str
    frames: list[str]


def refuse(problem: Problem, headers: dict[str, str] | None = None) -> Reply:
    """The reply that carries a problem."""
    return Reply(problem.status, PROBLEM_JSON, _encode(problem), headers)


def too_large(settings: Settings) -> Reply:
    """The refusal of a body past the limit."""
    return refuse(problem(413, f"The body exceeds the limit of {settings.max_body_bytes:,} bytes."))


def failure_of(error: Exception) -> Failure:
    """What may be logged of an exception."""
    return Failure(type(error).__name__, traceback.format_tb(error.__traceback__))


def report_failure(failure: Failure | None, request_id: str) -> Reply:
    """Log a fault of our own, and tell the caller where to find it."""
    structlog.get_logger().error("failure", request_id=request_id, failure=failure)
    detail = f"silcalc failed on this request. Its log has the cause under the id {request_id}."
    return refuse(problem(500, detail))


@collector_paused()
def answer(asked: Asked, settings: Settings) -> Reply:
    """Decode, calculate and encode."""
    route = ROUTES[asked.path]
    try:
        return _calculate(route, read_request(asked, settings), asked, settings)
    except RefusalError as error:
        reply = refuse(problem_of(error))
        reply.spent = isinstance(error, NodeCapError)
        return reply


def answer_if_light(asked: Asked, settings: Settings) -> Reply | None:
    """The same, or None where the work would hold up the event loop."""
    route = ROUTES[asked.path]
    if route.heavy or asked.is_packed or len(asked.body) > LIGHT_BODY_BYTES:
        return None
    try:
        request = read_request(asked, settings)
        if follows_time(request):
            return None
        return _calculate(route, request, asked, settings)
    except RefusalError as error:
        return refuse(problem_of(error))


def read_request(asked: Asked, settings: Settings) -> Any:
    """The body as the route's function takes it."""
    route = ROUTES[asked.path]
    if route.read:
        return route.read(asked.body, settings.max_nesting)
    if route.files:
        return asked.body
    return route.request and read_json(asked.body, route.request, settings.max_nesting)


def _calculate(route: Route, request: Any, asked: Asked, settings: Settings) -> Reply:
    options = read_query(asked.query, route.query)
    for name in route.limits:
        options[name] = getattr(settings, name)
    if route.has_a_report and (asked.form == HTML or route.result is None):
        options["sha256"] = sha256(asked.body).hexdigest()
    elif route.has_a_report:
        TitleBlock.taken_from(
            cast(TitleOptions, options)
        )  # The other forms have none, and no drawing.
        options.pop("depth", None)
    if asked.charset:
        options["charset"] = asked.charset
    try:
        if asked.form in route.forms:
            body = route.forms[asked.form](request, **options)
            return Reply(200, asked.form, body, _DOWNLOADS.get(asked.form))
        result = route.function(request, **options) if route.request else route.function(**options)
    except MappingError:
        raise
    except InvalidInputError as error:
        # To the schema any bytes are a file, so one that cannot be read is valid but impossible.
        raise (ImpossibleInputError if route.files else type(error)).of(error.faults) from None
    if route.result:
        return Reply(200, JSON, _encode(result))
    return Reply(200, route.writes, result, _REGISTER if route.writes == XLSX else None)
