"""Chooses a result's form. Litestar's own match refuses `text/csv; charset=utf-8`."""

import re

_QUALITY = re.compile(r";\s*q=([01](?:\.\d*)?)")


def negotiate(accept: str, offered: list[str]) -> str | None:
    """The offered media type that `Accept` likes best; the first of equals.

    >>> negotiate("text/*;q=0.5, text/csv", ["application/json", "text/html", "text/csv"])
    'text/csv'
    """
    liked = {}
    for place, entry in enumerate((accept.lower().strip() or "*/*").split(",")):
        quality = _QUALITY.search(entry)
        liked[entry.partition(";")[0].strip()] = float(quality[1]) if quality else 1.0, -place

    def liking(media_type: str) -> tuple[float, int]:
        patterns = (media_type, f"{media_type.partition('/')[0]}/*", "*/*")
        return next((liked[pattern] for pattern in patterns if pattern in liked), (0.0, 0))

    best = max(offered, key=liking)
    return best if liking(best)[0] else None
