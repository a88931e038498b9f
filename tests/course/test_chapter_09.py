"""Chapter 09's sliders and exercises, against textbook formulas and published ratios."""

import re
from math import pi
from xml.etree import ElementTree

import pytest

from tests.cases import MACHINES
from tests.course import ends, panels, read, run


def under(name, panel):
    """The speed that the lever diagram gives under a shaft's name."""
    assert panel.error is None
    lever = next(b for b in panel.shown.blocks() if "Lever" in getattr(b, "alt", ""))
    words = list(ElementTree.fromstring(lever.svg).itertext())
    return float(words[words.index(name) + 1].replace("−", "-"))


def test_the_planetary_lever():
    panel = panels("09")[0]
    for now in ends(panel):
        sun = now["sun_teeth"]
        arm = (sun * now["sun_speed"] + 72 * now["ring_speed"]) / (sun + 72)
        assert under("arm", panel) == pytest.approx(arm, rel=1e-3)


@pytest.mark.parametrize(
    ("index", "name", "output"), [(1, "simpson-th400", "R2, C1"), (2, "zf-8hp70", "C4")]
)
def test_the_gear_levers(index, name, output):
    panel = panels("09")[index]
    published = {each["name"]: each["published_ratio"] for each in MACHINES[name]["runs"]}
    seen = set()
    for now in ends(panel):
        seen.add(now["gear"])
        if now["gear"] is None:
            closed = sum(value is True for value in now.values())
            assert ("neutral" if closed < index + 1 else "tie-up") in str(panel.shown)
            continue
        ratio = published[now["gear"]]
        row = re.search(r"output \w+ +\| (\S+) +\| (\S+)", str(panel.shown))
        expected = now["speed"] / ratio, -now["torque"] * ratio
        assert (float(row[1]), float(row[2])) == pytest.approx(expected, rel=1e-3)
        assert under(output, panel) == pytest.approx(expected[0], rel=1e-3)
    assert seen == {*published, None}


def test_the_hybrid():
    panel = panels("09")[3]
    for now in ends(panel):
        sun = 3.6 * now["engine_rpm"] - 2.6 * 36.7 * now["road_kmh"]
        assert under("S", panel) == pytest.approx(sun, abs=3)
        power = re.search(r"(?m)^S .*\| (\S+)$", str(panel.shown))[1]
        assert float(power) == pytest.approx(-100 / 3.6 * sun * pi / 30, abs=10)
        verb, share = re.search(r"generator (takes|is fed) (\d+) %", str(panel.shown)).groups()
        assert verb == ("takes" if sun > 0 else "is fed")
        assert int(share) == pytest.approx(100 / 3.6 * abs(sun) / now["engine_rpm"], abs=0.6)


def test_the_exercises_and_their_solutions():
    expected = [
        3000 * 108 / 78,
        1080 * 30 / 108,
        -150 * (1 + 81 / 39),
        5000 * (1012 / 651) / (88 / 31),
        3.6 * 2000 - 2.6 * 3000,
    ]
    problems = [result for result in run("09")[1] if hasattr(result, "check")]
    assert problems.pop(2).check("tie-up").correct
    assert [float(problem.answer) for problem in problems] == pytest.approx(expected)
    text = "".join(cell.source for cell in read("09").cells).replace("−", "-")
    printed = re.findall(r"\*\*(-?[\d.]+) [^*]+\*\*\.\s+</details>", text)
    assert list(map(float, printed)) == pytest.approx(expected, rel=1e-3)
