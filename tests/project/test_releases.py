"""The checks against the releases notice each fault that is put in, and let planned work pass."""

import copy
import json
import shutil

import pytest
from msgspec import UNSET, structs

import silcalc_client
from silcalc import __version__, cli
from silcalc.api.settings import Settings
from silcalc.calc.sif import uncertainty
from silcalc.calc.working import Working
from tests.support import ROOT
from tools import compatibility
from tools.release import check, options, record
from tools.release.default_probes import failed_probes
from tools.release.default_steps import changed_default_steps
from tools.release.difference import differences
from tools.release.store import References, load_releases, version_numbers
from tools.version import versioned_files

RELEASES = load_releases()
FIRST, SECOND = RELEASES[:2]
HIGH_DEMAND = "high demand, 1oo1, no trip on a detected failure"


def stored(release, name):
    return next(result for result in release.references.results if result.request.name == name)


def shortened(release, *names):
    """The release with only these requests and their probes, so that a check of it is quick."""
    results = [r for r in release.references.results if r.request.name.startswith(names)]
    probes = [p for p in release.references.probes if p.given.name.startswith(names)]
    return structs.replace(release, references=References(results, probes))


@pytest.fixture(scope="module")
def recorded(tmp_path_factory):
    """A folder in which today's code has been released."""
    folder = tmp_path_factory.mktemp("releases")
    assert record.main(folder=folder) == 0
    return folder


@pytest.fixture
def today(recorded):
    return shortened(load_releases(recorded)[0], "example of pfd", HIGH_DEMAND)


def test_both_commits_of_1_0_0_are_kept_with_their_own_verdicts():
    assert [FIRST.name, SECOND.name] == ["1.0.0+50e327c", "1.0.0+fe00c37"]
    # The PFH is λDU = 5e-8 in the first, and λDU + λDD = 2.05e-6 in the second.
    replies = [stored(release, HIGH_DEMAND).reply for release in (FIRST, SECOND)]
    assert [reply["sil_probability"] for reply in replies] == [3, 1]
    assert [reply["engine_version"] for reply in replies] == ["1.0.0", "1.0.0"]


def test_a_route_of_only_the_second_release_is_guarded(tmp_path, capsys):
    contract = json.loads(compatibility.CONTRACT.read_text("utf-8"))
    del contract["paths"]["/v1/event-tree"]
    (tmp_path / "v1.json").write_text(json.dumps(contract))
    assert compatibility.main(tmp_path / "v1.json") == 1
    errors = capsys.readouterr().err
    assert "since 1.0.0+fe00c37: the operation POST /v1/event-tree is gone" in errors
    assert "50e327c" not in errors


def test_a_release_is_stored_under_its_version_and_never_replaced(recorded):
    (release,) = load_releases(recorded)
    assert release.name == __version__
    assert check.main([release]) == 0
    assert record.main(folder=recorded) == 1


def test_the_second_commit_could_not_have_kept_the_version(capsys):
    faults = check.version_faults(shortened(FIRST, HIGH_DEMAND), "1.0.0")
    assert "the contract: /paths//v1/event-tree is new" in faults
    assert any(fault.startswith(f"the result of {HIGH_DEMAND!r}") for fault in faults)


def test_a_changed_result_needs_a_new_version(today, capsys):
    stored(today, "example of pfd").reply["pfd_avg"] *= 1.000001
    assert check.main([today]) == 1
    assert "the result of 'example of pfd': /pfd_avg went from" in capsys.readouterr().err
    assert check.version_faults(today, "99.0.0") == []


def test_a_new_warning_needs_a_new_version(today, monkeypatch):
    close = Working.close

    def close_with_a_warning(self, result):
        self.warn("new_code", "New.")
        return close(self, result)

    monkeypatch.setattr(Working, "close", close_with_a_warning)
    assert any("/warnings went from" in fault for fault in check.version_faults(today))
    assert check.version_faults(today, "99.0.0") == check.default_faults(today) == []


def test_a_new_field_needs_a_new_version(today):
    del today.contract["components"]["schemas"]["Element"]["properties"]["shared"]
    assert check.version_faults(today) == [
        "the contract: /components/schemas/Element/properties/shared is new"
    ]
    assert check.version_faults(today, "99.0.0") == []


