"""One group's rows as its request: its devices, its channels and the groups inside it."""

import re
from collections import defaultdict
from itertools import pairwise

from silcalc.calc.doubts import Doubt
from silcalc.calc.project.equipment import identity
from silcalc.calc.sif.engine.sharing import looks_like_a_tag
from silcalc.calc.tags import tag_key
from silcalc.formats.register.assemble.attempt import Attempt, Data
from silcalc.formats.register.assemble.devices import device_of, has_figures
from silcalc.formats.register.assemble.grouping import (
    Members,
    are_taken_in_series,
    family_of,
    say_channels_by_tags,
    with_cells,
)
from silcalc.formats.register.assemble.partial_tests import with_partial_tests_switched
from silcalc.formats.register.assemble.rows import Row
from silcalc.formats.register.assemble.tag_lists import tag_count, with_tags_counted
from silcalc.formats.register.fields.cells import flag_in
from silcalc.formats.register.fields.doubts import doubt

MAX_QUANTITY = 100
Places = set[int] | None
"""The channels that something stands in, from 0; None for all."""
DeviceRow = tuple[Row, Data]
_UNUSUAL = {"channel", "quantity", "shared", "test_offset_h"}
_OF_A_VOTE = {"architecture", "parent"}
_LABEL = re.compile(r"(?:[^\W\d]{2,}\W*)?(?:(\d\d?)(?:\.0+)?|([a-z]))")


