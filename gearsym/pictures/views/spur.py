"""The view along the axes of spur gears.

Each axle has a frame that goes round with its carrier but stays upright, like a car of a big
wheel. In that frame a gear turns at its own true speed, and its name stays readable.
"""

from __future__ import annotations

from cmath import rect
from collections.abc import Callable, Iterable, Iterator
from math import pi, tau

from gearsym.pictures.picture import FAINT, INK, number, tag
from gearsym.pictures.views import shapes
from gearsym.pictures.views.assembly import Assembly
from gearsym.pictures.views.film import OWN, Spin
from gearsym.pictures.views.labels import INSTANTS, Room, Tag, Track, tags
from gearsym.pictures.views.layout import Layout
from gearsym.pictures.views.placing import LONGEST_ROW
from gearsym.pictures.views.scene import Scene, Stage, View
from gearsym.pictures.views.shapes import GROUND, dot, line, moved
from gearsym.pictures.views.timing import Copy
from gearsym.pictures.views.trace import trace

OUT_OF_LINE = "#C1121F"
# Where a tag may go, best first: below, then round towards the mark at the top.
_WAYS = [rect(1, pi / 2 + side * n * pi / 6) for n in (0, 2, 1, 3, 4, 5, 6) for side in (1, -1)]

# A tag, where it goes from its gear's centre, and the point that it must then point to.
Place = tuple[Tag, complex, complex | None]


def view(scene: Scene, stage: Stage, name: str) -> View:
    spur = Spur(scene, stage, name)
    wide, high = 380 + 110 * max(0, _longest_row(scene, stage) - 2 + bool(stage.carrier)), 280
    if spur.layout.centre.keys() - {stage.carrier}:
        wide, high = max(wide, 560), 500
    elif len(spur.layout.rides) > LONGEST_ROW + 1:
        high = 480
    elif stage.carrier:
        high = 340
    remarks = spur.layout.remarks + spur.assembly.remarks
    return View(spur.paint, complex(min(820, wide), high), remarks)


def _longest_row(scene: Scene, stage: Stage) -> int:
    """How many fixed axes there are from one end of the train to the other."""
    fixed = (m for m in stage.meshes if scene.train.carrier[m] in (None, stage.seen_from))
    pairs = [{scene.axis[gear] for gear in mesh.pair} for mesh in fixed]
    reached, count = [min(pair) for pair in pairs[:1]], 1
    for _ in range(2):  # The furthest from anywhere is an end.
        seen, count = set(reached := reached[:1]), 1
        while further := sorted({axis for pair in pairs if pair & seen for axis in pair} - seen):
            seen, reached, count = seen.union(further), further, count + 1
    return count


