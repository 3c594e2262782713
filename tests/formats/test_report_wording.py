"""Every message that can reach a report has its wording, and its Korean."""

import ast
import re
import time
from string import Formatter

import pytest
from msgspec import inspect as mi

from silcalc.calc.common_cause.checklist import ITEMS
from silcalc.calc.machinery.performance_level import PerformanceLevelRequest
from silcalc.calc.machinery.sil import MachinerySilRequest
from silcalc.calc.project.labels import FIELDS
from silcalc.calc.sif.model import Sif
from silcalc.formats.report.wording import catalogue
from silcalc.formats.report.wording.terms import CHOICES, FIELDS_OF_CHOICE, PLACES
from silcalc.formats.report.wording.words import words
from tests.support import ROOT

SOURCE = ROOT / "services/silcalc"
ENTRIES = [
    entry
    for table in (catalogue.messages(), catalogue.phrases(), catalogue.subjects())
    for entry in table.entries
]
KOREAN = re.compile("[가-힣]")
IDENTIFIER = re.compile(r"[a-z]_[a-z0-9]|/v1/|\bbeta\b")

# What no report prints: routes that have none, and modules that only refuse or only print text.
NOT_IN_REPORTS = (
    "calc/errors.py", "calc/sif/constraints.py", "calc/sif/deferral.py", "calc/sif/interval.py",
    "calc/sif/failure_rates.py", "calc/sif/field_rates.py", "calc/sif/margins.py",
    "calc/sif/markov.py", "calc/sif/pfd.py", "calc/sif/study.py", "calc/sif/uncertainty.py",
    "calc/targets/risk_matrix.py",
    "calc/defence/initiator", "calc/project/changes.py",
    "formats/project/register_book.py", "formats/project/to_register.py",
    "formats/records/fields/dates.py", "formats/records/output/",
    "formats/json/", "formats/vdma/", "formats/report/", "formats/open_psa/sampling.py",
    "formats/tables/mapping_checks.py", "formats/register/fields/starter_columns.py",
)  # fmt: skip
# A refusal's reason stays English, with its fields in words. These calls make or show no message.
REFUSALS = re.compile(r"(?<!Cell)(?<!NoUnit)Error$|^Fault$|[Ff]ault$|^_?refuse|^problem$|^wrong$")
NO_MESSAGES = ("step", "take", "compile", "label", "unit")
SPEAKERS = ("warn", "unused", "doubt", "Doubt", "Finding", "ResultWarning")
SPOKEN = ("message", "what", "mend", "why", "reason", "shortfall")
_SENTENCE = re.compile(r"[a-z]\. |\.$")
_OF_A_CELL = re.compile("CellError|NoUnitError")
NOT_REACHED = (ROOT / "tests/formats/not_in_reports.txt").read_text("utf-8").splitlines()
"""Single texts: the other reasons for a refusal, and what only other routes or a terminal say."""


def literals(node, is_spoken=False):
    """Each sentence in the source, and each phrase given to a speaker; `{}` is a parameter."""
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return
    if isinstance(node, ast.Raise) and not _OF_A_CELL.search(
        ast.dump(node)
    ):  # A doubt may quote one.
        return
    if isinstance(node, ast.Call):
        name = getattr(node.func, "attr", None) or getattr(node.func, "id", "")
        if name in NO_MESSAGES or REFUSALS.search(name):
            return
        is_spoken = name in SPEAKERS
    if isinstance(node, ast.Assign):
        is_spoken = any(getattr(one, "id", "") in SPOKEN for one in ast.walk(node.targets[0]))
    if isinstance(node, ast.JoinedStr | ast.Constant):
        parts = node.values if isinstance(node, ast.JoinedStr) else [node]
        text = "".join(str(p.value) if isinstance(p, ast.Constant) else "{}" for p in parts)
        if " " in text and re.search("[a-z]{2}", text) and (is_spoken or _SENTENCE.search(text)):
            yield text.strip()
        return
    for child in ast.iter_child_nodes(node):
        yield from literals(child, is_spoken)


def is_listed(sentence):
    """Whether some entry has all of its fixed text, in order."""
    fixed = (part.strip(" .,:") for part in sentence.split("{}"))
    pattern = re.compile(".*".join(map(re.escape, fixed)))
    return any(pattern.search(entry.code) for entry in ENTRIES)


def lacking_in(source):
    texts = (text for text in literals(ast.parse(source)) if text not in NOT_REACHED)
    return [t for t in texts if not all(map(is_listed, catalogue.SENTENCE_END.split(t)))]


