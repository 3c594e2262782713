"""What callers pass, as JSON: models, plain data, and the values of numpy and pandas."""

import json
from collections.abc import Iterator, Mapping
from datetime import date, datetime
from typing import Any

import msgspec

from silcalc_client._errors import InputTypeError


def to_json(given: object, at: str = "") -> bytes:
    """`at` is where it stands in the request, for the error that names a field."""
    try:
        body = msgspec.json.encode(given, enc_hook=_plain)
        if b"null" in body:
            # msgspec writes NaN and infinity as null, which reads as "not given". Send them as
            # they are, so that the service refuses them by name.
            return json.dumps(msgspec.to_builtins(given, enc_hook=_plain)).encode()
    except RecursionError:  # Such as a list that holds itself.
        raise InputTypeError.of(at, given) from None
    except (TypeError, UnicodeEncodeError, OverflowError):
        pointer, value = next(_unsendable(given, at), (at, given))
        raise InputTypeError.of(pointer, value) from None
    return body


def fields_of(request: object) -> dict[str, Any]:
    """A whole request, given as a model, a dict or a row of a table."""
    if isinstance(request, msgspec.Struct):
        return msgspec.structs.asdict(request)
    if hasattr(request, "keys") and not hasattr(request, "columns"):
        fields: dict[str, Any] = dict(request)  # type: ignore[call-overload]  # Or a Series.
        if len(fields) == len(request.keys()):
            return fields
    raise InputTypeError.of("", request)


def query_value(name: str, value: Any) -> str | float | bool | None:
    """None for one that is not given. A date with no time of day is written as a date."""
    if is_missing(value):  # It would take the option's default, such as strict=False.
        raise InputTypeError.of(f"/{name}", value)
    if isinstance(value, str):
        to_json(value, f"/{name}")  # Refuses half of a surrogate pair.
    if value is msgspec.UNSET or value is None or isinstance(value, str | int | float):
        return None if value is msgspec.UNSET else value
    if isinstance(value, Mapping):
        return to_json(value, f"/{name}").decode()
    plain = json.loads(to_json(value, f"/{name}"))
    if isinstance(plain, list | dict):
        raise InputTypeError.of(f"/{name}", value)
    if isinstance(plain, str) and (isinstance(value, date) or _kind(value) == "M"):
        return plain.removesuffix("T00:00:00")
    return plain  # type: ignore[no-any-return]


def is_missing(value: object) -> bool:
    """Whether it is `pandas.NA` or `pandas.NaT`."""
    return type(value).__name__ in ("NAType", "NaTType")


def _kind(value: object) -> str:
    """numpy's letter for a type: `M` for a time, and `m` for a duration."""
    return str(getattr(getattr(value, "dtype", None), "kind", ""))


def _plain(value: Any) -> Any:
    """A missing value becomes null. It never takes a default, which could be non-conservative."""
    if is_missing(value):
        return None
    if isinstance(value, datetime | date):
        return value.isoformat()
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "index") and hasattr(value, "to_dict") and not hasattr(value, "columns"):
        is_a_row = len(value) and all(isinstance(label, str) for label in value.index)
        if is_a_row and not value.index.is_unique:
            raise TypeError
        return value.to_dict() if is_a_row else value.tolist()
    if _kind(value) == "f":
        return value.astype(float).tolist()
    if _kind(value) == "M":
        return value.astype("datetime64[us]").tolist()
    # numpy would give a duration as a count of its own unit, which would pass for hours.
    if hasattr(value, "tolist") and _kind(value) not in ("m", "c"):
        return value.tolist()
    raise TypeError


def _unsendable(value: Any, at: str) -> Iterator[tuple[str, object]]:
    """The innermost values that cannot be encoded, each with its JSON pointer."""
    if isinstance(value, msgspec.Struct):
        value = msgspec.structs.asdict(value)
    if isinstance(value, Mapping | list | tuple):
        for key, inner in value.items() if isinstance(value, Mapping) else enumerate(value):
            step = str(key).replace("~", "~0").replace("/", "~1")
            yield from _unsendable(inner, f"{at}/{step}")
    elif value is not msgspec.UNSET:
        try:
            msgspec.json.encode(value, enc_hook=_plain)
        except (TypeError, UnicodeEncodeError, OverflowError):
            yield at, value
