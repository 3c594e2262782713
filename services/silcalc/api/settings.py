"""Every limit and setting of the service. Each field is set by `SILCALC_` and its name."""

import os
import re
from collections.abc import Callable, Mapping
from typing import Annotated, Literal

import msgspec
from msgspec import Meta, Struct

from silcalc.calc.errors import suggest
from silcalc.calc.trees.bdd.build import MAX_NODES
from silcalc.formats.json.reading import DEFAULT_NESTING
from silcalc.runtime import countdown

PREFIX = "SILCALC_"
KEYS, KEYS_FILE = "SILCALC_API_KEYS", "SILCALC_API_KEYS_FILE"
"""These are no fields of `Settings`, which is sent to the workers."""
_ORIGIN = re.compile(r"\*|https?://([a-z0-9_.-]+|\[[0-9a-f:]+\])(:[0-9]{1,5})?")
_DEFAULT_PORT = re.compile(r"(http://.*):80$|(https://.*):443$")


class SettingsError(Exception):
    """The environment holds a setting that cannot be used."""


class Settings(Struct, frozen=True):
    """The service's settings; docs/operations.md explains them."""

    max_body_bytes: Annotated[int, Meta(ge=1024)] = 64 * 2**20
    max_nesting: Annotated[int, Meta(ge=12, le=500)] = DEFAULT_NESTING
    upload_timeout_s: Annotated[float, Meta(gt=0, le=86400)] = 60.0
    deadline_s: Annotated[float, Meta(gt=0, le=86400)] = 60.0
    workers: Annotated[int, Meta(ge=1, le=256)] = 2
    worker_memory_bytes: Annotated[int, Meta(ge=2**27)] | None = None
    max_queue: Annotated[int, Meta(ge=0)] = 32
    queue_timeout_s: Annotated[float, Meta(gt=0, le=86400)] = 20.0
    max_nodes: Annotated[int, Meta(ge=1000, le=2**31)] = MAX_NODES
    log_level: Literal["debug", "info", "warning", "error"] = "info"
    short_workers: Annotated[int, Meta(ge=0, le=256)] = 1
    max_connections: Annotated[int, Meta(ge=16, le=1_000_000)] = 8192
    max_held_bytes: Annotated[int, Meta(ge=1024)] | None = None
    cors_origins: str = ""

    @property
    def held_bytes(self) -> int:
        """The bound on all bodies together. One body of the largest size always fits."""
        return max(self.max_held_bytes or 4 * self.max_body_bytes, self.max_body_bytes)

    @property
    def origins(self) -> list[str]:
        """As a browser sends them: in lower case, with no default port and no slash at the end."""
        stated = (part.rstrip("/") for part in self.cors_origins.lower().replace(",", " ").split())
        return [_DEFAULT_PORT.sub(r"\1\2", origin) for origin in stated]

    @property
    def time_left(self) -> Callable[[], bool]:
        """For work that narrows while it may: a countdown from now, well within the deadline."""
        return countdown(0.7 * self.deadline_s)

    @property
    def longest_request_s(self) -> float:
        """How long a request can be in hand, and so how long a stop may take."""
        return self.upload_timeout_s + self.queue_timeout_s + self.deadline_s


def load_settings(environment: Mapping[str, str] = os.environ) -> Settings:
    """Read the settings. A misspelt name is an error, as it would leave a limit unset."""
    fields = {PREFIX + field.name.upper(): field for field in msgspec.structs.fields(Settings)}
    values = {}
    for name, text in environment.items():
        if name in fields:
            try:
                values[fields[name].name] = msgspec.convert(text, fields[name].type, strict=False)
            except msgspec.ValidationError as error:
                raise SettingsError(f"{name} cannot be {text!r}: {error}.") from None
        elif name.startswith(PREFIX) and name not in (KEYS, KEYS_FILE, "SILCALC_CLIENT_KEY"):
            short = [known.removeprefix(PREFIX) for known in fields]
            if "KEY" in name.upper():
                raise SettingsError(f"{name} is not a setting. Did you mean {KEYS}?")
            if suggest(name.removeprefix(PREFIX), short, cutoff=0.8):
                raise SettingsError(f"{name} is not a setting.{suggest(name, fields)}")
    settings = Settings(**values)
    for origin in settings.origins:
        if not _ORIGIN.fullmatch(origin):
            raise SettingsError(
                f"{PREFIX}CORS_ORIGINS cannot hold {origin!r}. Give origins such as "
                "https://eam.example:8443, with no path, or *."
            )
    return settings
