"""A problem with a box to answer it in."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import ipywidgets

from gearsym.tutor.problems import ChoiceProblem, Problem
from gearsym.tutor.verdict import Verdict
from gearsym.working import STYLESHEET, Heading, Working

if TYPE_CHECKING:
    from gearsym.working import Block

_STYLE = """<style>
.gs-tutor{line-height:1.5;font-size:var(--jp-content-font-size1,14px);overflow-x:auto;
color:var(--jp-content-font-color1,inherit)}
.gs-tutor p{margin:.45em 0;max-width:56em}
.gs-note{border-left:4px solid #8c959f;padding:.05em .8em;margin:.4em 0}
.gs-correct{border-color:#009E73}.gs-wrong{border-color:#D55E00}.gs-hint{border-color:#56B4E9}
</style>"""


def page(shown: Block, kind: str = "") -> str:
    note = f" gs-note gs-{kind}" if kind else ""
    return f'<div class="gs-tutor{note}">{shown.write("html")}</div>'


def panel(value: str = "") -> ipywidgets.HTML:
    return ipywidgets.HTML(value, layout={"width": "100%", "margin": "0"})


def button(label: str, action: Callable[[], object], **looks: Any) -> ipywidgets.Button:
    made = ipywidgets.Button(description=label, layout={"width": "auto"}, **looks)
    made.on_click(lambda _: action())
    return made


def row(*widgets: ipywidgets.Widget) -> ipywidgets.Box:
    return ipywidgets.Box(widgets, layout={"flex_flow": "row wrap", "align_items": "center"})


class AnswerBox:
    """The question, a place to answer, the verdict, and the hints taken so far."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.hints_taken = problem, 0
        self.verdict, self.hints = panel(), panel()
        self.check_button = button("Check", self.check, button_style="primary")
        self.hint_button = button("Hint", self.hint)
        if isinstance(problem, ChoiceProblem):
            letters = [(f"({letter})", letter) for letter in problem.choices]
            self.entry = ipywidgets.ToggleButtons(
                options=letters, value=None, style={"button_width": "3.5em"}
            )
        else:
            self.entry = ipywidgets.Text(placeholder="Your answer", continuous_update=False)
        self.entry.observe(lambda _: self.check(), "value")
        self.widget = ipywidgets.VBox(
            [
                panel(STYLESHEET + _STYLE + page(problem)),
                row(self.entry, self.check_button, self.hint_button),
                self.verdict,
                self.hints,
            ]
        )

    def check(self) -> Verdict:
        verdict = self.problem.check(self.entry.value)
        self.verdict.value = f'<div role="status">{page(verdict, verdict.status)}</div>'
        return verdict

    def hint(self) -> None:
        hints = self.problem.hints
        self.hints_taken = taken = min(self.hints_taken + 1, len(hints))
        if taken == len(hints):
            self.hints.value = page(Working(Heading("Full working"), hints[-1]), "hint")
        else:
            self.hints.value += page(Working(Heading(f"Hint {taken}"), hints[taken - 1]), "hint")
        self.hint_button.description = "Next hint" if taken < len(hints) - 1 else "Full working"
        self.hint_button.disabled = taken == len(hints)
