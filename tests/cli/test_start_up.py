"""A plain run imports only what it needs, which is most of its time."""

import subprocess
import sys

from tests.formats.register.sample import as_csv
from tests.formats.register.trip import rows

NOT_NEEDED = {
    "jinja2",
    "leather",
    "litestar",
    "oxidd",
    "python_calamine",
    "scipy",
    "silcalc.formats.report.frame",
    "silcalc.formats.report.wording.catalogue",
    "xlrd",
    "xlsxwriter",
}
RUN = """
import atexit, sys
from silcalc.cli import main
atexit.register(lambda: print(*sys.modules, file=sys.stderr))
main()
"""


def test_a_plain_verify_imports_no_writer_and_no_solver(tmp_path):
    (path := tmp_path / "small.csv").write_bytes(as_csv(rows()))
    command = [sys.executable, "-c", RUN, "verify", path]
    imported = set(
        subprocess.run(command, capture_output=True, text=True, check=True).stderr.split()
    )
    assert "silcalc.calc.sif.verify" in imported
    assert not imported & NOT_NEEDED
