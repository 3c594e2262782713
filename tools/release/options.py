"""The defaults outside the contract: settings, the command's flags, and the SDK's client."""

import inspect
import json
from collections.abc import Iterator
from typing import Any

import click
import msgspec

from silcalc import cli
from silcalc.api.settings import PREFIX, Settings
from silcalc_client import AsyncClient, Client


def option_defaults() -> dict[str, Any]:
    """Each option's default, as JSON data."""
    defaults: dict[str, Any] = {}
    for name, value in msgspec.structs.asdict(Settings()).items():
        defaults[PREFIX + name.upper()] = value
    for name, command in cli.main.commands.items():
        for option in command.params:
            if isinstance(option, click.Option):
                default = option.to_info_dict()["default"]
                if option.is_flag:
                    default = bool(default)  # Releases of click differ in a flag's None.
                for flag in option.opts:
                    defaults[f"silcalc {name} {flag}"] = default
    for client in (Client, AsyncClient):
        for name, parameter in inspect.signature(client).parameters.items():
            defaults[f"{client.__name__}({name})"] = parameter.default
    plain: dict[str, Any] = json.loads(json.dumps(defaults, default=lambda value: value.as_dict()))
    return plain


def changed_options(old: dict[str, Any], new: dict[str, Any]) -> Iterator[str]:
    """Each option that is gone, or that has another default."""
    for name, default in old.items():
        if name not in new:
            yield f"{name} is gone"
        elif new[name] != default:
            yield f"{name}: the default went from {default!r} to {new[name]!r}"