def test_every_message_in_the_source_is_in_the_catalogue():
    """Add it to formats/report/wording; or, if no report can print it, to not_in_reports.txt."""
    lacking = [
        f"{name}: {text}"
        for path in sorted([*SOURCE.glob("calc/**/*.py"), *SOURCE.glob("formats/**/*.py")])
        if not (name := path.relative_to(SOURCE).as_posix()).startswith(NOT_IN_REPORTS)
        for text in lacking_in(path.read_text("utf-8"))
    ]
    assert not lacking, "\n".join(lacking)


@pytest.mark.parametrize(
    "source",
    [
        'work.warn("new", f"{name} has rusted through.")',
        'RUST = "Nothing rusts, as rust_rate was not given."',
        'work.unused("beta", "nothing rusts here")',
        'missed.append(f"The RRF is {rrf}, far below {target}.")',
        'doubt("rust", where, what, "Paint it again")',
    ],
)
def test_a_new_or_reworded_message_is_noticed(source):
    assert lacking_in(source)


def test_every_entry_keeps_its_parameters_and_names_no_field():
    for entry in ENTRIES:
        kept = {name for name in entry.kinds if not name.startswith("_")}
        assert KOREAN.search(entry.wordings["ko"]) or entry.code.startswith("a {"), entry.code
        for wording in entry.wordings.values():
            parts = list(Formatter().parse(wording))
            assert {name for _, name, *_ in parts if name} == kept, entry.code
            assert not IDENTIFIER.search(" ".join(text for text, *_ in parts)), entry.code


def test_every_message_is_told_from_all_others_and_keeps_its_names():
    values = {"n": "1,234.5", "j": '{"a": ["b. c"]}'}
    for entry in catalogue.messages().entries:
        filled = {n: values.get(kind, f"No. 7 {n.upper()}") for n, kind in entry.kinds.items()}
        text = catalogue.PARAMETER.sub(r"{\1}", entry.code).format_map(filled)
        message, *others = catalogue.messages().parse(f"my_pump: {text}")
        assert not others, text
        assert (message.entry.code, message.parameters) == (entry.code, filled)
        assert message.subjects == ["my_pump"]


def test_what_is_not_known_stays_english_beside_what_is():
    text = "XV-1: Check lambda_du of my_pump. Use the method time_dependent. Then ring Bob."
    assert words("ko").message(text) == (
        "XV-1: Check λDU of my_pump. 시간 의존 모델을 사용하십시오. Then ring Bob."
    )
    assert words("ko").note(text) == text


def test_a_long_doubt_takes_no_long_search():
    text = "A has another B in C than in D. It counts as one piece of equipment: x: " * 500
    started = time.process_time()
    assert words("en").message(text) == text
    assert time.process_time() - started < 20  # Backtracking would take hours.


def fields_of(kind, seen):
    if isinstance(kind, mi.StructType) and kind.cls not in seen:
        seen.add(kind.cls)
        for field in kind.fields:
            yield field.name, None
            inner = field.type
            for name, choice in fields_of(inner, seen):
                yield name or field.name, choice
    elif isinstance(kind, mi.LiteralType):
        yield from ((None, value) for value in kind.values)
    for name in ("type", "item_type"):
        if isinstance(inner := getattr(kind, name, None), mi.Type):
            yield from fields_of(inner, seen)
    for inner in getattr(kind, "types", ()):
        yield from fields_of(inner, seen)


def test_every_field_and_choice_has_its_words():
    seen, ko = set(), words("ko")
    for request in (Sif, PerformanceLevelRequest, MachinerySilRequest):
        for field, choice in fields_of(mi.type_info(request), seen):
            assert field in FIELDS or field in ("W1", "W2", "W3")
            if isinstance(choice, str) and re.fullmatch("[a-z_]{3,}", choice) and field[0] != "W":
                assert field in FIELDS_OF_CHOICE
                assert not re.search("[a-z]{3}", ko.choice(choice).replace("voting", "")), choice


def test_every_label_has_its_korean():
    report = SOURCE / "formats/report"
    pages = "".join(file.read_text("utf-8") for file in report.glob("templates/*.html"))
    code = "".join(file.read_text("utf-8") for file in SOURCE.glob("formats/**/*.py"))
    used = {*re.findall(r'"([^"]+)"\|t\b', pages), *re.findall(r'\.label\(\s*"([^"]+)"', code)}
    used |= {*PLACES.values(), *CHOICES.values(), *(label.label for label in FIELDS.values())}
    used |= {text for item in ITEMS.values() for text in (item.question, item.section)}
    labels = words("ko").labels
    assert len(used) > 300
    assert {
        label for label in used - labels.keys() if re.search(r"\b[A-Z]?[a-z]{2}", label)
    } == set()
    assert [label for label in labels if label.count("{}") != labels[label].count("{}")] == []
