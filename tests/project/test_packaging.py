"""Both distributions work outside the checkout, with only the dependencies that they declare."""

import re
import shutil
import subprocess
import sys

import httpx
import pytest

from silcalc.api.routes import ROUTES
from tests.support import ROOT, encoded, running_server

SCRIPT = """
import importlib.resources, sys, silcalc_client as sdk
assert importlib.resources.files(sdk).joinpath("py.typed").is_file()
print(sdk.Client(sys.argv[1]).failure_rates(lambda_d=2e-6, dc=0.5).lambda_du)
"""


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def outside(tmp_path_factory):
    """A folder with a git repository of the work tree, the pins, and an empty environment."""
    folder = tmp_path_factory.mktemp("outside")
    clutter = shutil.ignore_patterns(".git", ".venv*", ".*_cache", "__pycache__", "dist")
    repo = shutil.copytree(ROOT, folder / "repo", ignore=clutter)
    run("git", "init", "-q", cwd=repo)
    run("git", "add", ".", cwd=repo)
    run(
        "git", "-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "-qm.", cwd=repo
    )
    pins = "".join((ROOT / f"requirements/{n}.txt").read_text() for n in ("service", "checkout"))
    (folder / "pins.txt").write_text("\n".join(re.findall(r"^(\w.*) \\$", pins, re.MULTILINE)))
    run(sys.executable, "-m", "venv", "--without-pip", "env", cwd=folder)
    return folder


def pip(outside, *arguments):
    run(sys.executable, "-m", "pip", "--python", "env/bin/python", *arguments, cwd=outside)


def use_the_sdk(outside, server):
    assert run("env/bin/python", "-c", SCRIPT, server.url, cwd=outside) == "1e-06\n"


def use_both(outside):
    with running_server(outside, [outside / "env/bin/silcalc"]) as server:
        use_the_sdk(outside, server)
        for path in ("/openapi.json", "/docs/swagger-ui.css"):
            assert httpx.get(server.url + path).status_code == 200
        for route in ROUTES.values():
            reply = httpx.request(
                route.method, server.url + route.url, content=encoded(route.example)
            )
            assert reply.status_code == 200, reply.text


def test_from_wheels_and_from_git(outside, server):
    for project in ("repo", "repo/client_sdk"):
        build = ("hatchling", "build", "-t", "wheel", "-d", outside / "dist")
        run(sys.executable, "-m", *build, cwd=outside / project)
    service, client = sorted((outside / "dist").glob("*.whl"))
    install = ("install", "--no-compile", "--constraint", "pins.txt")
    pip(outside, *install, client)
    use_the_sdk(outside, server)
    pip(outside, *install, service)
    use_both(outside)

    pip(outside, "uninstall", "--yes", "silcalc", "silcalc-client")
    url = f"git+{(outside / 'repo').as_uri()}"
    pip(outside, *install, url, f"{url}#subdirectory=client_sdk")
    use_both(outside)
