"""Splits a long list of functions into calls that are well within the service's limits."""

from collections.abc import Iterable, Iterator, Mapping

from silcalc_client._errors import InputTypeError, ReplyVersionError
from silcalc_client._json import to_json
from silcalc_client._version import __version__
from silcalc_client.models import BatchResult

PER_CALL = 2_000
"""Few enough that time-dependent functions also finish before the deadline."""
PER_EXPLAINED_CALL = 500
BYTES_PER_CALL = 8 * 2**20


def split_batch(sifs: Iterable[object], explain: bool) -> Iterator[bytes]:
    """The body of each call; one even for no functions."""
    most = PER_EXPLAINED_CALL if explain else PER_CALL
    parts: list[bytes] = []
    size = 0
    if (
        not isinstance(sifs, Iterable)
        or isinstance(sifs, str | Mapping)
        or hasattr(sifs, "columns")
    ):
        raise InputTypeError.of("/sifs", sifs)
    for part in [to_json(sif, f"/sifs/{place}") for place, sif in enumerate(sifs)]:
        if parts and (len(parts) == most or size + len(part) > BYTES_PER_CALL):
            yield b'{"sifs":[%s]}' % b",".join(parts)
            parts, size = [], 0
        parts.append(part)
        size += len(part)
    yield b'{"sifs":[%s]}' % b",".join(parts)


def join_batches(results: list[BatchResult]) -> BatchResult:
    """The calls' results as one."""
    versions = sorted({result.engine_version for result in results})
    if len(versions) > 1:
        # One `engine_version` would be untrue of some of the items.
        other = next(version for version in versions if version != __version__)
        reason = f"Replicas of releases {' and '.join(versions)} each calculated part of the batch."
        raise ReplyVersionError(reason, other)
    joined, *rest = results
    for result in rest:
        joined.items += result.items
        joined.warnings += [new for new in result.warnings if new not in joined.warnings]
    return joined


def join_tables(tables: list[bytes]) -> bytes:
    """The calls' CSV files as one, with the first one's header."""
    first, *rest = tables
    return b"".join([first, *(table.partition(b"\n")[2] for table in rest)])
