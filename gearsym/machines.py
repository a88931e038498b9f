"""Classic trains and real machines, ready to explore.

Each is described as any train is, so the source doubles as a book of examples. Teeth are whole
numbers or SymPy symbols. A gear that the centre distances decide is found for you.

>>> planetary(sun=16, ring=64).ratio("S", "arm", fixed="R")
5
"""

from __future__ import annotations

from typing import Any

from gearsym import Bevel, Gear, Train, Worm


def _set(sun: Any, planet: Any, ring: Any, number: int | str = "", on: str = "") -> list[Gear]:
    return [
        Gear(f"S{number}", sun),
        Gear(f"P{number}", planet, on=on or f"C{number}"),
        Gear(f"R{number}", ring, internal=True),
    ]


def _meshes(*numbers: int | str) -> list[tuple[str, str]]:
    return [pair for n in numbers for pair in ((f"S{n}", f"P{n}"), (f"P{n}", f"R{n}"))]


def _reverted(a: Any, b: Any, c: Any, d: Any, modules: tuple[Any, Any]) -> Train:
    first, second = modules
    gears = [Gear("A", a, module=first), Gear("B", b, module=first)]
    gears += [Gear("C", c, module=second), Gear("D", d, module=second)]
    return Train(gears, [("A", "B"), ("C", "D")], joined=[("B", "C")], coaxial=[("A", "D")])


def clock_motion_work(a: Any = 12, b: Any = 36, c: Any = 10, d: Any = 40) -> Train:
    """The minute hand turns with `A` and the hour hand, twelve times slower, with `D`."""
    return _reverted(a, b, c, d, (None, None))


def back_gear(a: Any = 24, b: Any = 72, c: Any = 24, d: Any = 72) -> Train:
    """A lathe's back gear: the pulley turns `A`, and `D` turns the spindle on the same axis."""
    return _reverted(a, b, c, d, (None, None))


def worm_drive(starts: Any = 1, wheel: Any = 30) -> Train:
    """A `worm` and its `wheel`."""
    return Train([Gear("worm", starts), Gear("wheel", wheel)], [Worm("worm", "wheel")])


def two_coins(fixed: Any = 20, rolling: Any = 20) -> Train:
    """The `arm` rolls coin `B` round coin `A`."""
    return Train([Gear("A", fixed), Gear("B", rolling, on="arm")], [("A", "B")])


def planetary(sun: Any = 32, ring: Any = 72, planet: Any = None) -> Train:
    """Sun `S`, ring `R`, and a planet `P` on the `arm`."""
    return Train(_set(sun, planet, ring, on="arm"), _meshes("")).fit()


def wolfrom(sun: Any = 15, planet: Any = 20, step: Any = 15) -> Train:
    """Sun `S` drives the stepped planet `P1`, `P2` inside two rings. Hold `R1`; `R2` creeps."""
    gears = [Gear("S", sun), Gear("P1", planet, on="arm"), Gear("P2", step, on="arm")]
    gears += [Gear("R1", internal=True), Gear("R2", internal=True)]
    meshes = [("S", "P1"), ("P1", "R1"), ("P2", "R2")]
    return Train(gears, meshes, joined=[("P1", "P2")]).fit()


def ferguson(fixed: Any = 100, more: Any = 101, fewer: Any = 99, planet: Any = 20) -> Train:
    """Ferguson's paradox. Hold `A` and turn the `arm`: `B` creeps forwards and `C` backwards."""
    gears = [Gear("A", fixed), Gear("B", more), Gear("C", fewer), Gear("P", planet, on="arm")]
    return Train(gears, [("A", "P"), ("B", "P"), ("C", "P")])


def planocentric(planet: Any = 99, ring: Any = 102) -> Train:
    """A `cam` rolls the planet `P` round the inside of the ring `R`, as in a cycloidal drive."""
    return Train([Gear("P", planet, on="cam"), Gear("R", ring, internal=True)], [("P", "R")])


def harmonic_drive(flexspline: Any = 200, ring: Any = 202) -> Train:
    """The wave `generator` presses the `flexspline` into the `ring`."""
    gears = [Gear("flexspline", flexspline, on="generator"), Gear("ring", ring, internal=True)]
    return Train(gears, [("flexspline", "ring")])


def wankel(fixed: Any = 20, rotor: Any = 30) -> Train:
    """The `rotor` rides on the eccentric `shaft` and rolls round the held gear `G`."""
    gears = [Gear("G", fixed), Gear("rotor", rotor, internal=True, on="shaft")]
    return Train(gears, [("G", "rotor")])


def car_differential(pinion: Any = 12, crown: Any = 60, side: Any = 16, planet: Any = 10) -> Train:
    """The `pinion` turns the `crown` wheel, whose planet `P` drives `left` and `right`."""
    gears = [Gear("pinion", pinion), Gear("crown", crown), Gear("left", side), Gear("right", side)]
    meshes = [Bevel("pinion", "crown", +1), Bevel("left", "P", +1), Bevel("right", "P", -1)]
    return Train([*gears, Gear("P", planet, on="crown")], meshes)


def humpage(a: Any = 34, b: Any = 120, c: Any = 150, d: Any = 38, e: Any = 50) -> Train:
    """Humpage's gear: `A` drives the stepped bevel planet `B`, `D`. Hold `C`; `E` is the output."""
    gears = [Gear("A", a), Gear("B", b, on="arm"), Gear("C", c), Gear("D", d, on="arm")]
    meshes = [Bevel("A", "B", +1), Bevel("C", "B", -1), Bevel("E", "D", -1)]
    return Train([*gears, Gear("E", e)], meshes, joined=[("B", "D")])


def prius() -> Train:
    """The Toyota Prius's power split: engine on `C`, generator on `S`, motor and wheels on `R`."""
    return Train(_set(30, 23, 78), _meshes(""))


def wind_turbine() -> Train:
    """The NREL 5 MW reference gearbox. Hold `R1` and `R2`; the rotor is `C1`, the generator `H`."""
    gears = [*_set(19, 17, 56, 1), *_set(18, 36, 93, 2), Gear("W", 95), Gear("H", 24)]
    return Train(gears, [*_meshes(1, 2), ("W", "H")], joined=[("S1", "C2"), ("S2", "W")])
