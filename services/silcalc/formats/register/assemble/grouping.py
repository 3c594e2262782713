"""Which of a function's rows make one group, and which group stands in which."""

import re
from functools import cache

from msgspec import Struct, field
from msgspec.structs import replace

from silcalc.calc.errors import suggest
from silcalc.calc.project.equipment import identity
from silcalc.calc.sif.engine.resolve import MAX_DEPTH
from silcalc.calc.sif.engine.sharing import looks_like_a_tag
from silcalc.formats.register.assemble.attempt import Attempt
from silcalc.formats.register.assemble.rows import Row
from silcalc.formats.register.assemble.tag_lists import tag_count
from silcalc.formats.register.fields.columns import SPECS
from silcalc.formats.register.fields.doubts import doubt
from silcalc.formats.tables.fields import CellValue

_CERTIFIED = {name for name, spec in SPECS.items() if spec.level == "certified"}
_NUMBERED = re.compile(r"(.*?)[\s\-_#/(]*(?:(?<=[\d\s\-_#/(])([A-Za-z])|(\d{1,9}))\)?", re.DOTALL)


class Members(Struct, gc=False):
    """One group's rows."""

    subsystem: str
    rows: list[Row]
    inner: "list[Members]" = field(default_factory=list)

    def stated(self, name: str) -> object:
        """The first value that its rows give for a column."""
        for row in self.rows:
            if name in row.values:
                return row.values[name]
        return None

    @property
    def voting(self) -> tuple[int, int]:
        """M and N; 1oo1 where it has no architecture, for which it is refused later."""
        return m_and_n(self.stated("architecture") or "1oo1")

    @property
    def is_certified(self) -> bool:
        return self.subsystem == "certified" or any(map(is_certified, self.rows))


@cache
def m_and_n(architecture: str) -> tuple[int, int]:
    """The two numbers of a voting."""
    m, n = architecture.rstrip("D").split("oo")
    return int(m), int(n)


def family_of(name: str) -> tuple[str, str]:
    """A name less the letter or number that tells like devices apart, and that.

    >>> family_of("PT-310A"), family_of("XV-12"), family_of("Transmitter (2)"), family_of("Valve")
    (('PT-310', 'A'), ('XV', '12'), ('Transmitter', '2'), ('Valve', ''))
    """
    found = _NUMBERED.fullmatch(name)
    return (found[1], found[2] or found[3]) if found and found[1] else (name, "")


def groups_of(rows: list[Row], attempt: Attempt) -> list[Members]:
    """The outermost groups, in the order of their first rows."""
    groups = _by_name(rows, attempt)
    if not attempt.as_stated:
        groups = _with_siblings_joined(groups, attempt)
    return _nested(groups, attempt) if "parent" in attempt.names else groups


def is_certified(row: Row) -> bool:
    """Whether a row is that of a certified part."""
    return not _CERTIFIED.isdisjoint(row.values)


def _by_name(rows: list[Row], attempt: Attempt) -> list[Members]:
    groups: dict[str | int, Members] = {}
    key: str | int | None = None
    subsystem = None
    for place, row in enumerate(rows):
        values = row.values
        before, subsystem = subsystem, values.get("subsystem", subsystem)
        name = values.get("group")
        continues = key is not None and subsystem == before
        if name and continues and _is_a_devices_tag(row) and identity(name) not in groups:
            row, name = with_cells(row, tag=name, group=None), None
        if name is not None:
            key = identity(name)
            if key in groups and "subsystem" not in values:
                subsystem = groups[key].subsystem
        elif (
            key is None
            or subsystem != before
            or is_certified(row)
            or (isinstance(key, int) and _starts_a_vote(row))
        ):
            key = place
        if subsystem is None:
            attempt.fail(row, "subsystem", "The cell is empty, and no row above gives one.")
            key = None
        elif key not in groups:
            groups[key] = Members(str(subsystem), [row])
        else:
            group = groups[key]
            group.rows.append(row)
            if group.subsystem != subsystem:
                attempt.fail(
                    row,
                    "subsystem",
                    f"The group {name} is in {subsystem} here, but in {group.subsystem} in row "
                    f"{group.rows[0].number}. Give different groups different names.",
                )
    return list(groups.values())


