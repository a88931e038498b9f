import pytest

from gearsym.cli import course
from tests.cli import write_notebook


@pytest.fixture
def small_course(tmp_path, monkeypatch):
    """Two short chapters in the place of the course."""
    folder = tmp_path / "course"
    folder.mkdir()
    write_notebook(folder / "00_start.ipynb", "# 00. Start", ">>> a = 1", "## Signs", ">>> b = 2")
    write_notebook(folder / "01_pairs.ipynb", "# 01. Pairs & <idlers> [1]")
    monkeypatch.setattr(course, "COURSE", folder)
    return folder
