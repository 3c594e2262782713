"""What a row of the route table holds."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any

from msgspec import UNSET, Meta, Struct, UnsetType, defstruct, structs

from silcalc.calc.units import Count, Name
from silcalc.calc.working import Input
from silcalc.formats.open_psa.event_trees import EventPsaOptions
from silcalc.formats.open_psa.solve import OpenPsaOptions
from silcalc.formats.report.title import Language
from silcalc.formats.tables.mapping import MappingText

JSON = "application/json"
XML = "application/xml"
HTML = "text/html"
CSV = "text/csv"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
WORKBOOKS = (
    XLSX,
    "application/vnd.ms-excel",
    "application/vnd.ms-excel.sheet.macroEnabled.12",
    "application/vnd.ms-excel.sheet.binary.macroEnabled.12",
    "application/vnd.oasis.opendocument.spreadsheet",
)
Lines = Annotated[str, Meta(min_length=1, max_length=4000)]
FileName = Annotated[str, Meta(min_length=1, max_length=1000)]


class Explain(Input):
    """The query that every calculation takes."""

    explain: bool = False
    """Add `steps`: each default taken, and each formula with its clause, inputs and value.
    Default false."""


class ReadQuery(Input):
    """How to read a register."""

    sheet: Name | UnsetType = UNSET
    """The one sheet of a workbook to take functions from. Default: all that hold a register."""
    encoding: str | UnsetType = UNSET
    """A CSV file's encoding, by any name that Python knows. Default: the content type's charset, or
    else detected from its bytes."""
    mapping: MappingText | UnsetType = UNSET
    """JSON that says how the file is read, in whole or in part, as in
    `{"columns": {"TI": {"field": "proof_test_interval_h", "unit": "days"}, "Cost": "ignore"},
    "settled": ["struck_through:H5"]}`. With `"complete": true` nothing is guessed."""
    strict: bool = False
    """Give each function a doubt unless the `reading` is `confirmed`. Default false."""
    preview: bool = False
    """Add `preview`: the file's first cells, and how they are read. Default false."""


class RecordsQuery(Input):
    """How to read a file of records."""

    encoding: str | UnsetType = UNSET
    """A CSV file's encoding, by any name that Python knows. Default: the content type's charset, or
    else detected from its bytes."""
    mapping: MappingText | UnsetType = UNSET
    """JSON that says how the file is read, in whole or in part, as in
    `{"columns": {"Asset": "tag", "Finish": "at"}, "constants": {"kind": "proof_test"}}`. With
    `"complete": true` nothing is guessed."""
    strict: bool = False
    """Add a doubt about every function unless the `reading` is `confirmed`. Default false."""
    preview: bool = False
    """Add `preview`: the file's first cells, and how they are read. Default false."""


class LibraryQuery(Input):
    """What to find in a maker's library."""

    search: Name | UnsetType = UNSET
    """Words that an entry must all have, in its maker, part number, name, use or description. Case
    does not count. Default: every entry."""


class LanguageQuery(Input):
    """The query of a route that words something for people."""

    lang: Language | UnsetType = UNSET
    """The language. Default `en`."""


class ReportQuery(Explain):
    """A report's title block and language. With `explain` it has the working as an appendix."""

    title: Name | UnsetType = UNSET
    """The report's title."""
    document: Name | UnsetType = UNSET
    """The report's document number."""
    revision: Name | UnsetType = UNSET
    """The report's revision."""
    prepared_by: Name | UnsetType = UNSET
    """Who prepared the report."""
    date: Name | UnsetType = UNSET
    """The report's date, printed as it is given. Default: none."""
    lang: Language | UnsetType = UNSET
    """The language of the report. Default `en`."""
    scope: Lines | UnsetType = UNSET
    """What the report covers, and what it does not."""
    revisions: Lines | UnsetType = UNSET
    """The report's history, one revision to a line, as in `A, 2026-03-01, First issue`."""
    file_name: FileName | UnsetType = UNSET
    """The name of the file that is sent as the body. The report prints it beside the SHA-256 of
    the body."""


