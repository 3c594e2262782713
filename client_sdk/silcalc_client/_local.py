"""Calls that stay in this process, where the package silcalc is installed beside the SDK."""

import importlib
from typing import TypeVar
from urllib.parse import urlencode

import httpx

from silcalc_client._errors import ProblemError, TransportError
from silcalc_client._skew import VERSION_HEADER
from silcalc_client._wire import JSON, Call
from silcalc_client.models import Fault, Problem

T = TypeVar("T")


class Local:
    """The installed engine. It gets the bytes that the service would, and gives the same back."""

    def __init__(self) -> None:
        try:
            module = importlib.import_module("silcalc.api.local")
        except ModuleNotFoundError as error:
            if error.name not in ("silcalc", "silcalc.api", "silcalc.api.local"):
                raise
            raise TransportError(
                "local() needs the package silcalc, of the SDK's release or later, in this Python. "
                "Install it with `pip install .` in its checkout, or call a service with "
                "Client(url)."
            ) from None
        self._ask = module.engine()
        self.version: str = importlib.import_module("silcalc").__version__

    def send(self, call: Call[T]) -> T:
        """The result, or the exception that the service's reply would raise."""
        query = urlencode(call.parameters()).encode()
        try:
            status, body = self._ask(call.path, call.body or b"", query, call.accept)
        except Exception as error:
            detail = "silcalc failed on this request."
            problem = Problem(
                type="urn:silcalc:problem:internal-error",
                title="Internal error",
                status=500,
                detail=detail,
                errors=[Fault(pointer="", detail=detail)],
            )
            raise ProblemError(problem, server_version=self.version) from error
        headers = {VERSION_HEADER: self.version}
        # The engine gives no media type. No report or export starts as JSON does.
        if body.startswith(b"{"):
            headers["content-type"] = JSON
        return call.read(httpx.Response(status, content=body, headers=headers))
