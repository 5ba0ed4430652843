"""A program written against a release keeps working. Each COMMIT.json here is one release."""

import json
from pathlib import Path

import pytest
from released import release_record

import relhelpers as rh

RELEASES = {
    path.stem: json.loads(path.read_text(encoding="utf-8"))
    for path in sorted(Path(__file__).parent.glob("*.json"))
}
BY_POSITION = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")
every_release = pytest.mark.parametrize("release", RELEASES)


def every(part):
    entries = [(release, name) for release, record in RELEASES.items() for name in record[part]]
    return pytest.mark.parametrize(("release", "name"), entries)


def still_accepts(now, then):
    """Whether every call that suited the parameters `then` means the same to those `now`."""
    if then is None or now is None:
        return then is None
    by_position = [parameter for parameter in then if parameter[1] in BY_POSITION]
    added = [parameter for parameter in now if parameter not in then]
    return (
        now[: len(by_position)] == by_position
        and all(parameter in now for parameter in then)
        and all(len(parameter) == 3 or parameter[1].startswith("VAR_") for parameter in added)
    )


@pytest.mark.parametrize(
    ("now", "accepted"),
    [
        (lambda a, b=1, *, c=2: 0, True),
        (lambda a, b=1, d=0, *, e=0, c=2: 0, True),
        (lambda a, d=0, b=1, *, c=2: 0, False),
        (lambda a, b=3, *, c=2: 0, False),
        (lambda x, b=1, *, c=2: 0, False),
        (lambda a, b=1: 0, False),
        (lambda a, b=1, *, c=2, d: 0, False),
    ],
)
def test_the_comparison_of_signatures_tells_a_gain_from_a_break(now, accepted):
    then = release_record.parameters(lambda a, b=1, *, c=2: 0)
    assert still_accepts(release_record.parameters(now), then) == accepted


def test_the_first_release_is_recorded_whole():
    record = RELEASES["52bd687"]
    assert (len(record["explorers"]), len(record["exercises"])) == (51, 83)


@every_release
def test_names_and_signatures(release):
    now, then = release_record.signatures(), RELEASES[release]["signatures"]
    assert [name for name in then if name not in now] == []
    assert [name for name in then if not still_accepts(now[name], then[name])] == []


@every("explorers")
def test_explorer_keeps_its_controls_and_numbers(release, name):
    now, then = release_record.explorer(name), RELEASES[release]["explorers"][name]
    assert {key: now["controls"].get(key) for key in then["controls"]} == then["controls"]
    for label, value in then["numbers"].items():
        close = value if isinstance(value, str) else pytest.approx(value, rel=1e-4, abs=0)
        assert now["numbers"].get(label) == close, label


@every_release
def test_the_sketches_that_stored_notebooks_ask_for(release):
    assert all(rh.sketch(name).caption for name in RELEASES[release]["sketches"])


@every("exercises")
def test_exercise_keeps_its_data_and_answers(release, name):
    now = release_record.exercise(name)
    for seed, then in RELEASES[release]["exercises"][name].items():
        assert now[seed]["data"] == then["data"]
        assert now[seed]["answers"] == pytest.approx(then["answers"], rel=1e-4, abs=0)
        problem = rh.exercise(name, None if seed == "None" else int(seed))
        assert problem.check(**then["answers"]).correct


@every_release
def test_seeded_simulations(release):
    assert release_record.seeded() == pytest.approx(RELEASES[release]["seeded"], rel=1e-6, abs=0)
