"""The interactive page at /docs. Its assets are served from here, as plants have no internet."""

from importlib.metadata import distribution
from pathlib import Path

from litestar import MediaType, get
from litestar.handlers import HTTPRouteHandler
from litestar.response import File

_ASSETS = {
    "swagger-ui.css": "text/css",
    "swagger-ui-bundle.js": "text/javascript",
    "favicon-32x32.png": "image/png",
}
# The addresses are relative, so the page also works behind a proxy's path prefix.
_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>silcalc</title>
<script>if (location.pathname.endsWith("/")) location.replace("../docs" + location.hash)</script>
<link rel="stylesheet" href="docs/swagger-ui.css">
<link rel="icon" href="docs/favicon-32x32.png">
</head>
<body>
<div id="ui"></div>
<script src="docs/swagger-ui-bundle.js"></script>
<script>
SwaggerUIBundle({
  url: "openapi.json", dom_id: "#ui", validatorUrl: null, deepLinking: true, tryItOutEnabled: true,
  defaultModelsExpandDepth: 0,
})
</script>
</body>
</html>
"""


def docs_handlers() -> list[HTTPRouteHandler]:
    """The page and its assets."""

    @get("/docs", media_type=MediaType.HTML)
    async def page() -> str:
        return _PAGE

    return [page, *(_asset(name, media_type) for name, media_type in _ASSETS.items())]


def _asset(name: str, media_type: str) -> HTTPRouteHandler:
    path = Path(str(distribution("swagger-ui-py").locate_file(f"swagger_ui/static/{name}")))

    @get(f"/docs/{name}", media_type=media_type)
    async def asset() -> File:
        return File(path, media_type=media_type, content_disposition_type="inline")

    return asset