class Voting:
    """Makes the groups of one function."""

    def __init__(
        self, attempt: Attempt, rows: list[Row], names_of_group: list[str], by_formula: bool
    ) -> None:
        """`own` has the function's settings that differ from group to group."""
        self._attempt, self._rows, self._own, self._by_formula = (
            attempt,
            rows,
            names_of_group,
            by_formula,
        )

    def group(self, members: Members, at: str, is_inner: bool = False) -> Data:
        """The group that stands at this pointer."""
        attempt, rows = self._attempt, members.rows
        if "test_duration_h" in attempt.names:
            rows = _with_own_durations(rows)
        if not attempt.names.isdisjoint(("partial_test_coverage", "partial_test_interval_h")):
            rows = with_partial_tests_switched(rows, attempt)
        if attempt.has_details or "element" in attempt.names:
            rows = [with_tags_counted(row, members.voting[1], attempt) for row in rows]
        members.rows = rows
        if "rows_are" in attempt.names:
            self._check_channel_rows(members)
        data = attempt.group_fields(rows, self._own, free=("proof_test_interval_h",))
        data = attempt.with_rows(data, rows)
        attempt.place(at, "group", rows)
        self._warn_of_gaps(rows)
        if len(rows) == 1 and not members.inner and _UNUSUAL.isdisjoint(rows[0].values):
            attempt.place(f"{at}/elements/0", "device", rows)
            data["elements"] = [attempt.with_rows(device_of(rows[0], attempt), rows)]
            return data
        devices = [(row, device_of(row, attempt)) for row in rows if _is_device(row, members)]
        _own_intervals(data, rows, devices)
        if not members.inner and all(_UNUSUAL.isdisjoint(row.values) for row in rows):
            if (places := self._by_name(members, devices)) is None:
                return data | self._holder(devices, [], at)
        else:
            self._settle_shared(members, devices, is_inner)
            places = self._by_column(members, devices, is_inner) or self._by_name(members, devices)
            self._count(members, devices, places)
        return data | self._channels(members, devices, places or [None] * len(devices), at)

    def _check_channel_rows(self, members: Members) -> None:
        """Where each row is a channel, a vote with fewer rows lacks one."""
        rows, n = members.rows, members.voting[1]
        listed = sum(tag_count(row.label or "") for row in rows)
        if members.stated("rows_are") == "channels" and listed < n and not members.inner:
            what = f"The group from {rows[0].name} has {n} channels, but not a row for each."
            mend = "State the voting of the remaining channels"
            self._attempt.doubt(doubt("channel_dropped", rows[0].name, what, mend))

    def _holder(self, devices: list[DeviceRow], inner: list[Members], at: str) -> Data:
        """The `elements` and `groups` of a group or a channel."""
        elements: list[Data] = []
        for row, device in devices:
            for _ in range(device.get("quantity", 1)):
                self._attempt.place(f"{at}/elements/{len(elements)}", "device", [row])
                element = _without(device, "quantity") if "quantity" in device else device
                elements.append(self._attempt.with_rows(element, [row]))
        data = {"elements": elements} if elements else {}
        if inner:
            data["groups"] = [self.group(g, f"{at}/groups/{i}", True) for i, g in enumerate(inner)]
        return data

    def _channels(
        self, members: Members, devices: list[DeviceRow], places: list[Places], at: str
    ) -> Data:
        n = members.voting[1]
        held = [
            [
                d
                for d, in_channels in zip(devices, places, strict=True)
                if in_channels is None or i in in_channels
            ]
            for i in range(n)
        ]
        inner_places = [self._place_of(inner_group, n) for inner_group in members.inner]
        inner = [
            [
                inner_group
                for inner_group, in_channels in zip(members.inner, inner_places, strict=True)
                if in_channels is None or i in in_channels
            ]
            for i in range(n)
        ]
        offsets = self._offsets(members, devices, places)
        if empty := [i + 1 for i in range(n) if not (held[i] or inner[i])]:
            self._attempt.fail(
                members.rows[0], "channel", f"No row is in channel {empty[0]} of {n}."
            )
            return {}
        alike = self._are_alike(held, places)
        if alike and any(places):
            held = [_as_one(held, self._attempt)] * n
        same_inner = not any(inner_places)
        data = self._holder(held[0] if alike else [], inner[0] if same_inner else [], at)
        if not (alike and same_inner) or offsets:
            data["channels"] = []
            for i in range(n):
                here = f"{at}/channels/{i}"
                self._attempt.place(here, "channel", [row for row, _ in held[i]] or members.rows)
                contents = self._holder(
                    [] if alike else held[i], [] if same_inner else inner[i], here
                )
                data["channels"].append(
                    contents | ({"test_offset_h": offsets[i]} if i in offsets else {})
                )
        return data

    def _are_alike(self, held: list[list[DeviceRow]], places: list[Places]) -> bool:
        """Whether the channels differ in names alone. One tag in two may be one device."""
        tags: dict[str, list[DeviceRow]] = defaultdict(list)
        if any(places):
            for devices in held:
                for row, device in devices:
                    if looks_like_a_tag(row.label or "") and "shared" not in device:
                        tags[tag_key(row.label or "")].append((row, device))
        repeated = [
            same
            for same in tags.values()
            if len(same) > 1 and not _is_named_by_its_group(same[0][0])
        ]
        for same in repeated:
            row = same[0][0]
            if self._attempt.either(_doubt_of_a_repeat(row)):
                for _, device in same:
                    device["shared"] = row.label
        figures = [[_without(device, "name") for _, device in devices] for devices in held]
        return not repeated and all(values == figures[0] for values in figures)

    def _by_column(
        self, members: Members, devices: list[DeviceRow], is_inner: bool
    ) -> list[Places] | None:
        """Each device's channels, by the column `channel`; None where that is not of this vote."""
        labels, n = (
            [channels_in(row.values.get("channel")) for row, _ in devices],
            members.voting[1],
        )
        if is_inner and _names_parents_channel(members):
            return None
        used = set().union(*filter(None, labels))
        if n == 1 or not used or min(used) >= n or -1 in used:
            return None  # Such as the channel of an input card.
        if used == {0} and all(labels) and not members.inner:
            return None  # One channel is listed, and the others are like it.
        if not members.inner and self._may_be_wiring(members, devices, labels):
            return None
        for (row, _), label in zip(devices, labels, strict=True):
            if label and max(label) >= n:
                self._attempt.fail(
                    row, "channel", f"{members.stated('architecture')} has {n} channels."
                )
        return labels

    def _may_be_wiring(
        self, members: Members, devices: list[DeviceRow], labels: list[Places]
    ) -> bool:
        """Whether the column gives I/O channels, by which a solenoid would part from its valve."""
        placed = [row for (row, _), label in zip(devices, labels, strict=True) if label]
        used = set().union(*filter(None, labels))
        if len(used) > 1 and len({_kind(row) for row in placed}) == 1:
            return False
        others = (row for row in self._rows if row.values.keys() & _OF_A_VOTE == {"architecture"})
        if any(_past_its_vote(row) for row in others if row not in members.rows):
            return True
        what = (
            f"{placed[0].name} counts in only one channel of its group, but the cell could mean "
            "an I/O channel."
        )
        mend = "Give every channel its rows, or ignore the column in a mapping"
        found = doubt("channels_or_series", placed[0].name, what, mend)
        return len(used) == 1 and self._attempt.either(found)

    def _by_name(self, members: Members, devices: list[DeviceRow]) -> list[Places] | None:
        """N rows with like tags, such as PT-1A, PT-1B and PT-1C, are the channels of their MooN."""
        n, first = members.voting[1], members.rows[0]
        rows_are = members.stated("rows_are")
        if n == 1 or len(devices) < n or rows_are == "devices":
            return None
        if rows_are == "channels" and len(devices) == n:
            if are_taken_in_series([row for row, _ in devices], self._attempt):
                return None
            return [{channel} for channel in range(n)]
        families: dict[str, list[int]] = defaultdict(list)
        for place, (row, device) in enumerate(devices):
            name = row.values.get("tag") or device.get("name")
            if name and "shared" not in device:
                families[identity(family_of(str(name))[0])].append(place)
        places: list[Places] = [None] * len(devices)
        for family in (family for family in families.values() if len(family) == n):
            rows = [devices[place][0] for place in family]
            names = [str(row.label) for row in rows]
            figures = [_without(devices[place][1], "name") for place in family]
            alike, tagged = (
                all(values == figures[0] for values in figures),
                looks_like_a_tag(names[0]),
            )
            marks = [family_of(name)[1].upper().zfill(9) for name in names]
            lettered, in_turn = family_of(names[0])[1].isalpha(), _in_turn(marks)
            distinct = len(set(map(tag_key, names))) == n
            if not alike and (self._by_formula or not (tagged and distinct)):
                continue
            if not alike and lettered and not in_turn:
                continue  # Such as XV-1S and XV-1V.
            for channel, (_, place) in enumerate(sorted(zip(marks, family, strict=True))):
                places[place] = {channel}
        if rows_are == "channels":
            self._doubt_rows_in_no_channel(devices, places, n)
        if not any(places):
            self._warn_of_series(members, devices)
            return None
        what = (
            f"The {n} identical rows from {first.name} are read as redundant channels, not as "
            "devices in series."
        )
        found = doubt("channels_or_series", first.name, what, "Number them in the column 'channel'")
        if rows_are == "channels":
            return places
        if self._attempt.either(found):
            return None
        placed = [
            str(row.label)
            for (row, _), in_channels in zip(devices, places, strict=True)
            if in_channels
        ]
        say_channels_by_tags(placed, first, self._attempt)
        return places

    def _doubt_rows_in_no_channel(
        self, devices: list[DeviceRow], places: list[Places], n: int
    ) -> None:
        """Each row is one device. One that fits no channel would count once in each of them."""
        left = [
            (row, device)
            for (row, device), in_channels in zip(devices, places, strict=True)
            if not in_channels and "shared" not in device
        ]
        if any(places):
            for row, device in left:
                if self._attempt.either(_doubt_of_a_repeat(row)):
                    device["shared"] = row.label or row.name
        elif len(left) > n:
            first = left[0][0]
            what = f"The group from {first.name} has {n} channels, but {len(left)} rows."
            mend = "Number them in the column 'channel'"
            self._attempt.doubt(doubt("channels_or_series", first.name, what, mend))

    def _place_of(self, inner: Members, n: int) -> Places:
        """The channels of its parent that an inner group stands in."""
        name = "channel" if _names_parents_channel(inner) else "parent_channel"
        places = channels_in(inner.stated(name))
        if places and not places <= set(range(n)):
            self._attempt.fail(inner.rows[0], name, f"Its parent has the channels 1 to {n}.")
        return places

    def _offsets(
        self, members: Members, devices: list[DeviceRow], places: list[Places]
    ) -> dict[int, float]:
        by_row = {
            id(row): in_channels for (row, _), in_channels in zip(devices, places, strict=True)
        }
        rows: dict[int, list[Row]] = defaultdict(list)
        for row in members.rows:
            if row.values.get("test_offset_h"):
                in_channels = by_row.get(id(row)) or channels_in(row.values.get("channel"))
                if in_channels and not in_channels <= set(range(members.voting[1])):
                    self._attempt.fail(
                        row,
                        "channel",
                        "The test offset is for a channel that the group does not have.",
                    )
                for channel in in_channels or range(members.voting[1]):
                    rows[channel].append(row)
        return {
            i: self._attempt.agreed(of_channel, "channel")["test_offset_h"]
            for i, of_channel in rows.items()
        }

    def _settle_shared(self, members: Members, devices: list[DeviceRow], is_inner: bool) -> None:
        """A yes stands for a key. On a whole group it means shared with other functions.

        One name with a yes in several channels is one device.
        """
        flags = [flag_in(device["shared"]) for _, device in devices if "shared" in device]
        alone = members.voting[1] == 1 and not (is_inner or members.inner)
        whole = len(flags) == len(devices) and all(flags) and not (is_inner or members.inner)
        namesakes: dict[str, list[Row]] = defaultdict(list)
        for row, device in devices:
            if "shared" in device:
                namesakes[tag_key(row.label or row.name)].append(row)
        for row, device in devices:
            if "shared" not in device:
                continue
            same = namesakes[tag_key(row.label or row.name)]
            is_repeated = len({row.values.get("channel") for row in same}) > 1
            flag = None if str(device["shared"]).isdecimal() else flag_in(device["shared"])
            if (
                alone
                or flag is False
                or device["shared"] == "0"
                or (flag and whole and not is_repeated)
            ):
                del device["shared"]
            elif flag:
                device["shared"] = same[0].label or row.name

    def _count(
        self, members: Members, devices: list[DeviceRow], places: list[Places] | None
    ) -> None:
        """A quantity is of devices in series in a channel, unless it counts the vote's channels."""
        n = members.voting[1]
        stated = {id(row): q for row, _ in devices if (q := row.values.get("quantity")) is not None}
        by_channel = [
            row for row in self._rows if row.values.get("quantity") == 1 and _is_redundant(row)
        ]
        for place, (row, device) in enumerate(devices):
            count = float(stated.get(id(row), 1))
            if count != int(count) or not 1 <= count <= MAX_QUANTITY:
                self._attempt.fail(
                    row, "quantity", f"Expected a whole number from 1 to {MAX_QUANTITY}."
                )
                continue
            what = f"{row.name} has a quantity of {count:g} in a group of {n} channels."
            mend = (
                "Give one channel's devices, and mark in the column 'shared' those that serve all "
                "channels"
            )
            found = doubt("quantity_unclear", row.name, what, mend)
            if n > 1 and not (places and places[place]) and "shared" not in device:
                if count % n == 0:
                    clear = count == n and not by_channel
                    count /= 1 if not clear and self._attempt.either(found) else n
                elif (
                    stated.get(id(row)) == 1
                    and n in stated.values()
                    and self._attempt.either(found)
                ):
                    device["shared"] = row.name
            if count > 1:
                device["quantity"] = int(count)
                if "shared" in device:
                    self._attempt.fail(row, "quantity", "A shared key is for one device.")

    def _warn_of_series(self, members: Members, devices: list[DeviceRow]) -> None:
        figures = [_without(device, "name") for _, device in devices]
        if len(figures) == members.voting[1] and all(values == figures[0] for values in figures):
            self._attempt.work.warn(
                "rows_in_series",
                f"The {len(figures)} rows from row {members.rows[0].number} count as devices in "
                "series in each channel. If they are the channels, number them in the column "
                "'channel'.",
            )

    def _warn_of_gaps(self, rows: list[Row]) -> None:
        if "proof_test_coverage" not in self._attempt.names:
            return
        for above, row in zip([None, *rows], rows, strict=False):
            if "proof_test_coverage" in row.values:
                continue
            is_stated_above = above and above.values.get("proof_test_coverage", 1) != 1
            # A mission time matters only to a test that is not perfect.
            if (is_stated_above or "mission_time_h" in row.values) and has_figures(row):
                self._attempt.work.warn(
                    "coverage_left_empty",
                    f"Row {row.number} has no proof_test_coverage, so its test counts as perfect. "
                    "A device's values are not copied from the row above.",
                )


