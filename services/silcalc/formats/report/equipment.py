"""What the plant must buy, keep and test: the device list and the proof-test schedule."""

from collections import Counter
from collections.abc import Iterator
from functools import cache

from silcalc.calc.project.equipment import identity
from silcalc.calc.sif.engine.tree import Vote
from silcalc.calc.sif.model import CertifiedPart, Element
from silcalc.calc.sif.verify import Verification
from silcalc.calc.tags import tag_key
from silcalc.formats.report.inputs import device_name
from silcalc.formats.report.installed import Installed, installed_in
from silcalc.formats.report.table import ReportTable
from silcalc.formats.report.wording.words import Words

EquipmentRow = tuple[str, ...]
EquipmentKey = tuple[str | int, ...]
_DEVICES = ("Tag", "Device", "Model", "λDU", "Source", "Useful life", "Renew within", "Functions")
_TESTS = (
    "Equipment", "Test", "Every", "Offset", "Coverage, at least", "Bypass, at most", "Functions",
)  # fmt: skip


class _Rows:
    """A row for each thing. One with several sets of data has its rows together, and marked."""

    def __init__(self) -> None:
        self._found: dict[
            EquipmentKey, dict[EquipmentRow, tuple[EquipmentRow, dict[str, None]]]
        ] = {}
        """By thing and by data: what it is called, and the functions that have it so."""

    def add(
        self, key: EquipmentKey, names: EquipmentRow, data: EquipmentRow, function: str
    ) -> None:
        self._found.setdefault(key, {}).setdefault(data, (names, {}))[1][function] = None

    def table(self, headings: EquipmentRow, style: str, words: Words) -> ReportTable:
        table = ReportTable([words.label(heading) for heading in headings], style=f"listed {style}")
        conflict = "\n! " + words.label(
            "The rows for this equipment differ. Decide which is correct."
        )
        for versions in self._found.values():
            mark = conflict if len(versions) > 1 else ""
            for data, (names, functions) in versions.items():
                table.rows.append((*names[:-1], names[-1] + mark, *data, "\n".join(functions)))
                table.row_styles.append("unsure" if mark else "")
        return table


class EquipmentList:
    """Gathers the functions' equipment. What several share with the same data stands once."""

    def __init__(self, words: Words) -> None:
        self._words, self._value = words, cache(words.value)  # A plant has few different values.
        self._devices, self._tests = _Rows(), _Rows()

    def add(self, function: str, verification: Verification) -> None:
        """Add a function's devices and their tests."""
        for group in verification.groups:
            self._add_group(function, group.vote)
        longest = max((group.vote.mission or 0.0 for group in verification.groups), default=0.0)
        for index, part in enumerate(verification.sif.certified):
            name = self._words.name(part.name or f"certified[{index}]")
            data = self._data(part, "–", part.mission_time_h or longest)
            every = self._words.label("as its certificate assumes")
            test = (self._words.label("Proof test"), every, "", "–", "–")
            for tag in part.tags or ("",):
                key = (tag_key(tag), 1) if tag else ("" if part.name else function, identity(name))
                self._devices.add(key, (tag, name), data, function)
                self._tests.add((*key, test[0]), (_called(tag, part, name),), test, function)

    def device_list(self) -> ReportTable:
        """A row for each tag, and for each device that has none."""
        return self._devices.table(_DEVICES, "devices", self._words)

    def test_schedule(self) -> ReportTable:
        """Each test that the verification counts on."""
        return self._tests.table(_TESTS, "schedule", self._words)

    def _add_group(self, function: str, root: Vote) -> None:
        owner = identity(root.name) if root.stated.name else f"{function}\n{root.name}"
        installed = installed_in(root)
        # Devices with no tags stand in one row only where it does not matter which is tested when.
        by_channel = any(len(vote.branches) > 1 or vote.has_bypass for vote in root.nested())
        counts = Counter(here.device.at for here in installed)
        for here in installed:
            device, name = here.device, self._name(here)
            if not (here.tag or device.shared):
                if by_channel:
                    name += self._channels(here)
                elif counts[device.at] > 1:
                    name += f" (× {counts[device.at]})"
            key: EquipmentKey = (owner, identity(name), here.part)
            if here.tag:
                key = (tag_key(here.tag), here.part)
            data = self._data(device.stated, self._value("lambda_du", device.du), here.vote.mission)
            self._devices.add(key, (here.tag, name), data, function)
            if here.is_tested_here:
                names = (_called(here.tag, device.stated, name),)
                for test in self._tests_of(here):
                    self._tests.add((*key, test[0]), names, test, function)

    def _name(self, here: Installed) -> str:
        stated, name = here.device.stated, self._words.name(here.vote.name)
        if stated.name:
            return f"{name}: {stated.name}"
        if len(here.vote.devices) == 1 or here.tag:
            return name
        return f"{name}: {device_name(stated, int(here.device.at.rpartition('/')[2]), self._words)}"

    def _channels(self, here: Installed) -> str:
        """Such as " (XV-1 channel 2, channel 1)", where the second is that of its own group."""
        words, places = self._words, []
        for vote, number in here.channels:
            if vote.n > 1:
                outer = "" if vote is here.vote else f"{words.name(vote.name)} "
                places.append(outer + words.label("channel {}", number))
        return f" ({', '.join(places)})" if places else ""

    def _tests_of(self, here: Installed) -> Iterator[EquipmentRow]:
        words, value, device, vote = self._words, self._value, here.device, here.vote

        def row(
            test: str, interval: float, offset: str, coverage: str, bypass: float
        ) -> EquipmentRow:
            return (
                words.label(test),
                value("proof_test_interval_h", interval),
                offset,
                coverage,
                value("test_duration_h", bypass) if bypass else words.label("no bypass"),
            )

        offset = value("test_offset_h", here.offset) if here.offset else ""
        coverage = value("proof_test_coverage", device.coverage)
        yield row("Proof test", device.interval, offset, coverage, here.bypass)
        if device.partial_coverage and vote.partial_interval:
            coverage = value("partial_test_coverage", device.partial_coverage)
            yield row("Partial test", vote.partial_interval, offset, coverage, 0.0)
        if (interval := device.stated.diagnostic_interval_h) and _diagnostics_count(here):
            yield row("Diagnostic test", interval, "", words.label("all of λDD"), 0.0)

    def _data(
        self, part: Element | CertifiedPart, rate: str, mission: float | None
    ) -> EquipmentRow:
        life = part.useful_life_h
        renewal = min(filter(None, (life, mission)), default=None)
        return (
            part.model or "",
            rate,
            part.source or self._words.label("not stated"),
            self._value("useful_life_h", life) if life else "–",
            self._value("mission_time_h", renewal) if renewal else "",
        )


def _called(tag: str, part: Element | CertifiedPart, name: str) -> str:
    if not tag:
        return name
    return f"{tag} ({part.name})" if part.name else tag


def _diagnostics_count(here: Installed) -> bool:
    """Slow ones help only by finding a failure before the proof test and before a demand does."""
    device = here.device
    if device.diagnostic_interval is None:
        return device.dd > 0
    fails_at_once = here.vote.mode == "high" and device.hft == 0
    return device.diagnostic_interval < device.interval and not fails_at_once
