"""Worker processes for heavy requests, each with a deadline.

The standard library's pools cannot end one running job, and one worker's death breaks them whole.

While all general workers are busy, a small request goes to a worker that is kept for short jobs.
That worker estimates the work first, and hands back what would take long.
"""

import asyncio
from asyncio.subprocess import Process
from contextlib import suppress

import msgspec
import structlog
from msgspec.structs import replace
from prometheus_client import CollectorRegistry, Counter, Gauge

from silcalc.api.estimate import SHORT_BODY_BYTES
from silcalc.api.lane import Lane
from silcalc.api.replies import RETRY, Asked, Reply, refuse, report_failure
from silcalc.api.settings import Settings
from silcalc.api.usage import WorkerUsage, resident_bytes
from silcalc.api.worker import GENERAL, HEADER_BYTES, SHORT, Job, JobOutcome, frame
from silcalc.calc.problems import problem

_CAUSES = ("deadline", "died", "spent", "memory", "abandoned", "overran")
_MEMORY_CHECK_S = 0.05
_PIECE_BYTES = 2**20
SHORT_DEADLINE_S, SHORT_MEMORY_BYTES = 3.0, 256 * 2**20
"""A job that passes either on a short worker starts again on a general one."""
_MOST_SHORT_JOBS = 64


class _LostError(Exception):
    """A worker gave no outcome."""

    def __init__(self, cause: str) -> None:
        self.cause = cause


class Pool:
    """Runs each job on a worker, and ends a worker that is late, too large or spent."""

    def __init__(self, settings: Settings, registry: CollectorRegistry) -> None:
        self._settings = settings
        self._general, self._short = (
            Lane(size, name, lambda: self._note_loss("died", None))
            for size, name in ((settings.workers, GENERAL), (settings.short_workers, SHORT))
        )
        self._long_jobs = self._short_jobs = 0
        jobs = Gauge("silcalc_heavy_jobs", "Heavy requests running or queued", registry=registry)
        jobs.set_function(lambda: self._long_jobs + self._short_jobs)
        lost = Counter("silcalc_workers_lost", "Workers replaced", ["cause"], registry=registry)
        self._lost = {cause: lost.labels(cause) for cause in _CAUSES}
        lanes = self._general, self._short
        registry.register(WorkerUsage(lambda: [w.pid for lane in lanes for w in lane.alive]))

    async def start(self) -> None:
        """Start every worker, so that no request waits for imports."""
        await asyncio.gather(self._general.start(), self._short.start())

    async def stop(self) -> None:
        """End every worker."""
        await asyncio.gather(self._general.stop(), self._short.stop())

    async def run(self, asked: Asked, request_id: str) -> Reply:
        """The reply to a heavy request, or the refusal that overload or the deadline brings."""
        settings = self._settings
        queued_until = asyncio.get_running_loop().time() + settings.queue_timeout_s
        if self._may_be_short(asked):
            self._short_jobs += 1
            try:
                if reply := await self._if_short(asked, request_id, queued_until):
                    return reply
            finally:
                self._short_jobs -= 1
        if self._long_jobs >= settings.workers + settings.max_queue:
            return refuse(problem(503, "Too much heavy work is queued. Try again soon."), RETRY)
        self._long_jobs += 1
        try:
            return await self._in_its_turn(asked, request_id, queued_until)
        finally:
            self._long_jobs -= 1

    def _may_be_short(self, asked: Asked) -> bool:
        has_room = self._settings.short_workers > 0 and self._short_jobs < _MOST_SHORT_JOBS
        is_small = len(asked.body) <= SHORT_BODY_BYTES and not asked.is_packed
        return has_room and is_small and not self._general.has_an_idle_worker

    async def _if_short(self, asked: Asked, request_id: str, queued_until: float) -> Reply | None:
        settings = self._settings
        if not (worker := await _taken(self._short, queued_until)):
            return None
        seconds = min(SHORT_DEADLINE_S, settings.deadline_s)
        memory = min(settings.worker_memory_bytes or SHORT_MEMORY_BYTES, SHORT_MEMORY_BYTES)
        try:
            return await self._on(worker, self._short, asked, request_id, seconds, memory)
        except _LostError as lost:
            self._note_loss("died" if lost.cause == "died" else "overran", request_id)
            return None

    async def _in_its_turn(self, asked: Asked, request_id: str, queued_until: float) -> Reply:
        seconds, memory = self._settings.deadline_s, self._settings.worker_memory_bytes
        if not (worker := await _taken(self._general, queued_until)):
            return refuse(problem(503, "No worker came free in time. Try again soon."), RETRY)
        try:
            reply = await self._on(worker, self._general, asked, request_id, seconds, memory)
        except _LostError as lost:
            self._note_loss(lost.cause, request_id)
            return _refusal(lost.cause, self._settings)
        assert reply
        return reply

    async def _on(
        self,
        worker: Process,
        lane: Lane,
        asked: Asked,
        request_id: str,
        seconds: float,
        memory: int | None,
    ) -> Reply | None:
        """None where a short worker finds that the job is not short."""
        guard = asyncio.create_task(_kill_past(memory, worker)) if memory else None
        keep = False
        try:
            async with asyncio.timeout(seconds):
                outcome = await _exchange(worker, asked, self._settings)
            if outcome.failure:
                return report_failure(outcome.failure, request_id)
            keep = not (outcome.reply and outcome.reply.spent)
            if not keep:
                self._note_loss("spent", request_id)
            return outcome.reply
        except TimeoutError:
            raise _LostError("deadline") from None
        except asyncio.CancelledError:
            self._note_loss("abandoned", request_id)
            raise
        except (asyncio.IncompleteReadError, ConnectionError):
            raise _LostError("memory" if guard and guard.done() else "died") from None
        finally:
            if guard:
                guard.cancel()
            if keep:
                lane.give_back(worker)
            else:
                await lane.end(worker)

    def _note_loss(self, cause: str, request_id: str | None) -> None:
        self._lost[cause].inc()
        structlog.get_logger().warning("worker replaced", cause=cause, request_id=request_id)