def _doubt_of_a_repeat(row: Row) -> Doubt:
    name = row.label or "The device"
    what = f"{name} in {row.name} appears in several channels, and counts as several devices."
    mend = "If it is one device, give it a key in the column 'shared'"
    return doubt("same_device_twice", row.name, what, mend)


def _is_device(row: Row, members: Members) -> bool:
    """All rows are, but one that only declares a vote over groups, or a channel's offset."""
    if not members.inner and "test_offset_h" not in row.values:
        return True
    return has_figures(row) or not {"element", "tag", "model"}.isdisjoint(row.values)


def _is_named_by_its_group(row: Row) -> bool:
    """Whether a row's only name is its group's, which says nothing of the device."""
    has_its_own = not {"tag", "element"}.isdisjoint(row.values) and "channel" in row.values
    return row.label == row.values.get("group") and not has_its_own


def _kind(row: Row) -> str:
    """What sort of device a row names."""
    return identity(family_of(str(row.values.get("element") or row.label))[0])


def _in_turn(marks: list[str]) -> bool:
    """Whether they are A, B, C, or numbers that lie near one another."""
    steps = sorted(int(mark) if mark.isdecimal() else ord(mark[-1]) for mark in marks)
    widest = 10 if marks[0].isdecimal() else 1
    return all(0 < after - before <= widest for before, after in pairwise(steps))


