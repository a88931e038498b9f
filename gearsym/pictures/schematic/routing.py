"""The order of the planes, and the way each body takes past them.

A body passes a plane inside it, as a shaft or sleeve, or outside it, as a drum; a carrier also
passes along its pins. Between two planes all of a body's lines are joined. So crossings depend
only on the order of the lines, and a sweep from left to right can look for the fewest.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, groupby, product
from typing import NamedTuple

from gearsym.pictures.schematic.parts import Panel, Plane, Slot

# What a crossing costs, where passing one plane costs 1.
CROSSING = 30.0
# Roughly how many partial layouts the sweep may extend, however many planes there are.
EFFORT = 9_000


@lru_cache(maxsize=1 << 14)
def crossings(left: tuple[str, ...], right: tuple[str, ...]) -> int:
    """How many pairs of bodies must cross between two planes, given their lines, bottom up."""
    around = left + right[::-1]
    joined = [body for body, count in Counter(around).items() if count > 1]
    return sum(
        len(list(groupby(body for body in around if body in pair))) > 3
        for pair in combinations(joined, 2)
    )


def between(left: Sequence[Slot], right: Sequence[Slot]) -> int:
    return crossings(
        tuple([s.body for s in left if s.right]), tuple([s.body for s in right if s.left])
    )


def toll(panel: Panel, plane: Plane, slots: Sequence[Slot], at: int) -> float:
    """The cost of the line that passes a plane at this place among its slots."""
    line = slots[at]
    below = [s for s in slots[:at] if s.kind != "pass"]
    above = [s for s in slots[at + 1 :] if s.kind != "pass"]
    if below and above:
        in_bore = above[0].band == line.band and above[0].kind == "hub" and not above[0].side
        return CROSSING / 4 if in_bore and below[-1].band < line.band else CROSSING
    if below and plane.kind == "bevel" and not plane.carried:
        return CROSSING
    if below and below[-1].band == line.band and below[-1].kind != "rim":
        return 1.2 if plane.kind == "clutch" or below[-1].kind == "head" else CROSSING
    if line.body in panel.planets:
        return 5.0
    axis, outer = panel.bands[line.band]
    if not any(panel.bands[s.band].axis == axis for s in below + above):
        return 3.0
    return 1.2 if outer else 1.0


class Sweep(NamedTuple):
    """Some planes, laid out from the left."""

    cost: float
    planes: tuple[Plane, ...]
    # A bit for each plane that has its place.
    done: int
    # Planets whose pin takes the carrier on to a later plane.
    bearing: frozenset[str]


class Way(NamedTuple):
    """How one body uses a plane: the slots it leaves by, and whether it passes as well."""

    left: tuple[int, ...]
    right: tuple[int, ...]
    passes: bool


@lru_cache(maxsize=1 << 10)
def ways(
    doors: tuple[tuple[tuple[int, ...], tuple[int, ...]], ...], arrives: bool, goes_on: bool
) -> list[Way]:
    """Every way to join a body's parts in a plane to each other and to the rest of it.

    `doors` has, for each part, the slots by which it can be reached from left and from right.
    """
    if len(doors) == 1 and not arrives and not goes_on:
        return [Way((), (), False)]
    found: dict[Way, None] = {}
    for bridges in ([None, *range(len(doors))], [-1]):
        for bridge, liked in product(bridges, (0, 1)):
            sides: tuple[list[tuple[int, ...]], ...] = ([], [])
            for index, door in enumerate(doors):
                for side in (0, 1) if index == bridge else [liked if door[liked] else 1 - liked]:
                    sides[side].append(door[side])
            ends = [len(sides[0]) + arrives, len(sides[1]) + goes_on]
            ends = [count + (bridge == -1) for count in ends]
            if 1 not in ends and all(ends) == (bridge is not None):
                for left, right in product(product(*sides[0]), product(*sides[1])):
                    found[Way(left, right, bridge == -1)] = None
        if found:
            break
    return list(found)


class Router:
    def __init__(self, panel: Panel) -> None:
        self.panel, self.axis = panel, dict(panel.axes)
        # For each body the planes it has a part in, apart from pins; for each planet, its pin's.
        self.parts: dict[str, int] = defaultdict(int)
        self.pins: dict[str, dict[str, int]] = defaultdict(lambda: defaultdict(int))
        for index, plane in enumerate(panel.planes):
            for slot in plane.slots:
                if slot.kind == "pin":
                    self.pins[slot.body][slot.part] |= 1 << index
                else:
                    self.parts[slot.body] |= 1 << index
        self.hubs = {p: planes for pins in self.pins.values() for p, planes in pins.items()}
        self.known: dict[object, list[tuple[float, Plane, frozenset[str]]]] = {}

    def wanted(self, body: str, done: int, bearing: frozenset[str]) -> bool:
        """Whether a later plane has a part of this body to be joined."""
        return bool(self.parts[body] & ~done) or any(
            planes & ~done and (planet in bearing or not planes & done)
            for planet, planes in self.pins[body].items()
        )

    def sweep(self) -> list[Sweep]:
        """The cheapest complete layouts that a beam search finds."""
        count = len(self.panel.planes)
        width = max(2, min(120, EFFORT // count**2))
        layouts = [Sweep(0.0, (Plane("end", ()),), 0, frozenset())]
        for step in range(count):
            grown = []
            for layout in layouts:
                lines = tuple((s.body, s.band) for s in layout.planes[-1].slots if s.right)
                for index in self.candidates(layout):
                    key = index, layout.done, lines, layout.bearing
                    if key not in self.known:
                        self.known[key] = list(self.place(*key))
                    # Other things being equal, planes keep the order they were given in.
                    cost = layout.cost + 0.02 * abs(index - step)
                    grown += [
                        Sweep(cost + more, (*layout.planes, plane), layout.done | 1 << index, held)
                        for more, plane, held in self.known[key]
                    ]
            grown.sort(key=lambda s: s.cost + sum(slot.right for slot in s.planes[-1].slots))
            seen: Counter[object] = Counter()
            layouts = []
            for layout in grown:
                state = layout.done, layout.bearing, layout.planes[-1]
                seen[state] += 1
                if seen[state] <= 3 and len(layouts) < width:
                    layouts.append(layout)
        return [
            s._replace(cost=s.cost + CROSSING * between(s.planes[-1].slots, ())) for s in layouts
        ]

    def candidates(self, layout: Sweep) -> list[int]:
        planes = self.panel.planes
        left = [index for index in range(len(planes)) if not layout.done >> index & 1]
        if len(planes) <= 12:
            return left
        near = {slot.body for slot in layout.planes[-1].slots if slot.right}
        return [i for i in left if any(s.body in near for s in planes[i].slots)][:6] or left[:2]

    def place(
        self, index: int, done: int, lines: tuple[tuple[str, int], ...], bearing: frozenset[str]
    ) -> Iterator[tuple[float, Plane, frozenset[str]]]:
        """Every way to put one more plane after these lines."""
        plane, after = self.panel.planes[index], done | 1 << index
        arriving = {body: band for body, band in lines if self.wanted(body, done, bearing)}
        before = tuple(body for body, _ in lines)
        doors = self.doors(plane, done, after, bearing)
        bodies = list(dict.fromkeys([*arriving, *doors]))
        choices = [
            ways(tuple(doors.get(body, ())), body in arriving, self.wanted(body, after, bearing))
            for body in bodies
        ]
        for chosen in product(*(each[: 6 if len(bodies) < 8 else 2] for each in choices)):
            left = {i for way in chosen for i in way.left}
            right = {i for way in chosen for i in way.right}
            # A pin is out of reach until the last of its planet's planes.
            hidden = {
                i
                for i in right
                if (s := plane.slots[i]).kind == "pin" and self.hubs[s.part] & ~after
            }
            own = [
                Slot(*slot[:5], i in left, i in right and i not in hidden)
                for i, slot in enumerate(plane.slots)
            ]
            pins = bearing.union(plane.slots[i].part for i in hidden)
            pins = frozenset(planet for planet in pins if self.hubs[planet] & ~after)
            passing = [body for body, way in zip(bodies, chosen, strict=True) if way.passes]
            for order in (own, own[::-1]) if plane.kind == "clutch" else (own,):
                for slots in self.past(plane, order, passing, arriving, after):
                    cost = CROSSING * crossings(before, tuple([s.body for s in slots if s.left]))
                    for at, slot in enumerate(slots):
                        if slot.kind == "pass":
                            cost += toll(self.panel, plane, slots, at)
                        if slot.left and arriving.get(slot.body, slot.band) != slot.band:
                            cost += 0.3
                        cost += 0.5 * (slot.kind == "foot" and (slot.left or slot.right))
                    yield cost, Plane(plane.kind, tuple(slots), plane.name, plane.steps), pins

    def doors(
        self, plane: Plane, done: int, after: int, bearing: frozenset[str]
    ) -> dict[str, list[tuple[tuple[int, ...], tuple[int, ...]]]]:
        doors: dict[str, list[tuple[tuple[int, ...], tuple[int, ...]]]] = defaultdict(list)
        for i, slot in enumerate(plane.slots):
            if slot.kind == "pin" and self.hubs[slot.part] & done:
                if slot.part in bearing and not self.hubs[slot.part] & ~after:
                    doors[slot.body].append(((), (i,)))
            elif slot.kind == "head":
                doors[slot.body].append(((i, 0), (i, 0)))
            elif slot.kind != "foot":
                left, right = ((i,) if opens(plane, slot, side) else () for side in (-1, 1))
                doors[slot.body].append((left, right))
        return doors

    def past(
        self, plane: Plane, own: list[Slot], passing: list[str], bands: dict[str, int], done: int
    ) -> Iterator[list[Slot]]:
        """The plane with these bodies passing it: the lower ones inside, the rest outside."""
        panel, here = self.panel, {self.panel.bands[slot.band].axis for slot in own}
        splits = []
        for axis in dict.fromkeys(self.axis[body] for body in passing):
            group = [body for body in passing if self.axis[body] == axis]
            inner, outer = panel.band(axis), panel.band(axis, True)
            if group[0] not in panel.enclosed:
                # A planet's sleeve stays on its pin. Only a line from its ring or arm may not.
                free = [body for body in group if not self.hubs.get(body, 1) & ~done]
                over = any(slot.band == inner for slot in own) and panel.planets >= {*group}
                splits.append([[(b, outer if over and b in free else inner, over) for b in group]])
            elif axis not in here:
                splits.append([[(body, bands.get(body, inner), False) for body in group]])
            else:
                element = plane.kind in ("clutch", "brake")
                splits.append(
                    [
                        [(b, bands.get(b, inner) if element else inner, False) for b in group[:k]]
                        + [(b, outer, True) for b in group[k:]]
                        for k in range(len(group), -1, -1)
                    ]
                )
        for chosen in product(*splits):
            lines = [
                (Slot(b, band, "pass", "", 0, True, True), up) for c in chosen for b, band, up in c
            ]
            slots = [s for s, up in lines if not up] + own + [s for s, up in lines if up]
            yield sorted(slots, key=lambda slot: slot.band)


def opens(plane: Plane, slot: Slot, side: int) -> bool:
    """Whether a line can leave a slot to this side. Bevel gears block each other's way."""
    return slot.side != -side or sum(s.kind != "pass" for s in plane.slots) == 1
