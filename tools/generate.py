"""Writes the generated files, or with --check fails where one is out of date."""

import json
import sys
from pathlib import Path

from silcalc.api.openapi import openapi_json
from tools.codes import codes_page
from tools.sdk import sdk_modules
from tools.validation import validation_page
from tools.version import versioned_files

ROOT = Path(__file__).parent.parent


def generated_files() -> dict[Path, str]:
    """What each generated file should hold."""
    openapi = openapi_json().decode()
    files = versioned_files(ROOT)
    files[ROOT / "openapi/v1.json"] = openapi
    files[ROOT / "docs/validation.md"] = validation_page()
    files[ROOT / "docs/codes.md"] = codes_page(ROOT)
    for name, source in sdk_modules(json.loads(openapi)).items():
        files[ROOT / "client_sdk/silcalc_client" / name] = source
    return files


def main(check: bool) -> int:
    """Bring the files up to date, or list those that are not."""
    stale = {
        path: text
        for path, text in generated_files().items()
        if not path.exists() or path.read_text("utf-8") != text
    }
    for path, text in stale.items():
        if check:
            print(f"{path.relative_to(ROOT)} is out of date: run `make generate`", file=sys.stderr)
        else:
            path.write_text(text, "utf-8", newline="\n")
    return 1 if check and stale else 0


if __name__ == "__main__":
    sys.exit(main(check="--check" in sys.argv[1:]))
