"""The layouts of each topic, easier and harder. A layout turns dice into a problem.

Instructors hand out seeds, so these lists, and the throws that each layout makes, never change.
New layouts go under a new topic name.
"""

from __future__ import annotations

from gearsym.tutor.topics import (
    compound,
    concepts,
    design,
    differential,
    epicyclic,
    reverted,
    simple,
    teeth,
    torque,
    transmission,
    worm,
)
from gearsym.tutor.topics.common import Layouts

# Topics whose answer is one number.
NUMERIC: dict[str, Layouts] = {
    "simple": simple.LAYOUTS,
    "compound": compound.LAYOUTS,
    "reverted": reverted.LAYOUTS,
    "epicyclic": epicyclic.LAYOUTS,
    "differential": differential.LAYOUTS,
    "worm": worm.LAYOUTS,
    "torque": torque.LAYOUTS,
    "transmission": transmission.LAYOUTS,
    "teeth": teeth.SPUR,
    "helical": teeth.HELICAL,
    "design": design.LAYOUTS,
}
TOPICS = tuple(NUMERIC)
LAYOUTS: dict[str, Layouts] = {
    **NUMERIC,
    "table": epicyclic.TABLES,
    "formula": epicyclic.FORMULAS,
    "concepts": concepts.LAYOUTS,
}
