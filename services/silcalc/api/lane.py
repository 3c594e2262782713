"""Worker processes of one kind, kept started and ready. One that is lost is replaced at once."""

import asyncio
import os
import sys
from asyncio.subprocess import PIPE, Process
from collections.abc import Callable
from contextlib import suppress

from silcalc.api.worker import READY
from silcalc.runtime import HEAVY_ENVIRONMENT

_RESTART_PAUSE_S = 1.0


class Lane:
    """Hands out idle workers in the order in which they are asked for."""

    def __init__(self, size: int, name: str, on_idle_death: Callable[[], None]) -> None:
        self._size, self._name, self._on_idle_death = size, name, on_idle_death
        self._idle: asyncio.LifoQueue[Process] = asyncio.LifoQueue()
        self._keepers: list[asyncio.Task[None]] = []
        self._taken: set[Process] = set()
        self.alive: set[Process] = set()

    @property
    def has_an_idle_worker(self) -> bool:
        return not self._idle.empty()

    async def start(self) -> None:
        """Start the workers, and wait until each has loaded its libraries or failed to."""
        started = [asyncio.Event() for _ in range(self._size)]
        self._keepers = [asyncio.create_task(self._keep_one(event)) for event in started]
        for event in started:
            await event.wait()

    async def stop(self) -> None:
        """End every worker."""
        for keeper in self._keepers:
            keeper.cancel()
        await asyncio.gather(*self._keepers, return_exceptions=True)
        await asyncio.gather(*(self.end(worker) for worker in list(self.alive)))

    async def take(self) -> Process:
        """The next idle worker. It must be given back, or ended."""
        while (worker := await self._idle.get()).returncode is not None:
            pass
        self._taken.add(worker)
        return worker

    def give_back(self, worker: Process) -> None:
        """Let a worker take the next job."""
        self._taken.discard(worker)
        self._idle.put_nowait(worker)

    async def end(self, worker: Process) -> None:
        """Kill a worker. Its keeper starts another."""
        with suppress(ProcessLookupError):
            worker.kill()
        await worker.communicate()
        self.alive.discard(worker)

    async def _keep_one(self, started: asyncio.Event) -> None:
        while True:
            worker = await self._ready_worker()
            started.set()
            if worker is None:
                await asyncio.sleep(_RESTART_PAUSE_S)
                continue
            self._idle.put_nowait(worker)
            await worker.wait()
            self.alive.discard(worker)
            if worker in self._taken:
                self._taken.discard(worker)
            else:
                self._forget_the_dead()
                self._on_idle_death()

    def _forget_the_dead(self) -> None:
        waiting = [self._idle.get_nowait() for _ in range(self._idle.qsize())]
        for worker in reversed(waiting):
            if worker.returncode is None:
                self._idle.put_nowait(worker)

    async def _ready_worker(self) -> Process | None:
        try:
            worker = await asyncio.create_subprocess_exec(
                *(sys.executable, "-P", "-m", "silcalc.api.worker", self._name),
                stdin=PIPE, stdout=PIPE, limit=2**20, env=os.environ | HEAVY_ENVIRONMENT,
            )  # fmt: skip
        except OSError:
            self._on_idle_death()
            return None
        self.alive.add(worker)
        assert worker.stdout is not None
        if await worker.stdout.read(len(READY)) == READY:
            return worker
        await self.end(worker)
        self._on_idle_death()
        return None