def _past_its_vote(row: Row) -> bool:
    labels, n = (
        channels_in(row.values.get("channel")),
        str(row.values["architecture"]).split("oo")[1],
    )
    return bool(labels and (min(labels) < 0 or max(labels) >= int(n.rstrip("D"))))


def _is_redundant(row: Row) -> bool:
    return not str(row.values.get("architecture", "1oo1")).endswith("oo1")


def _with_own_durations(rows: list[Row]) -> list[Row]:
    """A test duration in the row of a device with its own interval belongs to that device.

    Where no other row gives one, the group's tests take the longest of them too.
    """
    if not any("test_duration_h" in row.values for row in rows):
        return rows
    longest = max(float(row.values.get("proof_test_interval_h") or 0) for row in rows)
    stating = [row for row in rows if "test_duration_h" in row.values]
    of_devices = [
        row
        for row in stating
        if row.values.get("proof_test_interval_h", longest) != longest
        or row.values.get("element_proof_test_interval_h", longest) != longest
    ]
    of_group = None
    if len(of_devices) == len(stating):
        of_group = max(float(row.values["test_duration_h"] or 0) for row in stating)
    moved = {
        id(row): with_cells(
            row,
            element_test_duration_h=row.values.get(
                "element_test_duration_h", row.values["test_duration_h"]
            ),
            test_duration_h=of_group,
        )
        for row in of_devices
    }
    return [moved.get(id(row), row) for row in rows]


