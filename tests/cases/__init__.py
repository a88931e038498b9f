"""Forty teaching trains and seven real machines, with answers from a separate exact solver.

A mesh of three items is a bevel mesh and its sense. `find` lists the teeth that `fit()` must
recover. In a run, `given` holds the known speeds, `speeds` all the others (for a bevel planet,
its spin on its carrier), `load` the arguments of `torques()` and `torques` the outside torques
in N·m.
"""

import json
from pathlib import Path

from gearsym import Bevel, Gear, Train


def _load(name):
    text = (Path(__file__).parent / f"{name}.json").read_text(encoding="utf-8")
    return {case["id"]: case for case in json.loads(text)}


TRAINS, MACHINES = _load("trains"), _load("machines")
CASES = TRAINS | MACHINES
RUNS = {f"{name}-{n}": (name, run) for name, c in CASES.items() for n, run in enumerate(c["runs"])}


def build(name, without=()):
    """A case's train, with the teeth of the gears in `without` left out."""
    case = CASES[name]
    gears = [
        Gear(gear, **(spec | {"teeth": None} if gear in without else spec))
        for gear, spec in case["gears"].items()
    ]
    meshes = [Bevel(*mesh) if len(mesh) == 3 else mesh for mesh in case["meshes"]]
    return Train(gears, meshes, case.get("joined", ()), case.get("coaxial", ()))


def solve(name, run=None):
    """The motion of one of a case's runs, by default its first."""
    run = run or CASES[name]["runs"][0]
    return build(name).solve(run["given"], run.get("locked", ()), run.get("unit", "rpm"))
