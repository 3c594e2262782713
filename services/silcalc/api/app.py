"""Wires the route table into a Litestar application."""

import asyncio
from typing import Any

from litestar import Litestar, Request, Response, asgi, get
from litestar.exceptions import HTTPException
from litestar.types import ASGIApp
from prometheus_client import (
    CONTENT_TYPE_PLAIN_0_0_4,
    CollectorRegistry,
    Info,
    ProcessCollector,
    generate_latest,
)

from silcalc import __version__
from silcalc.api.access import RequireKey
from silcalc.api.bodies import Bodies
from silcalc.api.cors import AllowOrigins
from silcalc.api.docs_page import docs_handlers
from silcalc.api.endpoint import directly, endpoint
from silcalc.api.head import AnswerHead
from silcalc.api.keys import named_keys
from silcalc.api.logs import configure_logs
from silcalc.api.observe import Observe
from silcalc.api.openapi import openapi_json
from silcalc.api.pool import Pool
from silcalc.api.replies import failure_of, refuse, report_failure
from silcalc.api.route import JSON
from silcalc.api.routes import ROUTES
from silcalc.api.settings import Settings, load_settings
from silcalc.api.unread import DiscardUnread
from silcalc.api.workbench import workbench_handlers
from silcalc.calc.errors import suggest
from silcalc.calc.problems import problem


def create_app(settings: Settings | None = None) -> ASGIApp:
    """The service as an ASGI application; by default with the environment's settings."""
    settings = settings or load_settings()
    configure_logs(settings.log_level)
    registry = CollectorRegistry()
    ProcessCollector(registry=registry)
    build = Info("silcalc_build", "The release that is running", registry=registry)
    build.info({"version": __version__})
    pool, bodies = Pool(settings, registry), Bodies(settings, registry)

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

    async def start() -> None:
        # The contract takes a second to make, which would hold up every request beside the first.
        await asyncio.gather(pool.start(), asyncio.to_thread(openapi_json))

    endpoints = {route.url: endpoint(route, settings, pool, bodies) for route in ROUTES.values()}
    calculations = [asgi(url, copy_scope=False)(handle) for url, handle in endpoints.items()]
    open_to_all = [healthz, readyz, metrics, openapi, *docs_handlers(), *workbench_handlers()]
    app = Litestar(
        [*calculations, *open_to_all],
        exception_handlers={Exception: _on_error},
        on_startup=[start],
        on_shutdown=[pool.stop],
        openapi_config=None,
        logging_config=None,
    )
    guarded = directly(endpoints, app)
    if keys := named_keys():
        guarded = RequireKey(
            guarded, keys, [path for handler in open_to_all for path in handler.paths]
        )
    if settings.origins:
        guarded = AllowOrigins(guarded, settings.origins)
    paths = [route.path for route in app.routes]
    return Observe(AnswerHead(DiscardUnread(guarded)), paths, registry, any_path=not keys)


def _on_error(request: Request[Any, Any, Any], error: Exception) -> Response[bytes]:
    if isinstance(error, HTTPException) and error.status_code < 500:
        detail = error.detail
        if error.status_code == 404:
            hint = suggest(request.scope["path"], (route.url for route in ROUTES.values()))
            detail = f"There is no such route; /docs lists them.{hint}"
        reply = refuse(problem(error.status_code, detail), error.headers)
    else:
        reply = report_failure(failure_of(error), str(request.scope.get("request_id")))
    return Response(
        reply.body, status_code=reply.status, media_type=reply.media_type, headers=reply.headers
    )
