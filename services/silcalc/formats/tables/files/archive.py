"""The zipped parts of a workbook, unpacked no further than they are read."""

import io
import posixpath
from collections.abc import Iterator
from functools import lru_cache
from typing import Any
from xml.etree.ElementTree import Element, ParseError, XMLPullParser
from xml.parsers import expat
from zipfile import ZipFile

from silcalc.calc.errors import LimitError
from silcalc.formats.tables.table import MAX_UNPACKED_BYTES

_CHUNK = 2**15


class Archive:
    """A zip file that counts what is unpacked from it against the limit."""

    def __init__(self, body: bytes, limit: int = MAX_UNPACKED_BYTES) -> None:
        self._limit = limit
        self._zip = ZipFile(io.BytesIO(body))
        self._paths = {name.replace("\\", "/").lower(): name for name in self._zip.namelist()}
        self._unpacked: dict[str, int] = {}

    def __contains__(self, path: str) -> bool:
        return path.lower() in self._paths

    def chunks(self, path: str) -> Iterator[bytes]:
        """A part, piece by piece."""
        if path not in self:
            raise ValueError(f"it has no part {path}")
        others = sum(size for name, size in self._unpacked.items() if name != path)
        with self._zip.open(self._paths[path.lower()]) as part:
            while chunk := part.read(_CHUNK):
                self._unpacked[path] = max(self._unpacked.get(path, 0), part.tell())
                _allow(others + part.tell(), self._limit)
                yield chunk

    def check_size(self, *paths: str) -> None:
        """Refuse parts that would pass the limit if read whole."""
        whole = {p: self._zip.getinfo(self._paths[p.lower()]).file_size for p in paths if p in self}
        _allow(sum((self._unpacked | whole).values()), self._limit)

    def elements(self, path: str, *endings: str) -> Iterator[Element]:
        """An XML part's elements as they close: all, or those whose names have these endings.

        The caller clears the ones that it is done with.
        """
        parser: Any = XMLPullParser()
        prolog = _Prolog()
        try:
            for chunk in self.chunks(path):
                prolog.feed(chunk)
                parser.feed(chunk)
                closed = parser.read_events()
                yield from [element for _, element in closed if element.tag.endswith(endings or "")]
            parser.close()
        except (ParseError, expat.ExpatError):
            self.check_size(path)
            raise

    def links(self, path: str, kind: str = "") -> dict[str, str]:
        """The parts that this one refers to, by their id: all, or those of one kind."""
        folder, name = posixpath.split(path)
        return {
            link.attrib["Id"]: posixpath.normpath(posixpath.join("/", folder, target))[1:]
            for link in self.elements(f"{folder}/_rels/{name}.rels")
            if (target := link.get("Target")) and link.get("Type", "").endswith(kind)
        }

    def attached(self, path: str, kind: str) -> list[str]:
        """The parts of one kind, such as `comments`, that belong to a sheet. It may have none."""
        folder, name = posixpath.split(path)
        if f"{folder}/_rels/{name}.rels" not in self:
            return []
        parts = sorted({part for part in self.links(path, f"/{kind}").values() if part in self})
        self.check_size(*parts)
        return parts


class _Prolog:
    """Refuses a document type, and with it every entity, before the real parser sees it."""

    def __init__(self) -> None:
        self._over = False
        self._parser = expat.ParserCreate()
        self._parser.StartDoctypeDeclHandler = self._refuse
        self._parser.StartElementHandler = self._end

    def feed(self, chunk: bytes) -> None:
        if not self._over:
            self._parser.Parse(chunk)

    def _end(self, *_: object) -> None:
        self._over, self._parser.StartElementHandler = True, None

    def _refuse(self, *_: object) -> None:
        raise ValueError("it declares a document type")


@lru_cache(maxsize=1024)
def local(name: str) -> str:
    """An XML name without its namespace."""
    return name.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    """An element's attributes by their local names."""
    return {local(name): value for name, value in element.items()}


def _allow(size: int, limit: int) -> None:
    if size > limit:
        raise LimitError("", f"The workbook unpacks to over {limit >> 20} MiB.")
