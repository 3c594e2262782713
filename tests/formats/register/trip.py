"""One small function, whose figure is worked out by hand, to keep in many ways."""

import json
from urllib.parse import urlencode

from tests.formats.register.sample import as_csv
from tests.support import call

HEADER = [
    "SIF", "Target SIL", "Subsystem", "Group", "Architecture", "Element", "Type",
    "λDU (FIT)", "λDD (FIT)", "λSU (FIT)", "Beta (%)", "Proof test interval (months)",
]  # fmt: skip
SIF, TARGET, SUBSYSTEM, GROUP, VOTING, ELEMENT, TYPE, DU, DD, SU, BETA, INTERVAL = range(12)


def rows(months=12):
    """It meets SIL 2 with yearly tests, and misses it with tests every three years."""
    return [
        list(HEADER),
        ["Z-7", 2, "Sensor", "LT-7", "1oo2", "Radar", "B", 200, 800, 1000, 10, months],
        ["Z-7", 2, "Logic solver", "ESD-1", "1oo1", "Logic", "B", 20, 1980, 2000, "", months],
        ["Z-7", 2, "Final element", "UV-7", "1oo1", "Pilot", "A", 300, 0, 900, "", months],
        ["Z-7", 2, "Final element", "UV-7", "1oo1", "Gate valve", "A", 800, 0, 2400, "", months],
    ]


def by_hand(months=12):
    t = months * 730
    down = [(0.2 * (t / (i + 1) + 8) + 0.8 * 8) for i in (1, 2)]
    sensors = 2 * 0.9e-6**2 * down[0] * down[1] + 0.1 * 1e-6 * down[0]
    return sensors + 1.12e-6 * (t / 2 + 8) + 1.98e-6 * 8


def headed(table, **by_index):
    for name, header in by_index.items():
        table[0][globals()[name]] = header
    return table


def changed(table, index, change):
    for row in table[1:]:
        row[index] = change(row[index]) if callable(change) else change
    return table


def with_column(table, header, *cells):
    cells = cells * (len(table) - 1) if len(cells) == 1 else cells
    return [[*row, cell] for row, cell in zip(table, (header, *cells), strict=True)]


def without(table, *indexes):
    return [[cell for i, cell in enumerate(row) if i not in indexes] for row in table]


def verified(body, route="register", **mapping):
    query = urlencode({"mapping": json.dumps(mapping)}) if mapping else ""
    return call(route, as_csv(body) if isinstance(body, list) else body, query)


def only(body, **mapping):
    (item,) = verified(body, **mapping)["items"]
    return item


def doubts(item):
    return [doubt["code"] for doubt in item["doubts"]]
