"""A library's elements, and its texts, which stand apart from them under keys."""

from xml.etree.ElementTree import Element, SubElement

from silcalc.calc.errors import InvalidInputError
from silcalc.formats.safe_xml import read_xml

_LONGEST_TEXT = 2000
_LANGUAGE = "en"


class _Builder:
    def __init__(self) -> None:
        self.open = [Element("")]

    def start(self, tag: str, attributes: dict[str, str], line: int) -> None:
        self.open.append(SubElement(self.open[-1], tag, attributes))

    def data(self, text: str) -> None:
        element = self.open[-1]
        if element.text or not text.isspace():
            element.text = ((element.text or "") + text)[:_LONGEST_TEXT]

    def end(self) -> None:
        self.open.pop()


def manufacturers_in(body: bytes) -> list[Element]:
    """The `Manufacturer` elements, of which a library has one as a rule."""
    builder = _Builder()
    read_xml(body, builder)
    if not (manufacturers := builder.open[0].findall("VDMA66413/Manufacturer")):
        raise InvalidInputError(
            "", "A maker's library has <Manufacturer> within the outer element <VDMA66413>."
        )
    return manufacturers


def text_of(holder: Element, path: str) -> str:
    """An element's own text, with single spaces; empty where there is no such element."""
    return " ".join((holder.findtext(path) or "").split())


class Texts:
    """The English of each key; or else its first language, or the key itself."""

    def __init__(self, manufacturer: Element) -> None:
        self._by_key: dict[tuple[str, str], str] = {}
        for keyed in manufacturer.iterfind("Language/*/*[@Key]"):
            texts = (text for text in keyed.iterfind("Text") if text.text)
            best = min(texts, key=lambda text: text.get("LanguageKey") != _LANGUAGE, default=None)
            if best is not None:
                self._by_key.setdefault((keyed.tag, keyed.get("Key", "")), text_of(best, "."))

    def of(self, element: Element | None, kind: str) -> str:
        """What an element's `Key` stands for among the texts of a kind, such as `Name`."""
        if element is None:
            return ""
        key = element.get("Key", "")
        return self._by_key.get((kind, key)) or key or text_of(element, ".")
