"""Steps and tables as data, shown as text, Markdown, LaTeX and HTML.

A plain `str` is always text and is escaped in every format. Mathematics is a `Math`.
"""

from gearsym.working.blocks import Block, Grid, Heading, Line, Remark, Shown, Working
from gearsym.working.inline import BREAK, COLOURS, Name, Part, Strong, names
from gearsym.working.maths import (
    Math,
    bracket,
    decimal,
    equation,
    fraction,
    math,
    put_in,
    symbol,
    value_of,
)
from gearsym.working.typeset import STYLESHEET

__all__ = [
    "BREAK",
    "COLOURS",
    "STYLESHEET",
    "Block",
    "Grid",
    "Heading",
    "Line",
    "Math",
    "Name",
    "Part",
    "Remark",
    "Shown",
    "Strong",
    "Working",
    "bracket",
    "decimal",
    "equation",
    "fraction",
    "math",
    "names",
    "put_in",
    "symbol",
    "value_of",
]
