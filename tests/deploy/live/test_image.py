"""The Dockerfile's own commands, in a clean folder."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

from tests.support import ROOT, running_server


def test_the_images_commands_install_and_start_the_service(tmp_path):
    text = (ROOT / "deploy/Dockerfile").read_text().replace("\\\n", " ")
    lines = text.replace("/opt/", f"{tmp_path}/opt/").splitlines()
    source, steps = tmp_path / "src", [line.split(maxsplit=1) for line in lines if line]
    path = {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    for word, rest in steps:
        if word == "RUN":
            subprocess.run(
                rest, shell=True, check=True, cwd=source, env=os.environ | path, capture_output=True
            )
        elif word == "COPY" and not rest.startswith("--from"):
            *names, target = rest.split()
            (source / target).mkdir(parents=True, exist_ok=True)
            for name in names:
                if (ROOT / name).is_dir():
                    shutil.copytree(ROOT / name, source / target, dirs_exist_ok=True)
                else:
                    shutil.copy(ROOT / name, source / target)
    # The last stage keeps only the one folder.
    shutil.rmtree(source)
    shutil.rmtree(tmp_path / "opt/tools")
    assert ", 0 failed" in (tmp_path / "opt/silcalc/selftest.txt").read_text()

    last, programs = dict(steps), tmp_path / "opt/silcalc/bin"
    (program,) = json.loads(last["ENTRYPOINT"])
    # The same start, but on loopback and a free port.
    assert json.loads(last["CMD"]) == ["serve", "--host", "0.0.0.0", "--port", "8000"]
    with running_server(tmp_path, [programs / program]) as server:
        check = (
            last["HEALTHCHECK"].partition("CMD")[2].replace("8000", server.url.rpartition(":")[2])
        )
        python, *arguments = json.loads(check)
        subprocess.run([programs / python, *arguments], check=True)
        command = [programs / program, "selftest", "--url", server.url]
        subprocess.run(command, check=True, capture_output=True)
