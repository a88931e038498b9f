"""Names, teeth and ground signs, each put in the best free place near what it belongs to."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from math import dist
from typing import NamedTuple
from unicodedata import combining

import sympy

from gearsym.pictures.picture import INK, number, tag, words
from gearsym.pictures.schematic.sheet import Box, Point, Sheet, Spot, Stroke, bounds
from gearsym.working import math
from gearsym.working.escape import one_line

SIZE, HEIGHT = 14, 15.0
GREY = "#57606a"
# Longer names and teeth are cut short beside the gear, and given in full under the picture.
LONGEST = 18


def width(text: str) -> float:
    """A generous guess, as the reader's font is not known."""

    def share(char: str) -> float:
        if not char.isascii():
            return 0 if combining(char) else 0.85 if char < "\u0590" else 1.3
        if char in "ijlI.,:;'|! ()[]/-ftr":
            return 0.4
        return 1.0 if char in "mwMW@%" else 0.78 if char.isupper() or char == "&" else 0.61

    return SIZE * sum(map(share, text))


class Label(NamedTuple):
    """A name, and after it the teeth in brackets, which may be a symbol with a subscript."""

    name: str
    teeth: str = ""
    subscript: str = ""
    slanted: bool = False
    bold: bool = True

    @property
    def width(self) -> float:
        teeth = f" ({self.teeth})" if self.teeth else ""
        return width(self.name) + 0.92 * width(teeth) + 0.75 * width(self.subscript)

    def svg(self, box: Box, side: int) -> str:
        """Set against the edge of its box that is nearest the thing named."""
        parts = [tag("tspan", words(self.name), font_weight="bold" if self.bold else None)]
        if self.teeth:
            teeth = tag("tspan", words(self.teeth), font_style="italic" if self.slanted else None)
            close = ")"
            if self.subscript:
                teeth += tag("tspan", words(self.subscript), dy=3, font_size=10)
                close = tag("tspan", ")", dy=-3)
            parts.append(tag("tspan", " (", teeth, close, fill=GREY, font_size=SIZE - 1))
        x = {1: box[0], 0: (box[0] + box[2]) / 2, -1: box[2]}[side]
        anchor = {1: None, 0: "middle", -1: "end"}[side]
        place = {"x": number(x, 1), "y": number(box[3] - 3.5, 1), "text_anchor": anchor}
        return tag("text", *parts, font_size=SIZE, fill=INK if self.bold else GREY, **place)


def short(text: str, most: int = LONGEST) -> str:
    text = " ".join(one_line(text).split())
    return text if len(text) <= most else f"{text[: most - 6]}…{text[-5:]}"


def gear_label(name: str, teeth: int | sympy.Expr) -> Label:
    if isinstance(teeth, sympy.Symbol):
        letter, _, subscript = teeth.name.partition("_")
        return Label(short(name), short(letter, 8) or "_", short(subscript, 10), slanted=True)
    return Label(short(name), short(math(teeth).text), slanted=not isinstance(teeth, int))


def beside(spot: Spot, wide: float, high: float, gap: float = 4) -> Box:
    x, y, dx, dy = spot
    x, y = x + dx * (gap + wide / 2), y + dy * (gap + high / 2)
    return x - wide / 2, y - high / 2, x + wide / 2, y + high / 2


def along(strokes: Iterable[Stroke]) -> Iterator[Spot]:
    """Spots on either side of these strokes: the longest upright ones first, then the rest."""
    pieces = [pair for stroke in strokes for pair in pairwise(stroke.points) if pair[0] != pair[1]]
    pieces.sort(key=lambda ab: (ab[0][1] == ab[1][1], -round(dist(*ab)), ab[0][1]))
    for share in (0.5, 0.25, 0.75, 0.1, 0.9, 0, 1):
        for (x0, y0), (x1, y1) in pieces[:24]:
            x, y = x0 + share * (x1 - x0), y0 + share * (y1 - y0)
            upright = abs(y1 - y0) > abs(x1 - x0)
            yield from ((x, y, d * upright, -d * (not upright)) for d in (1, -1))


def put(sheet: Sheet, label: Label, spots: Sequence[Spot]) -> tuple[str, list[Stroke]] | None:
    """A label's markup, and a leader if it had to stand further off. None if there is no room."""
    wide = label.width
    for spot in spots:
        if sheet.free(box := beside(spot, wide, HEIGHT)):
            sheet.take(box)
            return label.svg(box, spot[2]), []
    x, y = spots[0][0], spots[0][1]
    for dx, dy in _AROUND:
        side = (dx > 0) - (dx < 0)
        end: Point = x + dx, y + dy
        box = beside((*end, side, 0 if side else (dy > 0) - (dy < 0)), wide, HEIGHT, 2)
        path = bounds([(x + dx / 3, y + dy / 3), end])
        if sheet.free(box) and all(stroke for stroke, _, _ in sheet.near(path)):
            sheet.take(box)
            leader = Stroke("", "leader", ((x, y), end))
            sheet.draw(leader)
            return label.svg(box, side), [leader]
    return None


_AROUND = sorted(
    ((12 * i, 9 * j) for i in range(-7, 8) for j in range(-16, 17) if i and j),
    key=lambda step: dist(step, (0, 0)),
)
