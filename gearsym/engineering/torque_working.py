"""A loaded train written out: the table of torques, the losses, and the working."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

import sympy

from gearsym.core.factored import Value, expression
from gearsym.core.notation import speed_of, terms
from gearsym.core.numbers import direction_of
from gearsym.engineering.amounts import (
    ONE,
    figure,
    is_number,
    mesh_name,
    plain,
    radians,
    short,
    sign,
)
from gearsym.engineering.flow import Flow
from gearsym.engineering.loading import Load
from gearsym.errors import GearError, listed
from gearsym.working import (
    Block,
    Grid,
    Heading,
    Line,
    Math,
    Name,
    Part,
    Remark,
    Strong,
    bracket,
    equation,
    fraction,
    math,
    names,
    put_in,
    symbol,
    value_of,
)

ETA = sympy.Symbol("eta")


def torque_cells(torque: Value | None) -> list[Part]:
    if torque is None:
        return ["not decided", ""]
    return [figure(torque), direction_of(expression(torque))]


def torque_line(label: Part, *sides: Any) -> Line:
    """One answer: formula, numbers put in, value, unit and direction."""
    *before, torque = sides
    way = direction_of(expression(torque))
    return Line(label, value_of(*before, short(torque), unit="N·m"), f", {way}." if way else ".")


def summary(load: Load, flow: Flow) -> Iterator[Block]:
    """The answers, and what must be said about them."""
    if load.balance is None:
        yield _locks(load)
        return
    rows: list[list[Part]] = []
    powers = load.power(load.outside)
    for body, name in load.names.items():
        role = "held" if body in load.held else "output" if body in load.takers else "input"
        if not powers.get(body) and body in load.outputs:
            role = "output"
        label = Name(name, load.train.colour[body])
        power = figure(powers[body]) if body in powers else math(0)
        rows.append(
            [
                label,
                role,
                figure(load.statics.speed[body]),
                *torque_cells(load.outside.get(body)),
                power,
            ]
        )
    for group, torque in zip(load.axes, load.frame, strict=True):
        about = (", about the axis of ", Name(load.names[group[0]])) if load.axes[1:] else ""
        if torque != 0:
            rows.append([("the frame", about), "still", math(0), *torque_cells(torque), math(0)])
    speed = f"Speed ({load.statics.run.unit})"
    yield Grid(["Member", "Role", speed, "Torque (N·m)", "Acting", "Power in (W)"], rows)
    yield from _efficiency(load)
    with suppress(GearError):  # symbols, or a load that statics leaves open
        if flow.loops:
            loop = dict.fromkeys(
                b for _, links in flow.loops for b, _ in links if isinstance(b, str)
            )
            yield Line(
                *("Circulating power: ", figure(flow.circulating, "W"), ", or "),
                *(
                    figure(flow.circulating / load.flows[0]),
                    " times the input, goes round through ",
                ),
                *(names(loop), " and never leaves."),
            )
    yield from _remarks(load)


def _locks(load: Load) -> Line:
    inputs, outputs = (names(load.names[b] for b in side) for side in (load.inputs, load.outputs))
    return Line(
        *(Strong("The train self-locks."), " No torque at ", inputs, ", however large, will turn "),
        *(outputs, ": friction at the meshes would take more than all the power put in."),
    )


def _efficiency(load: Load) -> Iterator[Block]:
    if not load.takers or (load.friction is None and load.overall == 1):
        return
    entering, leaving = load.flows
    back: Part = ""
    if load.friction is not None and load.backwards.balance is None:
        back = " Driven backwards, it self-locks."
    elif load.friction is not None:
        back = " Driven backwards: ", figure(load.backwards.efficiency), "."
    lost = (", with ", figure(entering - leaving, "W"), " lost as heat")
    yield Line(
        "Efficiency: ",
        figure(load.efficiency),
        lost if is_number(load.efficiency) else "",
        ".",
        back,
    )


def _remarks(load: Load) -> Iterator[Block]:
    name, speed, powers = load.names, load.statics.speed, load.power(load.outside)
    if not any(speed.values()):
        yield Remark("Nothing turns, so the driving torque is taken as anticlockwise.")
    for body in (body for body in load.known if sign(speed[body]) is None):
        yield Remark(Name(name[body]), " is taken to turn anticlockwise.")
    for body in (body for body in name if powers.get(body)):
        way = "takes power out" if body in load.takers else "puts power in"
        if body not in (*load.inputs, *load.outputs):
            yield Remark(Name(name[body]), f" needs a torque too, to keep its speed, and {way}.")
        elif (body in load.takers) != (body in load.outputs):
            yield Remark(
                *("The teeth fix the direction of the torque on ", Name(name[body])),
                f", and at these speeds it {way}.",
            )
    if missing := [name[body] for body in load.held if body not in load.outside]:
        total = ("All that is held takes ", figure(load.holding, "N·m"), " together. ")
        yield Remark(
            "" if load.axes[1:] else total,
            *("Statics cannot decide the share of ", names(missing), ": ", undecided(load)),
        )
    elif load.overall != 1 and not load.reacting and not load.on_frame:
        yield Remark("Nothing is held, so the loss is taken as drag on the frame.")
    if load.axes[1:]:
        yield Remark(
            "These shafts are not parallel, so their torques do not add as numbers. Each sign "
            "goes by the positive direction chosen for that axis."
        )
    if load.friction and not all(is_number(e) for pair in load.friction.values() for e in pair):
        yield Remark("This holds while each mesh drives the same way as it does without friction.")


def undecided(load: Load) -> str:
    """Why a held member's torque is not known, and the way out."""
    if all(body in load.lossless.outside for body in load.held):
        return "one overall efficiency does not say where the power is lost. Give mesh_efficiency."
    return "more is held than need be, so the shares depend on stiffness. Release one member."


