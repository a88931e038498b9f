"""Sliders and other live views. Everything here needs ipywidgets."""
