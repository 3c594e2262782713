"""Verifies a file of any kind that holds functions: a register, a JSON function or a JSON batch."""

from typing import Any

from silcalc.calc.plant.functions import Track
from silcalc.calc.sif.model import Sif
from silcalc.calc.working import Working
from silcalc.formats.batch import Item, read_batch, verify_batch
from silcalc.formats.json.reading import is_json, parse
from silcalc.formats.json.schema import convert
from silcalc.formats.register.verify import Verified, summarise, verify_file


def verify_any(body: bytes, *, explain: bool, track: Track, **register_options: Any) -> Verified:
    """The outcome of each function in the file."""
    if not is_json(body):
        return verify_file(body, explain=explain, track=track, **register_options)
    work = Working()
    for name, value in register_options.items():
        if value:
            work.unused(name, "the file is JSON")
    data = parse(body)
    sifs = read_batch(body) if isinstance(data, dict) and "sifs" in data else [convert(data, Sif)]
    items = verify_batch(sifs, explain=explain, track=track).items
    return Verified(summarise(items, work), [None if isinstance(s, Item) else s for s in sifs])
