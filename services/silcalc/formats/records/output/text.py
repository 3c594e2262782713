"""What a user must know of how records were read, for a terminal."""

import json
import shlex
from collections import Counter

from silcalc.calc.doubts import GUESSED
from silcalc.formats.records.assemble.account import NEVER_SETTLED, Account

_MOST_IDS = 10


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
    """The count of the rows, the ids of the doubts, and how to confirm a guessed reading."""
    lines = [f"{file}: {account_line(account)}"] if account.rows_used or account.left_out() else []
    doubts = (record.doubt for record in account.records if record.doubt)
    ids = list(dict.fromkeys(d.id for d in doubts if d.id and d.code not in NEVER_SETTLED))
    for key in ids[:_MOST_IDS]:
        lines.append(f"  It has a doubt with the id {json.dumps(key, ensure_ascii=False)}")
    if reading == GUESSED:
        lines.append(
            f"The reading of {file} is guessed. To confirm it, run silcalc map --records "
            f"{shlex.quote(file)} and give the result as --records-mapping"
        )
    return lines
