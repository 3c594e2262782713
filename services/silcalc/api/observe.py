"""The ASGI middleware that gives each request an id, a log line and its metrics."""

import os
import re
from collections.abc import Collection
from time import perf_counter
from typing import Any

import structlog
from litestar.types import ASGIApp, Receive, Scope, Send
from prometheus_client import CollectorRegistry, Counter, Histogram

from silcalc import __version__
from silcalc.api.caller import caller_of

_VERSION_HEADER = (b"x-silcalc-version", __version__.encode())
_SAFE_ID = re.compile(rb"[A-Za-z0-9._:-]{1,128}")
_METHODS = frozenset({"GET", "POST", "HEAD", "OPTIONS", "PUT", "PATCH", "DELETE"})
_PROBES = frozenset({"/healthz", "/readyz", "/metrics"})
_BUCKETS = (0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 30, 60)


class Observe:
    """Wraps the whole application, so unknown paths are counted too. It never sees a body."""

    def __init__(
        self, app: ASGIApp, paths: Collection[str], registry: CollectorRegistry, any_path: bool
    ) -> None:
        """`any_path` says whether unknown paths may be logged; one might hold a key."""
        self._app, self._any_path = app, any_path
        self._paths = frozenset(paths)
        self._log = structlog.get_logger().bind()
        self._requests = Counter(
            "silcalc_requests",
            "Requests answered",
            ["route", "method", "status"],
            registry=registry,
        )
        self._seconds = Histogram(
            "silcalc_request_duration_seconds", "Time to answer", ["route"],
            buckets=_BUCKETS, registry=registry,
        )  # fmt: skip
        self._series: dict[tuple[str, str, int], tuple[Counter, Histogram]] = {}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        connection: Any = scope
        if connection["type"] != "http":
            await self._app(scope, receive, send)
            return
        started, path, status = perf_counter(), connection["path"], 499
        for name, value in connection["headers"]:
            if name == b"x-request-id" and _SAFE_ID.fullmatch(value):
                request_id = value
                break
        else:
            request_id = os.urandom(12).hex().encode()
        connection["request_id"] = request_id.decode()

        async def send_with_id(message: Any) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                message["headers"] = [
                    *message["headers"],
                    (b"x-request-id", request_id),
                    (b"x-content-type-options", b"nosniff"),
                    _VERSION_HEADER,
                ]
            await send(message)

        try:
            await self._app(scope, receive, send_with_id)
        finally:
            self._record(path, connection, status, perf_counter() - started)

    def _record(self, path: str, connection: Any, status: int, seconds: float) -> None:
        # Labels come from fixed sets, so no caller can make the metrics grow.
        route = path if path in self._paths else "other"
        method = connection["method"] if connection["method"] in _METHODS else "other"
        series = self._series.get((route, method, status))
        if series is None:
            series = self._requests.labels(route, method, status), self._seconds.labels(route)
            self._series[route, method, status] = series
        series[0].inc()
        series[1].observe(seconds)
        shown = path[:200] if self._any_path else route
        log = self._log.debug if route in _PROBES and status == 200 else self._log.info
        log(
            "request", request_id=connection["request_id"], method=method, path=shown,
            status=status, duration_ms=round(seconds * 1000, 3), **caller_of(connection),
        )  # fmt: skip
