"""Lets schemathesis send any bytes as a workbook. It would else discard five cases in six."""

import schemathesis

from silcalc.api.route import WORKBOOKS


@schemathesis.serializer(*WORKBOOKS)
def as_bytes(_, value):
    data = getattr(value, "data", value)
    return data if isinstance(data, bytes) else str(data).encode(errors="replace")
