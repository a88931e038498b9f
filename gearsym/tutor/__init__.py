"""Problems that mark themselves, and say where a wrong answer went wrong."""

from gearsym.tutor.asking import ask
from gearsym.tutor.problems import Problem
from gearsym.tutor.verdict import Verdict

__all__ = ["Problem", "Verdict", "ask"]
