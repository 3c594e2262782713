"""What the plant must buy, keep and test: the device list and the proof-test schedule."""

from collections.abc import Iterator

from silcalc.calc.project.equipment import identity
from silcalc.calc.sif.engine.tree import Branch, Device, Vote
from silcalc.calc.sif.model import CertifiedPart, Element
from silcalc.calc.sif.verify import Verification
from silcalc.calc.tags import tag_key
from silcalc.formats.report.inputs import device_name
from silcalc.formats.report.table import Table
from silcalc.formats.report.wording.words import Words

Row = tuple[str, ...]
_DEVICES = ("Tag", "Device", "Model", "λDU", "Source", "Useful life", "Renew within", "Functions")
_TESTS = (
    "Equipment", "Test", "Every", "Offset", "Coverage, at least", "Bypass, at most", "Functions",
)  # fmt: skip


class Equipment:
    """Gathers the functions' equipment. What several share with the same data stands once."""

    def __init__(self, words: Words) -> None:
        self._words = words
        self._devices: dict[Row, tuple[Row, dict[str, None]]] = {}
        self._tests: dict[Row, tuple[Row, dict[str, None]]] = {}
        """By what makes it one thing: its row, and the functions that have it."""

    def add(self, function: str, verification: Verification) -> None:
        """Add a function's devices and their tests."""
        for group in verification.groups:
            for vote in group.vote.nested():
                owner = identity(vote.name) if vote.stated.name else f"{function}\n{vote.name}"
                for branch in vote.branches:
                    for device in branch.devices:
                        self._add_device(function, owner, device, branch, vote)
        longest = max((group.vote.mission or 0.0 for group in verification.groups), default=0.0)
        for index, part in enumerate(verification.sif.certified):
            name = self._words.name(part.name or f"certified[{index}]")
            owner = identity(name) if part.name else f"{function}\n{name}"
            self._list(function, owner, name, part, "–", part.mission_time_h or longest)
            every = self._words.label("as its certificate assumes")
            test = (self._words.label("Proof test"), every, "", "–", "–")
            self._schedule(function, owner, name, part, test)

    def device_list(self) -> Table:
        """A row for each tag, and for each device that has none."""
        return self._table(_DEVICES, self._devices, "devices")

    def test_schedule(self) -> Table:
        """Each test that the verification counts on."""
        return self._table(_TESTS, self._tests, "schedule")

    def _add_device(
        self, function: str, owner: str, device: Device, branch: Branch, vote: Vote
    ) -> None:
        words, stated = self._words, device.stated
        name = words.name(vote.name)
        if stated.name or len(branch.devices) > 1:
            name += f": {device_name(stated, int(device.at.rpartition('/')[2]), words)}"
        if len(vote.branches) > 1 and not stated.tags and not device.shared:
            number = next(n for n, one in enumerate(vote.branches, 1) if one is branch)
            name += f" ({words.label('channel {}', number)})"
        elif vote.copies > 1 and not stated.tags and not device.shared:
            name += f" (× {vote.copies})"
        rate = words.value("lambda_du", device.du)
        self._list(function, owner, name, stated, rate, vote.mission)
        for test in self._tests_of(device, branch, vote):
            self._schedule(function, owner, name, stated, test)

    def _tests_of(self, device: Device, branch: Branch, vote: Vote) -> Iterator[Row]:
        words = self._words

        def row(test: str, interval: float, offset: float, coverage: str, bypass: float) -> Row:
            return (
                words.label(test),
                words.value("proof_test_interval_h", interval),
                words.value("test_offset_h", offset) if offset else "",
                coverage,
                words.value("test_duration_h", bypass) if bypass else words.label("no bypass"),
            )

        bypass = device.test_duration
        if device.interval == vote.interval:
            bypass = max(bypass, vote.test_duration)
        coverage = words.value("proof_test_coverage", device.coverage)
        yield row("Proof test", device.interval, branch.offset, coverage, bypass)
        if device.partial_coverage and vote.partial_interval:
            coverage = words.value("partial_test_coverage", device.partial_coverage)
            yield row("Partial test", vote.partial_interval, branch.offset, coverage, 0.0)
        if device.dd and (interval := device.stated.diagnostic_interval_h):
            yield row("Diagnostic test", interval, 0.0, words.label("all of λDD"), 0.0)

    def _list(
        self,
        function: str,
        owner: str,
        name: str,
        part: Element | CertifiedPart,
        rate: str,
        mission: float | None,
    ) -> None:
        words = self._words
        data = (
            part.model or "",
            rate,
            part.source or words.label("not stated"),
            words.value("useful_life_h", life) if (life := part.useful_life_h) else "–",
            words.value("mission_time_h", mission) if mission else "",
        )
        for tag in part.tags or ("",):
            key = (tag_key(tag), part.name or "") if tag else (owner, identity(name))
            self._devices.setdefault((*key, *data), ((tag, name, *data), {}))[1][function] = None

    def _schedule(
        self, function: str, owner: str, name: str, part: Element | CertifiedPart, test: Row
    ) -> None:
        key: Row = (owner, identity(name))
        if part.tags:
            tags = ", ".join(dict.fromkeys(part.tags))
            key, name = (
                (tag_key(tags), part.name or ""),
                f"{tags} ({part.name})" if part.name else tags,
            )
        self._tests.setdefault((*key, *test), ((name, *test), {}))[1][function] = None

    def _table(
        self, headings: Row, found: dict[Row, tuple[Row, dict[str, None]]], style: str
    ) -> Table:
        rows = [(*row, "\n".join(functions)) for row, functions in found.values()]
        return Table(
            [self._words.label(heading) for heading in headings], list(rows), f"listed {style}"
        )
