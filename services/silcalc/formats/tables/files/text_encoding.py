"""From a text file's bytes to its text: by the encoding named, by its marks, or by a guess."""

import codecs
from typing import NamedTuple

from silcalc.calc.errors import InvalidInputError
from silcalc.calc.working import Working
from silcalc.formats.tables.files.code_pages import looks_korean, looks_western, prefers_korean

NAME_IT = "State the encoding, such as GBK, Shift-JIS, Big5 or CP1251, or save the file as UTF-8."
_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ((codecs.BOM_UTF8,), "utf-8"),
)
_WIDER = {"euc_kr": "cp949", "gb2312": "gbk", "shift_jis": "cp932", "big5": "cp950"}
"""What Windows writes under these names."""
_NOT_FOR_FILES = {"idna", "punycode", "unicode-escape", "raw-unicode-escape", "undefined"}
"""Python counts these as text codecs, but they are escapes, and no file's encoding."""


class Decoded(NamedTuple):
    """A file's text."""

    text: str
    doubtful_page: str | None = None
    """The code page that was guessed, where the text does not bear it out."""


def decode(body: bytes, stated: str | None, charset: str | None, work: Working) -> Decoded:
    """The text. `stated` is the user's word on it, and `charset` that of the sending program."""
    encoding = next((name for marks, name in _MARKS if body.startswith(marks)), None)
    if stated and (encoding := text_codec(stated)) is None:
        raise InvalidInputError(
            "",
            f"The encoding {stated[:40]!r} is not a known text encoding. Examples are UTF-8, "
            "CP1252, CP949, GBK, Shift-JIS, Big5 and CP1251.",
        )
    if encoding and not encoding.startswith("utf-8") and body.startswith(codecs.BOM_UTF8):
        work.unused(f"encoding={encoding}", "the text is marked as UTF-8")
        encoding = "utf-8"
    if encoding is None and charset and (text := _by_charset(body, charset, work)) is not None:
        return Decoded(text)
    if encoding is None and b"\0" in body[:200]:
        little_endian = body[1:200:2].count(0) >= body[:200:2].count(0)
        encoding = "utf-16-le" if little_endian else "utf-16-be"
    if (text := _attempt(body, encoding or "utf-8")) is not None:
        return Decoded(text)
    if encoding is not None:
        raise InvalidInputError("", f"The file is not valid {encoding} text, nor a workbook.")
    return _guess(body)


def text_codec(name: str) -> str | None:
    """Python's own name for a text encoding; None for any other name.

    >>> text_codec("Windows-1251"), text_codec("rot13"), text_codec("zlib"), text_codec("gkb")
    ('cp1251', None, None, None)
    """
    name = name.strip().lower()
    try:
        codec = codecs.lookup({"windows-949": "cp949"}.get(name, name)).name
        "a".encode(codec)  # Refuses a codec that is not from text to bytes.
    except (LookupError, ValueError):
        return None
    return None if codec in _NOT_FOR_FILES else codec


def _guess(body: bytes) -> Decoded:
    """No code page marks itself, and most files in any other are also valid in one of these."""
    korean, western = _attempt(body, "cp949"), _attempt(body, "cp1252")
    if korean is not None and (western is None or prefers_korean(korean)):
        return Decoded(korean, None if looks_korean(korean) else "CP949")
    if western is not None:
        return Decoded(western, None if looks_western(western) else "Windows-1252")
    raise InvalidInputError(
        "",
        "The file is neither a workbook nor text in UTF-8, UTF-16, CP949 or Windows-1252. "
        f"{NAME_IT}",
    )


def _by_charset(body: bytes, charset: str, work: Working) -> str | None:
    """The text, unless the bytes belie the charset: some programs send one whatever the file."""
    if (name := text_codec(charset)) is None:
        raise InvalidInputError("", f"The content type's charset {charset[:40]!r} is not known.")
    if name in ("utf-16", "utf-32") or b"\0" in body[:200]:
        return _attempt(body, name) if name.endswith(("-le", "-be")) else None
    # As in a browser, these two names stand for the Windows code pages that extend them.
    text = _attempt(body, {"iso8859-1": "cp1252", "euc_kr": "cp949"}.get(name, name))
    as_utf8 = _attempt(body, "utf-8")
    if text is None or (as_utf8 is not None and as_utf8 != text):
        work.unused(f"charset={name}", "the file is not in that encoding")
        return None
    return text


def _attempt(body: bytes, encoding: str) -> str | None:
    try:
        text = body.decode(encoding)
        if encoding == "utf-7":
            text.encode()  # Only this codec lets half of a surrogate pair through.
    except UnicodeError:
        return _attempt(body, _WIDER[encoding]) if encoding in _WIDER else None
    return text
