"""The entries of a maker's library, each ready for a machine's function."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from msgspec import UNSET, Struct, UnsetType

from silcalc.calc.errors import LimitError, RefusalError
from silcalc.calc.machinery.component import LONGEST_SOURCE
from silcalc.calc.machinery.diagnostics import DiagnosedComponent
from silcalc.calc.machinery.sil_subsystem import SilSubsystem
from silcalc.calc.machinery.subsystem import MachineSubsystem
from silcalc.calc.units import Count
from silcalc.calc.working import Result, Working
from silcalc.formats.json.schema import convert
from silcalc.formats.vdma.document import Texts, manufacturers_in, text_of
from silcalc.formats.vdma.parameters import UnreadError, values_of

MAX_ENTRIES = 50_000
"""Each entry repeats its device's texts, so a small file could otherwise give a huge reply."""
_LONGEST_NAME, _LONGEST_USE = 200, 400
_FORMS: dict[str, type[Struct]] = {
    "subsystem": MachineSubsystem,
    "sil_subsystem": SilSubsystem,
    "component": DiagnosedComponent,
}


class LibraryEntry(Struct, omit_defaults=True):
    """One use case of one device."""

    number: Count
    """Its place among all the file's use cases, from 1."""
    maker: str
    """The maker's name."""
    part_number: str
    """The maker's number for the device."""
    name: str
    """The device's name."""
    use: str
    """The use for which its values hold, with the device's revision if the maker names one."""
    description: str
    """What kind of device it is."""
    source: str
    """The library with its version, the part number and the use."""
    is_archived: bool
    """Whether the maker lists it as no longer current."""
    subsystem: MachineSubsystem | UnsetType = UNSET
    """For /v1/performance-level, where the maker states a PL."""
    sil_subsystem: SilSubsystem | UnsetType = UNSET
    """For /v1/machinery-sil, where the maker states a SIL and a PFHd."""
    component: DiagnosedComponent | UnsetType = UNSET
    """For a channel or an element, where the maker states an MTTFd or a B10d. Add its `dc`. If it
    has a B10d, add its number of operations too."""
    problem: str | UnsetType = UNSET
    """Why the entry has no `subsystem`, `sil_subsystem` or `component`."""


class LibraryResult(Result):
    """What a library holds."""

    entries: list[LibraryEntry]
    """Those that match the search, in the file's order."""
    total: Count
    """How many use cases the file has."""


def read_library(body: bytes, *, search: str | UnsetType | None = None) -> LibraryResult:
    """List the devices of a maker's library in the form of VDMA 66413.

    The body is the XML file. Each entry is one use case of a device, with its values as the
    machinery routes take them. The file's checksum is not checked.
    """
    work, manufacturers = Working(), manufacturers_in(body)
    total = sum(1 for maker in manufacturers for _ in maker.iter("UseCase"))
    if total > MAX_ENTRIES:
        raise LimitError("", f"The library has {total:,} use cases; the limit is {MAX_ENTRIES:,}.")
    wanted, entries, count = (search or "").casefold().split(), [], 0
    for entry, use_case, group in _use_cases(manufacturers):
        entry.number = count = count + 1
        texts = (entry.maker, entry.part_number, entry.name, entry.use, entry.description, group)
        text = " ".join(texts).casefold()
        if all(word in text for word in wanted):
            entries.append(_with_values(entry, use_case))
    if unread := sum(bool(entry.problem) for entry in entries) + total - count:
        work.warn("entries_not_read", f"Use cases of the library that give no values: {unread}.")
    return work.close(LibraryResult(entries, total))


def _use_cases(manufacturers: list[Element]) -> Iterator[tuple[LibraryEntry, Element, str]]:
    """Each with its entry, still without its number and values, and its device's group."""
    for manufacturer in manufacturers:
        texts, maker = Texts(manufacturer), text_of(manufacturer, "Name")[:_LONGEST_NAME]
        file = text_of(manufacturer, "DBFileName")[:100]
        version = manufacturer.get("Version", "")[:40] or "?"
        library = ", ".join(filter(None, [maker, file, f"version {version}"]))
        for device in manufacturer.iterfind("Devices/Device"):
            number = (text_of(device, "PartNumber") or text_of(device, "Identifier"))[:80]
            name, description, group = (
                texts.of(device.find(kind), kind)[:_LONGEST_NAME]
                for kind in ("Name", "Description", "Group")
            )
            revision = text_of(device, "Revision")[:80]
            is_archived = text_of(device, "Archive").lower() in ("true", "1")
            for use_case in device.iterfind("UseCases/UseCase"):
                terms = [
                    texts.of(constraint, "Constraint")
                    for constraint in use_case.iterfind("Constraints/*")
                ]
                terms = [term for term in terms if term != "#NotApplicable"]
                use = ", ".join(filter(None, [*terms, revision and f"revision {revision}"]))
                use = use[:_LONGEST_USE]
                source = "; ".join(filter(None, [library, f"part {number}", use]))[:LONGEST_SOURCE]
                entry = LibraryEntry(0, maker, number, name, use, description, source, is_archived)
                yield entry, use_case, group


def _with_values(entry: LibraryEntry, use_case: Element) -> LibraryEntry:
    about = {"name": entry.name or entry.part_number or None, "source": entry.source}
    try:
        forms = {
            form: convert(about | values, _FORMS[form])
            for form, values in values_of(use_case).items()
        }
    except UnreadError as error:
        entry.problem = str(error)
    except RefusalError as error:
        fault = error.faults[0]
        entry.problem = f"Its value for {fault.pointer[1:]} is out of range. {fault.detail}"
    else:
        for form, values in forms.items():
            setattr(entry, form, values)
    return entry
