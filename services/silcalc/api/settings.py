"""Every limit and setting of the service. Each field is set by `SILCALC_` and its name."""

import os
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
    return Settings(**values)
