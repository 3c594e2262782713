"""A worker process: answers jobs from standard input, one at a time, until that closes."""

import faulthandler
import os
import signal
import sys

import msgspec
from msgspec import Struct

from silcalc.api.replies import Asked, Failure, Reply, answer, failure_of
from silcalc.api.settings import Settings

HEADER_BYTES = 8


class Job(Struct):
    """What the service sends."""

    asked: Asked
    settings: Settings


class Outcome(Struct):
    """What the worker sends back: a reply, or the failure that prevented one."""

    reply: Reply | None = None
    failure: Failure | None = None


def frame(message: Struct) -> list[bytes]:
    """A message behind its length."""
    payload = msgspec.msgpack.encode(message)
    return [len(payload).to_bytes(HEADER_BYTES), payload]


def main() -> None:
    """Serve jobs. Signals are for the service, which lets the job in hand finish."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    jobs = sys.stdin.buffer
    with os.fdopen(os.dup(1), "wb") as outcomes:
        os.dup2(2, 1)  # Whatever a library prints must not reach the pipe.
        while header := jobs.read(HEADER_BYTES):
            outcomes.writelines(frame(_run(jobs.read(int.from_bytes(header)))))
            outcomes.flush()


def _run(payload: bytes) -> Outcome:
    job = msgspec.msgpack.decode(payload, type=Job)
    # The service ends a late worker. Should it be gone itself, this does.
    faulthandler.dump_traceback_later(job.settings.deadline_s + 5, exit=True)
    try:
        return Outcome(reply=answer(job.asked, job.settings))
    except Exception as error:
        return Outcome(failure=failure_of(error))
    finally:
        faulthandler.cancel_dump_traceback_later()


if __name__ == "__main__":
    main()
