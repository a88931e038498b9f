"""The side-on stick diagram of textbooks and exam papers, for any train.

`planes` sorts the gears into planes, `routing` and `ends` order them and lead the shafts past
them, `heights` and `strokes` make that a drawing, and `labels` writes on it.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import chain

from gearsym.core.description import Description
from gearsym.core.parts import Worm
from gearsym.errors import GearError, choice, listed
from gearsym.pictures.picture import Picture, picture
from gearsym.pictures.schematic.labels import HEIGHT, Label, along, beside, gear_label, put, short
from gearsym.pictures.schematic.planes import Elements, Plan
from gearsym.pictures.schematic.sheet import Figure, Sheet, Stroke, paint
from gearsym.pictures.schematic.strokes import Drawing, ground
from gearsym.pictures.views.standins import stand_ins

MOST_PARTS = 120


def schematic(
    train: Description,
    held: Iterable[str] = (),
    locked: Iterable[Iterable[str]] = (),
    *,
    elements: Mapping[str, tuple[str, ...]] | None = None,
) -> Picture:
    """The train seen from the side, with grounds on `held` members and clutches on `locked` pairs.

    `elements` names brakes (one member) and clutches (two). All of them are drawn: closed if
    their members are held or locked, and open if not.
    """
    held = list(dict.fromkeys(choice(member, train.members, "member") for member in held))
    locked = [tuple(choice(member, train.members, "member") for member in pair) for pair in locked]
    named = dict(elements or {})
    shut = {frozenset(train.body[m] for m in ms) for ms in [*locked, *([m] for m in held)]}
    every = dict(named)
    for pair in locked:
        if all(
            {train.body[m] for m in ms} != {train.body[m] for m in pair} for ms in every.values()
        ):
            every[" " * (len(every) + 1)] = pair
    closed = frozenset(n for n, ms in every.items() if frozenset(train.body[m] for m in ms) in shut)
    plan = Plan(train, every)
    labels = {gear: gear_label(gear, teeth) for gear, teeth in train.teeth.items()}
    labels |= {arm: Label(short(arm)) for arm in train.members if arm not in labels}

    def room(name: str) -> float:
        label = labels.get(name) or Label(short(name))
        return (label._replace(teeth="000") if label.teeth.isdigit() else label).width

    figure = Drawing(plan, "", _sizes(train), room, closed).figure
    x0, y0, x1, y1 = figure.box
    figure = figure.moved(lambda x, y: (x - x0, y1 - y))
    sheet, texts, strokes = Sheet(figure), [], figure.strokes
    for body in train.bodies:
        spots = [s for p in figure.places if p[:2] == ("ground", body) for s in p.spots]
        own = [s for s in strokes if s.body == body and s.role == "line"]
        for spot in chain(spots, along(own)):
            if sheet.free(box := beside(spot, *((9, 19) if spot[2] else (19, 9)), gap=7), 1):
                sheet.take(box)
                if frozenset([body]) in shut:
                    strokes += [Stroke("", "ground", line) for line in ground(spot, 8)]
                break
    todo = [
        (
            labels[p.name] if p.kind == "gear" else Label(short(p.name), bold=p.name in closed),
            p.spots,
        )
        for p in figure.places
        if p.kind != "ground" and p.name.strip()
    ]
    for arm in (m for m in train.members if m not in train.gears):
        todo.append(
            (
                labels[arm],
                list(
                    along(
                        s
                        for s in strokes
                        if s.body == train.body[arm] and s.role in ("line", "pin")
                    )
                ),
            )
        )
    for label, spots in todo:
        if done := put(sheet, label, spots):
            texts.append(done[0])
            strokes += done[1]
    return picture("Schematic", x1 - x0, y1 - y0, *paint(strokes, sheet, train.colour), *texts)


def _sizes(train: Description) -> dict[str, float]:
    """Each gear's radius, as a share of the largest."""
    modules = {g: Fraction(m.p, m.q) for g, m in train.module.items() if m and m.is_Rational}
    usual = next(iter(modules.values()), Fraction(1))
    size = {gear: teeth * modules.get(gear, usual) for gear, teeth in stand_ins(train).items()}
    largest = max(size.values())
    return {gear: max(1e-9, float(each / largest)) for gear, each in size.items()}