def test_the_version_cannot_go_back(today):
    assert "below" in check.version_faults(today, "1.0.0")[0]
    assert version_numbers("1.10.0") > version_numbers("1.9.0")


@pytest.mark.parametrize(
    ("old", "new", "differs"),
    [
        (1e-3, 1e-3 * (1 + 1e-12), False),
        (0.0, 1e-18, False),
        ("It is 0.00437 now.", "It is 0.00438 now.", False),
        ("It is 4.4e-05.", "It is 4.39e-05.", False),
        (1e-9, 1.00001e-9, True),
        (10**12, 10**12 + 1, True),
        (1, True, True),
        (None, 0.0, True),
        ("SIL 2", "SIL 1", True),
        ("β is 0.1", "β is 0.2", True),
        ("It is 0.00437.", "It is 0.00447.", True),
        ("It is 4.4e-05.", "It is 4.4e-06.", True),
        ([1.0], [1.0, 1.0], True),
    ],
)
def test_rounding_is_no_difference(old, new, differs):
    assert any(differences({"value": old}, {"value": new})) == differs


def test_a_default_that_the_code_takes_otherwise_is_found(monkeypatch):
    monkeypatch.setattr(uncertainty, "DEFAULT_SAMPLES", 5000)
    faults = check.default_faults(shortened(SECOND, "uncertainty with every default"))
    assert "samples: the default taken went from 10000.0 to 5000.0" in faults


def test_a_default_that_the_working_shows_wrongly_is_found(monkeypatch):
    take = Working.take

    def take_another(self, given, default, name, *rule):
        value = take(self, given, default, name, *rule)
        return 0.5 if name == "dangerous_fraction" and given is UNSET else value

    monkeypatch.setattr(Working, "take", take_another)
    for release in (FIRST, SECOND):
        probes = [p for p in release.references.probes if p.given.route == "failure-rates"]
        assert list(dict.fromkeys(failed_probes(probes))) == [
            "FailureRatesRequest.dangerous_fraction: leaving it out no longer gives the result "
            "of 1.0"
        ]


def test_a_stored_request_that_is_now_refused_is_found():
    release = copy.deepcopy(shortened(SECOND, "a dangerous rate alone"))
    stored(release, "a dangerous rate alone, explained").request.body["withdrawn"] = 1
    assert check.default_faults(release) == [
        "'a dangerous rate alone, explained' is now refused with 400"
    ]


def test_steps_may_be_added_and_reworded():
    def working(*defaults):
        steps = [{"kind": "default", "name": name, "value": value} for name, value in defaults]
        return {"items": [{"result": {"steps": steps}}]}

    old = working(("mttr_h", 8.0), ("classes", "CB from 0.01 to 0.1"))
    new = working(("bypass_h", 0.0), ("mttr_h", 8.0), ("classes", "CB is 0.01 up to 0.1 deaths"))
    assert not any(changed_default_steps(old, new))
    assert any(changed_default_steps(old, working(("classes", "CB from 0.01 to 0.2"))))


def test_a_setting_or_a_flag_with_another_default_is_found(monkeypatch):
    monkeypatch.setattr(options, "Settings", lambda: Settings(deadline_s=30.0))
    margin = next(one for one in cli.main.commands["plan"].params if one.name == "margin")
    monkeypatch.setattr(margin, "default", 1.2)
    monkeypatch.setattr(cli.main.commands["serve"], "params", [])
    assert check.default_faults(shortened(SECOND, HIGH_DEMAND)) == [
        "SILCALC_DEADLINE_S: the default went from 60.0 to 30.0",
        "silcalc serve --host is gone",
        "silcalc serve --port is gone",
        "silcalc plan --margin: the default went from 1.0 to 1.2",
    ]


def test_one_number_reaches_every_file(tmp_path):
    assert silcalc_client.__version__ == __version__
    for folder in ("deploy", "docs"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    files = versioned_files(tmp_path, "7.8.9")
    stamped = {path.name for path, text in files.items() if "7.8.9" in text}
    deployed = {"Dockerfile", "compose.yaml", "kubernetes.yaml", "deployment.md"}
    assert stamped >= deployed | {"_version.py", "machinery.md"}
    assert not any(f"silcalc:{__version__}" in text for text in files.values())
    assert "upgrading.md" not in stamped
