"""Wires the route table into a Litestar application."""

import asyncio
from typing import Any

from litestar import Litestar, Request, Response, get
from litestar.exceptions import HTTPException
from litestar.handlers import HTTPRouteHandler
from litestar.types import ASGIApp
from prometheus_client import (
    CONTENT_TYPE_PLAIN_0_0_4,
    CollectorRegistry,
    ProcessCollector,
    generate_latest,
)

from silcalc import __version__
from silcalc.api.accept import negotiate
from silcalc.api.access import RequireKey, load_keys
from silcalc.api.docs_page import docs_handlers
from silcalc.api.logs import configure_logs
from silcalc.api.observe import Observe
from silcalc.api.openapi import openapi_json
from silcalc.api.pool import Pool
from silcalc.api.replies import Asked, Reply, answer_if_light, failure_of, refuse, report_failure
from silcalc.api.route import JSON, Route
from silcalc.api.routes import ROUTES
from silcalc.api.settings import Settings, load_settings
from silcalc.calc.errors import suggest
from silcalc.formats.problems import problem

AnyRequest = Request[Any, Any, Any]


def create_app(settings: Settings | None = None) -> ASGIApp:
    """The service as an ASGI application; by default with the environment's settings."""
    settings = settings or load_settings()
    configure_logs(settings.log_level)
    registry = CollectorRegistry()
    ProcessCollector(registry=registry)
    pool = Pool(settings, registry)

    @get("/healthz")
    async def healthz() -> dict[str, str]:
        return {"status": "ok", "engine_version": __version__}

    @get("/readyz")
    async def readyz() -> dict[str, str]:
        return {"status": "ready"}

    @get("/metrics")
    async def metrics() -> Response[bytes]:
        return Response(
            generate_latest(registry), headers={"content-type": CONTENT_TYPE_PLAIN_0_0_4}
        )

    @get("/openapi.json", media_type=JSON)
    async def openapi() -> bytes:
        return openapi_json()

    calculations = [_handler(route, settings, pool) for route in ROUTES.values()]
    open_to_all = [healthz, readyz, metrics, openapi, *docs_handlers()]
    app = Litestar(
        [*calculations, *open_to_all],
        exception_handlers={Exception: _on_error},
        request_max_body_size=settings.max_body_bytes,
        on_startup=[pool.start],
        on_shutdown=[pool.stop],
        openapi_config=None,
        logging_config=None,
    )
    guarded: ASGIApp = app
    if keys := load_keys():
        guarded = RequireKey(app, keys, [path for one in open_to_all for path in one.paths])
    return Observe(guarded, [route.path for route in app.routes], registry, any_path=not keys)


def _handler(route: Route, settings: Settings, pool: Pool) -> HTTPRouteHandler:
    async def handle(request: AnyRequest) -> Response[bytes]:
        try:
            async with asyncio.timeout(settings.upload_timeout_s):
                body = await request.body() if route.request else b""
        except TimeoutError:
            detail = f"The body did not arrive within {settings.upload_timeout_s:g} s."
            return _response(refuse(problem(408, detail)))
        asked = Asked(route.path, body, request.scope["query_string"])
        if route.forms:
            asked.form = negotiate(request.headers.get("accept", ""), route.media_types) or ""
            if not asked.form:
                return _response(refuse(problem(406, f"Accept {' or '.join(route.media_types)}.")))
        return _response(answer_if_light(asked, settings) or await pool.run(asked, _id_of(request)))

    method: Any = route.method
    return HTTPRouteHandler(route.url, http_method=method, operation_id=route.operation_id)(handle)


def _response(reply: Reply) -> Response[bytes]:
    return Response(
        reply.body, status_code=reply.status, media_type=reply.media_type, headers=reply.headers
    )


def _on_error(request: AnyRequest, error: Exception) -> Response[bytes]:
    if isinstance(error, HTTPException) and error.status_code < 500:
        detail = error.detail
        if error.status_code == 404:
            hint = suggest(request.scope["path"], (route.url for route in ROUTES.values()))
            detail = f"There is no such route; /docs lists them.{hint}"
        return _response(refuse(problem(error.status_code, detail), error.headers))
    return _response(report_failure(failure_of(error), _id_of(request)))


def _id_of(request: AnyRequest) -> str:
    return str(request.scope.get("request_id"))
