"""A result's list as a table, for pandas and for Jupyter."""

from collections import Counter
from html import escape
from typing import Any, ClassVar

import msgspec

SHOWN_ROWS = 50
_SHOWN_COLUMNS = 14
_FIRST = (
    "name", "verdict", "problem", "doubts", "changes", "meets_target", "required_sil", "sil",
    "required_pl", "pl", "judged_pfd_avg", "pfd_avg", "pfh", "pfhd", "findings", "warnings",
)  # fmt: skip
_RESULTS = ("result", "performance_level", "machinery_sil")


class Table(msgspec.Struct):
    """Base of the results that list functions, entries or sequences."""

    _listed: ClassVar[str] = "items"

    def rows(self) -> list[dict[str, Any]]:
        """One flat dict for each item, all with the same keys, as `pandas.DataFrame` takes them.

        A project's machine functions follow its other functions. A `result`'s fields stand beside
        its item's. Any other inner field is named as in `subsystems.sensors`. Lists of texts are
        joined by "; ", and so are the messages of warnings and doubts. `problem` says why an item
        was refused. Other lists are left out.
        """
        items = [*getattr(self, self._listed), *(getattr(self, "machinery", None) or ())]
        rows = [_flat(item) for item in items]
        names = dict.fromkeys(name for row in rows for name in row)
        # An inner object that one row lacks has its fields in the others.
        parents = {name.rpartition(".")[0] for name in names}
        columns = sorted((name for name in names if name not in parents), key=_rank)
        return [{name: row.get(name) for name in columns} for row in rows]

    def _repr_html_(self) -> str:
        rows = self.rows()
        filled = [n for n in (rows[0] if rows else ()) if any(r[n] not in (None, "") for r in rows)]
        columns = filled[:_SHOWN_COLUMNS]
        head = "".join(f"<th>{escape(name)}</th>" for name in columns)
        body = "".join(
            f"<tr>{''.join(f'<td>{_shown(row[name])}</td>' for name in columns)}</tr>"
            for row in rows[:SHOWN_ROWS]
        )
        above = ""
        for name in (name for name in filled if name.endswith("verdict")):
            counts = Counter(row[name] for row in rows if row[name])
            counted = ", ".join(f"{count:,} {verdict}" for verdict, count in counts.items())
            above += f"<p><b>{escape(name)}:</b> {escape(counted)}</p>"
        notes = [warning.message for warning in getattr(self, "warnings", ())]
        if len(rows) > SHOWN_ROWS or len(filled) > len(columns):
            notes.append(
                f"{min(len(rows), SHOWN_ROWS)} of {len(rows):,} rows and {len(columns)} of "
                f"{len(filled)} columns are shown. rows() has them all."
            )
        below = "".join(f"<p>{escape(note)}</p>" for note in notes)
        return f"{above}<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>{below}"


def _rank(column: str) -> int:
    """What decides a verdict comes first, for both sides of a comparison."""
    name = column.removeprefix("before.").removeprefix("after.")
    is_repeated = name == "name" != column
    return _FIRST.index(name) if name in _FIRST and not is_repeated else len(_FIRST)


def _flat(part: msgspec.Struct, prefix: str = "") -> dict[str, Any]:
    row: dict[str, Any] = {}
    inner: dict[str, Any] = {}
    for name, value in msgspec.structs.asdict(part).items():
        if value is msgspec.UNSET:
            value = None
        if name == "problem":
            row[prefix + name] = getattr(value, "detail", value)
        elif name in _RESULTS:
            inner |= _flat(value, prefix) if value else {}
        elif isinstance(value, msgspec.Struct):
            row |= _flat(value, f"{prefix}{name}.")
        elif isinstance(value, list):
            texts = [getattr(entry, "message", entry) for entry in value]
            if all(isinstance(text, str | int | float) for text in texts):
                row[prefix + name] = "; ".join(map(str, texts))
        elif not isinstance(value, dict) and name != "steps":
            row[prefix + name] = value
    # The item's own word counts: it knows of doubts that its result does not.
    row |= {name: value for name, value in inner.items() if row.get(name) in (None, "")}
    if f"{prefix}problem" in row and not row.get(f"{prefix}verdict"):
        row |= _verdict(row, prefix, getattr(part, "result", None))
    return row


def _verdict(row: dict[str, Any], prefix: str, result: object) -> dict[str, str]:
    """That of an item which states none, as in a batch."""
    if row[f"{prefix}problem"]:
        return {f"{prefix}verdict": "refused"}
    if f"{prefix}meets_target" not in row:
        return {}
    doubts = {doubt.code for doubt in getattr(result, "doubts", None) or ()}
    may_have_a_target = row.get(f"{prefix}required_sil") is not None or "target_not_read" in doubts
    undecided = "unsure" if may_have_a_target else "no_target"
    verdicts = {True: "met", False: "missed", None: undecided}
    return {f"{prefix}verdict": verdicts[row[f"{prefix}meets_target"]]}


def _shown(value: object) -> str:
    """Four digits, unless those would reach a power of ten, which is the edge of a SIL band."""
    if isinstance(value, float):
        return repr(value) if f"{value:.3e}".startswith("1.000") else f"{value:.4g}"
    return "" if value is None else escape(str(value)).replace("$", "&#36;")
