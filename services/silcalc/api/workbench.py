"""The workbench at /: the static files of `silcalc/web`, which call only the public routes."""

import json
import tomllib
from collections.abc import Iterator
from importlib.resources import files
from importlib.resources.abc import Traversable

from litestar import Response, get
from litestar.handlers import HTTPRouteHandler

from silcalc.formats.report.wording.words import words

_TYPES = {
    "html": "text/html",
    "css": "text/css",
    "js": "text/javascript",
    "json": "application/json",
    "csv": "text/csv",
}
_HEADERS = {
    "content-security-policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'",
    "cache-control": "no-cache",
}


def workbench_handlers() -> list[HTTPRouteHandler]:
    """The page and its files. It shares the report's Korean, and the style of its drawings."""
    held = dict(_files_in(files("silcalc").joinpath("web")))
    drawings = files("silcalc.formats.report").joinpath("templates/drawings.css")
    held["drawings.css"] = drawings.read_bytes()
    korean = words("ko").labels | tomllib.loads(held["ko.toml"].decode())
    held["ko.json"] = json.dumps(korean, ensure_ascii=False).encode()
    return [
        _static("/" if name == "index.html" else f"/web/{name}", content, _TYPES[ending])
        for name, content in sorted(held.items())
        if (ending := name.rpartition(".")[2]) in _TYPES
    ]


def _files_in(folder: Traversable, path: str = "") -> Iterator[tuple[str, bytes]]:
    for entry in folder.iterdir():
        if entry.is_dir():
            yield from _files_in(entry, f"{path}{entry.name}/")
        else:
            yield f"{path}{entry.name}", entry.read_bytes()


def _static(path: str, content: bytes, media_type: str) -> HTTPRouteHandler:
    @get(path)
    async def static() -> Response[bytes]:
        return Response(content, media_type=media_type, headers=_HEADERS)

    return static
