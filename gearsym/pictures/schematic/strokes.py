"""A panel drawn as strokes, with x to the right and y upwards."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping
from itertools import pairwise
from math import cos, sin, tau

from gearsym.pictures.schematic.bevels import half_width
from gearsym.pictures.schematic.ends import arrange
from gearsym.pictures.schematic.heights import BORE, WHEEL, At, Heights, Levels
from gearsym.pictures.schematic.links import TRACK, link
from gearsym.pictures.schematic.parts import Plane, Slot
from gearsym.pictures.schematic.planes import Plan
from gearsym.pictures.schematic.sheet import Figure, Place, Point, Spot

# Half a tooth mark; half the gap between two that mesh; half a hub; a shaft beyond its last gear.
TICK, PLAY, HUB, STUB = 7.0, 1.5, 8.0, 24.0
# From the end of one sleeve to the end of the next inside it; round the whole panel.
STAIR, MARGIN = 26.0, 30.0


class Drawing:
    """`size` is in proportion to each gear's radius, and `room` the width of each label."""

    def __init__(
        self,
        plan: Plan,
        entry: str,
        size: Mapping[str, float],
        room: Callable[[str], float],
        closed: frozenset[str],
    ) -> None:
        self.plan, self.closed, self.panel = plan, closed, plan.panels[entry]
        self.planes = planes = arrange(self.panel)
        lowest = [s for plane in planes for s in plane.slots if s.band == 0]
        orbiting = {s.body for p in planes for s in p.slots if s.kind == "pin" and s.band}
        repeated = any(plan.train.on(gear) in orbiting for gear in plan.twins)
        # Planets are shown once, above the axis, unless it takes two to make the picture.
        on_lowest = {body for body, axis in self.panel.axes if axis == self.panel.bands[0].axis}
        mirrored = repeated or any(s.kind == "foot" for s in lowest) or not orbiting & on_lowest
        self.heights = Heights(self.panel, planes, mirrored)
        self.levels, bottom, top = self._fit(size)
        self.figure, self.children = Figure(), {}
        for p, plane in enumerate(planes):
            if plane.kind == "bevel" and plane.name in plan.panels:
                self.children[p] = Drawing(plan, plane.name, size, room, closed).figure
        self.x, self.gaps, width = self._spread(room)
        self.top = top + MARGIN
        # The strokes that have an image below the lowest axis.
        self.turning: list[int] = []
        self.ends: dict[At, tuple[float, float]] = {}
        for p, plane in enumerate(planes):
            getattr(self, f"_{plane.kind}")(p, plane)
        self._lines()
        self._hubs()
        self._mirror()
        self._shafts()
        left, right = 0.0, width
        for p, child in self.children.items():
            turned = child.moved(lambda x, y, p=p: (self.x[p] + y, top + MARGIN + x))  # type: ignore[misc]
            self.figure.strokes += turned.strokes
            self.figure.places += turned.places
            left, right = min(left, turned.box[0]), max(right, turned.box[2])
            self.top = max(self.top, turned.box[3])
        self.figure.box = left, bottom - MARGIN, right, self.top

    def _fit(self, size: Mapping[str, float]) -> tuple[Levels, float, float]:
        """Scale the gears to fill a height that does not depend on their teeth."""
        train, axes = self.plan.train, len(self.panel.bands) // 2
        usual = 40.0 if self.heights.orbits else max(24.0, min(58.0, 170 / axes))
        central = {gear for mesh in train.meshes for gear in train.central(mesh)}
        pitch = {g: usual * (1.5 if g in central else 1) for g in train.gears}
        pitch |= {g: 2.6 * usual for g, gear in train.gears.items() if gear.internal}
        frame = self.heights.levels(
            pitch, 0.75 if self.heights.mirrored and self.heights.orbits else 1
        )
        best = self.heights.levels(size, 0)
        drawn = {slot.part for plane in self.planes for slot in plane.slots} & size.keys()
        low, high = 0.0, (frame.top - frame.bottom) / max((size[g] for g in drawn), default=1)
        for _ in range(9):
            tried = self.heights.levels(size, scale := (low + high) / 2)
            fits = tried.top - tried.bottom <= frame.top - frame.bottom
            if self.panel.entry:
                fits = tried.top <= frame.top and tried.bottom >= frame.bottom
            low, high, best = (scale, high, tried) if fits else (low, scale, best)
        spare = (frame.top - frame.bottom - best.top + best.bottom) / 2
        bottom = frame.bottom if self.panel.entry else best.bottom - spare * (best.bottom < -9)
        return best, bottom, bottom + frame.top - frame.bottom

    def _spread(
        self, room: Callable[[str], float]
    ) -> tuple[list[float], list[tuple[float, float]], float]:
        """Each plane's x, the stretch between planes where lines may bend, and the width."""
        xs, gaps, x, clear = [], [], 0.0, 0.0
        for p, plane in enumerate(self.planes):
            parts = [s.part for s in plane.slots if s.kind in ("hub", "rim") and s.part]
            label = max(map(room, parts or [plane.name] * bool(plane.name)), default=0)
            left, right = STUB + 2, max(STUB + 2, label + 16)
            if plane.kind == "end":
                label = max(
                    (room(s.body) for s in plane.slots if s.body not in self.plan.train.gears),
                    default=0,
                )
                reach = max(STAIR * len(plane.slots) + 10, label - 10) + MARGIN
                left, right = (0, reach) if p else (reach, 0)
            elif plane.kind == "worm":
                left, right = WHEEL + 12, WHEEL + label + 14
            elif plane.kind == "bevel":
                side = [
                    max((room(s.part) for s in plane.slots if s.side == d), default=0)
                    for d in (-1, 1)
                ]
                left, right = (half_width(plane) + 14 + max(each, 20) for each in side)
            elif plane.kind != "spur":
                left, right = (
                    (18, label + 16) if plane.kind == "clutch" else (18, max(18, label + 8))
                )
            if p:
                bent = len(self._bending(p - 1))
                gaps.append((x, x + TRACK * bent))
                x += TRACK * bent
            x += left
            if p in self.children:
                x = max(x, clear - self.children[p].box[1])
                clear = x + self.children[p].box[3]
            xs.append(x)
            x += right
        return xs, gaps, x

    def _meeting(self, p: int) -> dict[str, tuple[list[At], list[At]]]:
        """The lines of each body that enter the gap after a plane, from left and from right."""
        found: dict[str, tuple[list[At], list[At]]] = defaultdict(lambda: ([], []))
        for side in (0, 1):
            for i, slot in enumerate(self.planes[p + side].slots):
                if slot.left if side else slot.right:
                    found[slot.body][side].append((p + side, i))
        return found

    def _bending(self, p: int) -> list[str]:
        run = self.heights.run
        return [b for b, (l, r) in self._meeting(p).items() if len({run[at] for at in l + r}) > 1]

    def y(self, at: At) -> float:
        return self.heights.of(self.levels, at)

    def axis(self, slot: Slot) -> float:
        return self.levels.height[slot.band]

    def add(
        self, at: At, role: str, *points: Point, body: str | None = None, gear: str = ""
    ) -> None:
        if self.heights.turns_round(self.heights.node(at)):
            self.turning.append(len(self.figure.strokes))
        self.figure.add(
            self.heights.slot[at].body if body is None else body, role, *points, gear=gear
        )

    def place(self, kind: str, name: str, *spots: Spot) -> None:
        self.figure.places.append(Place(kind, name, spots))

    def _teeth(self, at: At, x: float, start: float, y: float, inwards: int) -> None:
        """A gear from its hub or drum to its pitch line."""
        y += inwards * PLAY
        self.add(at, "line", (x, start), (x, y))
        self.add(at, "teeth", (x - TICK, y), (x + TICK, y), gear=self.heights.slot[at].part)

    def _spur(self, p: int, plane: Plane) -> None:
        x, radius, pitch = self.x[p], self.levels.radius, None
        hubs = [(p, i) for i, slot in enumerate(plane.slots) if slot.kind == "hub" and slot.part]
        tops = [self.axis(self.heights.slot[at]) - radius[at] for at in hubs[1:]]
        for at, top in zip(hubs, [*tops, None], strict=False):
            slot, y = self.heights.slot[at], self.y(at)
            centre = self.axis(slot)
            pitch = centre + radius[at] if top is None else top
            self._teeth(at, x, y, pitch, -1)
            if self.heights.whole(at) and not (slot.band == 0 and self.heights.mirrored):
                start = 2 * centre - y if slot.body in self.panel.planets else y
                self._teeth(at, x, start, centre - radius[at], 1)
            ups = [max((y + pitch) / 2, y + 11), pitch - 11, y + 11]
            ups += [centre - radius[at] / 2] * self.heights.whole(at)
            spots = [(x + d * gap, up, d, 0) for gap in (2, 8) for d in (1, -1) for up in ups]
            self.place("gear", slot.part, *spots, (x, pitch, 0, 1))
        for i, slot in enumerate(plane.slots):
            if slot.kind == "rim":
                y = self.y((p, i))
                self._teeth((p, i), x, y, y - 11 if pitch is None else pitch, 1)
                beside = [(x + 12 * d, y + 12, d, 0) for d in (1, -1)]
                self.place(
                    "gear", slot.part, *beside, (x + 8, y - 12, 1, 0), (x - 8, y - 12, -1, 0)
                )
                self.place("ground", slot.body, (x, y, 0, 1))

    def _worm(self, p: int, plane: Plane) -> None:
        """The worm end on beside its wheel's edge if that hides nothing; if not, side on."""
        x = self.x[p]
        hubs = [(p, i) for i, slot in enumerate(plane.slots) if slot.kind == "hub"]
        worm, wheel = sorted(hubs, key=lambda at: self.heights.slot[at].part != plane.name)
        end_on = self._alone(worm) and not self._alone(wheel)
        for at in (worm, wheel):
            slot, y, r = self.heights.slot[at], self.y(at), self.levels.radius[at] - PLAY
            centre, gear = self.axis(slot), slot.part
            whole = self.heights.whole(at) and not (slot.band == 0 and self.heights.mirrored)
            if at == (worm if end_on else wheel):
                circle = [
                    (x + r * sin(tau * k / 40), centre + r * cos(tau * k / 40)) for k in range(41)
                ]
                self.figure.add(slot.body, "teeth", *circle, gear=gear)
                self.figure.add(slot.body, "line", (x, y), (x, centre + r))
                self.figure.add(slot.body, "joint", (x, y), (x, y))
                spots = [(x + d * r, centre + up, d, 0) for d in (1, -1) for up in (0, 13, -13)]
            elif at == wheel:
                for d in (1, -1) if whole else (1,):
                    throat = [(x + 4 * k, centre + d * (r + k * k * 0.7)) for k in range(-2, 3)]
                    self.add(at, "line", (x, y), (x, centre + d * r))
                    self.add(at, "teeth", *throat, gear=gear)
                spots = [(x + 2 * d, (y + centre + r) / 2, d, 0) for d in (1, -1)]
            else:
                outline = [(x + a * 24, centre + b * r) for a, b in _CORNERS]
                self.figure.add(slot.body, "teeth", *outline, gear=gear)
                for k in range(-20, 20, 9):
                    self.figure.add(slot.body, "hub", (x + k, centre - r), (x + k + 5, centre + r))
                self.figure.add(slot.body, "line", (x - 24, y), (x + 24, y))
                spots = [(x + 26 * d, centre + up, d, 0) for d in (1, -1) for up in (-15, 15)]
            self.place("gear", gear, *spots, (x, centre - r, 0, -1), (x, centre + r, 0, 1))

    def _alone(self, hub: At) -> bool:
        slots = self.heights.slot
        return all(slot.band != slots[hub].band or at == hub for at, slot in slots.items())

    def _bevel(self, p: int, plane: Plane) -> None:
        cone, body, ats = (
            self.levels.cones[p],
            plane.name,
            [(p, i) for i in range(len(plane.slots))],
        )
        gears = {(s.part, s.side): at for at in ats if (s := self.heights.slot[at]).side}
        home = next(iter(gears.values()))
        x0, y0 = self.x[p], self.axis(self.heights.slot[home])

        def point(step: int, across: float, up: float = 0) -> Point:
            x, y = cone.at(step, across, up)
            return x0 + x, y0 + y

        def pinion(role: str, *points: Point, gear: str = "") -> None:
            if plane.carried:
                self.add(home, role, *points, body=body, gear=gear)
            else:
                self.figure.add(body, role, *points, gear=gear)

        last, web = len(plane.steps) - 1, {-1: 0.0, 1: 0.0}
        for k, step in reversed(list(enumerate(plane.steps))):
            r = cone.steps[k][1]
            for d, gear in ((-1, step.left), (1, step.right)):
                pinion("line", point(k, d * BORE * plane.carried), point(k, d * (r - 1), 1))
                pinion(
                    "teeth", *(point(k, d * (r - 1 + t), 1 + t) for t in (-6, 6)), gear=step.gear
                )
                if gear:
                    at, (x, y) = gears[gear, d], point(k, d * (r + 1.2), -1.2)
                    foot = x0 + d * max(d * (x - x0), web[d])
                    slant = (point(k, d * (r + 1.2 + t), t - 1.2) for t in (-6, 6))
                    self.add(at, "teeth", *slant, gear=gear)
                    self.add(at, "line", (x, y), (foot, y), (foot, self.y(at)))
                    self.ends[at], web[d] = (foot, foot), d * (foot - x0) + 10
                    ups = (y - 14, (y + self.y(at)) / 2, self.y(at) + 12, y)
                    self.place("gear", gear, *((foot + e, up, e, 0) for e in (d, -d) for up in ups))
                web[d] = max(
                    web[d],
                    d * (point(k, d * (r + 5), 7)[0] - x0) + 4,
                    d * (point(k, d * (r - 7), -5)[0] - x0) + 6,
                )
            spots = [(*point(k, d * 8, up), d, 0) for up in (19, -14) for d in (1, -1)]
            spots += [(*point(k, d * (r + 8), up), d, 0) for up in (10, 0) for d in (1, -1)]
            self.place("gear", step.gear, *spots)
        if not plane.carried:
            x, y = point(0, 0)
            end = self.top if p in self.children else y + 24
            pinion("line", point(last, 0), (x, end))
            self.figure.add("", "axis", (x, y0), (x, end + 6))
            self.place("ground", body, (x, end, 0, 1))
            for d in (-1, 1):
                self.figure.add("", "bearing", (x + 4.5 * d, y + 9), (x + 4.5 * d, y + 20))
            return
        pinion("hub", *(point(0 if b > 0 else last, a * BORE, b * HUB) for a, b in _CORNERS))
        foot, head = (
            next(at for at in ats if self.heights.slot[at].kind == k) for k in ("foot", "head")
        )
        tips = point(last, 0, -HUB - 6), point(0, 0, HUB + 6)
        self.add(foot, "pin", *tips)
        for at, (x, y) in zip((foot, head), tips, strict=True):
            if self.heights.slot[at].left or self.heights.slot[at].right:
                self.add(at, "line", (x, y), (x, self.y(at)))
                self.ends[at] = x, x
        self.place("ground", self.heights.slot[head].body, (tips[1][0], self.y(head), 0, 1))

    def _clutch(self, p: int, plane: Plane) -> None:
        x, plates = self.x[p], [(p, i) for i, s in enumerate(plane.slots) if s.kind == "plate"]
        y = (self.y(plates[0]) + self.y(plates[1])) / 2 if plates[1:] else self.y(plates[0]) + 15
        for at, d in zip(plates, (-1, 1), strict=False):
            self.add(at, "line", (x, self.y(at)), (x, y + 4 * d))
            self.add(at, "plate", (x - 9, y + 4 * d), (x + 9, y + 4 * d))
        if not plates[1:]:
            for line in [((x - 9, y + 4), (x + 9, y + 4)), *ground((x, y + 4, 0, 1))]:
                self.add(plates[0], "ground", *line, body="")
        if plane.name in self.closed:
            self.add(plates[0], "closed", *((x + 6 * a, y + 3 * b) for a, b in _CORNERS), body="")
        self.place(
            "element", plane.name, (x + 8, y, 1, 0), (x + 10, y + 10, 1, 0), (x - 8, y, -1, 0)
        )

    _brake = _clutch

    def _end(self, p: int, plane: Plane) -> None:
        d = 1 if p else -1
        for i, slot in enumerate(plane.slots):
            outside = sum(s.band == slot.band for s in plane.slots[i:])
            x, y = self.x[p] + d * (STAIR * outside + 6), self.y((p, i))
            if slot.body == self.panel.entry:
                x = 0.0
            else:
                for up in (4.5,) if self.heights.lane[p, i] else (4.5, -4.5):
                    self.add((p, i), "bearing", (x - 6 * d, y + up), (x - 17 * d, y + up), body="")
                self.place("ground", slot.body, *[(x, y, d, 0)] * (not i), (x, y, 0, 1))
            self.ends[p, i] = x, x

    def _lines(self) -> None:
        """Join each body's lines across the gaps."""
        for p, (start, stop) in enumerate(self.gaps):
            meeting = self._meeting(p)
            doors = {
                body: tuple([self._door(at, side) for at in ats] for side, ats in enumerate(both))
                for body, both in meeting.items()
            }
            for body, role, points in link(doors, start, stop):
                self.add(max(sum(meeting[body], []), key=self.y), role, *points)

    def _door(self, at: At, side: int) -> Point:
        """Where the line from a slot starts: `side` is 0 for the one that goes right."""
        slot, x = self.heights.slot[at], self.x[at[0]]
        if slot.kind == "pin":
            x += (1 - 2 * side) * (HUB + 4)
        return self.ends.get(at, (x, x))[side], self.y(at)

    def _hubs(self) -> None:
        """Each planet's hub, from its first gear to its last, and the pin through it."""
        pins: dict[str, list[At]] = defaultdict(list)
        for at, slot in self.heights.slot.items():
            pins[slot.part] += [at] * (slot.kind == "pin")
        for planet, ats in ((planet, ats) for planet, ats in pins.items() if ats):
            left, right, y = self.x[ats[0][0]] - HUB, self.x[ats[-1][0]] + HUB, self.y(ats[0])
            box = [(left if a < 0 else right, y + b * BORE) for a, b in _CORNERS]
            self.add(ats[0], "hub", *box, body=planet)
            self.add(ats[0], "pin", (left - 4, y), (right + 4, y))

    def _mirror(self) -> None:
        """Show the lower half. It has a repeated planet in place of the one above."""
        if not self.heights.mirrored:
            return
        train, strokes = self.plan.train, self.figure.strokes
        twin = {first: gear for gear, first in reversed(self.plan.twins.items())}
        bodies = {train.body[first]: train.body[gear] for first, gear in twin.items()}
        for body, role, points, gear in [strokes[index] for index in self.turning]:
            if any(y for _, y in points):
                image = [(x, -y) for x, y in points]
                self.figure.add(bodies.get(body, body), role, *image, gear=twin.get(gear, gear))
        below = {stroke.gear for stroke in strokes}
        for kind, name, spots in list(self.figure.places):
            if kind == "gear" and twin.get(name) in below:
                self.place(kind, twin[name], *((x, -y, dx, -dy) for x, y, dx, dy in spots))

    def _shafts(self) -> None:
        """Centre lines, and the ends and bearings of each shaft that has an axis to itself."""
        slots = self.heights.slot
        for body, axis in self.panel.axes:
            band = self.panel.band(axis)
            ats = [at for at, slot in slots.items() if slot.body == body and slot.band == band]
            if body in self.panel.planets or body in self.panel.enclosed or not ats:
                continue
            if self.planes[ats[0][0]].kind == "worm" and self._end_on(ats[0]):
                continue
            for at, d in ((ats[0], -1), (ats[-1], 1)):
                if slots[at].kind != "end":
                    x, y = self._door(at, d < 0)
                    end = x + d * (STUB + 22 * (self.planes[at[0]].kind == "worm"))
                    self.figure.add(body, "line", (x, y), (end, y))
                    self.place("ground", body, (end, y, d, 0))
                    for up in (4.5, -4.5):
                        self.figure.add(
                            "", "bearing", (end - 4 * d, y + up), (end - 15 * d, y + up)
                        )
        fixed = {axis: body for body, axis in self.panel.axes if body not in self.panel.planets}
        for axis in fixed:
            own = {body for body, home in self.panel.axes if home == axis}
            xs = [x for s in self.figure.strokes if s.body in own for x, _ in s.points]
            y = self.levels.height[self.panel.band(axis)]
            if xs:
                self.figure.add("", "axis", (min(xs) - 12, y), (max(xs) + 12, y))

    def _end_on(self, hub: At) -> bool:
        """Whether a worm or wheel is seen along its shaft, which has nothing else on it."""
        plane = self.planes[hub[0]]
        mate = next(
            (hub[0], i) for i, s in enumerate(plane.slots) if s.kind == "hub" and i != hub[1]
        )
        return self._alone(hub) and not (
            self._alone(mate) and self.heights.slot[hub].part == plane.name
        )


_CORNERS = ((-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1))


def ground(spot: Spot, stem: float = 0) -> list[tuple[Point, ...]]:
    """The hatched wall that stands for the frame, on a stem from a spot."""
    x, y, dx, dy = spot

    def point(out: float, across: float) -> Point:
        return x + out * dx + across * dy, y + out * dy + across * dx

    hatching = [(point(stem, k), point(stem + 6, k + 4)) for k in (-9, -4.5, 0, 4.5)]
    return [(point(0, 0), point(stem, 0)), (point(stem, -9), point(stem, 9)), *hatching]
