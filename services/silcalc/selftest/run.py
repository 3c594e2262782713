"""Puts the reference cases to an engine, in this process or over HTTP, and judges its figures."""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from decimal import Decimal
from ipaddress import ip_address
from typing import Any

import httpx

from silcalc.api.replies import Asked, answer
from silcalc.api.settings import Settings
from silcalc.formats.text.columns import aligned, printable
from silcalc.selftest.cases import Case, published_cases

EngineUnderTest = Callable[[str, bytes], bytes]
"""From a route and a request's body to the reply's."""


class NoEngineError(Exception):
    """The service cannot be tested: it is out of reach, or is not silcalc, or wants a key."""


@dataclass(frozen=True)
class CaseOutcome:
    """One reference figure beside ours."""

    case: Case
    path: str
    ours: float | None
    """None where the engine gave no such figure."""
    engine_version: str | None

    @property
    def expected(self) -> str:
        return (self.case.printed | self.case.derived)[self.path]

    @property
    def standing(self) -> str:
        return "printed" if self.path in self.case.printed else "derived"

    @property
    def passed(self) -> bool:
        if self.ours is None:
            return False
        if self.expected.startswith(">"):
            return self.ours > float(self.expected[1:])
        last_digit = 10.0 ** int(Decimal(self.expected).as_tuple().exponent)
        return abs(self.ours - float(self.expected)) <= self.case.digits * last_digit

    def row(self) -> tuple[str, ...]:
        """The cells under `HEADER`."""
        ours = "no value" if self.ours is None else f"{self.ours:.7g}"
        if self.ours is not None and "e" in self.expected.lower():
            digits = len(Decimal(self.expected.lstrip(">")).as_tuple().digits)
            ours = f"{self.ours:.{digits + 1}e}"
        figure = self.path.removeprefix("initiating_events/0/")
        verdict = "pass" if self.passed else "FAIL"
        return self.case.source, self.case.name, figure, self.standing, self.expected, ours, verdict


HEADER = ("source", "case", "quantity", "standing", "expected", "silcalc", "verdict")


def installed_engine(route: str, body: bytes) -> bytes:
    """The engine of this package, through the service's own decoding and encoding."""
    return answer(Asked(route, body), Settings()).body


@contextmanager
def engine_at(url: str, api_key: str | None) -> Iterator[EngineUnderTest]:
    """The engine of a running service."""
    headers = {"content-type": "application/json"}
    if api_key:
        if not (api_key.isascii() and api_key.isprintable()):
            raise NoEngineError("The API key contains a character that is not allowed in a key.")
        headers["authorization"] = f"Bearer {api_key.strip()}"

    def post(route: str, body: bytes) -> bytes:
        reply = http.post(f"{url.rstrip('/')}/v1/{route}", content=body)
        if reply.status_code == 401:
            raise NoEngineError("The service needs a valid API key; give it with --api-key.")
        if reply.status_code == 404:
            raise NoEngineError(
                f"There is no route {reply.url.path}. Give the address without /v1."
            )
        if "json" not in reply.headers.get("content-type", ""):
            raise NoEngineError(f"The reply, with status {reply.status_code}, is not silcalc's.")
        return reply.content

    try:
        with httpx.Client(headers=headers, timeout=90, transport=_direct_if_loopback(url)) as http:
            yield post
    except (httpx.HTTPError, httpx.InvalidURL) as error:
        raise NoEngineError(f"The service cannot be reached: {error}") from None


def _direct_if_loopback(url: str) -> httpx.HTTPTransport | None:
    """With a transport of its own, httpx sends nothing, and no key, to the environment's proxy."""
    host = httpx.URL(url).host
    with suppress(ValueError):
        if host == "localhost" or ip_address(host).is_loopback or ip_address(host).is_unspecified:
            return httpx.HTTPTransport()
    return None


def run_cases(engine: EngineUnderTest = installed_engine) -> list[CaseOutcome]:
    """Every reference figure, with the engine's."""
    outcomes = []
    for case in published_cases():
        try:
            result = json.loads(engine(case.route, json.dumps(case.request).encode()))
        except ValueError:
            result = None
        version = _at(result, "engine_version")
        for path in case.printed | case.derived:
            ours = _at(result, path)
            figure = ours if type(ours) in (int, float) else None
            outcomes.append(CaseOutcome(case, path, figure, version and str(version)))
    return outcomes


def outcomes_text(outcomes: list[CaseOutcome]) -> str:
    """The table, and the counts."""
    failed = sum(not outcome.passed for outcome in outcomes)
    versions = ", ".join(
        sorted({outcome.engine_version for outcome in outcomes if outcome.engine_version})
    )
    verdict = f"{len(outcomes) - failed} values passed, {failed} failed"
    table = aligned([HEADER, *(outcome.row() for outcome in outcomes)])
    apart = [f"{kind}: {passed} of {count} passed" for kind, passed, count in by_standing(outcomes)]
    return "\n".join([*table, "", *apart, printable(f"{verdict} (engine {versions or 'unknown'})")])


def by_standing(outcomes: list[CaseOutcome]) -> list[tuple[str, int, int]]:
    """For the printed figures and for the derived ones: how many passed, and of how many."""
    verdicts = {
        standing: [outcome.passed for outcome in outcomes if outcome.standing == standing]
        for standing in ("printed", "derived")
    }
    return [(standing, sum(passes), len(passes)) for standing, passes in verdicts.items()]


def _at(result: Any, path: str) -> Any:
    try:
        for key in path.split("/"):
            result = result[int(key) if key.isdecimal() else key]
    except (LookupError, TypeError):
        return None
    return result
