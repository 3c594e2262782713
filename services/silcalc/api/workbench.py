"""The workbench at /: the static files of `silcalc/web`, which call only the public routes."""

import json
from importlib.resources import files

from litestar import Response, get
from litestar.handlers import HTTPRouteHandler

from silcalc.formats.register.fields.columns import SPECS
from silcalc.formats.tables.units import UNITS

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
    """The page, its files, and the columns and units that a mapping may name."""
    held = {one.name: one.read_bytes() for one in files("silcalc").joinpath("web").iterdir()}
    units = {name: [u for u in UNITS if UNITS[u].kind == s.kind] for name, s in SPECS.items()}
    held["columns.json"] = json.dumps(units).encode()
    return [
        _static("/" if name == "index.html" else f"/web/{name}", content, _TYPES[ending])
        for name, content in sorted(held.items())
        if (ending := name.rpartition(".")[2]) in _TYPES
    ]


def _static(path: str, content: bytes, media_type: str) -> HTTPRouteHandler:
    @get(path)
    async def static() -> Response[bytes]:
        return Response(content, media_type=media_type, headers=_HEADERS)

    return static
