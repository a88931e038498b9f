"""A train under load: which members take a torque from outside, and how much."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import sympy

from gearsym.core.description import Description, leaders
from gearsym.core.factored import Value, expression
from gearsym.core.linear import Solution, eliminate, single
from gearsym.core.parts import Mesh, Worm
from gearsym.core.solving import Run, equations, read_members
from gearsym.engineering.amounts import (
    ONE,
    ZERO,
    find_pair,
    is_number,
    radians,
    read_efficiency,
    read_size,
    sign,
)
from gearsym.engineering.statics import Balance, Friction, Statics
from gearsym.errors import GearError, choice, listed


@dataclass(frozen=True)
class Load:
    """Make one with `load`. Everything here goes by body."""

    statics: Statics
    # The name that the reader used for each body that takes a torque from outside.
    names: Mapping[str, str]
    inputs: Sequence[str]
    outputs: Sequence[str]
    known: Mapping[str, Value]
    from_power: bool
    lossless: Balance
    overall: Value = ONE
    friction: Friction | None = None

    @property
    def train(self) -> Description:
        return self.statics.run.train

    @cached_property
    def held(self) -> list[str]:
        named = (*self.inputs, *self.outputs)
        return [b for b in self.names if b not in named and not self.statics.speed[b]]

    @cached_property
    def balance(self) -> Balance | None:
        """The torques inside and out, with friction at the meshes. `None` if it self-locks."""
        if self.friction is None:
            return self.lossless
        unknown = [body for body in self.names if body not in self.known]
        found = self.statics.with_friction(self.known, unknown, self.friction)
        powered = any(self.power(self.lossless.outside).values())
        if found and powered and all(sign(p) in (0, 1) for p in self.power(found.outside).values()):
            return None
        return found

    def power(self, torques: Mapping[str, Value]) -> dict[str, Value]:
        """The power, in W, that each of these torques puts in."""
        unit = radians(self.statics.run.unit)
        return {body: torque * self.statics.speed[body] * unit for body, torque in torques.items()}

    @cached_property
    def takers(self) -> list[str]:
        """The bodies where power leaves. Where symbols hide that, the outputs as named."""
        numbers = all(is_number(e) for pair in (self.friction or {}).values() for e in pair)
        powers = self.power(((numbers and self.balance) or self.lossless).outside)
        ways = {body: sign(power) for body, power in powers.items()}
        return [b for b, way in ways.items() if way == -1 or (way is None and b in self.outputs)]

    @cached_property
    def outside(self) -> Mapping[str, Value]:
        """The outside torque on each body, where it is decided."""
        if self.balance is None:
            return self.known
        torques = dict(self.balance.outside)
        if self.overall == 1:
            return torques
        # One overall figure says how much is lost, but not where.
        loads = {*self.takers, *(body for body in self.outputs if not self.statics.speed[body])}
        if loads & self.known.keys():
            torques |= {b: m / self.overall for b, m in torques.items() if b not in loads}
        else:
            torques |= {body: torques[body] * self.overall for body in loads}
        for body in self.reacting:
            torques.pop(body, None)
        if len(self.reacting) == 1 and not self.on_frame:
            rest = (m for body, m in torques.items() if self.train.datum[body] is None)
            torques[self.reacting[0]] = -sum(rest, ZERO)
        return torques

    @cached_property
    def reacting(self) -> list[str]:
        """The held bodies that carry a torque."""
        return [body for body in self.held if self.lossless.outside.get(body, ONE)]

    @cached_property
    def on_frame(self) -> list[Mesh]:
        """The loaded meshes whose axles the frame holds."""
        meshes = (mesh for mesh in self.statics.meshes if self.train.carrier[mesh] is None)
        return [mesh for mesh in meshes if self.lossless.force.get(mesh, ONE)]

    @cached_property
    def axes(self) -> list[list[str]]:
        """The bodies with an outside torque, in groups whose axes are known to be parallel."""
        train = self.train
        links = [mesh.pair for mesh in train.meshes if mesh.parallel]
        links += [(g, k) for mesh, k in train.carrier.items() if k for g in train.central(mesh)]
        way = leaders(
            train.members, [*links, *train.joined, *train.coaxial, *self.statics.run.locked]
        )
        groups: dict[str, list[str]] = {}
        # A torque on a bevel planet acts against its own carrier, and so stays inside the train.
        for body in (body for body in self.names if train.datum[body] is None):
            groups.setdefault(way[body], []).append(body)
        return list(groups.values())

    @cached_property
    def frame(self) -> list[Value | None]:
        """The torque on the frame about each of those axes, beyond what held members take."""
        if not self.on_frame and (self.reacting or self.overall == 1):
            return [ZERO if self.balance else None for _ in self.axes]
        return [
            -sum((self.outside[body] for body in group), ZERO)
            if all(body in self.outside for body in group)
            else None
            for group in self.axes
        ]

    @property
    def holding(self) -> sympy.Expr:
        """The torque on the held members and the frame together, if the shafts are parallel."""
        turning = (body for group in self.axes for body in group if body not in self.held)
        return -sympy.Add(*(expression(self.outside[body]) for body in turning))

    @cached_property
    def flows(self) -> tuple[Value, Value]:
        """The power that enters and the power that leaves."""
        powers = self.power(self.outside)
        leaving = -sum((powers[body] for body in self.takers if body in powers), ZERO)
        return sum((p for body, p in powers.items() if body not in self.takers), ZERO), leaving

    @cached_property
    def efficiency(self) -> Value:
        if self.friction is None:
            return self.overall
        entering, leaving = self.flows
        return ZERO if self.balance is None else leaving / entering if entering else ONE

    def carried(self, elements: Mapping[str, Sequence[str]]) -> dict[str, Value | None]:
        """The torque in each brake, (member,), and clutch, (a, b), where it is decided."""
        train, locked = self.train, self.statics.run.locked
        torques: dict[str, Value | None] = {}
        braked = [train.body[members[0]] for members in elements.values() if not members[1:]]
        for name, (*first, last) in elements.items():
            body = train.body[last]
            if not first:
                torques[name] = self.outside.get(body) if braked.count(body) == 1 else None
                continue
            place = locked.index((first[0], last))
            applied = self.balance.clutches.get(place) if self.balance else None
            if applied is None:
                torques[name] = None
                continue
            # Locked to a bevel planet, a carrier feels the torque about another axis.
            torque = applied.get(body, -applied.get(train.body[first[0]], ZERO))
            torques[name] = torque if self.overall == 1 or not torque else None
        return torques

    @cached_property
    def backwards(self) -> Load:
        """The same motion with the power going the other way."""
        known = {body: -torque for body, torque in self.known.items()}
        driver = next((body for body in self.outputs if self.lossless.outside[body]), None)
        if driver and len(known) == 1:
            known = {driver: -self.lossless.outside[driver]}
        lossless = self.statics.balance(known, [body for body in self.names if body not in known])
        assert lossless is not None
        return replace(
            self, inputs=self.outputs, outputs=self.inputs, known=known, lossless=lossless
        )


def load(
    run: Run,
    input: Any,
    output: Any,
    torque: Any = None,
    power: Any = None,
    efficiency: Any = None,
    mesh_efficiency: Any = None,
) -> Load:
    """Check a load, and see that statics can carry it."""
    train, statics = run.train, Statics(run)
    inputs, outputs = read_members(train, input), read_members(train, output)
    if not inputs or not outputs:
        raise GearError('Name an input and an output, as in torques("S", "arm", torque=100).')
    names: dict[str, str] = {}
    for name in (*inputs, *outputs):
        if other := names.get(train.body[name]):
            same = (
                f"`{name}` is named twice"
                if other == name
                else f"{listed([other, name])} turn as one"
            )
            raise GearError(f"{same}. Name each shaft once, as an input or as an output.")
        names[train.body[name]] = name
    if efficiency is not None and mesh_efficiency is not None:
        raise GearError(
            "`efficiency` and `mesh_efficiency` are both given, and the second decides the first. "
            "Give one of the two."
        )
    known = _known(statics, inputs, outputs, torque, power)
    for name in run.held:
        names.setdefault(train.body[name], name)
    names |= _also_loaded(statics, names, known)
    lossless = statics.balance(known, [body for body in names if body not in known])
    if lossless is None:
        raise _unbalanced(statics, names, known)
    loaded = Load(
        statics,
        names,
        [train.body[name] for name in inputs],
        [train.body[name] for name in outputs],
        known,
        power is not None,
        lossless,
        ONE if efficiency is None else read_efficiency(efficiency),
        None if mesh_efficiency is None else read_friction(train, mesh_efficiency),
    )
    _check_decided(loaded)
    _ = loaded.balance  # so that what cannot be solved is said now, and not at the first look
    return loaded


def _known(
    statics: Statics, inputs: list[str], outputs: list[str], torque: Any, power: Any
) -> dict[str, Value]:
    """The torques that were given, with their signs: an input's follows its rotation."""
    if (torque is None) == (power is None):
        raise GearError(
            "Give the load as `torque` in N·m or as `power` in W."
            if torque is None
            else "`torque` and `power` are both given, but at a known speed each decides the "
            "other. Give one of the two."
        )
    what, sizes = ("torque", torque) if power is None else ("power", power)
    known = {}
    for name, size in (sizes if isinstance(sizes, Mapping) else {inputs[0]: sizes}).items():
        body = statics.run.train.body[choice(name, [*inputs, *outputs], "input or output")]
        amount = read_size(size, f"the {what} at `{name}`", "The rotation decides its direction.")
        speed = statics.speed[body]
        if not speed and what == "power":
            raise GearError(
                f"`{name}` stands still, so no power can pass through it. "
                "Give a torque, or name a member that turns."
            )
        if not speed and any(statics.speed.values()):
            raise GearError(
                f"`{name}` stands still while the train turns, so it neither drives nor is driven. "
                "Give the torque at a member that turns."
            )
        if what == "power":
            amount = amount / (speed * radians(statics.run.unit))
        elif sign(speed) == -1:
            amount = -amount
        known[body] = amount if name in inputs else -amount
    if not known:
        raise GearError(f'`{what}` is empty. Give a number, or a dict such as {{"A": 100}}.')
    return known


