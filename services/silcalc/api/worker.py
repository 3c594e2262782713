"""A worker process: answers jobs from standard input, one at a time, until that closes."""

import faulthandler
import os
import signal
import sys

import msgspec
from msgspec import Struct

from silcalc.api.encoding import unpacked
from silcalc.api.estimate import is_short
from silcalc.api.replies import Asked, Failure, Reply, answer, failure_of
from silcalc.api.settings import Settings

HEADER_BYTES = 8
READY = b"!"
GENERAL, SHORT = "general", "short"
_NICENESS = 5
"""Long jobs yield the processor to the server and to short jobs."""


class Job(Struct):
    """What the service sends. The request's body follows it."""

    asked: Asked
    settings: Settings
    body_bytes: int


class JobOutcome(Struct):
    """A reply, or the failure that prevented one. With neither, the job is not short."""

    reply: Reply | None = None
    failure: Failure | None = None


def frame(message: Struct) -> list[bytes]:
    """A message behind its length."""
    payload = msgspec.msgpack.encode(message)
    return [len(payload).to_bytes(HEADER_BYTES), payload]


def main(kind: str) -> None:
    """Serve jobs. Signals are for the service, which lets the job in hand finish."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    if kind == GENERAL and hasattr(os, "nice"):
        os.nice(_NICENESS)
    jobs = sys.stdin.buffer
    with os.fdopen(os.dup(1), "wb") as outcomes:
        os.dup2(2, 1)  # Whatever a library prints must not reach the pipe.
        outcomes.write(READY)
        outcomes.flush()
        while header := jobs.read(HEADER_BYTES):
            job = msgspec.msgpack.decode(jobs.read(int.from_bytes(header)), type=Job)
            job.asked.body = jobs.read(job.body_bytes)
            outcomes.writelines(frame(_run(job, only_if_short=kind == SHORT)))
            outcomes.flush()
            del job


def _run(job: Job, only_if_short: bool) -> JobOutcome:
    asked, settings = job.asked, job.settings
    # The service ends a late worker. Should it be gone itself, this does.
    faulthandler.dump_traceback_later(settings.deadline_s + 5, exit=True)
    try:
        if asked.is_packed:
            body = unpacked(asked.body, settings.max_body_bytes)
            if isinstance(body, Reply):
                return JobOutcome(reply=body)
            asked.body = body
        if only_if_short and not is_short(asked, settings):
            return JobOutcome()
        return JobOutcome(reply=answer(asked, settings))
    except Exception as error:
        return JobOutcome(failure=failure_of(error))
    finally:
        faulthandler.cancel_dump_traceback_later()


if __name__ == "__main__":
    main(sys.argv[1])