def _own_intervals(data: Data, rows: list[Row], devices: list[DeviceRow]) -> None:
    """Where a group's rows give several intervals, the longest is the group's."""
    name = "proof_test_interval_h"
    if len(stated := {float(row.values[name] or 0) for row in rows if name in row.values}) > 1:
        data[name] = max(stated)
        for row, device in devices:
            if row.values.get(name, data[name]) != data[name]:
                device.setdefault(name, row.values[name])


def channels_in(stated: object) -> Places:
    """The channels that a cell lists, from 0; -1 for what is no channel's label.

    >>> channels_in("1, 3"), channels_in("Ch B"), channels_in("all"), channels_in("DI-07/3")
    ({0, 2}, {1}, None, {2, 6})
    """
    if stated is None or str(stated).casefold() == "all":
        return None
    found = (_LABEL.fullmatch(part.strip()) for part in re.split(r"[,;+&/]", str(stated).lower()))
    return {
        -1 if not match else int(match[1]) - 1 if match[1] else ord(match[2]) - ord("a")
        for match in found
    }


def _names_parents_channel(inner: Members) -> bool:
    """An inner group whose rows all give one channel says where it stands in its parent."""
    labels = {row.values.get("channel") for row in inner.rows}
    one_label = len(labels) == 1 or (
        labels - {None} == {inner.rows[0].values.get("channel")} and not inner.inner
    )
    return one_label and inner.stated("parent_channel") is None


def _without(device: Data, name: str) -> Data:
    return {key: value for key, value in device.items() if key != name}


def _as_one(held: list[list[DeviceRow]], attempt: Attempt) -> list[DeviceRow]:
    """Like channels as one, whose devices bear the names of them all."""
    devices = []
    for same in zip(*held, strict=True):
        names = dict.fromkeys(
            str(row.values.get("tag") or d["name"]) for row, d in same if "name" in d
        )
        device = same[0][1] | ({"name": ", ".join(names)[:200]} if names else {})
        devices.append((same[0][0], attempt.with_rows(device, [row for row, _ in same])))
    return devices