def element_undecided(load: Load, elements: Sequence[str]) -> str:
    why = "more elements are closed than need be, so the shares depend on stiffness. Open one."
    if load.balance is None:
        why = "the train self-locks when driven this way. Drive it from the other end."
    elif load.overall != 1:
        why = undecided(load)
    return f"Statics cannot decide the torque in {listed(elements)}: {why}"


def element_table(
    elements: Mapping[str, Sequence[str]], torques: Mapping[str, Value | None]
) -> Grid:
    """The torque in each closed brake and clutch."""
    rows: list[list[Part]] = []
    for element, (first, *second) in elements.items():
        action = (Name(first), " on ", Name(second[0])) if second else ("the case on ", Name(first))
        kind = "clutch" if second else "brake"
        rows.append([Name(element), kind, action, *torque_cells(torques[element])])
    return Grid(["Element", "Kind", "Torque of", "Torque (N·m)", "Acting"], rows)


def losses(load: Load, flow: Flow) -> Grid:
    """Each mesh as seen from its carrier."""
    rows: list[list[Part]] = []
    for mesh, each in flow.passages.items():
        carrier = load.train.carrier[mesh]
        rows.append(
            [
                mesh_name(mesh),
                Name(carrier) if carrier else "the frame",
                Name(each.driver) if each.driver else "neither",
                figure(each.power),
                figure(ONE - each.loss / each.power) if each.power else "",
                figure(each.loss),
            ]
        )
    return Grid(["Mesh", "Seen from", "Driver", "Power in (W)", math("η"), "Lost (W)"], rows)


def from_power(
    power: Any, speed: Any, unit: str, values: Mapping[Any, Any], load: bool
) -> list[Math]:
    """M = P/ω in a unit of speed, and the same with numbers. A `load` takes its power out."""

    def written(p: Math, n: Math, times: str) -> Math:
        top = math("60" + times if unit == "rpm" else "", p)
        return math("-" * load, fraction(top, n if unit == "rad/s" else math("2π" + times, n)))

    p, n = (math(values[each]) for each in (power, speed))
    p, n = (bracket(each) if set("- ") & set(each.text) else each for each in (p, n))
    return [written(math(power), math(speed), " "), written(p, n, " × ")]


