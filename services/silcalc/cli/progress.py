"""How far a long command is, on standard error."""

import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from threading import Event, Thread
from typing import TypeVar

import click

T = TypeVar("T")
PROGRESS_S = 1.0
_WORKING = "Working"
_doing = [_WORKING]


@contextmanager
def elapsed_time_shown() -> Iterator[None]:
    """On a terminal, one line that says what goes on and for how long. It is erased at the end."""
    if not sys.stderr.isatty():
        yield
        return
    done, started = Event(), time.monotonic()

    def show() -> None:
        width = 0
        while not done.wait(PROGRESS_S):
            line = f"{_doing[0]} ({time.monotonic() - started:.0f} s)"
            width = max(width, len(line))
            click.echo(f"{line:{width}}\r", err=True, nl=False)
        if width:
            click.echo(f"{'':{width}}\r", err=True, nl=False)

    ticker = Thread(target=show, daemon=True)
    ticker.start()
    try:
        yield
    finally:
        done.set()
        ticker.join()
        _doing[0] = _WORKING


def say_doing(what: str) -> None:
    """Change the words on that line."""
    _doing[0] = what


def progress(done: str, things: str = "functions") -> Callable[[Sequence[T]], Iterator[T]]:
    """Count the items on that line. A log file gets a line of its own each second."""

    def track(items: Sequence[T]) -> Iterator[T]:
        due, is_terminal = time.monotonic() + PROGRESS_S, sys.stderr.isatty()
        for count, item in enumerate(items):
            if is_terminal:
                say_doing(f"{done} {count:,} of {len(items):,} {things}")
            elif time.monotonic() >= due:
                click.echo(f"{done} {count:,} of {len(items):,} {things}", err=True)
                due = time.monotonic() + PROGRESS_S
            yield item
        say_doing(_WORKING)

    return track