async def _taken(lane: Lane, until: float) -> Process | None:
    try:
        async with asyncio.timeout_at(until):
            return await lane.take()
    except TimeoutError:
        return None


async def _exchange(worker: Process, asked: Asked, settings: Settings) -> JobOutcome:
    """The body goes apart and in pieces, so that the server never holds a copy of it."""
    assert worker.stdin is not None and worker.stdout is not None
    body = memoryview(asked.body)
    worker.stdin.write(b"".join(frame(Job(replace(asked, body=b""), settings, len(body)))))
    for start in range(0, len(body), _PIECE_BYTES):
        worker.stdin.write(body[start : start + _PIECE_BYTES])
        await worker.stdin.drain()
    size = int.from_bytes(await worker.stdout.readexactly(HEADER_BYTES))
    return msgspec.msgpack.decode(await worker.stdout.readexactly(size), type=JobOutcome)


def _refusal(cause: str, settings: Settings) -> Reply:
    if cause == "deadline":
        detail = (
            f"The calculation passed the deadline of {settings.deadline_s:g} s and was stopped. "
            "Ask for less at once, or raise SILCALC_DEADLINE_S."
        )
        return refuse(problem(413, detail))
    if cause == "memory":
        detail = (
            f"The calculation passed the limit of {settings.worker_memory_bytes:,} bytes of memory "
            "and was stopped. Ask for less at once, or raise SILCALC_WORKER_MEMORY_BYTES."
        )
        return refuse(problem(413, detail))
    detail = "The worker on this request died, perhaps for lack of memory. Try again."
    return refuse(problem(503, detail), RETRY)


async def _kill_past(cap: int, worker: Process) -> None:
    """End a worker that outgrows the cap, before the kernel ends the whole container.

    An address-space limit will not do: a decision diagram reserves far more than it touches.
    """
    await asyncio.sleep(_MEMORY_CHECK_S)
    while resident_bytes(worker.pid) <= cap:
        await asyncio.sleep(_MEMORY_CHECK_S)
    with suppress(ProcessLookupError):
        worker.kill()
