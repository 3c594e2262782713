"""Writes the version of services/silcalc/__init__.py wherever else it must stand."""

import re
from pathlib import Path

from silcalc import __version__

_SDK_MODULE = """\
# Generated from services/silcalc/__init__.py by `make generate`. Do not edit.
__version__ = "{version}"
"""
_NUMBER = r"\d+\.\d+\.\d+"
_IMAGE_TAG = re.compile(rf"(?<=\bsilcalc:){_NUMBER}")
_IN_A_TRANSCRIPT = re.compile(rf"(?<=\bsilcalc ){_NUMBER}")
_TRANSCRIPT = re.compile(r"^```console\n.*?^```", re.MULTILINE | re.DOTALL)


def versioned_files(root: Path, version: str = __version__) -> dict[Path, str]:
    """What each file that holds the version should hold."""
    files = {root / "client_sdk/silcalc_client/_version.py": _SDK_MODULE.format(version=version)}
    for path in (*root.glob("deploy/*"), *root.glob("docs/*.md"), root / "README.md"):
        if path.is_file():
            text = path.read_text("utf-8")
            if _IMAGE_TAG.search(text) or _TRANSCRIPT.search(text):
                files[path] = _with_version(text, version)
    return files


def _with_version(text: str, version: str) -> str:
    """Only image tags and the output of commands change. Prose may name an earlier release."""
    text = _IMAGE_TAG.sub(version, text)
    return _TRANSCRIPT.sub(lambda block: _IN_A_TRANSCRIPT.sub(version, block[0]), text)
