"""Stretches of time, each as its start and its end."""

from collections.abc import Iterable

Span = tuple[float, float]


def merged(spans: Iterable[Span], end: float) -> list[float]:
    """The starts and ends, in turn, of the time that any span covers between 0 and `end`.

    >>> merged([(5, 9), (-3, 1), (6, 7), (9, 99)], 20)
    [0.0, 1, 5, 20]
    """
    edges: list[float] = []
    for start, stop in sorted([(max(start, 0.0), min(stop, end)) for start, stop in spans]):
        if edges and start <= edges[-1]:
            edges[-1] = max(edges[-1], stop)
        elif start < stop:
            edges += (start, stop)
    return edges


def covered(spans: Iterable[Span], end: float) -> float:
    """How long that time is."""
    edges = merged(spans, end)
    return sum(edges[1::2], 0.0) - sum(edges[::2])


def at_least(count: int, channels: Iterable[list[float]]) -> list[Span]:
    """When so many channels are out at once. Each channel has its edges as `merged` gives them.

    >>> at_least(2, [[0, 5], [3, 9], [8, 12]])
    [(3, 5), (8, 9)]
    """
    changes = [(edge, -1 if n % 2 else 1) for channel in channels for n, edge in enumerate(channel)]
    spans, out, start = [], 0, 0.0
    for edge, change in sorted(changes):
        out += change
        if change > 0 and out == count:
            start = edge
        elif change < 0 and out == count - 1:
            spans.append((start, edge))
    return spans
