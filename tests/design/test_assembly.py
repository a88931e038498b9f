from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gearsym import Bevel, Gear, GearError, Train, design
from tests.design.plainly import assembles, phases_agree


def teeth(train):
    return tuple(train.teeth.values())


def around(steps, meshes):
    """A planet with these steps; a mesh is (central teeth, which step, is a ring)."""
    names = [f"P{i}" for i in range(len(steps))]
    gears = [Gear(name, count, on="arm") for name, count in zip(names, steps, strict=True)]
    gears += [Gear(f"C{i}", count, internal=ring) for i, (count, _, ring) in enumerate(meshes)]
    pairs = [(f"C{i}", names[step]) for i, (_, step, _) in enumerate(meshes)]
    return Train(gears, pairs, [names])


@settings(max_examples=300)
@given(
    st.lists(st.integers(6, 24), min_size=2, max_size=2),
    st.lists(
        st.tuples(st.integers(25, 72), st.integers(0, 1), st.booleans()), min_size=2, max_size=3
    ),
    st.integers(2, 6),
)
def test_the_spacing_rule_agrees_with_the_phases_of_the_teeth(steps, meshes, planets):
    direct = phases_agree([(count, steps[step], ring) for count, step, ring in meshes], planets)
    assert ("spacing" not in design.check(around(steps, meshes), planets).failed) == direct


def test_every_small_stepped_set_and_the_plain_rule_is_wrong_both_ways():
    verdicts = set()
    for sun, one, two, planets in product(range(9, 13), range(8, 13), range(6, 10), (3, 4)):
        ring = sun + one + two
        direct = phases_agree([(sun, one, False), (ring, two, True)], planets)
        assert ("spacing" not in design.check((sun, one, two, ring), planets).failed) == direct
        verdicts.add((direct, (sun + ring) % planets == 0))
    assert len(verdicts) == 4


@pytest.mark.parametrize(
    ("counts", "planets", "failed"),
    [
        ((14, 21, 56), 3, ("spacing",)),
        ((16, 24, 64), 3, ("spacing",)),
        ((16, 24, 64), 4, ()),
        ((18, 27, 72), 3, ()),
        ((18, 27, 72), 5, ("clearance",)),
        ((18, 26, 72), 3, ("coaxial",)),
        ((16, 25, 64), 6, ("coaxial", "spacing", "clearance")),
        ((20, 16, 52), 6, ("clearance",)),  # centres 18 modules apart, and tips 18 across
        ((21, 15, 51), 6, ()),
        ((2, 16, 34), 2, ("clearance",)),
        ((13, 17, 47), 1, ()),
    ],
)
def test_the_condition_that_fails_is_named(counts, planets, failed):
    result = design.check(counts, planets)
    assert result.failed == failed
    assert bool(result) == result.passes == (not failed)
    assert all(name in repr(result).splitlines()[0] for name in failed)


@pytest.mark.parametrize(
    ("counts", "planets"),
    [
        ((16, 24, 64), 3),
        ((16, 25, 64), 3),
        ((18, 27, 72), 5),
        ((13, 20, 14, 47), 3),
        ((15, 20, 55, 15, 50), 3),
    ],
)
def test_no_set_that_passes_is_nearer_than_the_nearest(counts, planets):
    def away(other):
        return sum(abs(a - b) for a, b in zip(counts, other, strict=True))

    nearest = teeth(design.check(counts, planets).nearest)
    assert assembles(nearest, planets)
    reach = away(nearest)
    for other in product(*(range(max(12, n - reach), n + reach + 1) for n in counts)):
        assert away(other) >= reach or not assembles(other, planets)


def test_the_nearest_set_with_the_same_ratio():
    assert teeth(design.check((16, 24, 64)).same_ratio) == (18, 27, 72)
    assert teeth(design.check((14, 21, 56)).same_ratio) == (12, 18, 48)
    assert teeth(design.check((14, 21, 56), least_teeth=14).same_ratio) == (18, 27, 72)
    assert design.check((18, 27, 72), 5).same_ratio is None


def test_a_train_keeps_its_names_and_its_two_modules():
    gears = [
        Gear("sun", 20, module=2),
        Gear("big", 40, on="cage"),
        Gear("small", 16, on="cage"),
        Gear("annulus", 56, internal=True, module=3),
    ]
    train = Train(gears, [("big", "sun"), ("small", "annulus")], [("big", "small")])
    # 2 × 60 = 3 × 40, and (20 × 16 + 56 × 40)/8 = 320, which 4 divides and 3 does not.
    assert design.check(train, 4).passes
    result = design.check(train, 3)
    assert result.failed == ("spacing",)
    sun, big, small, ring = (result.nearest.teeth[gear.name] for gear in gears)
    assert 2 * (sun + big) == 3 * (ring - small)
    assert phases_agree([(sun, big, False), (ring, small, True)], 3)
    assert "≈ 19.9 mm" in repr(result)  # 120 sin 60° − 84


def test_no_standard_set_is_near_fergusons_paradox():
    result = design.check(around([20, 20], [(99, 0, False), (101, 0, False)]), 1)
    assert result.failed == ("coaxial",)
    assert result.nearest is None
    assert "No set within 60 teeth" in repr(result)


def test_one_planet_of_several_is_chosen_by_name():
    gears = [Gear("S", 18), Gear("P", 27, on="a"), Gear("R", 72, internal=True)]
    gears += [Gear("T", 16), Gear("Q", 24, on="b"), Gear("U", 64, internal=True)]
    train = Train(gears, [("S", "P"), ("P", "R"), ("T", "Q"), ("Q", "U")], [("a", "T")])
    assert [design.check(train, planet=name).passes for name in "PQ"] == [True, False]
    with pytest.raises(GearError, match="planets `P` and `Q`"):
        design.check(train)


SUN, PLANET = Gear("S", 20), Gear("P", 15, on="arm")


@pytest.mark.parametrize(
    ("train", "message"),
    [
        (Train([SUN, Gear("B", 30)], [("S", "B")]), "no planet"),
        (Train([SUN, PLANET], [Bevel("S", "P")]), "beyond these rules"),
        (Train([SUN, PLANET, Gear("Q", 15, on="arm")], [("S", "P"), ("P", "Q")]), "beyond these"),
        (Train([Gear("S"), PLANET], [("S", "P")]), "numbers for the teeth of `S`"),
        ((16, 24), "in the order"),
        ("abc", "in the order"),
    ],
)
def test_what_cannot_be_checked_is_refused(train, message):
    with pytest.raises(GearError, match=message):
        design.check(train, planet="P")


def test_a_candidate_can_be_checked_for_more_planets():
    assert design.check(design.planetary(5)[0], planets=6).failed == ("clearance",)
