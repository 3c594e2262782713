"""What a user must know of how records were read, for a terminal."""

import shlex
from collections import Counter

from silcalc.calc.doubts import GUESSED
from silcalc.formats.records.assemble.account import Account


def account_line(account: Account) -> str:
    """Such as `5 rows used; left out: 2 dropped`."""
    counts = Counter[str]()
    for part in account.left_out():
        counts[part.reason.replace("_", " ")] += len(part.rows)
    used = account.rows_used
    line = f"{used:,} row{'s' * (used != 1)} used"
    others = ", ".join(f"{count:,} {reason}" for reason, count in counts.items())
    return f"{line}; left out: {others}" if others else line


def reading_lines(account: Account, reading: str, file: str) -> list[str]:
    """The count of the rows, if any are left out; and how to confirm a reading that is guessed."""
    lines = [f"{file}: {account_line(account)}"] if account.left_out() else []
    if reading == GUESSED:
        lines.append(
            f"The reading of {file} is guessed. To confirm it, run silcalc map --records "
            f"{shlex.quote(file)} and give the result as --records-mapping"
        )
    return lines
