"""What the log says of who sent a request. Only text of a known form is taken from a header."""

import re
from typing import Any

_TRACEPARENT = re.compile(
    rb"(?:00(?=.{53}$)|(?!00|ff)[0-9a-f]{2})-(?!0{32})([0-9a-f]{32})-(?!0{16})[0-9a-f]{16}"
    rb"-[0-9a-f]{2}(?:-.*)?"
)
"""W3C Trace Context. A later version may add parts; ids of all zeros are invalid."""
_ADDRESSES = re.compile(rb"(?:(?=[^,]*[.:])[0-9A-Fa-f.:\[\]]{2,47}(?:, ?|$)){1,10}")


def caller_of(connection: Any) -> dict[str, str]:
    """Its address, and whichever of its key's name, its proxies' word and its trace it has.

    >>> parent = b"00-" + b"ab" * 16 + b"-" + b"cd" * 8 + b"-01"
    >>> caller_of({"client": ("10.0.0.7", 5), "headers": [(b"traceparent", parent)]})
    {'client': '10.0.0.7', 'trace_id': 'abababababababababababababababab'}
    """
    found = {}
    if client := connection.get("client"):
        found["client"] = client[0]
    if key_name := connection.get("key_name"):
        found["key"] = key_name
    for name, value in connection["headers"]:
        if name == b"traceparent" and (parent := _TRACEPARENT.fullmatch(value)):
            found["trace_id"] = parent[1].decode()
        elif name == b"x-forwarded-for" and _ADDRESSES.fullmatch(value):
            found["forwarded_for"] = value.decode()
    return found
