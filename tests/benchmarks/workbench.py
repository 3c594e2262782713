"""The workbench with 2,000 functions, against the calls that it waits for."""

import json
import shutil
import statistics
import tempfile
from importlib.util import find_spec

from tests.benchmarks import plant
from tests.benchmarks.measure import goal, not_run
from tests.support import running_server

COUNT, EDITS, FRAME_MS = 2000, 25, 1000 / 60
INTERVAL = "/sensors/0/proof_test_interval_h"
# Each script gives milliseconds by the page's own clock.
UNTIL_SHOWN = """
    const shown = async (isDone) => {
        const deadline = performance.now() + 60_000;
        do {
            if (performance.now() > deadline) throw new Error(`Never true: ${isDone}`);
            await new Promise(requestAnimationFrame);
        } while (!isDone());
        await new Promise((resolve) => setTimeout(resolve));  // The frame is then painted.
    };
    const hasVerdict = () => document.querySelector(".verdict:not(.pending)");
    const isIdle = () => !document.querySelector(".busy.on, .old");"""
CALL = """async ([route, body]) => {
    const started = performance.now();
    await (await fetch(`v1/${route}`, { method: "POST", body })).json();
    return performance.now() - started;
}"""
EDIT = f"""async ([pointer, text, isTyped]) => {{ {UNTIL_SHOWN}
    await shown(isIdle);
    const box = document.querySelector(`[name="${{pointer}}"]`);
    let started = performance.now();
    box.value = text;
    box.dispatchEvent(new Event("input"));
    if (isTyped) {{
        await shown(() => box.parentElement.textContent.includes("⏎"));
        started = performance.now();
    }}
    box.dispatchEvent(new KeyboardEvent("keydown", {{ key: "Enter" }}));
    await shown(hasVerdict);
    return performance.now() - started;
}}"""
OPEN = f"""async (text) => {{ {UNTIL_SHOWN}
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "plant.json"));
    const started = performance.now();
    document.body.dispatchEvent(new DragEvent("drop", {{ dataTransfer, bubbles: true }}));
    await shown(() => document.querySelector("[role=status]")?.textContent === "{COUNT} / {COUNT}");
    return performance.now() - started;
}}"""


def tagged_plant():
    """Every device has a tag, and twenty logic solvers serve a hundred functions each."""
    sifs = list(plant.functions(COUNT))
    for number, sif in enumerate(sifs):
        sif["logic_solvers"] = sifs[number % 20]["logic_solvers"]
        for group in (group for subsystem in plant.SUBSYSTEMS for group in sif[subsystem]):
            channels = "ABC"[: int(group["architecture"][3])]
            group["elements"][0]["tags"] = [group["name"] + letter for letter in channels]
    return sifs


def measure(page, sifs):
    project = json.dumps({"sifs": sifs})
    whole = min(page.evaluate(CALL, ["project", project]) for _ in range(3))
    opening = page.evaluate(OPEN, project)
    print(f"      opening, as a ratio to /v1/project ({whole:.0f} ms): {opening / whole:.3g}")
    page.evaluate("location.hash = '#/function/1'")
    page.locator(f"[name='{INTERVAL}']").wait_for()
    sent = []
    page.on("request", lambda request: sent.append(request.url))
    calls, edits, pasted = [], [], []
    for number in range(EDITS):
        edits.append(page.evaluate(EDIT, [INTERVAL, f"{number + 40} weeks", True]))
        pasted.append(page.evaluate(EDIT, [INTERVAL, f"{number + 400} days", False]))
        page.wait_for_function("() => !document.querySelector('.busy.on, .old')")
        page.wait_for_timeout(200)  # A page that is still painting would make the call look slow.
        calls.append(page.evaluate(CALL, ["sif", json.dumps(sifs[0])]))
    call, edit = statistics.median(calls), statistics.median(edits)
    print(f"      /v1/sif from the page: {call:.1f} ms; from Enter to the verdict: {edit:.1f} ms")
    print(f"      the same where the text is still to be read: {statistics.median(pasted):.1f} ms")
    allowed = 2 * call + 2 * FRAME_MS
    goal("an edit, as a ratio to twice /v1/sif plus two frames", edit / allowed, at_most=1)
    goal("calls of /v1/project for those edits", sum("/project" in url for url in sent), at_most=0)


def main():
    if not (find_spec("playwright") and shutil.which("chromium")):
        return not_run("the workbench", "`make test-clients` installs its browser")
    from tests.clients.live.workbench.user import chromium

    with (
        tempfile.TemporaryDirectory() as folder,
        running_server(folder) as server,
        chromium() as browser,
    ):
        page = browser.new_page(viewport={"width": 1280, "height": 800})
        page.goto(server.url)
        page.locator("main").wait_for()
        return measure(page, tagged_plant())
