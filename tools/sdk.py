"""The SDK's models and methods, from the OpenAPI document alone."""

import ast
import json
import re
import subprocess
import sys
import tempfile
import textwrap
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import jinja2

Schema = dict[str, Any]
HERE = Path(__file__).parent
HEADER = "# Generated from openapi/v1.json by `make generate`. Do not edit."
JSON = "application/json"
# Bounds and defaults stay with the service, so that it alone decides and names what is wrong.
_SERVICE_ONLY = {
    "default", "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum",
    "minItems", "maxItems", "minLength", "maxLength", "pattern", "format",
}  # fmt: skip
_FORMS = {
    "text/html": ("html", "str"),
    "text/csv": ("csv", "bytes"),
    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": ("xlsx", "bytes"),
}
_PLAIN_LISTS = (("Group", "elements"), ("GroupRequest", "elements"))
_DATES = ("date", "in_service")
_LISTS = ("items", "entries", "sequences")
"""A result with one of these lists is a table."""
_QUERY_TYPES = {"boolean": "bool", "number": "float", "integer": "int", "string": "str"}


@dataclass
class Parameter:
    """A keyword of a generated method."""

    name: str
    annotation: str
    default: str | None
    description: str


def sdk_modules(document: Schema) -> dict[str, str]:
    """The source of each generated module, by file name."""
    schemas = document["components"]["schemas"]
    models = _models(schemas)
    annotations = {
        (node.name, ast.unparse(field.target)): ast.unparse(field.annotation)
        for node in ast.parse(models).body
        if isinstance(node, ast.ClassDef)
        for field in node.body
        if isinstance(field, ast.AnnAssign)
    }
    operations = [
        method
        for path, methods in document["paths"].items()
        for operation in methods.values()
        for method in _methods(path, operation, schemas, annotations)
    ]
    template = jinja2.Template(
        (HERE / "operations.py.jinja").read_text("utf-8"),
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )
    methods = template.render(header=HEADER, operations=operations, models=schemas)
    return {"models.py": _tidy(models), "_operations.py": _tidy(methods)}


def _models(schemas: Schema) -> str:
    components = {"schemas": {name: _for_client(schema) for name, schema in schemas.items()}}
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "in.json"), Path(folder, "out.py")
        source.write_text(json.dumps({"openapi": "3.1.0", "paths": {}, "components": components}))
        _run(
            "datamodel_code_generator", "--input", str(source), "--output", str(target),
            "--input-file-type=openapi", "--output-model-type=msgspec.Struct", "--keyword-only",
            "--target-python-version=3.11", "--enum-field-as-literal=all", "--ignore-pyproject",
            "--use-schema-description", "--use-field-description", "--use-single-line-docstring",
            "--no-use-annotated", "--no-formatters",
            "--custom-file-header", f'{HEADER}\n"""Requests and results."""',
        )  # fmt: skip
        models = target.read_text("utf-8").replace("None | UnsetType", "UnsetType | None")
        models = _with_tables(_with_plain_lists(models), schemas)
        return f"{models}\n\n__all__ = {list(schemas)!r}\n"


def _with_plain_lists(models: str) -> str:
    """Keep the released type of a list that has become optional: left out, it is empty."""
    for name, field in _PLAIN_LISTS:
        models, count = re.subn(
            rf"(class {name}\(Struct, kw_only=True)(\):.*?\n    {field}: list\[\w+\]) \| [^\n]*",
            r"\1, omit_defaults=True\2 = field(default_factory=list)",
            models,
            count=1,
            flags=re.DOTALL,
        )
        assert count, name
    return models.replace("from msgspec import ", "from msgspec import field, ", 1)


def _with_tables(models: str, schemas: Schema) -> str:
    """Give `rows()` to each result that has a list of items."""
    for name, schema in schemas.items():
        fields = schema.get("properties", {})
        listed = next(
            (
                candidate
                for candidate in _LISTS
                if "$ref" in fields.get(candidate, {}).get("items", {})
            ),
            None,
        )
        if listed and "engine_version" in fields:
            setting = "" if listed == "items" else f'    _listed = "{listed}"\n'
            models, count = re.subn(
                rf'class {name}\(Struct(, [^\n]*\n    """.*?"""\n\n)',
                rf"class {name}(Table\1{setting}",
                models,
                count=1,
                flags=re.DOTALL,
            )
            assert count, name
    imports = "from silcalc_client._table import Table\nfrom msgspec import "
    return models.replace("from msgspec import ", imports, 1)


