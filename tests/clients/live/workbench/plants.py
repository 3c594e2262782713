"""Small plants whose results follow by hand: a 1oo1 has PFDavg = λDU · (T/2 + 8 h)."""

from tests.support import YEAR, group

GOOD = {"type": "A", "sff": 0.95}


def part(name, du, tags=None, interval=YEAR, architecture="1oo1", **fields):
    element = GOOD | ({"tags": tags} if tags else {})
    return group(architecture, du, interval, element, name=name, **fields)


def function(name, valve, **more):
    """The valve, and 1e-4 for all else."""
    others = [
        {"name": f"{name} {kind}", "subsystem": kind, "pfd_avg": 5e-5, "sil_limit": 3}
        for kind in ("sensors", "logic_solvers")
    ]
    return {"name": name, "target_sil": 2, "certified": others, "final_elements": [valve]} | more


def shared_valve(by_tags=True):
    """At 12 months both have 4.49e-3. Tight needs RRF 150, which it loses past 17.97 months."""
    names, tags = (("Inlet", "Feed"), ["XV-1"]) if by_tags else (("XV-1", "XV-1"), None)
    return (
        function("Loose", part(names[0], 1e-6, tags), target_sil=1),
        function("Tight", part(names[1], 1e-6, tags), target_rrf=150),
    )
