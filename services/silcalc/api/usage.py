"""What the worker processes use, which the `process_*` metrics leave out."""

import os
from collections.abc import Callable, Iterable, Iterator

from prometheus_client import Metric, ProcessCollector
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily
from prometheus_client.registry import Collector

_MEMORY, _CPU = "process_resident_memory_bytes", "process_cpu_seconds_total"


def resident_bytes(pid: int) -> float:
    """A process's memory; 0 where there is no /proc to tell, or the process has gone."""
    return _usage(pid).get(_MEMORY, 0.0)


class WorkerUsage(Collector):
    """The sums over all workers."""

    def __init__(self, pids: Callable[[], Iterable[int]]) -> None:
        self._pids, self._seconds = pids, 0.0

    def collect(self) -> Iterator[Metric]:
        ended = os.times()
        usages = [_usage(pid) for pid in self._pids()]
        seconds = ended.children_user + ended.children_system + sum(u.get(_CPU, 0) for u in usages)
        self._seconds = max(self._seconds, seconds)  # One that is just ending is in neither sum.
        yield CounterMetricFamily(
            "silcalc_workers_cpu_seconds", "Processor time of all workers so far", self._seconds
        )
        yield GaugeMetricFamily(
            "silcalc_workers_resident_memory_bytes",
            "Memory of the living workers",
            sum(usage.get(_MEMORY, 0) for usage in usages),
        )


def _usage(pid: int) -> dict[str, float]:
    families = ProcessCollector(pid=lambda: pid, registry=None).collect()
    return {sample.name: sample.value for family in families for sample in family.samples}
