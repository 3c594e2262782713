"""Adds the release of the code that is imported to releases/.

A commit, given as the argument, becomes part of the name. Only 1.0.0 needs that.
"""

import json
import sys
from pathlib import Path

from silcalc import __version__
from silcalc.api.openapi import openapi_json
from tools.release.default_probes import find_probes
from tools.release.options import option_defaults
from tools.release.requests import ask, reference_requests
from tools.release.store import FOLDER, References, Release, load_releases, save_release


def current_release(name: str) -> Release:
    """The contract, the defaults and the replies of the code that is imported."""
    contract = json.loads(openapi_json())
    results = [ask(request) for request in reference_requests()]
    answered = [
        result.request for result in results if result.status == 200 and not result.request.query
    ]
    references = References(results, find_probes(contract, answered))
    return Release(name, contract, option_defaults(), references)


def main(commit: str = "", folder: Path = FOLDER) -> int:
    """Record the release, and give the exit code."""
    name = f"{__version__}+{commit}" if commit else __version__
    released = {release.name if commit else release.version for release in load_releases(folder)}
    if name in released:
        print(f"{name} is already released. Raise the version first.", file=sys.stderr)
        return 1
    save_release(current_release(name), folder)
    print(f"Recorded {folder / name}. Commit it.")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1] if len(sys.argv) > 1 else ""))
