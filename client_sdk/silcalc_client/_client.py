"""The clients: connections, timeouts and retries. Their operations are generated."""

import asyncio
import itertools
import random
import re
import socket
import time
from collections.abc import Mapping
from ipaddress import ip_address
from typing import Self, TypeVar

import httpx

from silcalc_client._errors import TransportError
from silcalc_client._local import Local
from silcalc_client._operations import AsyncOperations, Operations
from silcalc_client._skew import Stamped
from silcalc_client._wire import Call, headers_of

T = TypeVar("T")
DEFAULT_URL = "http://127.0.0.1:8000"
DEFAULT_TIMEOUT = httpx.Timeout(90.0, connect=5.0)
DEFAULT_RETRIES = 3
LONGEST_PAUSE_S = 10.0
# 502 is how a load balancer reports a connection fault behind it.
_RETRY_STATUSES = frozenset({429, 502, 503})
_HEALTH = Call("/healthz", Stamped, {})
_CONNECTION_FAULTS = (httpx.NetworkError, httpx.ConnectTimeout, httpx.RemoteProtocolError)


def _headers(api_key: str | None, headers: Mapping[str, str] | None) -> dict[str, str]:
    extra = headers_of(headers, None)
    if api_key is None:
        return extra
    # httpx would refuse such a header too, but with the key in its message.
    if not re.fullmatch(r"[!-~]+", key := api_key.strip()):
        raise ValueError("api_key must be ASCII with no spaces, and not empty")
    return extra | {"authorization": f"Bearer {key}"}


def _is_this_machine(url: str) -> bool:
    """If so it gets a transport of its own, and httpx takes no proxy from the environment."""
    host = httpx.URL(url).host.rstrip(".")
    try:
        address = ip_address(host if ":" in host else socket.inet_aton(host))
    except (OSError, ValueError):
        return host == "localhost" or host.endswith(".localhost")
    address = getattr(address, "ipv4_mapped", None) or address
    return address.is_loopback or address.is_unspecified


class _Retrying:
    """The retry policy. The service stores nothing, so any call is safe to repeat."""

    def __init__(self, retries: int) -> None:
        if retries < 0:
            raise ValueError("retries cannot be negative")
        self._retries = retries
        self._local: Local | None = None

    def _pause(self, attempt: int, outcome: httpx.Response | httpx.RequestError) -> float | None:
        """Seconds to wait before the next attempt; None where the outcome is final."""
        if attempt >= self._retries:
            return None
        pause = 0.2 * 2.0 ** min(attempt, 10) * random.uniform(0.5, 1)
        if isinstance(outcome, httpx.Response):
            if outcome.status_code not in _RETRY_STATUSES:
                return None
            asked = outcome.headers.get("retry-after", "")
            pause += int(asked) if asked.isdecimal() else 0
        elif not isinstance(outcome, _CONNECTION_FAULTS):
            return None
        return min(pause, LONGEST_PAUSE_S)

    @staticmethod
    def _finish(call: Call[T], outcome: httpx.Response | httpx.RequestError) -> T:
        if isinstance(outcome, httpx.Response):
            return call.read(outcome)
        raise TransportError(f"No reply to {call.path}: {outcome!r}") from outcome


class Client(_Retrying, Operations):
    """A connection to the silcalc service, with one method for each route.

    Args:
        base_url: Where the service listens.
        api_key: One of the service's API keys, where it has any.
        timeout: Seconds to wait on the network; None waits for ever.
        retries: How often to repeat a call after a connection fault, 429, 502 or 503.
        transport: An httpx transport, for TLS settings, proxies or tests.
        headers: Further headers for every call, such as one that a gateway needs.
    """

    def __init__(
        self,
        base_url: str = DEFAULT_URL,
        *,
        api_key: str | None = None,
        timeout: float | httpx.Timeout | None = DEFAULT_TIMEOUT,
        retries: int = DEFAULT_RETRIES,
        transport: httpx.BaseTransport | None = None,
        headers: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(retries)
        if transport is None and _is_this_machine(base_url):
            transport = httpx.HTTPTransport()
        self._http = httpx.Client(
            base_url=base_url,
            headers=_headers(api_key, headers),
            timeout=timeout,
            transport=transport,
        )

    @classmethod
    def local(cls) -> Self:
        """A client that calculates in this process, with no server. It needs silcalc installed."""
        client = cls(transport=httpx.BaseTransport())
        client._local = Local()
        return client

    def server_version(self) -> str:
        """The release of the server, such as "1.1.0"; for `local()`, of the installed engine.

        Behind a load balancer, this is the release of the one replica that answers.
        """
        if self._local:
            return self._local.version
        return self._send(_HEALTH).engine_version

    def _send(self, call: Call[T]) -> T:
        if self._local:
            return self._local.send(call)
        outcome: httpx.Response | httpx.RequestError
        for attempt in itertools.count():
            try:
                outcome = self._http.send(call.request(self._http))
            except httpx.RequestError as error:
                outcome = error
            if (pause := self._pause(attempt, outcome)) is None:
                break
            time.sleep(pause)
        return self._finish(call, outcome)

    def close(self) -> None:
        """Close the connections."""
        self._http.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class AsyncClient(_Retrying, AsyncOperations):
    """`Client` for asyncio, with the same options and methods."""

    def __init__(
        self,
        base_url: str = DEFAULT_URL,
        *,
        api_key: str | None = None,
        timeout: float | httpx.Timeout | None = DEFAULT_TIMEOUT,
        retries: int = DEFAULT_RETRIES,
        transport: httpx.AsyncBaseTransport | None = None,
        headers: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(retries)
        if transport is None and _is_this_machine(base_url):
            transport = httpx.AsyncHTTPTransport()
        self._http = httpx.AsyncClient(
            base_url=base_url,
            headers=_headers(api_key, headers),
            timeout=timeout,
            transport=transport,
        )

    @classmethod
    def local(cls) -> Self:
        """As `Client.local`. Each call runs in a thread, so the event loop goes on."""
        client = cls(transport=httpx.AsyncBaseTransport())
        client._local = Local()
        return client

    async def server_version(self) -> str:
        """As `Client.server_version`."""
        if self._local:
            return self._local.version
        return (await self._send(_HEALTH)).engine_version

    async def _send(self, call: Call[T]) -> T:
        if self._local:
            return await asyncio.to_thread(self._local.send, call)
        outcome: httpx.Response | httpx.RequestError
        for attempt in itertools.count():
            try:
                outcome = await self._http.send(call.request(self._http))
            except httpx.RequestError as error:
                outcome = error
            if (pause := self._pause(attempt, outcome)) is None:
                break
            await asyncio.sleep(pause)
        return self._finish(call, outcome)

    async def aclose(self) -> None:
        """Close the connections."""
        await self._http.aclose()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.aclose()
