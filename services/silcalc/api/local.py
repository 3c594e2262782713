"""The routes in the caller's own process, for the SDK's `Client.local()`.

The SDK finds `engine` by its name, so that name and its signature stay as they are.
"""

import os
from collections.abc import Callable

from silcalc.api.replies import Asked, answer, refuse, too_large
from silcalc.api.routes import ROUTES
from silcalc.api.settings import load_settings
from silcalc.calc.problems import problem
from silcalc.runtime import HEAVY_ENVIRONMENT

Engine = Callable[[str, bytes, bytes, str], tuple[int, bytes]]
"""From a URL's path, a body, a query and the media type asked for, to a status and a body."""


def engine() -> Engine:
    """The service's answers, under the environment's limits. Nothing ends a late calculation."""
    settings = load_settings()
    os.environ.setdefault("OXIDD_STACK_SIZE", HEAVY_ENVIRONMENT["OXIDD_STACK_SIZE"])

    def ask(url: str, body: bytes, query: bytes, form: str) -> tuple[int, bytes]:
        if (path := url.removeprefix("/v1/")) not in ROUTES:
            reply = refuse(problem(404, f"The installed silcalc has no route {url}; upgrade it."))
        elif len(body) > settings.max_body_bytes:
            reply = too_large(settings)
        else:
            reply = answer(Asked(path, body, query, form), settings)
        return reply.status, reply.body

    return ask
