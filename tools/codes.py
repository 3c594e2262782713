"""The page docs/codes.md, from the lists in docs/codes/."""

import tomllib
from pathlib import Path

AREAS = ("functions", "targets", "registers", "plant", "machinery", "trees")
_START = """\
<!-- Made by `make generate` from docs/codes/. -->
# Warnings, findings and doubts

This page lists every `code` that a result can hold. Later releases may add codes,
so a program must accept one that it does not know.

| kind | meaning |
| --- | --- |
| warning | Read it before you rely on the result. By itself it does not change the verdict. |
| doubt | An input may mean something else. If that matters, the function is `unsure`. |
| finding | A review found it in the plant's records. Some findings change the verdict. |
"""


def code_lists(root: Path) -> dict[str, dict[str, dict[str, str]]]:
    """By the title of each area, its codes with their `kind`, `meaning`, `action` and `page`."""
    lists = {}
    for area in AREAS:
        codes = tomllib.loads((root / f"docs/codes/{area}.toml").read_text("utf-8"))
        lists[codes.pop("title")] = codes
    return lists


def codes_page(root: Path) -> str:
    """One table for each area."""
    lines = [_START]
    for title, codes in code_lists(root).items():
        lines += [f"## {title}\n", "| code | kind | meaning | what to do |", "| --- " * 4 + "|"]
        for code, entry in sorted(codes.items()):
            name = f"[`{code}`]({entry['page']})" if "page" in entry else f"`{code}`"
            texts = (entry[part].replace("|", "\\|") for part in ("kind", "meaning", "action"))
            lines.append(f"| {name} | {' | '.join(texts)} |")
        lines.append("")
    return "\n".join(lines)