def steps(load: Load, flow: Flow) -> Iterator[Block]:
    """The given torque, the balance of power, and the balance of torque."""
    run, torques = load.statics.run, load.outside
    m, n, p = ({b: symbol(x, name) for b, name in load.names.items()} for x in "MNP")
    values = {m[body]: plain(torque) for body, torque in torques.items()} | {
        speed_of(name): plain(run.speed(name)) for name in load.names.values()
    }
    yield Heading("The load")
    yield Line(
        "Each torque is the one applied from outside, anticlockwise positive. A driving torque "
        "acts the way its shaft turns, and a load acts against it."
    )
    for body, torque in load.known.items():
        way = 1 if body in load.inputs else -1
        values[p[body]] = plain(way * torque * load.statics.speed[body] * radians(run.unit))
        sides = from_power(p[body], n[body], run.unit, values, way < 0) if load.from_power else []
        yield torque_line("", m[body], *sides, torque)
    if load.balance is None:
        yield _locks(load)
        return
    with suppress(GearError):
        if load.friction is not None and load.takers:
            yield from _friction_steps(load, flow)
    yield from _driven_steps(load, m, n, values | {ETA: plain(load.efficiency)})
    yield from _holding_steps(load, m, values)
    yield Heading("Answer")
    yield from summary(load, flow)


def _friction_steps(load: Load, flow: Flow) -> list[Block]:
    entering, leaving = load.flows
    lost = fraction(plain(entering - leaving), plain(entering))
    return [
        Heading("Losses"),
        Line(
            "Teeth rub only as they roll on each other, so each mesh is seen from its carrier. "
            "There it passes on η times the power that enters it."
        ),
        losses(load, flow),
        Line("Overall, ", value_of("η", math("1 - ", lost), plain(load.efficiency)), "."),
    ]


def _driven_steps(
    load: Load, m: Mapping[str, Any], n: Mapping[str, Any], values: Mapping[Any, Any]
) -> Iterator[Block]:
    wanted = [body for body in load.names if body not in load.known and body not in load.held]
    moving = [body for body in load.names if load.statics.speed[body]]
    lossy = load.efficiency != 1
    if len(wanted) == 1 and wanted[0] in moving and (load.takers or not lossy):
        power = {b: (ETA if lossy and b not in load.takers else 1) * m[b] for b in moving}
        (body,) = wanted
        formula = (
            -sum(power[b] * n[b] for b in moving if b != body) * m[body] / power[body] / n[body]
        )
        yield Heading("Balance of power")
        balance = terms(*((1, power[b] * n[b]) for b in moving))
        yield Line(
            "What leaves is η times what enters: " if lossy else "What enters must leave: ",
            *(equation(balance, 0), "."),
        )
        yield torque_line("", m[body], formula, put_in(formula, values), load.outside[body])
    elif wanted:
        yield Heading("Balance of each shaft")
        yield Line(
            "A mesh's tooth force turns its two gears in proportion to their teeth, and their "
            "carrier takes the rest. Balancing every shaft ties the torques together, whatever "
            "the speeds" + (", and the losses are then allowed for." if lossy else ".")
        )
        (first, size), *more = load.known.items()
        for body in wanted:
            torque = load.outside[body]
            ratio = (
                terms((short(torque / size) * sympy.S.One, m[first])) if size and not more else None
            )
            yield torque_line("", m[body], ratio, torque)


def _holding_steps(load: Load, m: Mapping[str, Any], values: Mapping[Any, Any]) -> Iterator[Block]:
    lines: list[Block] = []
    for group, frame in zip(load.axes, load.frame, strict=True):
        held = [body for body in group if body in load.held]
        last = held.pop() if held and frame == 0 else None
        for body in (body for body in held if body in load.outside):
            lines.append(
                torque_line("From the balance of its shaft, ", m[body], load.outside[body])
            )
        others = [m[body] for body in group if body != last]
        torque = load.outside.get(last) if last else frame
        if torque is not None and all(each in values for each in others) and others:
            symbols, numbers = (
                math("-", bracket(terms(*((1, x) for x in others), show=show)))
                for show in (math, lambda x: put_in(x, values))
            )
            case = symbol("M", "case" if "frame" in load.train.members else "frame")
            about = (
                ("About the axis of ", Name(load.names[group[0]]), ", ") if load.axes[1:] else ""
            )
            lines.append(torque_line(about, m[last] if last else case, symbols, numbers, torque))
    if lines:
        yield Heading("Balance of torque")
        about = "About each axis" if load.axes[1:] else "Nothing speeds up, so"
        yield from (Line(f"{about} the outside torques add up to zero."), *lines)
