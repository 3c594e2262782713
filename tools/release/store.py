"""The folder releases/, which holds one folder for each release."""

import gzip
import json
import re
from pathlib import Path
from typing import Any

import msgspec
from msgspec import Struct

FOLDER = Path(__file__).parents[2] / "releases"
CONTRACT, OPTIONS, REFERENCES = "openapi.json", "options.json", "references.json.gz"


class Request(Struct, omit_defaults=True):
    """A request to one of the routes."""

    name: str
    route: str
    """The path under /v1."""
    body: Any
    """JSON data; the text of a file; None for a GET."""
    query: str = ""


class Reference(Struct):
    """A request, and the release's reply to it."""

    request: Request
    status: int
    reply: Any


class DefaultProbe(Struct):
    """Two requests with the same result: one leaves a field out, and one gives its default."""

    field: str
    value: Any
    left_out: Request
    given: Request


class References(Struct):
    """What the code of a release answered."""

    results: list[Reference]
    probes: list[DefaultProbe]


class Release(Struct):
    """All that is kept of a release."""

    name: str
    """Its version. The two releases of 1.0.0 have their commit after a `+`."""
    contract: dict[str, Any]
    options: dict[str, Any]
    """The default of each setting, command flag and option of the SDK's client."""
    references: References

    @property
    def version(self) -> str:
        return self.name.partition("+")[0]


def version_numbers(version: str) -> tuple[int, ...]:
    """A version in a form that sorts, so that 1.10.0 follows 1.9.0."""
    if not re.fullmatch(r"\d+\.\d+\.\d+", version):
        raise ValueError(f"A version is three numbers, such as 1.2.0; got {version!r}.")
    return tuple(int(number) for number in version.split("."))


def load_releases(folder: Path = FOLDER) -> list[Release]:
    """Every release, the oldest first. 50e327c came before fe00c37, as their names do."""
    releases = [_load(path) for path in folder.iterdir() if path.is_dir()]
    return sorted(releases, key=lambda release: (version_numbers(release.version), release.name))


def save_release(release: Release, folder: Path = FOLDER) -> None:
    """Add a release. One that is already there is never replaced."""
    path = folder / release.name
    path.mkdir()
    for name, data in ((CONTRACT, release.contract), (OPTIONS, release.options)):
        (path / name).write_bytes(json.dumps(data, indent=2, ensure_ascii=False).encode() + b"\n")
    (path / REFERENCES).write_bytes(gzip.compress(msgspec.json.encode(release.references), mtime=0))


def _load(path: Path) -> Release:
    references = gzip.decompress((path / REFERENCES).read_bytes())
    return Release(
        name=path.name,
        contract=msgspec.json.decode((path / CONTRACT).read_bytes()),
        options=msgspec.json.decode((path / OPTIONS).read_bytes()),
        references=msgspec.json.decode(references, type=References),
    )
