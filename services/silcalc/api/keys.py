"""Reads the API keys. No message ever holds a key."""

import os
import re
from collections.abc import Mapping
from pathlib import Path

from silcalc.api.settings import KEYS, KEYS_FILE, SettingsError

SHORTEST_SAFE_KEY = 16
_NAME = r"[A-Za-z][\w.-]{0,14}|[A-Za-z][A-Za-z_.-]{0,39}"
"""A long name has no digits, so that a key which is written first by mistake is not logged."""
_ENTRY = re.compile(rf"((?P<name>{_NAME})[ \t]+(?=.{{16}}))?(?P<key>[!-~]+)", re.ASCII)
_PATH = re.compile(r"(/|\.\.?[/\\]|~/|[A-Za-z]:\\)|[^,]*\.(txt|keys?)$")


def named_keys(environment: Mapping[str, str] = os.environ) -> dict[str, str]:
    """Each key with its name; none only where neither variable is set, so that a slip never opens
    the service. A key with no name is known by its place."""
    keys: dict[str, str] = {}
    for name in (KEYS, KEYS_FILE):
        if (text := environment.get(name)) is None:
            continue
        # What looks like a path must be a file. A mistyped one would make an easy key.
        if name == KEYS_FILE or _PATH.match(text) or os.path.isfile(text):
            try:
                lines = Path(text).expanduser().read_text("utf-8-sig").splitlines()
            except (OSError, UnicodeError, RuntimeError):
                raise SettingsError(f"{name} names a file that cannot be read as UTF-8.") from None
            text = ",".join(line for line in lines if not line.lstrip().startswith("#"))
        found = [key for part in text.split(",") if (key := part.strip())]
        if not found:
            raise SettingsError(f"{name} is set, but holds no key. Unset it to serve without keys.")
        for number, entry in enumerate(found, 1):
            if not (parts := _ENTRY.fullmatch(entry)):
                raise SettingsError(
                    f"Key {number} of {name} holds a space, or a letter outside ASCII. To name a "
                    f"key, write the name, a space, and a key of {SHORTEST_SAFE_KEY} characters or "
                    "more. A comment needs a line of its own."
                )
            keys.setdefault(parts["key"], parts["name"] or f"key {len(keys) + 1}")
    return keys
