"""The doubts that a mapping accepts, as long as their cells are the same."""

import json
from collections import defaultdict
from collections.abc import Iterable

from msgspec.structs import replace

from silcalc.calc.doubts import Doubt
from silcalc.calc.working import Working
from silcalc.formats.register.assemble.checksums import checksum_of
from silcalc.formats.register.assemble.functions import Function
from silcalc.formats.tables.mapping import TableMapping
from silcalc.formats.tables.sections import Section


class Settled:
    """A mapping's `settled` and `checksums`. It keeps count of the entries that found a use."""

    def __init__(self, mapping: TableMapping, sections: list[Section]) -> None:
        self._entries, self._checksums = set(mapping.settled), mapping.checksums
        self._sections = sections
        self._used, self._changed = set[str](), set[str]()
        self._missing_checksums: dict[str, dict[str, None]] = defaultdict(dict)

    def lists(self, doubt: Doubt) -> bool:
        """Whether it names the doubt, whatever its cells hold now."""
        entries = self._entries & {doubt.id, doubt.code}
        self._used |= entries
        return bool(entries)

    def still_open(self, doubts: Iterable[Doubt], function: Function) -> list[Doubt]:
        """Those of the doubts that it does not accept, each with its checksum."""
        unsettled = []
        for doubt in doubts:
            checksum = checksum_of(doubt, self._sections, function)
            if not self._accepts(doubt, checksum):
                unsettled.append(replace(doubt, checksum=checksum) if checksum else doubt)
        return unsettled

    def _accepts(self, doubt: Doubt, checksum: str | None) -> bool:
        if not self.lists(doubt):
            return False
        when_checked = self._checksums.get(doubt.id)
        if when_checked is None:
            if checksum:
                self._missing_checksums[doubt.id][checksum] = None
            return True
        if checksum not in when_checked:
            self._changed.add(doubt.id)
        return checksum in when_checked

    def warn_of_unused(self, work: Working) -> None:
        """Warn of each entry that matched nothing, or is out of date."""
        for entry in sorted(self._entries - self._used):
            work.unused(f"The settled doubt {entry!r}", "the file has no such doubt")
        for entry in sorted(self._changed):
            work.unused(f"The settled doubt {entry!r}", "its cells changed after it was checked")

    def warn_of_missing_checksums(self, work: Working) -> None:
        """For a job that runs unattended, where nobody would see that the cells changed."""
        if self._missing_checksums:
            missing = {key: list(found) for key, found in self._missing_checksums.items()}
            entry = json.dumps({"checksums": missing}, ensure_ascii=False)
            work.warn(
                "settled_without_checksum",
                "Some settled doubts would stay accepted if their cells changed. Check them "
                f"again, and add this to the mapping: {entry}.",
            )
