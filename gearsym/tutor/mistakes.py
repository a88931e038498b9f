"""The known misconceptions. Each is a slightly wrong train or question, solved correctly."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import combinations
from typing import Any

import sympy

from gearsym.core.description import Description
from gearsym.core.factored import value
from gearsym.core.linear import Row, combine, constant, eliminate, total
from gearsym.core.parts import Mesh, Worm
from gearsym.core.solving import Pairs, clutch_equation, relative
from gearsym.core.table import table
from gearsym.errors import GearError
from gearsym.tutor.verdict import Mistake

UPSIDE_DOWN = "ratio upside down"
DIRECTION = "direction lost"
INTERNAL = "internal mesh taken as reversing"
ARM = "arm's motion forgotten"
RELATIVE = "speed relative to the arm given as absolute"
IDLER = "idler counted"
SWAPPED = "compound pair swapped"
HELD = "wrong member held"
STARTS = "starts ignored"
RADIANS = "rpm for rad/s"
EFFICIENCY = "efficiency on the wrong side"
HOLDING = "holding torque's sign"
ROUNDED = "x and y rounded early"

LOST = "The size is right. An external mesh reverses the direction and an internal one keeps it."
TO_RADIANS = "1 rpm is 2π/60 rad/s, and power is torque times the speed in rad/s."

# There are about as many ways to go wrong as there are gears, and each is solved afresh.
MOST_PLACES = 12


@dataclass(frozen=True)
class Attempt:
    """A question about one member's speed, as a student has understood it."""

    train: Description
    given: Mapping[str, sympy.Expr]
    asked: str
    locked: Pairs = ()
    # Meshes given other teeth or another sense: (teeth of a, teeth of b, sense).
    misread: Mapping[Mesh, tuple[Any, Any, int]] = field(default_factory=dict)
    # Known speeds that were taken as measured from a carrier.
    measured_from: Mapping[str, str] = field(default_factory=dict)

    def reading(self, mesh: Mesh) -> tuple[Any, Any, int]:
        teeth = self.train.teeth
        return self.misread.get(mesh) or (teeth[mesh.a], teeth[mesh.b], mesh.sense)

    def with_teeth(self, teeth: Mapping[str, Any]) -> Attempt:
        now = {**self.train.teeth, **teeth}
        return replace(self, misread={m: (now[m.a], now[m.b], m.sense) for m in self.train.meshes})

    def speeds(self) -> dict[str, Row]:
        """The speed of each body that has one; none if the attempt contradicts itself."""
        train = self.train
        rows = [clutch_equation(train, pair) for pair in self.locked]
        for name, speed in self.given.items():
            seen = relative(train, train.body[name], self.measured_from.get(name))
            rows.append(combine((1, seen), (-1, constant(speed))))
        for mesh in (mesh for mesh in train.meshes if mesh not in train.spare):
            a, b = (relative(train, train.body[gear], train.carrier[mesh]) for gear in mesh.pair)
            teeth_a, teeth_b, sense = self.reading(mesh)
            rows.append(combine((value(teeth_a), a), (-sense * value(teeth_b), b)))
        found = eliminate(rows, train.bodies)
        known = [] if found.leftovers else [b for b in train.bodies if not found.is_open(b)]
        return {body: found.values[body] for body in known}

    def answer(self) -> sympy.Expr | None:
        row = self.speeds().get(self.train.body[self.asked])
        return None if row is None else total(row)

    @property
    def driver(self) -> sympy.Expr | None:
        """The input's speed, if there is just one input."""
        moving = [speed for speed in self.given.values() if speed != 0]
        return moving[0] if len(moving) == 1 else None

    def arm_of(self, member: str) -> str | None:
        """The carrier of the table that a member is a gear of."""
        train = self.train
        body = train.body[member]
        meshes = (m for m in train.meshes if body in (train.body[m.a], train.body[m.b]))
        return next(filter(None, (train.carrier[mesh] for mesh in meshes)), None)


def speed_mistakes(right: Attempt) -> Iterator[Mistake]:
    """What each misconception that has a bearing on this train makes of the speed asked for."""
    speeds = right.speeds()
    answer = total(speeds[right.train.body[right.asked]])
    if right.driver is not None and answer != 0:
        advice = "Check which speed belongs on top: a reduction gives a slower output."
        yield Mistake(UPSIDE_DOWN, right.driver**2 / answer, advice)
    yield Mistake(DIRECTION, -answer, LOST)
    for name, attempt, advice in (*_misread_meshes(right), *_misread_arms(right)):
        if wrong := attempt.answer():
            yield Mistake(name, wrong, advice)
    arm = right.arm_of(right.asked)
    if arm in speeds and speeds[arm] and right.train.datum[right.train.body[right.asked]] != arm:
        advice = f"That is what {right.asked} does as seen from {arm}. Add y, the speed of {arm}."
        yield Mistake(RELATIVE, answer - total(speeds[arm]), advice)


