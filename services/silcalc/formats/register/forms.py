"""A register's results in each form that can be asked for."""

from hashlib import sha256
from typing import Any

from silcalc.calc.errors import LimitError
from silcalc.calc.project.functions import MAX_EXPLAINED
from silcalc.formats.register.export import results_csv, results_xlsx
from silcalc.formats.register.verify import RegisterResult, verify_file
from silcalc.formats.report.page import register_page
from silcalc.formats.report.title import TitleBlock


def as_result(body: bytes, **options: Any) -> RegisterResult:
    """Verify every function of a register in CSV, XLSX, XLSM, XLSB, XLS or ODS.

    The body is the file itself, with one row for each device. A row that cannot be read fails
    its whole function, and one that could be read worse makes it `unsure`. The results
    come as JSON, CSV, XLSX or an HTML report.
    """
    TitleBlock.taken_from(options)  # Only the report has one.
    return verify_file(body, **options).result


def as_csv(body: bytes, **options: Any) -> bytes:
    """The results as CSV."""
    return results_csv(as_result(body, **options))


def as_xlsx(body: bytes, **options: Any) -> bytes:
    """The results as a workbook."""
    return results_xlsx(as_result(body, **options))


def as_html(body: bytes, **options: Any) -> bytes:
    """The results as a report."""
    options["sha256"] = sha256(body).hexdigest()
    block = TitleBlock.taken_from(options)
    verified = verify_file(body, **options)
    if (count := len(verified.sifs)) > MAX_EXPLAINED:
        raise LimitError("", f"There are {count:,} functions; a report holds {MAX_EXPLAINED:,}.")
    return register_page(verified, block=block)
