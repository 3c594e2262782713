"""The baseline: a Litestar route that only decodes the body and returns a fixed reply."""

import msgspec
from litestar import Litestar, Request, Response, get, post

from silcalc.api.examples import PFD
from silcalc.calc.sif.pfd import GroupRequest
from tests.support import reply_to

DECODE = msgspec.json.Decoder(GroupRequest).decode
REPLY = reply_to("pfd", PFD).body


@post("/v1/pfd", status_code=200)
async def pfd(request: Request) -> Response[bytes]:
    DECODE(await request.body())
    return Response(REPLY, media_type="application/json")


@get("/readyz")
async def ready() -> str:
    return "ready"


app = Litestar([pfd, ready], openapi_config=None, logging_config=None)
