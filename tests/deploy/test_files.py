"""The deployment files, as far as they can be checked with no container engine."""

import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from silcalc import __version__
from silcalc.api.settings import load_settings
from tests.support import ROOT

DEPLOY = ROOT / "deploy"
MANIFESTS = {
    one["kind"]: one for one in yaml.safe_load_all((DEPLOY / "kubernetes.yaml").read_text())
}
POD = MANIFESTS["Deployment"]["spec"]["template"]
COMPOSED = yaml.safe_load((DEPLOY / "compose.yaml").read_text())["services"]["silcalc"]


@pytest.mark.parametrize(
    "command", ["hadolint Dockerfile", "kubernetes-validate --strict kubernetes.yaml"]
)
def test_linters(command):
    tool, *arguments = command.split()
    done = subprocess.run(
        [Path(sys.executable).with_name(tool), *arguments],
        cwd=DEPLOY,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0 and "WARN" not in done.stdout, done.stdout + done.stderr


def test_every_selector_finds_the_pods():
    labels = POD["metadata"]["labels"]
    assert MANIFESTS["Service"]["spec"]["selector"] == labels
    assert MANIFESTS["PodDisruptionBudget"]["spec"]["selector"]["matchLabels"] == labels


def test_the_image_settings_and_grace_fit_the_service():
    (container,) = POD["spec"]["containers"]
    assert container["image"] == COMPOSED["image"] == f"silcalc:{__version__}"
    for environment, grace in (
        (
            {e["name"]: e["value"] for e in container["env"]},
            POD["spec"]["terminationGracePeriodSeconds"],
        ),
        (COMPOSED["environment"], int(COMPOSED["stop_grace_period"].removesuffix("s"))),
    ):
        assert grace > load_settings(environment).longest_request_s


def test_the_memory_allowed_covers_the_caps():
    """Each request in hand holds its body and a copy; the server itself takes under 512 MiB."""
    (container,) = POD["spec"]["containers"]
    resources = container["resources"]
    assert resources["requests"]["memory"] == resources["limits"]["memory"]
    for environment, allowed in (
        ({e["name"]: e["value"] for e in container["env"]}, resources["limits"]["memory"]),
        (COMPOSED["environment"], COMPOSED["mem_limit"]),
    ):
        own = load_settings(environment)
        bodies = 2 * own.max_body_bytes * (own.workers + own.max_queue)
        needed = own.workers * own.worker_memory_bytes + bodies + 2**29
        assert needed <= int(allowed.rstrip("Gig")) * 2**30
