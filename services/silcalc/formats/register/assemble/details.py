"""Adds the details of a function's rows to its request, once that is put together."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from silcalc.calc.sif.model import SUBSYSTEMS
from silcalc.formats.register.assemble.attempt import ROWS, Attempt, Data
from silcalc.formats.register.assemble.rows import Row
from silcalc.formats.register.assemble.tags import add_tags
from silcalc.formats.register.fields.columns import MODEL_OR_KIND
from silcalc.formats.register.fields.detail_cells import Detail
from silcalc.formats.register.fields.details import Owner

_LONGEST_NAME = 200


def add_details(data: Data, rows: list[Row], attempt: Attempt) -> None:
    """Fill in the request, and take the `ROWS` out of its parts."""
    data |= _fields(rows, "function", attempt)
    if requirements := _fields(rows, "requirements", attempt):
        data["requirements"] = requirements
    if doubts := [found for row in rows if (found := _fields([row], "doubt", attempt))]:
        data["doubts"] = [
            {"code": "open_doubt", "message": "No reason is given."} | d for d in doubts
        ]
    add_tags(data, attempt)
    for subsystem in SUBSYSTEMS:
        for group in _nested(data.get(subsystem, ())):
            _add_scoring(group, subsystem, attempt)
            for holder in (group, *group.get("channels", ())):
                for element in holder.get("elements", ()):
                    _add_to_part(element, "certified_mission_time_h", attempt)
    for part in data.get("certified", ()):
        _add_to_part(part, "category", attempt)
    is_timed = "process_safety_time_s" in requirements
    for row in rows:
        for detail in row.details:
            if detail.spec.name == "response_time_s" and not is_timed:
                continue
            if detail.doubt and id(detail) not in attempt.used_details:
                attempt.doubt(detail.doubt)


def _nested(groups: Iterable[Data]) -> Iterator[Data]:
    for group in groups:
        yield group
        for holder in (group, *group.get("channels", ())):
            yield from _nested(holder.get("groups", ()))


def _by_name(rows: list[Row], owner: Owner) -> dict[str, list[Detail]]:
    found = defaultdict(list)
    for row in rows:
        for detail in row.details:
            if detail.spec.owner == owner and detail.value is not None:
                found[detail.spec.name].append(detail)
    return found


def _worst(details: list[Detail], attempt: Attempt) -> Data:
    """The field that these cells fill. Texts that disagree fill none, and stay notes."""
    spec, values = details[0].spec, {detail.value for detail in details}
    if len(values) == 1:
        attempt.use(details)
        return {spec.cell.field: details[0].value}
    if not spec.cell.is_figure:
        return {}
    attempt.use(details)
    worse = min if spec.lower_is_worse else max
    return {spec.cell.field: worse(float(value or 0) for value in values)}


def _fields(rows: list[Row], owner: Owner, attempt: Attempt) -> Data:
    fields: Data = {}
    for details in _by_name(rows, owner).values():
        fields |= _worst(details, attempt)
    return fields


def _add_to_part(part: Data, foreign: str, attempt: Attempt) -> None:
    """An element may stand for the rows of several channels. It has no field for `foreign`."""
    rows: list[Row] = part.pop(ROWS, [])
    for name, details in _by_name(rows, "part").items():
        is_known_of_all = all(name in _by_name([row], "part") for row in rows)
        if name not in (foreign, "tags") and (is_known_of_all or details[0].spec.is_limit):
            part |= _worst(details, attempt)
    models = {_model(row) for row in rows}
    if len(models) == 1 and (model := models.pop()):
        part["model"] = model


def _model(row: Row) -> str | None:
    """A header such as Device type may hold a kind of device, and no make."""
    column, model = row.section.named.get("model"), str(row.values.get("model", ""))
    may_be_a_kind = column and column.entry.field == MODEL_OR_KIND
    return None if may_be_a_kind or len(model) > _LONGEST_NAME else model


def _add_scoring(group: Data, subsystem: str, attempt: Attempt) -> None:
    """Scores count where the group has both, and states no β."""
    stated = _by_name(group.pop(ROWS, []), "scoring")
    agree = all(len({detail.value for detail in details}) == 1 for details in stated.values())
    is_whole = "beta_score_x" in stated and "beta_score_y" in stated
    if not (agree and is_whole) or "beta" in group or "beta_d" in group:
        return
    scoring: Data = {"subsystem": "logic" if subsystem == "logic_solvers" else "field"}
    for details in stated.values():
        scoring |= _worst(details, attempt)
    scores = {"x": scoring.pop("x"), "y": scoring.pop("y")}
    group["beta_scoring"] = scoring | {"scores": scores}
