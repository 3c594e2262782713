"""Gives a request's elements their rows' tags, where each tag names one physical device."""

import csv
import io
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice

from msgspec import Struct

from silcalc.calc.project.equipment import identity
from silcalc.calc.sif.engine.sharing import looks_like_a_tag
from silcalc.calc.sif.model import SUBSYSTEMS
from silcalc.calc.tags import tag_key
from silcalc.formats.register.assemble.attempt import ROWS, Attempt, Data
from silcalc.formats.register.assemble.grouping import m_and_n
from silcalc.formats.register.assemble.rows import Row
from silcalc.formats.register.fields.doubts import doubt

_MOST_PLACES = 100_000
"""A group with more devices than this is refused for its size."""
_LETTERED = re.compile(r"(.*\d-?)([A-Za-z](?:/[A-Za-z])+)")


class TagPlace(Struct, gc=False):
    """One physical device."""

    part: Data
    row: Row
    channel: tuple[int, ...]
    """Its channel's number at each depth."""
    group: Data
    """Its outermost group."""
    tag: str | None = None


@lru_cache(maxsize=4096)
def tags_in(text: str) -> tuple[str, ...]:
    """The tags that a cell lists; none if it holds anything else.

    >>> tags_in("PT-1A/B"), tags_in("XV-1 & XV-2"), tags_in("PT 1"), tags_in("to be decided")
    (('PT-1A', 'PT-1B'), ('XV-1', 'XV-2'), ('PT 1',), ())
    """
    tags: list[str] = []
    for part in filter(None, map(str.strip, re.split(r"[,;&+]", text))):
        pieces = re.split(r"[\s/]+", part)
        if lettered := _LETTERED.fullmatch(part[:200]):
            tags += [lettered[1] + letter for letter in lettered[2].split("/")]
        else:
            tags += pieces if all(map(looks_like_a_tag, pieces)) else [part]
    return tuple(tags) if all(map(looks_like_a_tag, tags)) else ()


def tags_as_text(tags: list[str]) -> str:
    """The cell that a row which is read as stated has for these tags.

    >>> tags_as_text(["PT-1A", "north, upper"])
    'PT-1A, "north, upper"'
    """
    quoted = ('"' + t.replace('"', '""') + '"' if re.search(r'[,"\r\n]', t) else t for t in tags)
    return ", ".join(quoted)


def add_tags(data: Data, attempt: Attempt) -> None:
    """Tags that are guessed at never change a function's figures, and never refuse it."""
    groups = [group for subsystem in SUBSYSTEMS for group in data.get(subsystem, ())]
    places = [
        place for group in groups for place in islice(_places(group, (), group), _MOST_PLACES)
    ]
    places += [TagPlace(p, p[ROWS][0], (), p) for p in data.get("certified", ()) if ROWS in p]
    by_row: dict[int, list[TagPlace]] = defaultdict(list)
    for place in places:
        by_row[id(place.row)].append(place)
    for tag_places in by_row.values():
        if attempt.as_stated:
            _place_as_stated(tag_places, attempt)
        else:
            _place(tag_places, attempt)
    if not attempt.as_stated:
        _drop_repeats(places, attempt)
    by_part: dict[int, list[TagPlace]] = defaultdict(list)
    for place in places:
        by_part[id(place.part)].append(place)
    for tag_places in by_part.values():
        if all(place.tag for place in tag_places):
            tag_places[0].part["tags"] = [place.tag for place in tag_places]
        if "tags" in tag_places[0].part:
            attempt.use(
                [d for place in tag_places for d in place.row.details if d.spec.name == "tags"]
            )
    if not attempt.as_stated:
        _find_group_tags(data, places, attempt)


def _places(group: Data, above: tuple[int, ...], outermost: Data) -> Iterator[TagPlace]:
    """A group's devices in channel order."""
    n = m_and_n(group.get("architecture", "1oo1"))[1]
    for number, channel in enumerate(group.get("channels") or [{}] * n):
        here = (*above, number)
        for element in channel.get("elements") or group.get("elements", ()):
            rows = element[ROWS]
            yield TagPlace(element, rows[number % len(rows)], here, outermost)
        for inner in channel.get("groups") or group.get("groups", ()):
            yield from _places(inner, here, outermost)


def _cell(row: Row) -> str:
    listed = (detail.value for detail in row.details if detail.spec.name == "tags")
    return str(next(listed, None) or row.values.get("tag", ""))


