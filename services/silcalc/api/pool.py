"""Worker processes for heavy requests, each with a deadline.

The standard library's pools cannot end one running job, and one worker's death breaks them whole.
"""

import asyncio
import os
import sys
from asyncio.subprocess import PIPE, Process
from contextlib import suppress

import msgspec
import structlog
from prometheus_client import CollectorRegistry, Counter, Gauge

from silcalc.api.replies import Asked, Reply, refuse, report_failure
from silcalc.api.settings import Settings
from silcalc.api.usage import WorkerUsage, resident_bytes
from silcalc.api.worker import HEADER_BYTES, Job, Outcome, frame
from silcalc.calc.problems import problem
from silcalc.runtime import HEAVY_ENVIRONMENT

_RETRY = {"retry-after": "1"}
_CAUSES = ("deadline", "died", "spent", "memory", "abandoned")
_MEMORY_CHECK_S = 0.05


class Pool:
    """Starts workers as they are needed, and replaces any that is late, spent or dead."""

    def __init__(self, settings: Settings, registry: CollectorRegistry) -> None:
        self._settings = settings
        self._slots = asyncio.Semaphore(settings.workers)
        self._idle: list[Process] = []
        self._alive: set[Process] = set()
        self._in_hand = 0
        jobs = Gauge("silcalc_heavy_jobs", "Heavy requests running or queued", registry=registry)
        jobs.set_function(lambda: self._in_hand)
        lost = Counter("silcalc_workers_lost", "Workers replaced", ["cause"], registry=registry)
        self._lost = {cause: lost.labels(cause) for cause in _CAUSES}
        registry.register(WorkerUsage(lambda: [worker.pid for worker in self._alive]))

    async def start(self) -> None:
        """Start one worker, so that the first heavy request need not wait for its imports."""
        self._idle.append(await self._spawn())

    async def stop(self) -> None:
        """End every worker."""
        await asyncio.gather(*(self._end(worker) for worker in list(self._alive)))

    async def run(self, asked: Asked, request_id: str) -> Reply:
        """The reply to a heavy request, or the refusal that overload or the deadline brings."""
        settings = self._settings
        if self._in_hand >= settings.workers + settings.max_queue:
            return refuse(problem(503, "Too much heavy work is queued. Try again soon."), _RETRY)
        self._in_hand += 1
        try:
            try:
                async with asyncio.timeout(settings.queue_timeout_s):
                    await self._slots.acquire()
            except TimeoutError:
                return refuse(problem(503, "No worker came free in time. Try again soon."), _RETRY)
            try:
                return await self._on_a_worker(asked, request_id)
            finally:
                self._slots.release()
        finally:
            self._in_hand -= 1

    async def _on_a_worker(self, asked: Asked, request_id: str) -> Reply:
        worker, keep = await self._take(), False
        assert worker.stdin is not None and worker.stdout is not None
        cap = self._settings.worker_memory_bytes
        guard = asyncio.create_task(_kill_past(cap, worker)) if cap else None
        try:
            async with asyncio.timeout(self._settings.deadline_s):
                for part in frame(Job(asked, self._settings)):
                    worker.stdin.write(part)
                await worker.stdin.drain()
                size = int.from_bytes(await worker.stdout.readexactly(HEADER_BYTES))
                payload = await worker.stdout.readexactly(size)
            outcome = msgspec.msgpack.decode(payload, type=Outcome)
            if outcome.reply is None:
                return report_failure(outcome.failure, request_id)
            keep = not outcome.reply.spent
            if not keep:
                self._note_loss("spent", request_id)
            return outcome.reply
        except TimeoutError:
            self._note_loss("deadline", request_id)
            detail = (
                f"The calculation passed the deadline of {self._settings.deadline_s:g} s and was "
                "stopped. Ask for less at once, or raise SILCALC_DEADLINE_S."
            )
            return refuse(problem(413, detail))
        except asyncio.CancelledError:
            self._note_loss("abandoned", request_id)
            raise
        except (asyncio.IncompleteReadError, ConnectionError):
            if guard and guard.done():
                self._note_loss("memory", request_id)
                detail = (
                    f"The calculation passed the limit of {cap:,} bytes of memory and was stopped. "
                    "Ask for less at once, or raise SILCALC_WORKER_MEMORY_BYTES."
                )
                return refuse(problem(413, detail))
            self._note_loss("died", request_id)
            detail = "The worker on this request died, perhaps for lack of memory. Try again."
            return refuse(problem(503, detail), _RETRY)
        finally:
            if guard:
                guard.cancel()
            if keep:
                self._idle.append(worker)
            else:
                await self._end(worker)

    async def _take(self) -> Process:
        while self._idle:
            worker = self._idle.pop()
            if worker.returncode is None:
                return worker
            self._note_loss("died", None)
            self._alive.discard(worker)
        return await self._spawn()

    async def _spawn(self) -> Process:
        worker = await asyncio.create_subprocess_exec(
            *(sys.executable, "-P", "-m", "silcalc.api.worker"),
            stdin=PIPE, stdout=PIPE, limit=2**20, env=os.environ | HEAVY_ENVIRONMENT,
        )  # fmt: skip
        self._alive.add(worker)
        return worker

    async def _end(self, worker: Process) -> None:
        self._alive.discard(worker)
        with suppress(ProcessLookupError):
            worker.kill()
        await worker.communicate()

    def _note_loss(self, cause: str, request_id: str | None) -> None:
        self._lost[cause].inc()
        structlog.get_logger().warning("worker replaced", cause=cause, request_id=request_id)


async def _kill_past(cap: int, worker: Process) -> None:
    """End a worker that outgrows the cap, before the kernel ends the whole container.

    An address-space limit will not do: a decision diagram reserves far more than it touches.
    """
    while resident_bytes(worker.pid) <= cap:
        await asyncio.sleep(_MEMORY_CHECK_S)
    with suppress(ProcessLookupError):
        worker.kill()