class Spur:
    def __init__(self, scene: Scene, stage: Stage, name: str) -> None:
        self.scene, self.name = scene, name
        self.layout = layout = Layout(scene, stage)
        self.assembly = Assembly(layout)
        # Large gears go behind small ones.
        self.gears = sorted(layout.gears, key=lambda gear: -layout.size[gear].radius)
        self.bands = self._bands()

    def _bands(self) -> dict[str, tuple[float, float]]:
        """The radii between which each gear's face shows. Each ring on an axis has its own."""
        bands, edge = {}, dict.fromkeys(self.layout.rides, 0.0)
        for gear in self.gears[::-1]:
            size, axis = self.layout.size[gear], self.layout.axis[gear]
            if size.internal:
                inner = max(size.radius + 1.25 * size.module, edge[axis])
                edge[axis] = inner + max(1.6 * size.module, 0.09 * size.radius)
                bands[gear] = inner, edge[axis]
            else:
                bands[gear] = 0.0, max(size.radius - 1.25 * size.module, size.radius / 4)
        return bands

    def _outside(self, gear: str) -> float:
        size = self.layout.size[gear]
        return max(self.bands[gear][1], size.radius + size.module)

    def _chain(self, axle: Copy) -> tuple[complex, list[tuple[str, complex]]]:
        """The fixed point that an axle goes round, and each carrier and crank from there to it."""
        at, carrier = self.assembly.at, self.layout.rides[axle[0]]
        if carrier is None:
            return at[axle], []
        centre = self.layout.centre[carrier], 0
        start, cranks = self._chain(centre)
        return start, [*cranks, (carrier, at[axle] - at[centre])]

    def _spin(self, member: str) -> Spin:
        return self.scene.film.spin(self.scene.train.body[member])

    def _pen(self, gear: str) -> complex:
        """The point that leaves a trace, from the gear's centre."""
        size, (_, cranks) = self.layout.size[gear], self._chain((self.layout.axis[gear], 0))
        crank = cranks[-1][1] if cranks else -1j
        # On a ring it stands out like the tip of a Wankel rotor, which is at seven cranks.
        reach = max(self._outside(gear), min(7 * abs(crank), 2.4 * size.radius))
        return crank / (abs(crank) or 1) * (reach if size.internal else -size.radius)

    def _fit(self, size: complex) -> None:
        """Choose the scale, with room for whole orbits if anything moves."""
        discs = []
        for (gear, _), axle in self.assembly.wheels.items():
            radius = max(self._outside(gear), abs(self._pen(gear)) * (gear == self.scene.trace))
            start, cranks = self._chain(axle)
            if self.scene.film.spins:
                discs.append((start, radius + sum(abs(crank) for _, crank in cranks)))
            else:
                discs += [(self.assembly.at[axle], radius), (start, 0.0)]
        low = complex(min(c.real - r for c, r in discs), min(c.imag - r for c, r in discs))
        high = complex(max(c.real + r for c, r in discs), max(c.imag + r for c, r in discs))
        # A ground hangs below a ring, and goes right round it when seen from the arm.
        above = 22 if self.scene.alone else 10
        free, span = size - complex(2 * above, above + 24), high - low
        self.scale = min(free.real / span.real, free.imag / span.imag)
        self.origin = size / 2 + (above - 24) / 2 * 1j - self._px((low + high) / 2)

    def _px(self, length: complex) -> complex:
        return self.scale * length.conjugate()

    def _at(self, axle: Copy, *children: str) -> str:
        """These elements, in an axle's upright frame."""
        film, (start, cranks), inside = self.scene.film, self._chain(axle), "".join(children)
        for carrier, crank in cranks[::-1]:
            spin = film.spin(carrier)
            upright = film.turning(film.spin(None, carrier), inside)
            inside = film.turning(spin, moved(self._px(crank), upright))
        return moved(self.origin + self._px(start), inside)

    def _track(self, axle: Copy, *further: tuple[str, complex]) -> Track:
        start, cranks = self._chain(axle)
        places, clock, spread = [self.origin + self._px(start)], None, 0.0
        for carrier, crank in ((k, self._px(crank)) for k, crank in [*cranks, *further]):
            if not any(self.scene.film.spin(carrier)):
                places = [place + crank for place in places]
            elif clock is None:
                clock = carrier
                places = [places[0] + crank * rect(1, tau * n / INSTANTS) for n in range(INSTANTS)]
            else:
                spread += abs(crank)
        return Track(places, clock, spread)

    def paint(self, size: complex) -> str:
        self._fit(size)
        self.room = Room(size)
        wheels = self.assembly.wheels
        back_to_front = [wheel for gear in self.gears for wheel in wheels if wheel[0] == gear]
        return "".join(
            [
                tag("defs", *map(self._shape, self.gears)),
                *self._orbits(),
                *(self._at(wheels[wheel], self._wheel(wheel)) for wheel in back_to_front),
                *(self._at(wheels[wheel], self._mark(wheel[0])) for wheel in back_to_front),
                *map(self._arm, self.layout.centre),
                *(self._at(axle, shapes.pin(0j)) for axle in self.assembly.at),
                *self._centre_lines(size),
                *self._trace(),
                *self._grounds(),
                *self._tags(),
            ]
        )

    def _orbits(self) -> Iterator[str]:
        """The way that the planets go, where no ring shows it."""
        carrier = (
            self.layout.stage.carrier if self.layout.stage.carrier in self.layout.centre else None
        )
        if (
            carrier
            and any(self._spin(carrier))
            and not any(inner for inner, _ in self.bands.values())
        ):
            for radius in dict.fromkeys(
                round(abs(c) * self.scale, 1) for c in self._cranks(carrier)
            ):
                yield dot(self.origin, radius, fill="none", stroke=FAINT, stroke_dasharray="2 5")

    def _addendum(self, gear: str) -> float:
        """Teeth are cut down where full ones would dig into their mates."""
        sizes, least = self.layout.size, 0.8 if self.layout.size[gear].internal else 1.0
        for mesh in (mesh for mesh in self.layout.meshes if gear in mesh.pair):
            mate = sizes[mesh.b if gear == mesh.a else mesh.a]
            least = min(least, max(0.5, mate.teeth / (24 if sizes[gear].internal else 16)))
            if mesh.sense > 0:
                least = min(least, max(0.3, abs(mate.teeth - sizes[gear].teeth) / 10))
        return least

    def _id(self, gear: str) -> str:
        return f"{OWN}{self.name}{self.gears.index(gear)}"

    def _shape(self, gear: str) -> str:
        layout, size = self.layout, self.layout.size[gear]
        # Gears that lie one behind another are paler, so that together they are not mud.
        stacked = sum(
            layout.axis[g] == layout.axis[gear] and not layout.size[g].internal for g in self.gears
        )
        return shapes.wheel(
            size.teeth,
            size.module * self.scale,
            self.scene.train.colour[gear],
            self._addendum(gear),
            self.bands[gear][1] * self.scale * size.internal,
            id=self._id(gear),
            fill_opacity=0.42 if size.internal else 0.42 / stacked**0.6,
        )

    def _wheel(self, wheel: Copy) -> str:
        gear = wheel[0]
        angle = -360 * (self.assembly.offset[wheel] % 1) / self.layout.size[gear].teeth
        set_ = f"rotate({number(angle, 3)})scale(.1)"
        use = tag("use", href=f"#{self._id(gear)}", transform=set_, data_member=gear)
        return self.scene.film.turning(self._spin(gear), use)

    def _mark(self, gear: str) -> str:
        inner, outer = (radius * self.scale for radius in self.bands[gear])
        size = max(2.0, min(4.5, outer / 4))
        if inner:
            start = end = (inner + outer) / 2
        else:
            start, end = 0.0, outer - size - 2
            # The spots of gears that lie one behind another, such as Ferguson's, are staggered.
            for other in self.gears[: self.gears.index(gear)]:
                beside = self.layout.axis[other] == self.layout.axis[gear]
                if beside and abs(self.bands[other][1] * self.scale - outer) < 9 < end / 3:
                    end -= 13
        spot = shapes.mark(-1j * start, -1j * max(end, 0), self.scene.train.colour[gear], size)
        return self.scene.film.turning(self._spin(gear), spot)

    def _cranks(self, carrier: str) -> list[complex]:
        at, centre = self.assembly.at, (self.layout.centre[carrier], 0)
        return [at[axle] - at[centre] for axle in at if self.layout.rides[axle[0]] == carrier]

    def _arm(self, carrier: str) -> str:
        cranks = [self._px(crank) for crank in self._cranks(carrier)]
        bars = "".join(f"M0 0L{shapes.point(crank)}" for crank in cranks)
        colour, name = self.scene.train.colour[carrier], self.scene.arm(carrier)
        planets = (g for g in self.gears if self.layout.rides[self.layout.axis[g]] == carrier)
        smallest = min((self.layout.size[g].radius * self.scale for g in planets), default=99.0)
        thick = max(8.0, min(13.0, 0.7 * smallest))
        arm = tag(
            "g",
            tag("path", d=bars, stroke=INK, stroke_width=thick + 1.6),
            tag("path", d=bars, stroke=colour, stroke_width=thick),
            dot(0.62 * cranks[0], 2.5, fill=INK) if cranks[1:] else "",
            stroke_linecap="round",
            opacity=0.85,
            data_member=name,
        )
        return self._at(
            (self.layout.centre[carrier], 0), self.scene.film.turning(self._spin(carrier), arm)
        )

    def _centre_lines(self, size: complex) -> Iterator[str]:
        for member in (member for pair in self.layout.astray for member in pair):
            x = (self.origin + self._px(self.assembly.at[self.layout.axis[member], 0])).real
            ends = complex(x, 4), complex(x, size.imag - 8)
            yield line(*ends, stroke=OUT_OF_LINE, stroke_width=1.2, stroke_dasharray="12 3 2 3")

    def _trace(self) -> Iterator[str]:
        gear, film = self.scene.trace, self.scene.film
        if gear is None or gear not in self.layout.size:
            return
        axle, pen = (self.layout.axis[gear], 0), self._px(self._pen(gear))
        start, cranks = self._chain(axle)
        arms = [(film.spin(carrier), self._px(crank)) for carrier, crank in cranks]
        yield moved(self.origin + self._px(start), trace(film, [*arms, (self._spin(gear), pen)]))
        inner = self.bands[gear][1] * self.scale * self.layout.size[gear].internal
        nib = line(pen / abs(pen) * inner, pen, stroke=INK, stroke_width=1.5) + dot(
            pen, 4.5, fill=INK, data_pen=""
        )
        yield self._at(axle, film.turning(self._spin(gear), nib))

    def _grounds(self) -> Iterator[str]:
        train, layout = self.scene.train, self.layout
        for body, shown in self.scene.held.items():
            if gears := [gear for gear in self.gears if train.body[gear] == body]:
                axle, (inner, outer) = (layout.axis[gears[0]], 0), self.bands[gears[0]]
                crowded = any(
                    layout.axis[g] == axle[0] and not self.bands[g][0] and g not in gears
                    for g in self.gears
                )
                at = 1j * (
                    outer * self.scale
                    if inner
                    else max(3, outer * self.scale - 28)
                    if crowded
                    else 3
                )
            elif body in layout.centre:
                axle = layout.centre[body], 0
                at = 0.4 * self._px(self._cranks(body)[0]) + 4j
            else:
                continue
            self.room.take(self._track(axle), at + GROUND.imag / 2 * 1j, GROUND)
            sign = shapes.ground(at, train.colour[body], shown)
            yield self._at(axle, self.scene.film.turning(self._spin(body), sign))

    def _tags(self) -> list[str]:
        layout = self.layout
        # Planets have the least choice, so they choose first. No tag is put off its gear until
        # all the others have had their turn.
        gears = sorted(
            self.gears[::-1], key=lambda g: len(self._chain((layout.axis[g], 0))[1]) != 1
        )
        on = {gear: self._tag(gear, self._places_on(gear)) for gear in gears}
        waiting = [gear for gear in gears if not on[gear]]
        riding = [gear for gear in waiting if layout.rides[layout.axis[gear]]]
        off = [self._tag(gear, self._places_off(gear)) for gear in riding]
        arms = [self._arm_tag(carrier) for carrier in layout.centre]
        off += [self._tag(gear, self._places_off(gear)) for gear in waiting if gear not in riding]
        # Those with lines go underneath, so that fewer lines cross a name.
        return [*off, *arms, *on.values()]

    def _tag(self, gear: str, places: Iterable[Place]) -> str:
        axle = self.layout.axis[gear], 0
        track = self._track(axle)
        for label, at, target in places:
            if self.room.claim(track, at, label.size):
                return self._at(axle, label.draw(at, target))
        return ""

    def _arm_tag(self, carrier: str) -> str:
        """On the arm if there is room, or else on a thin tail between the planets."""
        name, film, axle = (
            self.scene.arm(carrier),
            self.scene.film,
            (self.layout.centre[carrier], 0),
        )
        if name in self.layout.size:
            return ""
        label, cranks = (
            next(t for t in tags(self.scene, name) if not t.teeth),
            self._cranks(carrier),
        )
        length = max(abs(cranks[0]), 48 / self.scale)
        tail = max(
            (rect(length, tau * n / 48) for n in range(48)),
            key=lambda way: round(min(abs(way - crank) for crank in cranks), 6),
        )
        places = [
            (share * cranks[0], False)
            for share in (0.5, 0.4, 0.6)
            if share * abs(cranks[0]) * self.scale > 24
        ]
        for place, off in [
            *places,
            *((share * tail, True) for share in (1, 1.2, 0.8, 1.5, 0.6)),
            (0j, False),
        ]:
            if self.room.claim(self._track(axle, (carrier, place)), 0j, label.size):
                at = self._px(place)
                upright = film.turning(film.spin(None, carrier), label.draw(0j))
                stem = (
                    line(5 * at / abs(at), at, stroke=label.colour, stroke_width=2) if off else ""
                )
                return self._at(axle, film.turning(film.spin(carrier), stem, moved(at, upright)))
        return ""

    def _hidden(self, gear: str) -> Callable[[complex], int]:
        """How many other gears lie under a point that is measured from this one's centre."""
        centre = self.assembly.at[self.layout.axis[gear], 0]
        discs = [
            (self._px(self.assembly.at[axle] - centre), self._outside(other) * self.scale + 6)
            for (other, _), axle in self.assembly.wheels.items()
            if other != gear and not self.bands[other][0]
        ]
        return lambda at: sum(abs(at - middle) < radius for middle, radius in discs)

    def _places_on(self, gear: str) -> Iterator[Place]:
        """Where a tag might lie on a gear's face or touch a ring's rim, best first."""
        inner, outer = (radius * self.scale for radius in self.bands[gear])
        labels, hidden = tags(self.scene, gear), self._hidden(gear)
        if inner:
            for way in (way * rect(1, -pi / 4) for way in (-1j, 1, -1, 1j)):
                yield labels[0], way * (outer + labels[0].reach(way) - 3), None
            return
        for label in labels:
            corner, inside = label.size / 2 - (2 + 2j), []
            for way in _WAYS:
                far = complex(abs(way.real), abs(way.imag)) * outer
                shares = [
                    s for s in (0.6, 0.75, 0.85, 0.5, 0.4, 0.3) if abs(far * s + corner) < outer
                ]
                inside += [way * share * outer for share in shares[:2] if share * outer > 11]
            # In the middle only if that leaves the spot in sight.
            inside = sorted(inside, key=hidden) + [0j] * (abs(corner) < outer - 7)
            yield from ((label, at, None) for at in inside)

    def _places_off(self, gear: str) -> Iterator[Place]:
        """Where a tag might lie beside a gear, with a line to it."""
        inner, outer = (radius * self.scale for radius in self.bands[gear])
        edge, hidden = self._outside(gear) * self.scale, self._hidden(gear)
        aim = (inner + outer) / 2 if inner else max(outer - 3, outer / 2)
        for gaps in ((6, 22), (45, 70, 100, 135)):
            for label in tags(self.scene, gear):
                ways = _WAYS + [rect(1, pi * n / 4) for n in (1, 3, 5, 7)]
                beyond = [
                    (way, way * (edge + gap + label.reach(way))) for gap in gaps for way in ways
                ]
                for way, at in sorted(beyond, key=lambda each: hidden(each[1])):
                    yield label, at, way * aim