def _for_client(schema: Schema) -> Schema:
    kept = {key: value for key, value in schema.items() if key not in _SERVICE_ONLY}
    if kept.get("x-each-answered"):
        kept["items"] = kept["items"]["anyOf"][0]
    if "description" in kept:
        kept["description"] = textwrap.fill(kept["description"], 88)
    if "properties" in kept:
        kept["properties"] = {
            name: _for_client(field_schema) for name, field_schema in kept["properties"].items()
        }
    if "anyOf" in kept:
        kept["anyOf"] = [_for_client(option) for option in kept["anyOf"]]
    for key in ("items", "additionalProperties"):
        if isinstance(kept.get(key), dict):
            kept[key] = _for_client(kept[key])
    return kept


def _methods(
    path: str, operation: Schema, schemas: Schema, annotations: dict[tuple[str, str], str]
) -> list[Schema]:
    fields, base, split = [], None, False
    bodies = operation.get("requestBody", {}).get("content", {})
    if JSON in bodies:
        request = _name(bodies[JSON])
        split = all(
            "x-each-answered" in field_schema
            for field_schema in schemas[request]["properties"].values()
        )
        required = schemas[request]["required"]
        fields = [
            Parameter(
                name,
                _as_passed(annotations[request, name], field_schema, schemas)
                + (" | UnsetType" if (request, name) in _PLAIN_LISTS else ""),
                None if name in required else "UNSET",
                field_schema["description"],
            )
            for name, field_schema in schemas[request]["properties"].items()
        ]
        # Where no keyword is required, the request may also be passed whole.
        if not required:
            base = request
    query = [
        Parameter(
            parameter["name"],
            f"{_query_type(parameter['name'], parameter['schema'])} | UnsetType",
            "UNSET",
            parameter["description"],
        )
        for parameter in operation["parameters"]
        # A project has a `title` of its own, which can say all that the query's does.
        if parameter["name"] not in {field.name for field in fields}
    ]
    summary, description = f"{operation['summary']}.", operation["description"]
    shared = {
        "path": path,
        "summary": summary,
        "description": "" if description == summary else description,
        "base": base,
        "fields": fields,
        "query": query,
        "file": next(iter(bodies)) if bodies and JSON not in bodies else None,
        "split": split,
    }
    # The default form has the operation's name; each other form is a method beside it.
    return [
        shared
        | {
            "name": operation["operationId"] + (f"_{_FORMS[accept][0]}" if place else ""),
            "accept": accept,
            "hashes_json": accept == "text/html" and JSON in bodies,
            "result": _name(content) if accept == JSON else _FORMS[accept][1],
            "returns": "" if accept == JSON else f"The result as {_FORMS[accept][0].upper()}.",
        }
        for place, (accept, content) in enumerate(operation["responses"]["200"]["content"].items())
    ]


def _as_passed(annotation: str, field: Schema, schemas: Schema) -> str:
    """A keyword's type. A dict may stand for any model, and a date for its text."""
    models = [name for name in re.findall(r"\w+", annotation) if name in schemas]
    if models:
        annotation = annotation.replace("list[", "Sequence[")
    for model in set(models):
        annotation = re.sub(rf"\b{model}\b", f"{model} | Mapping[str, Any]", annotation)
    if "[0-9]{4}-[0-9]{2}" in json.dumps(field) and annotation.startswith("str"):
        return annotation.replace("str", "str | datetime.date", 1)
    return annotation


def _query_type(name: str, schema: Schema) -> str:
    if name in _DATES:
        return "str | datetime.date"
    if schema.get("x-holds-json"):
        return "str | dict[str, Any]"
    return f"Literal{schema['enum']!r}" if "enum" in schema else _QUERY_TYPES[schema["type"]]


def _name(content: Schema) -> str:
    return str(content["schema"]["$ref"]).rpartition("/")[2]


def _tidy(source: str) -> str:
    options = ("--quiet", "--stdin-filename=client_sdk/silcalc_client/generated.py", "-")
    return _run(
        "ruff", "format", *options, text=_run("ruff", "check", "--fix-only", *options, text=source)
    )


def _run(module: str, *arguments: str, text: str = "") -> str:
    return subprocess.run(
        [sys.executable, "-m", module, *arguments],
        input=text,
        stdout=subprocess.PIPE,
        encoding="utf-8",
        check=True,
        cwd=HERE.parent,
    ).stdout
