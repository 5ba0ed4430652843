"""Write down what a release promises, for test_promises.py to hold every later one to.

    python tests/released/release_record.py > tests/released/COMMIT.json

Run it on the released commit. A record is never edited, except to correct a wrong number.
"""

import dataclasses
import inspect
import json
import re
import sys
from pathlib import Path

import relhelpers as rh
from relhelpers import exercises
from relhelpers.exercises.catalogue import definition
from relhelpers.exercises.definition import variant
from relhelpers.explorers.controls import spell

SEEDS = (None, 0, 1, 2, 17)
RS = {"R": rh.Normal(80, 8), "S": rh.Gumbel(50, 6)}


def margin(R, S):
    return R - S


def parameters(function):
    """[name, kind, default] of each parameter. A required one has no default."""
    try:
        found = inspect.signature(function).parameters.values()
    except ValueError:  # an exception class that keeps Python's own __init__
        return []
    return [[p.name, p.kind.name, *[repr(p.default)] * (p.default is not p.empty)] for p in found]


def things():
    """Every public name, and one of each kind of object that the public functions return."""
    found = {f"rh.{name}": getattr(rh, name) for name in rh.__all__ if name != "plots"}
    found |= {f"plots.{name}": getattr(rh.plots, name) for name in rh.plots.__all__}
    found |= {f"exercises.{name}": getattr(exercises, name) for name in exercises.__all__}
    nodes = {"A": (0, 0), "B": (1, 0)}
    frame = rh.Frame(nodes, {("A", "B"): "R"}, {"A": "fixed"}, [("B", "down", "S")])
    form, collapse, picture = rh.form(margin, RS), frame.reliability(RS), rh.plots.Picture()
    feedback = rh.exercise("04.2").check(beta=1)
    return found | {
        "a Lognormal": rh.Lognormal(8, 1),
        "a Gumbel": rh.Gumbel(8, 1),
        "a Weibull": rh.Weibull(8, 1),
        "a Uniform": rh.Uniform(1, 8),
        "a maximum": rh.maximum_of(rh.Normal(8, 1), 5),
        "cornell's result": rh.cornell(rh.Normal(8, 1), rh.Normal(5, 1)),
        "interference's result": rh.interference(*RS.values()),
        "fosm's result": rh.fosm(margin, RS),
        "form's result": form,
        "a design point": form.design_points[0],
        "sorm's result": rh.sorm(margin, RS),
        "system_form's result": rh.system_form({"a": margin}, RS),
        "a simulation": rh.monte_carlo(margin, RS, n=100),
        "a design": rh.design_for(margin, RS, "R", 3),
        "partial factors": rh.partial_factors(form, {"R": 70}),
        "a mechanism": frame.collapse(RS),
        "a hinge": frame.collapse(RS).hinges[0],
        "a frame's result": collapse,
        "a frame's mode": collapse.governing,
        "a limit load": collapse.limit_load("S"),
        "an explorer": rh.explorer("04.margin"),
        "a picture": picture,
        "a panel": picture.panel((0, 1), (0, 1)),
        "a sketch": picture.sketch((0, 1), (0, 1)),
        "an exercise": rh.exercise("04.2"),
        "feedback": feedback,
        "a mark": feedback.marks["beta"],
    }


def signatures():
    """The parameters of everything that can be called, and None for any other attribute."""
    found = {}
    for name, thing in things().items():
        ours = getattr(thing, "__module__", "").startswith("relhelpers")
        found[name] = parameters(thing) if ours and callable(thing) else None
        # Of an exercise's parts the manual promises only how to make them.
        if not ours or name.startswith("exercises.") or hasattr(thing, "add_note"):
            continue
        for key in (key for key in dir(thing) if not key.startswith("_")):
            member = getattr(thing, key)
            found[f"{name}: {key}"] = parameters(member) if inspect.isroutine(member) else None
    return found


def control(given):
    """All that a program can rely on. The label is prose, and may be reworded."""
    fields = {field.name: getattr(given, field.name) for field in dataclasses.fields(given)}
    options = {"options": list(map(spell, fields["options"]))} if "options" in fields else {}
    kept = {key: spell(value) for key, value in fields.items() if key not in ("label", "options")}
    return kept | options


def explorer(name):
    found = rh.explorer(name)
    controls = {key: control(given) for key, given in found.controls.items()}
    return {"controls": controls, "numbers": plain(found.picture().numbers)}


def exercise(id):
    solved = {str(seed): variant(definition(id), seed) for seed in SEEDS}
    return {seed: plain({"data": s.data, "answers": s.answers}) for seed, s in solved.items()}


def seeded():
    methods = (rh.monte_carlo, rh.importance_sampling, rh.subset_simulation)
    found = {method.__name__: method(margin, RS, n=5000, seed=3).pf for method in methods}
    return found | {"sample": float(RS["S"].sample(4, seed=3).sum())}


def plain(values):
    """As JSON would hold them."""
    return json.loads(json.dumps(values, default=float))


def used_in_notebooks(function):
    notebooks = sorted((Path(rh.__file__).parents[1] / "notebooks").glob("*.ipynb"))
    text = "".join(path.read_text(encoding="utf-8") for path in notebooks)
    return sorted(set(re.findall(rf'rh\.{function}\(\\"([\w.]+)\\"', text)))


def main():
    record = {
        "signatures": signatures(),
        "explorers": {name: explorer(name) for name in used_in_notebooks("explorer")},
        "sketches": dict.fromkeys(used_in_notebooks("sketch")),
        "exercises": {id: exercise(id) for id in used_in_notebooks("exercise")},
        "seeded": seeded(),
    }
    # One entry a line, so that a corrected number is a diff of one line.
    parts = [
        f'"{part}": {{\n' + ",\n".join(json.dumps({k: v})[1:-1] for k, v in entries.items()) + "\n}"
        for part, entries in record.items()
    ]
    sys.stdout.write("{\n" + ",\n".join(parts) + "\n}\n")


if __name__ == "__main__":
    main()
