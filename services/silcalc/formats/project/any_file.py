"""Verifies a file of any kind that holds functions: a register, a project or a JSON function."""

from typing import Unpack

from silcalc.calc.project.functions import Track
from silcalc.calc.working import Working
from silcalc.formats.json.reading import is_json
from silcalc.formats.options import ReadingOptions
from silcalc.formats.project.reading import read_project_or_function
from silcalc.formats.project.verify import verified_project
from silcalc.formats.register.verify import Verified, verify_file


def verify_any(
    body: bytes, *, explain: bool, track: Track, **reading: Unpack[ReadingOptions]
) -> Verified:
    """The outcome of each function in the file."""
    if not is_json(body):
        return verify_file(body, explain=explain, track=track, **reading)
    work, strict = Working(), reading.pop("strict", False)
    for name, value in reading.items():
        if value:
            work.unused(name, "the file is JSON")
    verified = verified_project(read_project_or_function(body), explain, track, strict)
    verified.result.warnings[:0] = work.warnings
    return verified
