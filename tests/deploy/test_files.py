"""The deployment files, as far as they can be checked with no container engine."""

import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from silcalc import __version__
from silcalc.api.pool import SHORT_MEMORY_BYTES
from silcalc.api.settings import load_settings
from tests.support import ROOT

DEPLOY = ROOT / "deploy"
MANIFESTS = {
    one["kind"]: one for one in yaml.safe_load_all((DEPLOY / "kubernetes.yaml").read_text())
}
POD = MANIFESTS["Deployment"]["spec"]["template"]
COMPOSED = yaml.safe_load((DEPLOY / "compose.yaml").read_text())["services"]["silcalc"]
SETTINGS = {
    name.removeprefix("SILCALC_"): value
    for name, value in COMPOSED["environment"].items()
    if "KEY" not in name
}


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


@pytest.mark.parametrize("overlay", ["", ".large"])
def test_the_memory_allowed_covers_the_caps(overlay):
    """A body may be held twice while it arrives, beside the replies. The server takes 256 MiB."""
    composed = yaml.safe_load((DEPLOY / f"compose{overlay}.yaml").read_text())["services"][
        "silcalc"
    ]
    deployment = next(yaml.safe_load_all((DEPLOY / f"kubernetes{overlay}.yaml").read_text()))
    (container,) = deployment["spec"]["template"]["spec"]["containers"]
    own = load_settings({entry["name"]: entry["value"] for entry in container["env"]})
    assert own == load_settings(composed["environment"])
    allowed = container["resources"]["limits"]["memory"].removesuffix("Gi")
    assert composed["mem_limit"] == f"{allowed}g"
    workers = own.workers * own.worker_memory_bytes + own.short_workers * SHORT_MEMORY_BYTES
    assert workers + 3 * own.held_bytes + 2**28 <= int(allowed) * 2**30