class MachineQuery(ReportQuery):
    """How to report on a machine's function."""

    in_service: Name | UnsetType = UNSET
    """The date on which the parts entered service, such as 2026-03-04, for the dates to replace
    them."""


class RegisterQuery(ReportQuery):
    """How to read a register, as in `ReadQuery`, and how to report on it."""

    sheet: Name | UnsetType = UNSET
    """The one sheet of a workbook to take functions from. Default: all that hold a register."""
    encoding: str | UnsetType = UNSET
    """A CSV file's encoding, by any name that Python knows. Default: the content type's charset, or
    else detected from its bytes."""
    mapping: MappingText | UnsetType = UNSET
    """JSON that says how the file is read. /v1/register/read gives a draft of it."""
    strict: bool = False
    """Report no function as `met` unless the `reading` is `confirmed`. Default false."""


class ProjectQuery(ReportQuery):
    """How to verify a project, and how to report on it."""

    strict: bool = False
    """Report no function as `met` if the `reading` of the project's `source` is `guessed`. Default
    false."""


class TreeQuery(ReportQuery):
    """How to report on a fault tree."""

    depth: Annotated[Count, Meta(ge=1, le=100)] | UnsetType = UNSET
    """How many levels of gates the page draws. Those below are folded. Default 3."""


def _joined(name: str, report: type[Input], options: type[Input], doc: str) -> Any:
    """A query with the fields of both. A struct can inherit fields from only one other."""
    more = [(option.name, option.type, option.default) for option in structs.fields(options)]
    namespace = {"__doc__": doc, "fields_described_by": options}
    return defstruct(name, more, bases=(report,), module=__name__, namespace=namespace)


OpenPsaQuery = _joined("OpenPsaQuery", TreeQuery, OpenPsaOptions, "How to solve an Open-PSA model.")
EventPsaQuery = _joined(
    "EventPsaQuery", ReportQuery, EventPsaOptions, "How to solve an Open-PSA model's event trees."
)


@dataclass(frozen=True, slots=True)
class Route:
    """One operation. The handlers, the OpenAPI document and the SDK all follow from these."""

    path: str
    """The path under /v1."""
    request: type[Any] | None
    """The JSON body's struct; `bytes` for a file; None for a GET."""
    result: type[Struct] | None
    """The JSON result's struct; None where `function` writes a page or a file."""
    function: Callable[..., Any]
    """Takes the request and the query's fields. Its docstring describes the operation."""
    example: Any = None
    query: type[Input] = Explain
    heavy: bool = False
    """Whether it always runs in a worker process."""
    limits: tuple[str, ...] = ()
    """The settings that `function` takes as keywords."""
    read: Callable[[bytes, int], Any] | None = None
    """Reads the body, within a nesting limit, where plain decoding will not do."""
    files: tuple[str, ...] = ()
    """The media types of a file; `example` is of the first."""
    forms: Mapping[str, Callable[..., bytes]] = field(default_factory=dict)
    """What stands in for `function` when `Accept` asks for another media type."""
    writes: str = HTML
    """The media type of what `function` writes, where there is no `result`."""

    @property
    def media_types(self) -> list[str]:
        """The forms of the result, the default first."""
        return [JSON if self.result else self.writes, *self.forms]

    @property
    def has_a_report(self) -> bool:
        """Whether one of its forms is a page, which takes a title block and the body's `sha256`."""
        return issubclass(self.query, ReportQuery)

    @property
    def url(self) -> str:
        return f"/v1/{self.path}"

    @property
    def method(self) -> str:
        return "GET" if self.request is None else "POST"

    @property
    def operation_id(self) -> str:
        """Also the name of the SDK's method."""
        return self.path.replace("/", "_").replace("-", "_")
