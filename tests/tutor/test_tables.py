"""The table of motions, filled in by a student."""

import pytest

from gearsym import machines, tutor
from tests import cases

# Sun 32, planet 20, ring 72. The columns are arm, S, P, R.
PROBLEM = tutor.ask(machines.planetary(), table=True)


def filled(*turns):
    return [
        list(turns),
        [f"({turn})x" for turn in turns],
        ["y"] * len(turns),
        [f"y + x*({turn})" for turn in turns],
    ]


def having(verdict, status):
    return {cell for cell, mark in verdict.cells.items() if mark == status}


@pytest.mark.parametrize(
    "turns",
    [
        ("0", "+1", "-Ts/Tp", "-Ts/Tp × Tp/Tr"),
        ("0", "1", "−1,6", "-0.444"),
        ("0", "-20/32", "1", "T_P/T_R"),
        ("0", "-9/4", "18/5", "1"),
        ("0", "-1", "8/5", "4/9"),
    ],
)
def test_any_gear_and_any_equivalent_form(turns):
    verdict = PROBLEM.check(filled(*turns))
    assert verdict.correct and len(having(verdict, "correct")) == 16


@pytest.mark.parametrize(
    ("turns", "source", "carried", "misconception"),
    [
        (("0", "1", "8/5", "4/9"), "P", "PR", "direction lost"),
        (("0", "1", "-20/32", "-20/32 * 20/72"), "P", "PR", "ratio upside down"),
        (("0", "1", "-8/5", "4/9"), "R", "R", "internal mesh taken as reversing"),
        (("0", "9/4", "18/5", "1"), "S", "S", "direction lost"),
        (("0", "1", "-7", "-7*20/72"), "P", "PR", None),
    ],
)
def test_an_error_carried_forward_is_pointed_out_once(turns, source, carried, misconception):
    verdict = PROBLEM.check(filled(*turns))
    assert having(verdict, "wrong") == {(1, source)}
    assert having(verdict, "carried") == {(r, g) for r in (1, 2, 4) for g in carried} - {
        (1, source)
    }
    assert verdict.misconception == misconception and verdict.message.count("Row ") == 1


def test_a_second_error_is_not_hidden_by_the_first():
    rows = filled("0", "1", "8/5", "4/9")
    rows[3][3] = "4x/9"
    assert having(PROBLEM.check(rows), "wrong") == {(1, "P"), (4, "R")}


@pytest.mark.parametrize("text", ["y + x^2", "x*y", "y + x + 1", "y/x", "x + 1.1y"])
def test_only_the_right_function_of_x_and_y_passes(text):
    assert having(PROBLEM.check({(1, "S"): 1, (4, "S"): text}), "wrong") == {(4, "S")}


def test_a_row_with_no_gear_turned_once():
    verdict = PROBLEM.check(filled("0", "2", "-16/5", "-8/9"))
    assert len(having(verdict, "wrong")) == 1 and "one turn" in verdict.message


def test_a_table_part_filled_is_marked_as_far_as_it_goes():
    verdict = PROBLEM.check({"S": [1, "x", "y", "x(1 + y/x)"], (4, "P"): "y - x*Ts/Tp"})
    assert not verdict.marked and len(having(verdict, "correct")) == 5
    assert verdict.message == "11 cells are still empty. The rest are right."


@pytest.mark.parametrize("answer", ["y - x", [["1"]], {"Q": [1] * 4}, {(5, "S"): 1}, None, {}])
def test_what_is_no_table_is_not_marked(answer):
    assert PROBLEM.check(answer).status == "unreadable"


def test_symbolic_teeth_need_symbols():
    problem = tutor.ask(machines.planetary().symbolic(), table=True)
    assert problem.check(filled("0", "1", "-Ts/Tp", "-Ts/Tr")).correct
    assert having(problem.check(filled("0", "1", "-Ts/Tp", "-4/9")), "wrong") == {(1, "R")}


def test_y_is_not_added_to_a_bevel_planet():
    problem = tutor.ask(machines.humpage(), table=True)
    verdict = problem.check({(1, "A"): 1, (3, "B"): "y", (4, "B"): "y + 34x/120"})
    assert having(verdict, "wrong") == {(3, "B")} and having(verdict, "carried") == {(4, "B")}
    assert "spin" in verdict.message


@pytest.mark.parametrize(
    "case", [c for c in cases.CASES if any(g.on for g in cases.build(c).gears)]
)
def test_the_table_of_any_train_from_its_last_gear(case):
    train = cases.build(case)
    problem = tutor.ask(train, table=True)
    assert problem.check(train.table([s.bodies[-1] for s in problem.sections])).correct
