"""A group whose rows are read as stated: nothing is guessed from names, and nothing is merged."""

from collections import defaultdict
from typing import TypeVar

from silcalc.formats.register.assemble.attempt import ROWS, Attempt, Data
from silcalc.formats.register.assemble.channels import MAX_QUANTITY, channels_in
from silcalc.formats.register.assemble.devices import device_of, has_figures
from silcalc.formats.register.assemble.grouping import Members
from silcalc.formats.register.assemble.partial_tests import with_partial_tests_switched
from silcalc.formats.register.assemble.rows import Row
from silcalc.formats.register.fields.namesakes import without_number

OTHERS = "others"
"""In a column of channels: those that have no device, or no inner group, of their own."""
T = TypeVar("T")


class StatedVoting:
    """Makes the groups of one function."""

    def __init__(self, attempt: Attempt, names_of_group: list[str]) -> None:
        """`own` has the function's settings that differ from group to group."""
        self._attempt, self._own = attempt, names_of_group

    def group(self, members: Members, at: str) -> Data:
        """The group that stands at this pointer."""
        attempt, n = self._attempt, members.voting[1]
        rows = members.rows = with_partial_tests_switched(members.rows, attempt)
        data = attempt.group_fields(rows, self._own) | {ROWS: rows}
        attempt.place(at, "group", rows)
        if name := without_number(data.pop("name", "")):
            data["name"] = name
        devices = [(row, row) for row in rows if _is_device(row, members)]
        usual_rows, own_rows = self._by_channel(devices, "channel", n)
        inner = [(_naming_channel(inner_group), inner_group) for inner_group in members.inner]
        usual_inner, own_inner = self._by_channel(inner, "parent_channel", n)
        staggered = [(row, row) for row in rows if "test_offset_h" in row.values]
        usual_offset, own_offsets = self._by_channel(staggered, "channel", n)

        data |= self._holder(usual_rows, usual_inner, at)
        if own_rows or own_inner or staggered:
            data["channels"] = []
            for index in range(n):
                here = f"{at}/channels/{index}"
                offsets = own_offsets.get(index, usual_offset)
                attempt.place(here, "channel", offsets or rows)
                channel = self._holder(own_rows.get(index, []), own_inner.get(index, []), here)
                data["channels"].append(
                    channel | (attempt.agreed(offsets, "channel") if offsets else {})
                )
        return data

    def _by_channel(
        self, placed: list[tuple[Row, T]], column: str, n: int
    ) -> tuple[list[T], dict[int, list[T]]]:
        """What the channels hold unless they have their own, and what each of the others holds."""
        everywhere: list[T] = []
        others: list[T] = []
        by_channel: dict[int, list[T]] = defaultdict(list)
        for row, thing in placed:
            cell = row.values.get(column)
            if str(cell).casefold() == OTHERS:
                others.append(thing)
            elif (channels := channels_in(cell)) is None:
                everywhere.append(thing)
            elif channels <= set(range(n)):
                for index in channels:
                    by_channel[index].append(thing)
            else:
                self._attempt.fail(row, column, f"Expected channels from 1 to {n}, or {OTHERS}.")
        usual = others + everywhere if others or len(by_channel) < n else []
        return usual, {index: things + everywhere for index, things in by_channel.items()}

    def _holder(self, rows: list[Row], inner: list[Members], at: str) -> Data:
        """The `elements` and `groups` of a group or a channel."""
        data: Data = {}
        for row in rows:
            device, count = device_of(row, self._attempt), row.values.get("quantity", 1)
            if "element" not in row.values:
                device.pop("name", None)
            if count not in range(1, MAX_QUANTITY + 1):
                detail = f"Expected a whole number from 1 to {MAX_QUANTITY}."
                self._attempt.fail(row, "quantity", detail)
                continue
            for _ in range(int(count or 1)):
                elements = data.setdefault("elements", [])
                self._attempt.place(f"{at}/elements/{len(elements)}", "device", [row])
                elements.append(device | {ROWS: [row]})
        if inner:
            data["groups"] = [
                self.group(inner_group, f"{at}/groups/{i}") for i, inner_group in enumerate(inner)
            ]
        return data


def _is_device(row: Row, members: Members) -> bool:
    """All rows are, but one that only declares a vote over groups, or a channel's offset."""
    if not members.inner and "test_offset_h" not in row.values:
        return True
    if any(detail.spec.owner == "part" for detail in row.details):
        return True
    return has_figures(row) or not {"element", "tag", "model"}.isdisjoint(row.values)


def _naming_channel(inner: Members) -> Row:
    return next((row for row in inner.rows if "parent_channel" in row.values), inner.rows[0])
