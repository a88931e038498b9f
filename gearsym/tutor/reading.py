"""A number with its unit and direction, as people type them."""

from __future__ import annotations

import math
import re
import unicodedata
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from gearsym.core.numbers import DIRECTION_WORDS, UNIT_WORDS, UNITS, read_number, tidy
from gearsym.errors import GearError
from gearsym.tutor.expressions import (
    LARGEST,
    Ambiguous,
    Number,
    Unreadable,
    parse,
    refuse_comma,
    short,
)


class Unit(NamedTuple):
    measures: str
    size: Number
    words: str


_BY, _PER = r" ?[-·⋅.*×]? ?", r" ?(?:/|per) ?"
_M, _N, _S = r"m(?:et(?:re|er)s?)?", r"n(?:ewtons?)?", r"s(?:ec(?:ond)?s?)?"
_K, _MM = r"k(?:ilo)? ?", rf"m(?:illi)?{_M}"
_THOUSANDTH = Fraction(1, 1000)

KNOWN_UNITS = {
    **{
        name: Unit("speed", int(size) if size.is_Integer else float(size), UNIT_WORDS[name])
        for name, size in UNITS.items()
    },
    "N·m": Unit("torque", 1, _N + _BY + _M),
    "kN·m": Unit("torque", 1000, _K + _N + _BY + _M),
    "N·mm": Unit("torque", _THOUSANDTH, _N + _BY + _MM),
    "W": Unit("power", 1, "w(?:atts?)?"),
    "kW": Unit("power", 1000, _K + "w(?:atts?)?"),
    "N": Unit("force", 1, _N),
    "kN": Unit("force", 1000, _K + _N),
    "mm": Unit("length", 1, _MM),
    "cm": Unit("length", 10, f"c(?:enti)?{_M}"),
    "m": Unit("length", 1000, _M),
    "m/s": Unit("linear speed", 1, _M + _PER + _S),
    "mm/s": Unit("linear speed", _THOUSANDTH, _MM + _PER + _S),
    "m/min": Unit("linear speed", Fraction(1, 60), _M + _PER + "min(?:ute)?"),
    "mm/min": Unit("linear speed", _THOUSANDTH / 60, _MM + _PER + "min(?:ute)?"),
    "km/h": Unit("linear speed", Fraction(5, 18), f"kph|{_K}{_M}{_PER}h(?:ou)?r?"),
    "°": Unit("angle", 1, "[°º]|deg(?:ree)?s?"),
    "rad": Unit("angle", 180 / math.pi, "rad(?:ian)?s?"),
    "turns": Unit("angle", 360, "turns?|rev(?:olution)?s?"),
    "kg·m²": Unit("inertia", 1, rf"kg{_BY}m ?(?:²|\^? ?2)"),
    "teeth": Unit("count", 1, "teeth|tooth|t"),
    "%": Unit("number", Fraction(1, 100), "%|per ?cent"),
    "": Unit("number", 1, ""),
}
# A plain ratio has no clockwise, only the same way or the opposite.
_ALIKE = {
    +1: "(?:in )?(?:the )?same(?: way| direction| sense)?",
    -1: "(?:in )?(?:the )?opposite(?: way| direction| sense)?|(?:in )?reversed?",
}


def unit_named(name: str) -> str:
    """The usual spelling of a unit. One that is not known, such as days, stands for itself."""
    typed = tidy(name)
    return next((n for n, unit in KNOWN_UNITS.items() if re.fullmatch(unit.words, typed)), name)


def measures(unit: str) -> str:
    return KNOWN_UNITS[unit].measures if unit in KNOWN_UNITS else unit


def conversion(given: str, wanted: str) -> Number:
    """How many of `wanted` one of `given` is."""
    if measures(given) != measures(wanted):
        raise GearError(
            f"An answer in {given or 'no unit'} cannot be asked for in {wanted or 'none'}."
        )
    return (
        Fraction(1)
        if given == wanted
        else Fraction(1) * KNOWN_UNITS[given].size / KNOWN_UNITS[wanted].size
    )


