"""The line that a long command shows on a terminal."""

import io
import sys

from silcalc.cli import progress
from tests.support import wait_until


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_one_line_counts_the_work_and_is_erased(monkeypatch):
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    monkeypatch.setattr(progress, "PROGRESS_S", 0.01)
    with progress.elapsed_time_shown():
        wait_until(lambda: "Working (" in terminal.getvalue())
        for item in progress.progress("Verified")("ab"):
            wait_until(lambda item=item: item == "a" or "Verified 1 of 2" in terminal.getvalue())
    assert "\n" not in terminal.getvalue() and terminal.getvalue().split("\r")[-2].isspace()
