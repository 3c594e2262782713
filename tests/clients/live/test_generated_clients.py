"""Clients generated from the contract, with the generators' defaults, call the running service."""

import base64
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

from silcalc.api.routes import SECTIONS
from tests.support import ROOT, call, encoded, near, without_digest

HERE, CONTRACT = Path(__file__).parent, ROOT / "openapi/v1.json"
ROUTES = [(section, route) for section, routes in SECTIONS.items() for route in routes]
EXAMPLES = ROOT / "examples/clients"
ONE_VALVE = 1e-6 * (8760 / 2 + 8)
FOR_DATES = r"RFC3339(Instant|JavaTime)"
JARS = ("jackson-core", "jackson-annotations", "jackson-databind", "jakarta-annotation-api")
WIDE_TREE = {
    "events": [{"name": f"{n}{part}", "probability": 0.1} for n in range(20) for part in "abc"],
    "gates": [
        {"name": "top", "type": "and", "inputs": [str(n) for n in range(20)]},
        *({"name": str(n), "type": "or", "inputs": [f"{n}{p}" for p in "abc"]} for n in range(20)),
    ],
    "top": "top",
}


def run(*command, folder):
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout[-4000:] + done.stderr[-4000:]
    return done.stdout


def copy_example(name, folder, server):
    text = (EXAMPLES / name).read_text("utf-8")
    (folder / name).write_text(text.replace("http://127.0.0.1:8000", server.url), "utf-8")


def as_java_has_it(value):
    """Java leaves nulls out, has empty lists for missing ones, and reads a step's "7" as 7."""
    if isinstance(value, str) and value.removeprefix("-").isdecimal():
        return int(value)
    if isinstance(value, dict):
        return {k: as_java_has_it(v) for k, v in value.items() if v not in (None, [], {})}
    return list(map(as_java_has_it, value)) if isinstance(value, list) else value


def typescript_call(route):
    options = {"body": route.example} if route.request else {}
    options |= {} if route.result else {"parseAs": "text"}
    text = json.dumps(options)
    if route.files:
        kind = json.dumps({"content-type": route.files[0]})
        text = f"{text[:-1]}, headers: {kind}, bodySerializer: (file) => file}}"
    return f"console.log(JSON.stringify((await sil.{route.method}('{route.url}', {text})).data));"


def test_typescript(server, http, tmp_path):
    modules = tmp_path / "node_modules"
    modules.symlink_to(HERE.parent / "node_modules")
    shutil.copy(HERE.parent / "package.json", tmp_path)
    run(modules / ".bin/openapi-typescript", CONTRACT, "-o", "silcalc.d.ts", folder=tmp_path)
    copy_example("example.ts", tmp_path, server)
    start = (tmp_path / "example.ts").read_text("utf-8").partition("const {")[0]
    typed = """
        import type { components } from "./silcalc.js";
        declare const item: components["schemas"]["Item"];
        // @ts-expect-error: an item may have a problem and no result.
        const result: components["schemas"]["SifResult"] | null = item.result;
        const sil: number | undefined = item.result?.sil;
    """
    (tmp_path / "typed.ts").write_text(typed)
    (tmp_path / "all.ts").write_text("\n".join([start, *(typescript_call(r) for _, r in ROUTES)]))
    options = ("--strict", "--target", "es2022", "--module", "nodenext")
    run(modules / ".bin/tsc", *options, "example.ts", "typed.ts", "all.ts", folder=tmp_path)

    assert float(run("node", "example.js", folder=tmp_path)) == near(ONE_VALVE)
    lines = run("node", "all.js", folder=tmp_path).splitlines()
    for (_, route), line in zip(ROUTES, lines, strict=True):
        reply = http.request(route.method, route.url, content=encoded(route.example or b""))
        expected = json.loads(
            without_digest(reply.text if route.result else json.dumps(reply.text))
        )
        assert json.loads(without_digest(line)) == expected, route.url


def compiled_java_client(folder):
    """Debian lacks Jackson's module for dates, which no field needs; its use is taken out."""
    run(
        *(Path(sys.executable).with_name("openapi-generator-cli"), "generate", "-g", "java"),
        *("--library", "native", "-i", CONTRACT, "-o", "client"),
        "--additional-properties=openApiNullable=false,useJakartaEe=true",
        folder=folder,
    )
    sources = [
        p for p in folder.glob("client/src/main/**/*.java") if not re.match(FOR_DATES, p.name)
    ]
    for source in sources:
        source.write_text(re.sub(r".*JavaTimeModule.*", "", source.read_text("utf-8")), "utf-8")
    path = ":".join(["classes", *(f"/usr/share/java/{jar}.jar" for jar in JARS)])
    own = (HERE / "Driver.java", "Example.java")
    run("javac", "-encoding", "UTF-8", "-cp", path, "-d", "classes", *sources, *own, folder=folder)
    return "java", "-cp", path


def test_java(server, http, tmp_path):
    copy_example("Example.java", tmp_path, server)
    java = compiled_java_client(tmp_path)
    assert float(run(*java, "Example", folder=tmp_path)) == near(ONE_VALVE)

    calls, expected = [], []
    for section, route in ROUTES:
        method = re.sub(r"_(.)", lambda found: found[1].upper(), route.operation_id)
        one = {"api": f"{section.title().replace(' ', '')}Api", "method": method}
        if route.files:
            (tmp_path / method).write_bytes(encoded(route.example))
            one["file"] = method
        elif route.request:
            one["body"] = route.example
        can_explain = route.result and "explain" in route.query.__struct_fields__
        query = {"explain": True} if "body" in one and can_explain else {}
        body = encoded(route.example or b"")
        reply = http.request(route.method, route.url, content=body, params=query)
        calls.append(one | query)
        if reply.content.startswith(b"PK"):
            expected.append(base64.b64encode(reply.content).decode())
        else:
            expected.append(reply.json() if route.result else without_digest(reply.text))
    calls.append({"api": "FaultTreesApi", "method": "faultTree", "body": WIDE_TREE})
    expected.append(call("fault-tree", WIDE_TREE))
    (tmp_path / "calls.json").write_text(json.dumps(calls))

    lines = run(*java, "Driver", server.url, "calls.json", folder=tmp_path).splitlines()
    for one, line, reply in zip(calls, lines, expected, strict=True):
        assert as_java_has_it(json.loads(without_digest(line))) == as_java_has_it(reply), one[
            "method"
        ]
    assert json.loads(lines[-1])["cut_set_count"] == 3**20
