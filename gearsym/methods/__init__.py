"""Worked solutions. Each method sets up its own equations and solves them."""

from gearsym.methods.steps import Steps, formula, speeds, steps

__all__ = ["Steps", "formula", "speeds", "steps"]