def turning(unit: str) -> bool:
    """Whether a quantity in this unit can be clockwise."""
    return measures(unit) in ("speed", "torque", "angle")


def without_label(text: str) -> str:
    """``N_S = 270`` is read as ``270``."""
    typed = re.split("[=≈]", short(text))[-1].strip()
    if not typed:
        raise Unreadable("There is no answer here yet. Type one in, or take a hint.")
    return typed


def read_answer(text: str, unit: str) -> Number:
    """What the text comes to in `unit`, anticlockwise positive.

    >>> read_answer("0.4 kN·m CW", "N·m"), read_answer("3.25:1", "")
    (Fraction(-400, 1), Fraction(13, 4))
    """
    typed = tidy(without_label(text)).removesuffix(".")
    typed = re.sub("[¼-¾⅐-⅞]", lambda f: " " + unicodedata.normalize("NFKC", f[0]), typed)
    typed = typed.replace("⁄", "/").strip()
    typed, direction = _direction(typed, DIRECTION_WORDS if turning(unit) or unit else _ALIKE)
    if direction and not turning(unit) and unit:
        raise Unreadable(f"This answer has no direction. Give the number alone, in {unit}.")
    typed, scale = _unit(typed, unit)
    if (direction and typed.startswith("-")) or (direction == -1 and typed.startswith("+")):
        raise Ambiguous(
            "That has both a sign and a direction, so it could mean either way. Give one of the "
            "two" + (": -300 and 300 cw both mean clockwise." if unit else ".")
        )
    sides = re.split(" ?(?::|to) ?", typed) if not unit else [typed]
    try:
        value = _number(sides[0]) if len(sides) != 2 else _number(sides[0]) / _number(sides[1])
        if sides[2:] or not -LARGEST < value < LARGEST:
            raise Unreadable("That is not one number.")
    except ZeroDivisionError:
        raise Unreadable("That divides by zero.") from None
    except Ambiguous:
        raise
    except Unreadable as why:
        like = "58.5, -117/2 or 58.5 cw" if measures(unit) in ("speed", "torque") else "58.5 or 7/2"
        raise Unreadable(f"{why} Type a number, such as {like}.") from None
    return value * scale * (direction or 1)


def _direction(typed: str, words: dict[int, str]) -> tuple[str, int]:
    for sign, pattern in words.items():
        said = rf"\(?(?:{pattern})\.?\)?"
        # After the number, before it, or between it and its unit.
        for place in (rf"(.*?)[ ,;]*{said}", rf"{said}[ ,:]*(?:at )?(.*)", rf"(.*\d) ?{said}( .*)"):
            if found := re.fullmatch(place, typed):
                return "".join(found.groups()), sign
    return typed, 0


def _unit(typed: str, wanted: str) -> tuple[str, Number]:
    """The text without its unit, and how many of `wanted` that unit is."""
    own = Unit(wanted, 1, re.escape(tidy(wanted).removesuffix("s")) + "s?")
    units = {wanted: own} | KNOWN_UNITS
    for name, unit in units.items():
        # The number ends in a digit, a bracket or π, so that the m of rpm is not taken for metres.
        if name and (found := re.fullmatch(rf"(.*?(?:[\d.)π]|pi)) ?(?:{unit.words})\.?", typed)):
            if unit.measures != measures(wanted):
                asked = f"an answer in {wanted}" if wanted else "a plain number"
                raise Unreadable(f"That is in {name}, but the question asks for {asked}.")
            return found[1], conversion(name, wanted)
    return typed, Fraction(1)


def _number(typed: str) -> Number:
    refuse_comma(typed.lstrip("+- "))
    with suppress(GearError, ValueError):
        return read_number(typed, "the answer")
    return parse(re.sub(r"(?<=\d) ?x ?(?=\d)", "*", typed))({})
