"""Tells a failure that comes from a server of another release from any other failure."""

import re
from collections.abc import Iterator

import httpx
import msgspec

from silcalc_client._errors import (
    InputVersionError,
    ProblemError,
    ReplyVersionError,
    RouteVersionError,
    TransportError,
    error_of,
)
from silcalc_client._version import __version__
from silcalc_client.models import Problem

VERSION_HEADER = "x-silcalc-version"
_RELEASE_WITHOUT_THE_HEADER = "1.0.0"
# How every release words its refusal of a field, or of a choice, that it does not have.
_NOT_KNOWN = re.compile("Unknown field |Expected one of ")


class Stamped(msgspec.Struct):
    """What every result, and the reply of /healthz, has in every release."""

    engine_version: str


def refusal_of(response: httpx.Response) -> ProblemError:
    """The exception for a reply whose status is not 200."""
    error = error_of(response)
    if not error.problem.type.startswith("urn:silcalc:"):
        return error  # A proxy's refusal.
    # /healthz is not asked: behind a load balancer, another replica could answer it.
    version = response.headers.get(VERSION_HEADER, _RELEASE_WITHOUT_THE_HEADER)
    kind = type(error)
    if _is_older(version):
        if error.status in (404, 406):
            kind = RouteVersionError
        elif _refuses_what_it_does_not_know(error.problem):
            kind = InputVersionError
    return kind(error.problem, error.request_id, version)


def unreadable(path: str, response: httpx.Response, reason: str) -> TransportError:
    """The exception for a reply with status 200 that is not the result asked for."""
    version = _version_of(response)
    if version is None or version == __version__:
        return TransportError(f"The reply to {path} is not silcalc's: {reason}")
    return ReplyVersionError(f"This client cannot read the reply to {path}: {reason}.", version)


def check_items(response: httpx.Response, version: str) -> None:
    """Raise where an older server refused one function of many for a field that it lacks."""
    if not _is_older(version) or not _NOT_KNOWN.search(response.text):
        return
    for problem in _problems_in(response.json()):
        if _refuses_what_it_does_not_know(problem):
            raise InputVersionError(problem, response.headers.get("x-request-id"), version)


def _problems_in(data: object) -> Iterator[Problem]:
    if isinstance(data, list):
        for item in data:
            yield from _problems_in(item)
    elif isinstance(data, dict):
        for name, value in data.items():
            if name == "problem" and isinstance(value, dict):
                yield msgspec.convert(value, Problem)
            else:
                yield from _problems_in(value)


def _refuses_what_it_does_not_know(problem: Problem) -> bool:
    details = (fault.detail for fault in problem.errors)
    return problem.status == 400 and any(_NOT_KNOWN.search(detail) for detail in details)


def _version_of(response: httpx.Response) -> str | None:
    try:
        return msgspec.json.decode(response.content, type=Stamped).engine_version
    except (msgspec.DecodeError, UnicodeDecodeError):
        version: str | None = response.headers.get(VERSION_HEADER)
        return version


def _is_older(version: str) -> bool:
    return version != __version__ and _numbers(version) < _numbers(__version__)


def _numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)[:3]]
