"""Numbers and speeds as people write them, made exact. Text is matched, never evaluated."""

from __future__ import annotations

import numbers
import re
from decimal import Decimal
from fractions import Fraction
from math import isfinite
from typing import Any

import sympy

from gearsym.errors import GearError, choice

# Each unit in rpm.
UNITS = {"rpm": sympy.Integer(1), "rev/s": sympy.Integer(60), "rad/s": 30 / sympy.pi}

_PER = r" ?(?:/|per) ?"
_REV, _SECOND = r"(?:r|revs?|revolutions?|turns?)\.?", r"(?:s|secs?|seconds?)"
UNIT_WORDS = {
    "rpm": rf"r\.? ?p\.? ?m|{_REV}{_PER}min(?:ute)?",
    "rev/s": rf"r\.? ?p\.? ?s|{_REV}{_PER}{_SECOND}",
    "rad/s": rf"rad(?:ian)?s?{_PER}{_SECOND}",
}
DIRECTION_WORDS = {
    way: rf"(?:in (?:the|an?) )?(?:{words})(?: direction| sense)?"
    for way, words in (
        (+1, r"(?:anti|counter)[- ]?clock ?wise|[ac]\.?c\.?w"),
        (-1, r"clock ?wise|c\.?w"),
    )
}


def exact(value: Any, what: str) -> sympy.Expr:
    """A number or a SymPy expression with nothing rounded: 0.1 means 1/10.

    >>> exact(0.1, "the speed"), exact("58 1/2", "the speed")
    (1/10, 117/2)
    """
    if isinstance(value, str):
        value = read_number(value, what)
    if isinstance(value, sympy.Expr):
        not_real = (sympy.nan, sympy.oo, -sympy.oo, sympy.zoo, sympy.I)
        if value.is_Rational:
            return value
        if not value.has(*not_real) and value.is_real is not False:
            return value.xreplace({f: exact(float(f), what) for f in value.atoms(sympy.Float)})
    elif isinstance(value, bool):
        pass
    elif isinstance(value, numbers.Rational):
        return sympy.Rational(int(value.numerator), int(value.denominator))
    elif isinstance(value, numbers.Real | Decimal) and isfinite(value):
        typed = Fraction(str(value))
        # A float with all its figures in use was not typed but worked out, as 1000/3 is.
        simple = typed.limit_denominator(10_000)
        worked_out = isinstance(value, float) and len(str(value)) > 16 and float(simple) == value
        return exact(simple if worked_out else typed, what)
    raise GearError(
        f"{capital(what)} is {value!r}, which is not a finite real number. "
        "Give a number or a SymPy symbol."
    )


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def tidy(text: str) -> str:
    """Lower case, single spaces and a keyboard minus."""
    return re.sub("[−–‐‑]", "-", " ".join(text.casefold().split()))


def read_number(text: str, what: str) -> Fraction:
    """Read ``-46.8``, ``−46,8``, ``1 500``, ``1.5e3``, ``117/2`` or ``58 1/2``."""
    typed = tidy(text[:101])
    sign = -1 if typed.startswith("-") else 1
    size = re.sub(r"^[-+] ?", "", typed)
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", size):
        raise GearError(
            f"{capital(what)} is {text!r}, where the comma could mark thousands or decimals. "
            f"Write {size.replace(',', '')} or {size.replace(',', '.')}."
        )
    if re.fullmatch(r"[1-9]\d{0,2}( \d{3})+([.,]\d+)?", size):
        size = size.replace(" ", "")
    elif re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?", size):
        size = size.replace(",", "")
    if len(text) <= 100:
        if re.fullmatch(r"(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d{1,2})?", size):
            return sign * Fraction(size.replace(",", "."))
        parts = re.fullmatch(r"(?:(\d+) )?(\d+) ?/ ?(\d+)", size)
        if parts and int(parts[3]):
            return sign * (int(parts[1] or 0) + Fraction(int(parts[2]), int(parts[3])))
    raise GearError(
        f"{capital(what)} is {text[:100]!r}, which is not a number. Write it as 300, -0.5 or 1/2."
    )


def _take(text: str, words: dict[Any, str]) -> tuple[str, Any]:
    """Remove the first of these words that the text holds, and say which it was."""
    for meaning, pattern in words.items():
        rest, found = re.subn(rf",? ?\(?(?<![a-z])(?:{pattern})(?![a-z])\.?\)?", " ", text, count=1)
        if found:
            return rest.strip(), meaning
    return text, None


def read_unit(unit: Any) -> str:
    rest, found = _take(tidy(str(unit)), UNIT_WORDS)
    return choice(unit if rest else found, UNITS, "unit")


def read_speed(value: Any, unit: str, what: str) -> sympy.Expr:
    """A speed in `unit`, anticlockwise positive.

    >>> read_speed("5 rev/s clockwise", "rpm", "the speed")
    -300
    """
    if not isinstance(value, str):
        return exact(value, what)
    rest, direction = _take(tidy(value[:200]), DIRECTION_WORDS)
    rest, typed_unit = _take(rest, UNIT_WORDS)
    if len(value) > 200 or not re.fullmatch(r"[-+\d.,/e ]*\d\.?", rest):
        raise GearError(
            f"{capital(what)} is {value[:100]!r}, which cannot be read as a speed. Write it as "
            '-300, "300 cw" or "5 rev/s anticlockwise"; for an unknown, pass a SymPy symbol.'
        )
    if (direction and rest.startswith("-")) or (direction == -1 and rest.startswith("+")):
        raise GearError(
            f"{capital(what)} is {value!r}, which has both a sign and a direction and could "
            "mean either way. Give one of the two: anticlockwise is positive."
        )
    return exact(rest, what) * (direction or 1) * UNITS[typed_unit or unit] / UNITS[unit]


def direction_of(value: sympy.Expr) -> str:
    """A speed's or a torque's sign in words; empty when it is zero or depends on a symbol."""
    return "anticlockwise" if value.is_positive else "clockwise" if value.is_negative else ""
