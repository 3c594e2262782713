"""The doubts among a plant's records, and the functions that each could touch."""

from collections import defaultdict

from silcalc.calc.doubts import Doubt
from silcalc.calc.errors import RefusalError
from silcalc.calc.plant.parts import Key, parts_of
from silcalc.calc.plant.records import PlantRecord, subject_of
from silcalc.calc.plant.review.placement import Plant, device_key, function_key
from silcalc.calc.plant.times import Window, hours_at
from silcalc.calc.sif.model import Sif

MOST_OF_ALL = 20
"""Each doubt about the whole plant is repeated in every function, so their number is held down."""


class RecordDoubts:
    """The doubts, by the equipment that they are about."""

    def __init__(self, plant: Plant, window: Window) -> None:
        self._plant, self._window = plant, window
        self._of_all: dict[Doubt, None] = {}
        self._by_key: dict[Key, list[Doubt]] = defaultdict(list)

    def add(self, record: PlantRecord, doubt: Doubt) -> None:
        """File the doubt of a record under all that any of its names could mean."""
        if self._is_over(record):
            return
        keys: set[Key] = set()
        for name in filter(None, (record.tag, record.group)):
            reach = self._plant.reach(record.sif, name, None, None)
            keys.update(key for key, _ in reach.affected | reach.tested | reach.renewed)
            if record.sif:
                keys.update(key for key, _ in self._plant.reach(None, name, None, None).affected)
        if function := record.sif or (None if keys else subject_of(record)):
            reach = self._plant.reach(function, None, None, None)
            keys.update([key for key, _ in reach.affected | (set() if keys else reach.tested)])
        for key in keys:
            self._by_key[key].append(doubt)
        if not keys and (record.must_match or not subject_of(record)):
            self._add_to_all(doubt)

    def add_unmatched(self, record: PlantRecord) -> None:
        """A bypass or a failure that names nothing may be of any device, spelt in another way."""
        name = subject_of(record)
        message = (
            f"A bypass or failure of {name!r} matches nothing in the plant, so it may belong to "
            "any function. Correct the name, or drop its rows in a mapping."
        )
        self._add_to_all(Doubt("tag_not_matched", message, f"tag_not_matched:{name}", None))

    def of(self, sif: Sif) -> list[Doubt]:
        """Those that could touch a function."""
        if not self._by_key:
            return list(self._of_all)
        parts = [named.part for named in parts_of(sif)]
        keys = [function_key(sif.name or ""), *(part.key for part in parts)]
        keys += [device_key(tag.key) for part in parts for tag in part.tags]
        of_keys = (doubt for key in keys for doubt in self._by_key.get(key, ()))
        return list(dict.fromkeys([*of_keys, *self._of_all]))

    def _add_to_all(self, doubt: Doubt) -> None:
        if len(self._of_all) < MOST_OF_ALL:
            self._of_all[doubt] = None

    def _is_over(self, record: PlantRecord) -> bool:
        if record.until is None:
            return False
        try:
            return hours_at(record.until, "", self._window.zone, is_end=True) < self._window.since
        except RefusalError:
            return False