def _gripped(run: Run, bodies: Iterable[str]) -> Solution:
    """The motions that are left with these bodies held."""
    rows = [single(body) for body in bodies]
    return eliminate(rows + equations(run.train, run.locked), run.train.bodies)


def _also_loaded(
    statics: Statics, names: Mapping[str, str], known: Mapping[str, Value]
) -> dict[str, str]:
    """Shafts that were not named but must take a torque: one whose speed is set, or one at rest."""
    train, more = statics.run.train, dict[str, str]()
    resting = [body for body in train.bodies if not statics.speed[body]]
    for name in (*statics.run.given, *resting):
        body = train.body[name]
        if body not in names | more and train.depth[body] == 1:  # type: ignore[operator]
            left = _gripped(statics.run, [b for b in (*names, *more) if b not in known])
            if not any(left.is_open(b) for b in known):
                break
            if left.is_open(body):
                more[body] = name
    if more and statics.balance(known, [body for body in names if body not in known]):
        return {}
    return more


def _unbalanced(
    statics: Statics, names: Mapping[str, str], known: Mapping[str, Value]
) -> GearError:
    train, given = statics.run.train, listed(names[body] for body in known)
    others = [body for body in names if body not in known]
    left, spinning = _gripped(statics.run, others), _gripped(statics.run, names)
    if len(known) > 1:
        return GearError(
            f"The loads given at {given} do not balance, as the teeth already tie them together. "
            "Leave one out."
        )
    free = [b for b in train.bodies if b not in names and train.depth[b] == 1 and left.is_open(b)]
    outputs = [body for body in others if names[body] not in statics.run.held]
    if outputs and not spinning.free and not any(statics.speed[body] for body in others):
        return GearError(
            f"Turning {given} leaves {listed(names[body] for body in outputs)} at rest, so no "
            "finite torque there can resist it. Choose an output that turns."
        )
    way = f"Name {listed(free, 'or')} as another input or output, or hold it." if free else ""
    return GearError(
        f"Nothing resists the torque at {given}: it can spin freely even with "
        f"{listed(names[body] for body in others)} held. {way or 'Choose another output.'}"
    )


