"""A result's list as a table, for pandas and for Jupyter."""

from html import escape
from typing import Any, ClassVar

import msgspec

SHOWN_ROWS = 50
_SHOWN_COLUMNS = 12
_FIRST = (
    "name", "verdict", "meets_target", "required_sil", "sil", "pfd_avg", "pfh", "rrf", "problem",
    "doubts", "warnings",
)  # fmt: skip


class Table(msgspec.Struct):
    """Base of the results that list functions, entries or sequences."""

    _listed: ClassVar[str] = "items"

    def rows(self) -> list[dict[str, Any]]:
        """One flat dict for each item, all with the same keys, as `pandas.DataFrame` takes them.

        A `result`'s fields stand beside its item's. Any other inner field is named as in
        `subsystems.sensors`. Lists of texts are joined by "; ", and so are the messages of
        warnings and doubts. `problem` says why an item was refused. Other lists are left out.
        """
        rows = [_flat(item) for item in getattr(self, self._listed)]
        names = dict.fromkeys(name for row in rows for name in row)
        # An inner object that one row lacks has its fields in the others.
        left_out = {name.rpartition(".")[0] for name in names}
        if not any(row.get("verdict") for row in rows):
            left_out.add("verdict")  # A batch has none, and a filter on it must not seem to pass.
        first = [name for name in _FIRST if name in names]
        columns = [name for name in dict.fromkeys([*first, *names]) if name not in left_out]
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
        notes = [warning.message for warning in getattr(self, "warnings", ())]
        if len(rows) > SHOWN_ROWS or len(filled) > len(columns):
            notes.append(
                f"{min(len(rows), SHOWN_ROWS)} of {len(rows):,} rows and {len(columns)} of "
                f"{len(filled)} columns are shown. rows() has them all."
            )
        below = "".join(f"<p>{escape(note)}</p>" for note in notes)
        return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>{below}"


def _flat(part: msgspec.Struct, prefix: str = "") -> dict[str, Any]:
    row: dict[str, Any] = {}
    inner: dict[str, Any] = {}
    for name, value in msgspec.structs.asdict(part).items():
        if value is msgspec.UNSET:
            value = None
        if name == "problem":
            row[prefix + name] = getattr(value, "detail", value)
        elif name == "result":
            inner = _flat(value, prefix) if value else {}
        elif isinstance(value, msgspec.Struct):
            row |= _flat(value, f"{prefix}{name}.")
        elif isinstance(value, list):
            texts = [getattr(entry, "message", entry) for entry in value]
            if all(isinstance(text, str | int | float) for text in texts):
                row[prefix + name] = "; ".join(map(str, texts))
        elif not isinstance(value, dict) and name != "steps":
            row[prefix + name] = value
    # The item's own word counts: it knows of doubts that its result does not.
    return row | {name: value for name, value in inner.items() if row.get(name) in (None, "")}


def _shown(value: object) -> str:
    """Four digits, unless those would reach a power of ten, which is the edge of a SIL band."""
    if isinstance(value, float):
        return repr(value) if f"{value:.3e}".startswith("1.000") else f"{value:.4g}"
    return "" if value is None else escape(str(value)).replace("$", "&#36;")