def _place_as_stated(places: list[TagPlace], attempt: Attempt) -> None:
    row = places[0].row
    lines = csv.reader(io.StringIO(_cell(row), newline=""), skipinitialspace=True)
    tags = [tag.strip() for line in lines for tag in line if tag.strip()]
    if tags and all(place.part is places[0].part for place in places):
        places[0].part["tags"] = tags  # The calculation checks their number.
    elif tags and not _share_out(tags, places):
        attempt.fail(row, "tags", f"The row has {len(places)} devices, but {len(tags)} tags.")


def _share_out(tags: list[str], places: list[TagPlace]) -> bool:
    """Give each device its tag, if their numbers agree."""
    if len(tags) == 1 and all("shared" in place.part for place in places):
        tags = tags * len(places)
    if len(tags) != len(places):
        return False
    for place, tag in zip(places, tags, strict=True):
        place.tag = tag
    return True


def _place(places: list[TagPlace], attempt: Attempt) -> None:
    row = places[0].row
    text = _cell(row)
    column = row.section.named.get("group")
    is_one_channel = len(places) == 1 and not places[0].group.get("architecture", "").endswith(
        "oo1"
    )
    if not text and column and row.group_may_be_a_tag and is_one_channel:
        # Under a header such as Tag no, the first channel's tag is also taken to name the group.
        cell = row.cells[column.index] if column.index < len(row.cells) else ""
        text = cell if isinstance(cell, str) else ""
    split = row.lists and (row.lists.get("tags") or row.lists.get("tag"))
    tags = list(split or tags_in(text))
    if len(tags) > 1 and "sil_limit" in places[0].part and len(places) == 1:
        places[0].part["tags"] = tags[:1024]
    elif not _share_out(tags, places) and len(tags) > 1:
        attempt.work.warn(
            "tags_not_placed",
            f"{row.name} lists {len(tags)} tags, but counts as {len(places)} "
            f"device{'s' * (len(places) > 1)}. The tags are not used.",
        )


def _drop_repeats(places: list[TagPlace], attempt: Attempt) -> None:
    """Keep a tag that repeats only where the rows say that it is one shared device."""
    by_tag: dict[str, list[TagPlace]] = defaultdict(list)
    by_key: dict[tuple[int, str], list[TagPlace]] = defaultdict(list)
    for place in places:
        if place.tag:
            by_tag[tag_key(place.tag)].append(place)
            if "shared" in place.part:
                by_key[id(place.group), place.part["shared"]].append(place)
    dropped = [
        places for places in by_key.values() if len({tag_key(p.tag or "") for p in places}) > 1
    ]
    for tag_places in by_tag.values():
        keys = {place.part.get("shared") for place in tag_places}
        if len(tag_places) == 1 or (len(keys) == 1 and None not in keys):
            continue
        if not (_is_listed_twice(tag_places) and _is_taken_as_shared(tag_places[0], attempt)):
            dropped.append(tag_places)
    for tag_places in dropped:
        for place in tag_places:
            place.tag = None


def _is_listed_twice(places: list[TagPlace]) -> bool:
    """Whether a tag stands in two channels of one group."""
    channels = {place.channel for place in places if place.group is places[0].group}
    return len(channels) > 1 and any(_cell(place.row) for place in places)


def _is_taken_as_shared(first: TagPlace, attempt: Attempt) -> bool:
    what = (
        f"{first.tag} in {first.row.name} appears in several channels, and counts as several "
        "devices."
    )
    mend = "If it is one device, give it a row with a key in the column 'shared'"
    return attempt.either(doubt("same_device_twice", first.row.name, what, mend))


def _find_group_tags(data: Data, places: list[TagPlace], attempt: Attempt) -> None:
    """One tag for a whole vote names the group and no device."""
    by_group: dict[int, list[TagPlace]] = defaultdict(list)
    for place in places:
        by_group[id(place.group)].append(place)
    names: Counter[str] = Counter()
    found = {}
    for subsystem in SUBSYSTEMS:
        for index, group in enumerate(data.get(subsystem, ())):
            tag_places = by_group[id(group)]
            cells = {_cell(place.row) for place in tag_places} - {""}
            tags = tags_in(cells.pop()) if len(cells) == 1 else ()
            if "name" in group:
                names[identity(group["name"])] += 1
            elif len(tags) == 1 and not any(place.tag for place in tag_places):
                found[subsystem, index] = tags[0]
                names[identity(tags[0])] += 1
    attempt.group_tags = {at: tag for at, tag in found.items() if names[identity(tag)] == 1}
