"""gzip, for requests and for large replies. A large request is unpacked in a worker."""

import asyncio
import gzip
import io
import re
import zlib

from msgspec.structs import replace

from silcalc.api.replies import Reply, refuse
from silcalc.api.route import XLSX
from silcalc.calc.problems import problem

WORTH_PACKING_BYTES = 16 * 1024
_LEVEL = 1
"""A batch's reply shrinks about tenfold even so, in a fraction of the time that it took to make."""
_ZERO = re.compile(rb"\s*q\s*=\s*0(\.0*)?\s*")


def is_packed(stated: bytes) -> bool | Reply:
    """Whether a `Content-Encoding` says gzip; or the refusal of any other."""
    names = [name for name in stated.lower().replace(b",", b" ").split() if name != b"identity"]
    if names in ([], [b"gzip"], [b"x-gzip"]):
        return bool(names)
    detail = f"The Content-Encoding {stated[:60].decode('latin-1')!r} is not taken; gzip is."
    return refuse(problem(415, detail), {"accept-encoding": "gzip"})


def unpacked(body: bytes, limit: int) -> bytes | Reply:
    """A gzip body's content, of which no more than the limit is ever unpacked."""
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(body)) as file:
            content = file.read(limit + 1)
    except (OSError, EOFError, zlib.error):
        return refuse(
            problem(400, "Content-Encoding says gzip, but the body is no whole gzip file.")
        )
    if len(content) > limit:
        return refuse(problem(413, f"Unpacked, the body exceeds the limit of {limit:,} bytes."))
    return content


async def packed(reply: Reply, accepted: bytes) -> Reply:
    """A large reply, in gzip if `Accept-Encoding` allows that. A workbook is packed already."""
    if reply.media_type == XLSX:
        return reply
    headers = (reply.headers or {}) | {"vary": "Accept-Encoding"}
    if not _takes_gzip(accepted):
        return replace(reply, headers=headers)
    body = await asyncio.to_thread(gzip.compress, reply.body, _LEVEL, mtime=0)
    return replace(reply, body=body, headers=headers | {"content-encoding": "gzip"})


def _takes_gzip(accepted: bytes) -> bool:
    """
    >>> [_takes_gzip(one) for one in (b"br, GZIP", b"*", b"gzip;q=0, *", b"br", b"")]
    [True, True, False, False, False]
    """
    entries = (entry.partition(b";") for entry in accepted.lower().split(b","))
    liked = {name.strip(): not _ZERO.fullmatch(quality) for name, _, quality in entries}
    return liked.get(b"gzip", liked.get(b"*", False))