def _states_voting(row: Row) -> bool:
    column, table = row.section.named.get("architecture"), row.section.table
    merged = column and (row.number - 1, column.index) in table.carried
    return "architecture" in row.values and not merged


def _starts_a_vote(row: Row) -> bool:
    """Whether a row with no group name starts a group. A later channel's row does not."""
    return _states_voting(row) and str(row.values.get("channel", 1)).upper() in ("1", "A")


def _is_a_devices_tag(row: Row) -> bool:
    """Under a header such as Tag, a row with no voting of its own continues the group above."""
    return row.group_may_be_a_tag and not _starts_a_vote(row) and not is_certified(row)


def _with_siblings_joined(groups: list[Members], attempt: Attempt) -> list[Members]:
    """N like tags in a row, each of which says MooN, are the channels of one vote."""
    joined, place = [], 0
    while place < len(groups):
        first = groups[place]
        following = groups[place + 1].subsystem if place + 1 < len(groups) else None
        if following == first.subsystem and (n := first.voting[1]) > 1:
            if _are_siblings(run := groups[place : place + n], n, attempt):
                firsts = [members.rows[0] for members in run]
                is_in_series = are_taken_in_series(firsts, attempt)
                joined.append(_in_series(run) if is_in_series else _joined(run))
                place += n
                continue
            _warn_of_split(first, groups[place + 1], attempt)
        joined.append(first)
        place += 1
    return joined


def _are_siblings(run: list[Members], n: int, attempt: Attempt) -> bool:
    first = run[0]
    names = [str(members.stated("group") or members.rows[0].label or "") for members in run]
    stems, marks = zip(*map(family_of, names), strict=True)
    votings = {members.stated("architecture") for members in run[1:]}
    rows_are = first.stated("rows_are")
    are_alike = len(set(marks) - {""}) == n and len(set(map(identity, stems))) == 1
    if (
        rows_are == "devices"
        or len(run) < n
        or not (are_alike or (rows_are == "channels" and _are_no_whole_votes(run, n)))
        or any(
            members.subsystem != first.subsystem
            or members.stated("parent") != first.stated("parent")
            for members in run
        )
        or not votings <= {None, first.stated("architecture")}
    ):
        return False
    if rows_are == "channels":
        return True
    if votings == {None}:
        say_channels_by_tags(names, first.rows[0], attempt)
        return True
    if first.stated("group") and not first.rows[0].group_may_be_a_tag and marks[0].isdigit():
        return False  # XV-1 and XV-2 are the usual names of two votes.
    what = (
        f"{', '.join(names)} from {first.rows[0].name} each say {first.stated('architecture')}, "
        "and are read as the channels of one group."
    )
    found = doubt(
        "one_vote_or_several",
        first.rows[0].name,
        what,
        "Give the rows of each group one group name",
    )
    if not looks_like_a_tag(names[0]) or attempt.either(found):
        return False
    say_channels_by_tags(names, first.rows[0], attempt)
    return True


def _are_no_whole_votes(run: list[Members], n: int) -> bool:
    """Where rows are channels, a group with a row for each of them is a vote by itself."""
    return all(len(members.rows) < n for members in run)


def are_taken_in_series(channels: list[Row], attempt: Attempt) -> bool:
    """Whether this attempt reads in series the rows that a mapping's `rows_are` makes channels.

    The constant also covers rows that were added after it was confirmed, such as a solenoid above
    its valve. So a channel that is another kind of device, or is several, gets a doubt.
    """
    first = channels[0]
    if first.section.constants.get("rows_are") != "channels":
        return False
    labels = [str(row.values.get("tag") or row.label or "") for row in channels]
    kinds = {
        (_letters_of(label), _letters_of(str(row.values.get("element", ""))))
        for row, label in zip(channels, labels, strict=True)
    }
    if len(kinds) == 1 and all(tag_count(label) == 1 for label in labels):
        return False
    what = (
        f"{', '.join(labels)} from {first.name} are read as redundant channels, but they may be "
        "devices in series."
    )
    mend = "Number them in the column 'channel'"
    return attempt.either(doubt("channels_or_series", first.name, what, mend))


