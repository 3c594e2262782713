"""200,000 mixed requests, a tenth of them bad: no 500, and no growth in memory after warm-up."""

import random
import re
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from pathlib import Path

from silcalc.api.routes import ROUTES
from tests.benchmarks.measure import goal
from tests.support import children, encoded, running_server

WARM_UP, TOTAL, STAGES, THREADS = 40_000, 200_000, 5, 4
NOISE = 1.02
NUMBER = re.compile(rb"(?<=: )\d[\d.e-]*")
REFUSAL = re.compile(rb'urn:silcalc:problem|"code":"table_not_read"')
POSTS = [route for route in ROUTES.values() if route.request]
BODIES = {route.path: encoded(route.example) for route in POSTS}
WEIGHTS = [1 if route.heavy else 20 for route in POSTS]


def request(chance, bad):
    """A method, a path and a body. Names and unknown paths never repeat, so a cache would show."""
    (route,) = chance.choices(POSTS, WEIGHTS)
    unique = b"%x" % chance.getrandbits(64)
    url, body = route.url, BODIES[route.path]
    if not bad:
        if route.path in ("sif", "lopa"):
            body = body.replace(b'"name": "', b'"name": "' + unique, 1)
        can_explain = route.result is not None and "explain" in route.query.__struct_fields__
        return "POST", url + "?explain=true" * (can_explain and chance.random() < 0.2), body
    wrong = chance.choice([b"-1", b"NaN", b'"1"', b"1e999", b"[]"])
    ways = [
        ("POST", f"{url}/{unique.decode()}", body),
        ("POST", f"{url}?{unique.decode()}=1", body),
        ("PUT", url, body),
        ("POST", url, chance.randbytes(200)),
        ("POST", url, b"[" * 5000),
    ]
    if not route.files:
        ways.append(("POST", url, body[: chance.randrange(len(body))]))
        ways.append(("POST", url, b'{"' + unique + b'": 1, ' + body[1:]))
    if NUMBER.search(body) and route.path != "sif/diagram":  # It draws an unfinished loop too.
        ways += [("POST", url, NUMBER.sub(wrong, body))] * 3
    return chance.choice(ways)


def send(server, seed, count):
    chance, seen = random.Random(seed), Counter()
    connection = HTTPConnection(server.url.removeprefix("http://"), timeout=60)
    for number in range(count):
        bad = number % 10 == 0
        connection.request(*request(chance, bad))
        reply = connection.getresponse()
        # A batch answers 200, with a problem for each bad function. records/read gives a doubt.
        refused = bool(REFUSAL.search(reply.read()))
        seen[("bad" if bad else "good") + " wrongly" * (refused != bad), reply.status] += 1
    connection.close()
    return seen


def resident_mib(server):
    """Of the server's processes and its workers together."""
    pids = [
        server.process.pid,
        *children(server.process.pid),
        *server.workers(),
        *server.workers("short"),
    ]
    texts = (Path(f"/proc/{pid}/status").read_text() for pid in pids)
    return sum(int(re.search(r"VmRSS:\s*(\d+)", text)[1]) for text in texts) / 1024


def main():
    seen, memory = Counter(), []
    with (
        tempfile.TemporaryDirectory() as folder,
        running_server(folder) as server,
        ThreadPoolExecutor(THREADS) as threads,
    ):
        for stage, count in enumerate([WARM_UP, *[TOTAL // STAGES] * STAGES]):
            runs = [
                threads.submit(send, server, f"{stage} {n}", count // THREADS)
                for n in range(THREADS)
            ]
            seen = sum((run.result() for run in runs), seen)
            memory.append(resident_mib(server))
    print(*(f"{kind} {status}: {n:,}" for (kind, status), n in sorted(seen.items())), sep="; ")
    print("MiB after warm-up and each fifth:", *(f"{one:.1f}" for one in memory))
    goal(
        "replies of 500 and up",
        sum(n for (_, status), n in seen.items() if status >= 500),
        at_most=0,
    )
    wrong = sum(n for (kind, _), n in seen.items() if kind.endswith("wrongly"))
    goal("good requests refused, and bad ones taken", wrong, at_most=0)
    goal("memory over that after warm-up", max(memory) / memory[0], at_most=NOISE)
