"""What must not end as a pass, or as a missed target."""

import json
import signal
import subprocess
import sys
import time

from silcalc.api.examples import PERFORMANCE_LEVEL
from silcalc.cli import registers
from tests.calc.plant.history import function, valve
from tests.support import ROOT
from tests.test_cli import run


def test_a_crash_is_no_missed_target(monkeypatch):
    monkeypatch.setattr(registers, "read_register", lambda *_, **__: 1 / 0)
    assert run("verify", ROOT / "examples/register.csv").exit_code == 70


def test_a_plan_names_a_record_that_it_cannot_read(tmp_path):
    (tmp_path / "f.json").write_text(json.dumps(function(valve())))
    (tmp_path / "r.csv").write_text("kind,tag,at\nbypass,ZZ-9,notadate\n")
    done = run("plan", tmp_path / "f.json", "--records", tmp_path / "r.csv")
    assert done.exit_code == 2 and "notadate" in done.output


def test_a_plan_and_advice_say_that_they_leave_machines_out(tmp_path):
    project = {"sifs": [function(valve())], "machinery": [PERFORMANCE_LEVEL]}
    (tmp_path / "p.json").write_text(json.dumps(project))
    for command in ("plan", "advise"):
        assert "machine functions" in run(command, tmp_path / "p.json").output


def test_ctrl_c_ends_a_command_inside_a_long_call():
    """PBKDF2 stands for a step of a diagram: it holds no lock, and heeds no signal."""
    code = (
        "import hashlib; from silcalc.cli.interrupt import interruptible\n"
        "with interruptible(): print(flush=True); hashlib.pbkdf2_hmac('sha512', b'', b'', 2**30)"
    )
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE) as process:
        try:
            process.stdout.readline()
            time.sleep(0.3)
            process.send_signal(signal.SIGINT)
            assert process.wait(30) in (130, -signal.SIGINT)
        finally:
            process.kill()
