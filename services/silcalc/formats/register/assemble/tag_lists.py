"""A cell that lists several tags, where the row's vote has fewer channels."""

import re
from functools import lru_cache
from math import ceil

from msgspec.structs import replace

from silcalc.calc.sif.engine.sharing import looks_like_a_tag
from silcalc.formats.register.assemble.attempt import Attempt
from silcalc.formats.register.assemble.rows import Row
from silcalc.formats.register.fields.doubts import doubt
from silcalc.formats.tables.table import cell_at

_NAMING = ("tag", "element", "group", "tags")
_MAY_LIST = re.compile(r"\d.*?(?:[\s,;&+/|~–—]|\.\.|-\w\w|[A-Za-z]-[A-Za-z])", re.DOTALL)
_TOKEN = re.compile(r"[^\s,;&+/|()~–—]+|[~–—]")
_SHORT_RANGE = re.compile(r"(.*\d-?[A-Z])(?:-|\.\.+)([A-Z])|(.*\d[A-Z]?)\.\.+(.+)")
_TWO_TAGS = re.compile(r"(([A-Z]+)-?\d+[A-Z]?)-(\2-?\d+[A-Z]?)")
_TWO_NUMBERS = re.compile(r"([A-Z]+-?(\d\d+)\d)-(\2\d)")
_END = re.compile(r"(.*?)(?:(\d{1,9})|([A-Z]))")
_TIMES = re.compile(
    r"(?:^|\()([1-9]\d?) ?(?:×|[xX](?![\w-]))(?! ?[\d.]+(?![\w-]))"
    r"|(?:(?<!\s\d)\s|\()[x×] ?([1-9]\d?)\)?$"
)
_LONGEST_RANGE, _LONGEST_LIST = 24, 2000


@lru_cache(maxsize=4096)
def tag_count(text: str) -> int:
    """How many tags a cell lists. Two with anything but a separator between are a range.

    >>> [tag_count(text) for text in ("XV-1, XV-2", "XV-2101A-C", "XV-2101 to 2104", "PT-1A/B")]
    [2, 3, 4, 2]
    >>> [tag_count(text) for text in ("10-XV-101-A", "Valve 3", "XV-1 (2 in)", "XV-1 bis XV-3")]
    [1, 1, 1, 3]
    >>> [tag_count(text) for text in ("3 x XV-1", "XV-1 (x2)", "3 XV-1", "Valve 2 x 3")]
    [3, 2, 1, 1]
    """
    times = _TIMES.search(text[:_LONGEST_LIST])
    return max(_listed(text), int(times[1] or times[2]) if times else 1)


def _listed(text: str) -> int:
    if len(text) > _LONGEST_LIST or not _MAY_LIST.search(text):
        return 1
    count, last, end = 0, "", 0
    text = re.sub(r"(?<![\w-])([A-Z]{2,4}) (?=\d)", r"\1-", text).upper()
    for token in _TOKEN.finditer(text):
        word, gap = token[0], text[end : token.start()].strip()
        if ends := _range_in(word):
            count, last = count + 1 + (_steps(*ends) or 1), ends[0]
        elif looks_like_a_tag(word):
            is_a_range = last and gap and not re.search(r"[,;&+/|(]", gap)
            count, last = count + ((is_a_range and _steps(last, word)) or 1), word
        elif last and gap and "(" not in gap and (steps := _steps(last, word)):
            count += 1 if re.fullmatch(r"[,;&+/|]", gap) else steps
            last = last[: -len(word)] + word
        else:
            continue
        end = token.end()
    return max(count, 1)


def _range_in(word: str) -> tuple[str, str] | None:
    """The ends of a range that is written as one word."""
    if found := _SHORT_RANGE.fullmatch(word):
        first, last = found[1] or found[3], found[2] or found[4]
    elif found := _TWO_TAGS.fullmatch(word) or _TWO_NUMBERS.fullmatch(word):
        first, last = found[1], found[3]
    else:
        return None
    return (first, last) if looks_like_a_tag(first) and _steps(first, last) else None


def _steps(first: str, last: str) -> int:
    """How far the second end lies after the first; 0 where the two are no range."""
    start, end = _END.fullmatch(first), _END.fullmatch(last)
    if not (start and end) or end[1] not in ("", start[1]):
        return 0
    if start[2] and end[2]:
        steps = int(end[2]) - int(start[2] if end[1] else start[2][-len(end[2]) :])
    else:
        steps = ord(end[3]) - ord(start[3]) if start[3] and end[3] else 0
    return steps if 0 < steps <= _LONGEST_RANGE else 0


def with_tags_counted(row: Row, n: int, attempt: Attempt) -> Row:
    """The row with the quantity that its tags come to, in a vote of `n` channels.

    Tags that the mapping splits count. Any other list is a doubt, with that as its other reading.
    """
    values, section = row.values, row.section
    if row.struck_name and n > 1:
        attempt.doubt(row.struck_name)
    for name in _NAMING:
        column = section.named.get(name)
        if column is None or (name == "group" and not row.group_may_be_a_tag):
            continue
        split = row.lists.get(name) if row.lists else None
        text = cell_at(row.cells, column.index) if name == "tags" else values.get(name)
        count = sum(map(tag_count, split or ([text] if isinstance(text, str) else ()))) or 1
        stated = float(values.get("quantity") or 1)
        is_short = bool(split) and 1 < count < n and "channel" not in values
        if count <= max(n, stated) and not is_short:
            continue
        in_series = replace(row, values=values | {"quantity": n * ceil(count / n)})
        if split and n == 1:
            row = replace(row, values=values | {"quantity": max(len(split), stated)})
            if count == len(split):
                return row
        where = section.cell_name(row.number, column.index)
        what = f"Cell {where} lists {count} tags, but its group has {n} channels."
        if n == 1:
            what = f"Cell {where} lists {count} tags, but is read as one device."
        if n == 1 and split and len(split) > 1:
            what = f"Cell {where} lists {count} tags, but is split into {len(split)}."
        found = doubt("quantity_unclear", where, what, "Add a column 'quantity'")
        if is_short:
            attempt.doubt(
                doubt(found.code, where, what, "State the voting of the remaining channels")
            )
        elif attempt.either(found):
            return in_series
    return row
