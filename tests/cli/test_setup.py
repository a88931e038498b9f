"""The lists of dependencies agree, and so do the places that give the commands."""

import re
import tomllib

import pytest
import yaml

from tests.course import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]


def conda(path):
    """The Python that an environment file asks for, and its packages by their names on PyPI."""
    listed = yaml.safe_load((ROOT / path).read_text("utf-8"))["dependencies"]
    python, *packages = (each for each in listed if isinstance(each, str) and each != "pip")
    return python, {each.replace("matplotlib-base", "matplotlib") for each in packages}


def test_conda_has_the_same_dependencies():
    python, packages = conda("environment.yml")
    assert python == f"python{PROJECT['requires-python']}"
    assert packages - set(PROJECT["optional-dependencies"]["test"]) == set(PROJECT["dependencies"])


def test_binder_has_the_same_dependencies():
    python, packages = conda("binder/environment.yml")
    assert packages == set(PROJECT["dependencies"])
    pinned = re.fullmatch(r"python=3\.(\d+)", python)
    assert int(pinned[1]) >= int(PROJECT["requires-python"].removeprefix(">=3."))


@pytest.mark.parametrize("page", ["README.md", "docs/install.md"])
def test_ci_runs_the_documented_line(page):
    [line] = re.findall(r"^python3 .* pytest .*$", (ROOT / page).read_text("utf-8"), re.MULTILINE)
    assert f"\n{line} || exit\n" in (ROOT / ".ci" / "run").read_text("utf-8")
