"""Typed client for the silcalc functional-safety service."""

from msgspec import UNSET as UNSET

from silcalc_client._client import AsyncClient as AsyncClient
from silcalc_client._client import Client as Client
from silcalc_client._errors import *  # noqa: F403
from silcalc_client._version import __version__ as __version__
from silcalc_client.models import *  # noqa: F403