def _misread_meshes(right: Attempt) -> Iterator[tuple[str, Attempt, str]]:
    train = right.train
    true = {mesh: right.reading(mesh) for mesh in train.meshes}
    yield (
        UPSIDE_DOWN,
        replace(right, misread={mesh: (b, a, sense) for mesh, (a, b, sense) in true.items()}),
        "Each mesh multiplies the speed by the driver's teeth over the driven gear's.",
    )
    if inside := [mesh for mesh in true if mesh.parallel and mesh.sense > 0]:
        yield (
            INTERNAL,
            replace(right, misread={mesh: (*true[mesh][:2], -1) for mesh in inside}),
            "A gear inside a ring turns the same way as the ring.",
        )
    if worms := [m.a for m in true if isinstance(m, Worm) and train.teeth[m.a] != 1]:
        advice = "Each turn of a worm moves its wheel on by one tooth for every start."
        yield STARTS, right.with_teeth(dict.fromkeys(worms, 1)), advice
    meshes: dict[str, list[Mesh]] = {gear: [] for gear in train.gears}
    for mesh in true:
        meshes[mesh.a].append(mesh)
        meshes[mesh.b].append(mesh)
    ends = {train.body[name] for name in (*right.given, right.asked)}
    between = [gear for gear in train.gears if train.body[gear] not in ends]
    idlers = [g for g in between if len(meshes[g]) == 2 and train.bodies[train.body[g]] == (g,)]
    for idler in idlers[:MOST_PLACES]:
        advice = f"{idler} is driven by one gear and drives the next, so its teeth cancel."
        for mesh in meshes[idler]:
            yield IDLER, replace(right, misread={mesh: (1, 1, mesh.sense)}), advice
    pairs = [p for body in train.bodies.values() for p in combinations(body[:MOST_PLACES], 2)]
    for a, b in [p for p in pairs if all(meshes.get(gear) for gear in p)][:MOST_PLACES]:
        advice = f"{a} and {b} turn as one, but have changed places. Check which meshes with what."
        yield SWAPPED, right.with_teeth({a: train.teeth[b], b: train.teeth[a]}), advice


def _misread_arms(right: Attempt) -> Iterator[tuple[str, Attempt, str]]:
    train = right.train
    arms = list(dict.fromkeys(filter(None, train.carrier.values())))
    moving = {n: s for n, s in right.given.items() if s != 0 and train.body[n] not in arms}
    if moving and arms and not any(train.body[n] in arms for n, s in right.given.items() if not s):
        advice = "Tooth ratios hold only as seen from the arm. A gear's real speed has y in it too."
        for name, speed in moving.items():
            yield (
                ARM,
                replace(right, given={name: speed, **dict.fromkeys(arms, sympy.S.Zero)}),
                advice,
            )
        if origins := {name: arm for name in moving if (arm := right.arm_of(name))}:
            yield ARM, replace(right, measured_from=origins), advice
    central = [g for m in train.meshes if train.carrier[m] for g in train.central(m)]
    central = list(dict.fromkeys(train.body[gear] for gear in central))
    given = {train.body[name]: speed for name, speed in right.given.items()}
    asked = train.body[right.asked]
    for held in (body for body in central if given.get(body) == 0):
        for other in [body for body in central if given.get(body) != 0][:MOST_PLACES]:
            swap = {held: other, other: held}
            swapped = {swap.get(body, body): speed for body, speed in given.items()}
            advice = f"That would be right if {other} were held, in place of {held}."
            yield HELD, replace(right, given=swapped, asked=swap.get(asked, asked)), advice


def rounding_mistakes(right: Attempt) -> Iterator[Mistake]:
    """The last step of the table, taken with x and y cut to a few figures."""
    train, speeds = right.train, right.speeds()
    body = train.body[right.asked]
    try:
        sections = table(train).sections if any(train.carrier.values()) else ()
    except GearError:
        return
    for section in (s for s in sections if s.carrier and body in s.turns):
        first, carrier = train.body[section.first], section.carrier
        if first not in speeds or carrier not in speeds:
            continue
        y = total(speeds[carrier])
        x = total(speeds[first]) - (0 if section.spins(first) else y)
        if x.is_number and y.is_number and isinstance(section.turns[body].turns, Fraction):
            turns, carried = float(section.turns[body].turns), not section.spins(body)
            advice = "The answer is a small difference of large terms. Keep x and y as fractions."
            for style in (".3g", ".4g", ".0f", ".1f", ".2f"):
                cut_x, cut_y = (float(format(float(each), style)) for each in (x, y))
                yield Mistake(ROUNDED, carried * cut_y + turns * cut_x, advice)
            return
