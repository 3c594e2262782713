"""How a process is set up for heavy work, in the service and in the command."""

import gc
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

HEAVY_ENVIRONMENT = {
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "OXIDD_STACK_SIZE": str(64 * 2**20),  # Enough for the deepest tree; its own is 1 GiB.
    # glibc would hand each array of a time grid back to the kernel, and then fault it in again.
    "MALLOC_MMAP_THRESHOLD_": str(32 * 2**20),
    "MALLOC_TRIM_THRESHOLD_": str(32 * 2**20),
}


@contextmanager
def collector_paused() -> Iterator[None]:
    """Building many results makes no cycles, yet sets off pass after pass of the collector."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def countdown(seconds: float) -> Callable[[], bool]:
    """A function that says whether any of this time is left."""
    end = time.monotonic() + seconds
    return lambda: time.monotonic() < end
