"""The README's picture and table are gearsym's own. To remake them: python -m tests.test_readme"""

from gearsym import machines
from tests.course import ROOT

PICTURE = ROOT / "docs" / "planetary.svg"
TRAIN = machines.planetary(sun=24, ring=60)


def picture():
    return TRAIN.solve({"S": 350, "R": 0}).draw(planets=3)


def table():
    return TRAIN.symbolic().table().markdown


def test_the_readme_opens_with_what_gearsym_makes():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert "](docs/planetary.svg)" in readme
    assert PICTURE.read_text(encoding="utf-8") == picture().svg
    assert table() in readme


if __name__ == "__main__":
    picture().save(PICTURE)
    print(table())
