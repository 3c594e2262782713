"""Fails where the code takes another default than a release, or differs under the same version.

tools/compatibility.py compares the contracts. This check runs the code.
"""

import json
import sys
from collections.abc import Iterator

from silcalc import __version__
from silcalc.api.openapi import openapi_json
from tools.release.default_probes import failed_probes
from tools.release.default_steps import changed_default_steps
from tools.release.difference import differences
from tools.release.options import changed_options, option_defaults
from tools.release.requests import EXPLAINED, ask
from tools.release.store import Release, load_releases, version_numbers

MOST_LISTED = 20
# Changes that are meant, in this check's words. Each one is a correction in the upgrade notes.
_ACCEPTED = {
    # Since 1.0.0+fe00c37, `false` counts λDD in the PFH. Leaving the field out is as it was.
    "GroupRequest.trip_on_detected_failure: leaving it out no longer gives the result of False",
}


def default_faults(release: Release) -> list[str]:
    """Each default of a release that the code now takes otherwise. No version allows that."""
    faults = list(changed_options(release.options, option_defaults()))
    faults += failed_probes(release.references.probes)
    for stored in release.references.results:
        if stored.status == 200 and stored.request.query == EXPLAINED:
            today = ask(stored.request)
            faults += changed_default_steps(stored.reply, today.reply)
            if today.status != 200:
                faults.append(f"{stored.request.name!r} is now refused with {today.status}")
    return [fault for fault in dict.fromkeys(faults) if fault not in _ACCEPTED]


def version_faults(last: Release, version: str = __version__) -> list[str]:
    """Why the code cannot have this version, after the last release."""
    if version_numbers(version) > version_numbers(last.version):
        return []
    if version != last.version:
        return [f"the version {version} is below that of the last release"]
    return list(_differences_from(last))


def _differences_from(release: Release) -> Iterator[str]:
    contract = json.loads(openapi_json())
    if contract != release.contract:
        # The contract is not calculated, so a difference as small as rounding counts too.
        for change in list(differences(release.contract, contract)) or ["a number changed"]:
            yield f"the contract: {change}"
    for name in sorted(option_defaults().keys() - release.options.keys()):
        yield f"{name} is new"
    for stored in release.references.results:
        today = ask(stored.request)
        if difference := next(differences(stored.reply, today.reply), None):
            yield f"the result of {stored.request.name!r}: {difference}"


def main(releases: list[Release]) -> int:
    """List the faults, and give the exit code."""
    failed = False
    for release in releases:
        if faults := default_faults(release):
            _report(f"Breaking changes since {release.name}:", faults)
            failed = True
    if faults := version_faults(releases[-1]):
        advice = "Raise the version in services/silcalc/__init__.py, and run `make generate`."
        _report(f"The code differs from release {releases[-1].name}. {advice}", faults)
        failed = True
    return 1 if failed else 0


def _report(heading: str, faults: list[str]) -> None:
    lines = [heading, *(f"  {fault}" for fault in faults[:MOST_LISTED])]
    if len(faults) > MOST_LISTED:
        lines.append(f"  and {len(faults) - MOST_LISTED} more")
    print("\n".join(lines), file=sys.stderr)


if __name__ == "__main__":
    sys.exit(main(load_releases()))
