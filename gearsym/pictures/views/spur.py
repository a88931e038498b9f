"""The view along the axes of spur gears.

Each axle has a frame that goes round with its carrier but stays upright, like a car of a big
wheel. In that frame a gear turns at its own true speed, and its name stays readable.
"""

from __future__ import annotations

from cmath import rect
from collections.abc import Iterator
from math import pi, tau

from gearsym.pictures.picture import INK, number, tag
from gearsym.pictures.views import shapes
from gearsym.pictures.views.assembly import Assembly
from gearsym.pictures.views.film import OWN, Spin
from gearsym.pictures.views.labels import Room, Tag, Track, tags
from gearsym.pictures.views.layout import Layout
from gearsym.pictures.views.scene import Scene, Stage, View
from gearsym.pictures.views.shapes import GROUND, dot, line, moved
from gearsym.pictures.views.timing import Copy
from gearsym.pictures.views.trace import trace

INSTANTS = 72
OUT_OF_LINE = "#C1121F"
# Where a tag may go, best first: below, then round towards the mark at the top.
_WAYS = [rect(1, pi / 2 + side * n * pi / 6) for n in (0, 2, 1, 3, 4, 5, 6) for side in (1, -1)]


def view(scene: Scene, stage: Stage, name: str) -> View:
    spur = Spur(scene, stage, name)
    fixed = {scene.axis[g] for g in spur.layout.gears if not spur.layout.rides[spur.layout.axis[g]]}
    wide = min(820, 380 + 110 * max(0, len(fixed) - (1 if stage.carrier else 2)))
    high = 340 if stage.carrier else 280 if len(fixed) <= 12 else 480
    return View(spur.paint, complex(wide, high), spur.layout.remarks + spur.assembly.remarks)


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
        free, span = size - (24 + 34j), high - low
        self.scale = min(free.real / span.real, free.imag / span.imag)
        self.origin = size / 2 - 6j - self._px((low + high) / 2)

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
        places, clock = [[self.origin + self._px(start)]], None
        for carrier, crank in [*cranks, *further]:
            crank = self._px(crank)
            if not any(self.scene.film.spin(carrier)):
                places = [[p + crank for p in each] for each in places]
            elif clock is None:
                turns = (rect(1, tau * n / INSTANTS) for n in range(INSTANTS))
                places, clock = [[places[0][0] + crank * turn] for turn in turns], carrier
            else:
                ring = [crank * rect(1, tau * n / 24) for n in range(24)]
                places = [
                    [p + q for p in each[:: len(each) // 4 + 1] for q in ring] for each in places
                ]
        return Track(places, clock)

    def paint(self, size: complex) -> str:
        self._fit(size)
        self.room = Room(size)
        wheels = self.assembly.wheels
        back_to_front = [wheel for gear in self.gears for wheel in wheels if wheel[0] == gear]
        return "".join(
            [
                tag("defs", *map(self._shape, self.gears)),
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
        size, colour = self.layout.size[gear], self.scene.train.colour[gear]
        module, radius, milled = size.module * self.scale, size.radius * self.scale, ""
        if module >= shapes.FINEST:
            addendum = self._addendum(gear)
            dedendum = 1.25 if addendum >= 0.5 else 0.7
            edge = shapes.toothed(size.teeth, module, addendum, dedendum, size.internal)
        else:
            edge = shapes.circle(radius)
            dash = number(10 * pi * radius / size.teeth, 6)
            if module > 0.1:
                milled = dot(0j, 10 * radius, fill="none", stroke_dasharray=dash, stroke_width=20)
        rim = shapes.circle(self.bands[gear][1] * self.scale) if size.internal else ""
        return tag(
            "g",
            tag("path", d=edge + rim),
            milled,
            id=self._id(gear),
            fill=colour,
            fill_opacity=0.42,
            fill_rule="evenodd",
            stroke=colour,
            stroke_width=round(min(13, 4 + 2.5 * module)),
            stroke_linejoin="round",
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

    def _arm_name(self, carrier: str) -> str:
        train = self.scene.train
        return next(
            (a for a in self.scene.arms(self.layout.gears) if train.body[a] == carrier), carrier
        )

    def _arm(self, carrier: str) -> str:
        cranks = [self._px(crank) for crank in self._cranks(carrier)]
        bars = "".join(f"M0 0L{shapes.point(crank)}" for crank in cranks)
        colour, name = self.scene.train.colour[carrier], self._arm_name(carrier)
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

    def _tags(self) -> Iterator[str]:
        layout = self.layout
        # Planets have the least choice, so they choose first.
        for gear in sorted(self.gears[::-1], key=lambda g: not layout.rides[layout.axis[g]]):
            axle = layout.axis[gear], 0
            track = self._track(axle)
            for label, at, target in self._places(gear):
                if self.room.claim(track, at, label.size):
                    yield self._at(axle, label.draw(at, target))
                    break
        for carrier, axis in layout.centre.items():
            name, film = self._arm_name(carrier), self.scene.film
            label, crank = tags(self.scene, name)[-1], self._cranks(carrier)[0]
            for along in () if name in layout.size else (0.5, 0.4, 0.6, 0.3, 0, 0.7):
                if self.room.claim(
                    self._track((axis, 0), (carrier, along * crank)), 0j, label.size
                ):
                    upright = film.turning(film.spin(None, carrier), label.draw(0j))
                    on_arm = moved(self._px(along * crank), upright)
                    yield self._at((axis, 0), film.turning(film.spin(carrier), on_arm))
                    break

    def _places(self, gear: str) -> Iterator[tuple[Tag, complex, complex | None]]:
        """Where a gear's tag might go, best first, and the point that it must then point to."""
        layout, labels = self.layout, tags(self.scene, gear)
        inner, outer = (radius * self.scale for radius in self.bands[gear])
        centre, edge = self.assembly.at[layout.axis[gear], 0], self._outside(gear) * self.scale
        discs = [
            (self._px(self.assembly.at[axle] - centre), self._outside(other) * self.scale)
            for (other, _), axle in self.assembly.wheels.items()
            if other != gear and not self.bands[other][0]
        ]

        def hidden(at: complex) -> int:
            return sum(abs(at - middle) < radius + 6 for middle, radius in discs)

        def half(label: Tag, way: complex) -> float:
            return (abs(way.real) * label.size.real + abs(way.imag) * label.size.imag) / 2

        if inner:
            for way in (way * rect(1, -pi / 4) for way in (-1j, 1, -1, 1j)):
                yield labels[0], way * (edge + half(labels[0], way) - 3), None
        for label in () if inner else labels:
            corner, inside = label.size / 2 - (2 + 2j), []
            for way in _WAYS:
                far = complex(abs(way.real), abs(way.imag))
                shares = (0.6, 0.75, 0.85, 0.5, 0.4, 0.3)
                inside += [
                    way * s * outer for s in shares if abs(far * s * outer + corner) < outer
                ][:2]
            inside = sorted((at for at in inside if abs(at) > 11), key=hidden)
            inside += [0j] * (abs(corner) < outer - 1)
            yield from ((label, at, None) for at in inside)
        for label in labels:
            for gap in (7, 26):
                beyond = [(way, way * (edge + gap + half(label, way))) for way in _WAYS]
                for way, at in sorted(beyond, key=lambda each: hidden(each[1])):
                    yield label, at, way * 0.9 * (edge if inner else outer)
