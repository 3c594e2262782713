"""Tags, each of which is one physical device wherever it stands."""

import re
import unicodedata
from functools import lru_cache
from typing import Annotated

from msgspec import Meta

from silcalc.calc.units import Name

Tags = Annotated[list[Name], Meta(min_length=1, max_length=1024)]
_DASHES = re.compile("[-_\u2010-\u2015\u2212]+")
_SPACES = re.compile("[\\s\u00ad\u200b-\u200d\ufeff]")
_NOT_BETWEEN_DIGITS = re.compile(r"(?<!\d)-|-(?!\d)")


@lru_cache(maxsize=65536)
def tag_key(tag: str) -> str:
    """What is left to compare without case, spaces, dashes and underscores.

    A dash between two digits stays, since it tells XV-1-11 from XV-11-1.

    >>> tag_key("PT-101A") == tag_key("pt 101_a"), tag_key("XV-1_11"), tag_key("XV-11-1")
    (True, 'xv1-11', 'xv11-1')
    """
    text = _SPACES.sub("", unicodedata.normalize("NFKC", tag).casefold())
    return _NOT_BETWEEN_DIGITS.sub("", _DASHES.sub("-", text)) or tag