def _letters_of(label: str) -> str:
    """The kind of device that a tag or a name stands for.

    >>> _letters_of("U1-PT-310A"), _letters_of("XV-1-SOV"), _letters_of("Valve 2")
    ('upt', 'xvsov', 'valve')
    """
    return "".join(filter(str.isalpha, family_of(label)[0])).casefold()


def say_channels_by_tags(names: list[str], first: Row, attempt: Attempt) -> None:
    """Warn that rows are taken for the channels of one vote, though nothing says so."""
    attempt.work.warn(
        "channels_by_tags",
        f"{', '.join(names)} from {first.name} are read as the channels of one group only because "
        "their tags are similar. If they are in series, the PFD is higher.",
    )


def _joined(run: list[Members]) -> Members:
    names = [str(members.stated("group") or "") for members in run]
    name = family_of(names[0])[0] if family_of(names[0])[1].isalpha() else "/".join(names)[:200]
    rows = [
        with_cells(
            row,
            channel=str(number),
            group=row.values.get("group") and name,
            element=row.values.get("element") or row.values.get("group"),
        )
        for number, members in enumerate(run, 1)
        for row in members.rows
    ]
    return Members(run[0].subsystem, rows)


def _in_series(run: list[Members]) -> Members:
    rows = [with_cells(row, rows_are="devices", channel=None) for row in _joined(run).rows]
    return Members(run[0].subsystem, rows)


def with_cells(row: Row, **values: CellValue) -> Row:
    """A copy with other values, of which None takes one away. The row is read again as it was."""
    return replace(row, values={n: v for n, v in (row.values | values).items() if v is not None})


def _warn_of_split(first: Members, second: Members, attempt: Attempt) -> None:
    m, n = first.voting
    unnamed = not (first.stated("group") or second.stated("group"))
    if unnamed and m < n and first.stated("architecture") == second.stated("architecture"):
        attempt.work.warn(
            "rows_not_grouped",
            f"Rows {first.rows[0].number} and {second.rows[0].number} have no group name, so each "
            f"is a {first.stated('architecture')} group of its own. If they are one channel's "
            "devices the PFD is higher: give them one name.",
        )


def _nested(groups: list[Members], attempt: Attempt) -> list[Members]:
    by_name = {identity(group.stated("group")): group for group in groups if group.stated("group")}
    parents = [group.stated("parent") for group in groups]
    if all(parent and identity(parent) not in by_name for parent in parents):
        return groups  # Every group has one and none is a group: these are the plant's assets.
    outermost = []
    for group, name in zip(groups, parents, strict=True):
        row = next((row for row in group.rows if "parent" in row.values), group.rows[0])
        parent = by_name.get(identity(name))
        if name is None:
            outermost.append(group)
        elif parent is None:
            known = [str(members.stated("group")) for members in by_name.values()]
            attempt.fail(
                row, "parent", f"The function has no group {name!r}.{suggest(str(name), known)}"
            )
        elif len({identity(row.values.get("parent", name)) for row in group.rows}) > 1:
            attempt.fail(row, "parent", "The rows of one group name different parents.")
        elif parent.subsystem != group.subsystem or parent.is_certified or group.is_certified:
            attempt.fail(row, "parent", f"{name} is not a voted group among the {group.subsystem}.")
        else:
            parent.inner.append(group)
    if not attempt.faults:
        _check_reach(outermost, groups, attempt)
    return outermost


def _check_reach(outermost: list[Members], groups: list[Members], attempt: Attempt) -> None:
    level, reached = outermost, set[int]()
    for _ in range(MAX_DEPTH + 1):
        reached.update(map(id, level))
        level = [inner for members in level for inner in members.inner]
    if lost := [group for group in groups if id(group) not in reached]:
        detail = f"The group contains itself, or is nested more than {MAX_DEPTH} deep."
        attempt.fail(lost[0].rows[0], "parent", detail)