def _check_decided(load: Load) -> None:
    undecided = [b for b in load.names if b not in load.lossless.outside and b not in load.held]
    if undecided:
        names = [load.names[body] for body in load.names if body not in load.lossless.outside]
        sizes = {load.names[b]: 100 for b in load.known} | {load.names[undecided[0]]: 40}
        example = ", ".join(f'"{name}": {size}' for name, size in sizes.items())
        raise GearError(
            f"Statics cannot decide how {listed(names)} share the load: that depends on what each "
            "is connected to. Give one more of them, for example "
            f"{'power' if load.from_power else 'torque'}={{{example}}}."
        )
    if load.overall != 1:
        if not load.takers:
            raise GearError("No power passes through the train, so leave out `efficiency`.")
        if len({body in load.takers for body in load.known}) > 1:
            raise GearError(
                "With loads given on both sides, one overall `efficiency` does not say which "
                "path loses the power. Give `mesh_efficiency`, or give the outputs' loads alone."
            )


def read_friction(train: Description, given: Any) -> dict[Mesh, tuple[Value, Value]]:
    """Each mesh's two efficiencies. A mesh that a dict leaves out loses nothing."""
    if not isinstance(given, Mapping):
        if hasattr(given, "back_efficiency") and not all(isinstance(m, Worm) for m in train.meshes):
            raise GearError(
                "This train has other meshes than a worm's, so say which mesh the drive is, as "
                'in mesh_efficiency={("worm", "wheel"): drive}.'
            )
        return dict.fromkeys(train.meshes, _both_ways(given, "`mesh_efficiency`"))
    meshes = {mesh.pair: mesh for mesh in train.meshes}
    friction = dict.fromkeys(train.meshes, (ONE, ONE))
    for key, each in given.items():
        mesh = find_pair(key, meshes)
        both = _both_ways(each, f"the efficiency of the mesh of `{mesh.a}` and `{mesh.b}`")
        turned = key == mesh.pair[::-1] and not hasattr(each, "back_efficiency")
        friction[mesh] = both[::-1] if turned else both  # type: ignore[assignment]
    return friction  # type: ignore[return-value]


def _both_ways(given: Any, what: str) -> tuple[Value, Value]:
    if hasattr(given, "back_efficiency"):
        given = given.efficiency, given.back_efficiency
    forward, back = given if isinstance(given, tuple | list) and len(given) == 2 else (given, given)
    return read_efficiency(forward, what), read_efficiency(back, what, locks=True)
