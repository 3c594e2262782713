"""The draft gives only a mapping and its doubts. Applying that needs no word list."""

import json
import pickle
import subprocess
import sys

import pytest

from tests.formats.register import test_doubts, test_guesses, test_kinds
from tests.formats.register.plant import verdicts
from tests.formats.register.sample import as_csv
from tests.formats.register.trip import rows, verified, with_column
from tests.support import ROOT, reply_to

FILES = [*ROOT.glob("tests/reference/*registers/*"), *ROOT.glob("tests/reference/*mapped/*")]
REGISTERS = {
    **{str(path): path.read_bytes() for path in [*FILES, *ROOT.glob("examples/*.csv")]},
    **{f"misses: {name}": body for name, body in test_kinds.MISSES.items()},
    **{f"unsure: {name}": body for name, (body, _) in test_doubts.UNSURE.items()},
    **{f"met: {name}": body for name, body in (test_doubts.MET | test_doubts.STILL_MET).items()},
    **{f"never: {n}": body for n, body in (test_doubts.NEVER_MET | test_guesses.NEVER_MET).items()},
}
WITH_NO_WORDS = """
import json, pickle, sys
import msgspec
sys.modules["silcalc.formats.register.draft"] = None  # To import it now raises an error.
from silcalc.formats.register.read import read_register
found = {
    name: msgspec.to_builtins(read_register(body, mapping=json.dumps(mapping)).items)
    for name, (body, mapping) in pickle.load(sys.stdin.buffer).items()
}
pickle.dump(found, sys.stdout.buffer)
"""


@pytest.fixture(scope="module")
def drafts():
    bodies = {n: as_csv(body) if isinstance(body, list) else body for n, body in REGISTERS.items()}
    replies = {name: reply_to("register/read", body) for name, body in bodies.items()}
    read = {name: json.loads(reply.body) for name, reply in replies.items()}
    return {name: (bodies[name], reading) for name, reading in read.items() if "project" in reading}


def functions(items):
    """Without their doubts, since a guess raises other ones than a complete mapping does."""
    sifs = [json.loads(json.dumps(item.get("sif"))) for item in items]
    for sif in filter(None, sifs):
        sif.pop("doubts", None)
        sif.pop("notes", None)
    return [(item["name"], sif) for item, sif in zip(items, sifs, strict=True)]


def test_a_draft_gives_the_same_functions_with_the_word_lists_out_of_reach(drafts):
    assert len(drafts) > 200
    asked = {n: (body, own["mapping"] | {"complete": True}) for n, (body, own) in drafts.items()}
    command = [sys.executable, "-c", WITH_NO_WORDS]
    done = subprocess.run(command, input=pickle.dumps(asked), capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    for name, items in pickle.loads(done.stdout).items():
        assert functions(items) == functions(drafts[name][1]["items"]), name


def test_a_draft_that_is_sent_back_unchecked_settles_nothing(drafts):
    for name, (body, reading) in drafts.items():
        assert reading["mapping"]["complete"] is False
        guessed = verdicts(verified(body))
        assert verdicts(verified(body, **reading["mapping"])) == guessed, name
        blindly = verdicts(verified(body, **reading["mapping"] | {"complete": True}))
        assert all(guessed[sif] == "met" for sif in blindly if blindly[sif] == "met"), name


def test_a_draft_has_an_entry_for_every_column():
    table = with_column(with_column(rows(), "Maker", "Acme"), "Antall", 3)
    columns = verified(table, "register/read")["mapping"]["columns"]
    assert list(columns) == table[0]
    assert (columns["Maker"], columns["Antall"]) == ("note", {})
    assert columns["λDU (FIT)"] == {"field": "lambda_du", "unit": "FIT"}
