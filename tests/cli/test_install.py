"""gearsym as a student has it: in a clean environment, with no checkout."""

import json
import os
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path
from zipfile import ZipFile

import pytest

from tests.browser import free_port, server
from tests.cli import get, needs
from tests.course import NOTEBOOKS, ROOT

UV = [sys.executable, "-m", "uv", "--quiet"]


def run(*command, status=0, **options):
    done = subprocess.run(command, capture_output=True, encoding="utf-8", **options)
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout + done.stderr


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """A folder with the source package, and the wheel made from it."""
    folder = tmp_path_factory.mktemp("built")
    run(*UV, "build", "--out-dir", folder, ROOT)
    return folder


class Student:
    def __init__(self, source, folder, home):
        # Each environment is made anew in the same place, so that its bytecode can be reused.
        venv = folder / "clean env"
        run(*UV, "venv", "--clear", "--python", sys.executable, venv)
        run(*UV, "pip", "install", "--python", venv, source)
        self.scripts = venv / ("Scripts" if os.name == "nt" else "bin")
        self.home = home / "Zoë Müller"
        self.home.mkdir()
        ours = ("PYTHON", "JUPYTER", "IPYTHON", "XDG_", "VIRTUAL_ENV")
        env = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        env |= dict.fromkeys(["HOME", "USERPROFILE", "APPDATA"], str(self.home))
        env |= {"PYTHONPYCACHEPREFIX": str(folder / "bytecode"), "MPLCONFIGDIR": str(folder)}
        env["JUPYTER_RUNTIME_DIR"] = str(self.home / "runtime")
        self.options = {"cwd": self.home, "env": env}

    def run(self, program, *arguments, status=0):
        return run(self.scripts / program, *arguments, status=status, **self.options)

    def runs_a_chapter(self, folder):
        assert sorted(path.name for path in folder.glob("*.ipynb")) == [
            path.name for path in NOTEBOOKS.values()
        ]
        chapter = folder / NOTEBOOKS["04"].name
        self.run("jupyter-execute", "--inplace", chapter)
        # The stored chapter has no live widget, so this one was made just now.
        assert "application/vnd.jupyter.widget-view+json" in chapter.read_text("utf-8")


def test_the_wheel_carries_the_package_and_the_course(built):
    files = [path for path in (ROOT / "gearsym").rglob("*.*") if "__pycache__" not in path.parts]
    wanted = {path.relative_to(ROOT).as_posix() for path in files if path.name[0] != "."}
    wanted |= {f"gearsym/notebooks/{path.name}" for path in NOTEBOOKS.values()}
    with ZipFile(next(built.glob("*.whl"))) as wheel:
        assert {name for name in wheel.namelist() if ".dist-info/" not in name} == wanted


def test_from_the_wheel(built, tmp_path):
    [wheel] = built.glob("*.whl")
    student = Student(wheel, built, tmp_path)
    assert student.run("gearsym", "--version") == f"gearsym {wheel.name.split('-')[1]}\n"

    port = free_port()
    command = [student.scripts / "gearsym", "lab", "--no-browser", "--port", str(port)]
    with server(command, port, **student.options):
        assert get(port, "/api/contents").status == 403
        [about] = (student.home / "runtime").glob("jpserver-*.json")
        lab = json.loads(about.read_bytes())
        assert lab["hostname"] == "localhost" and len(lab["token"]) >= 32
        assert get(port, "/").headers["Location"].startswith(f"/lab/tree/{NOTEBOOKS['00'].name}")
        assert Path(lab["root_dir"]).samefile(student.home / "gearsym-course")
    student.runs_a_chapter(student.home / "gearsym-course")

    for line, package in [("present 04", '"voila>='), ("site public", '"jupyterlite-core')]:
        said = student.run("gearsym", *line.split(), status=1)
        assert "pip install --python" in said and package in said and "Traceback" not in said
    assert not (student.home / "public").exists()


def test_from_a_git_address(built, tmp_path):
    needs(shutil.which("git"), "git")
    # A repository of the files as they are now, committed or not.
    with tarfile.open(next(built.glob("*.tar.gz"))) as archive:
        archive.extractall(tmp_path, filter="data")
    [repository] = tmp_path.iterdir()
    git = ["git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@example.org"]
    for arguments in ("init", "add .", "commit --no-gpg-sign --message course"):
        run(*git, *arguments.split())
    student = Student(f"git+{repository.as_uri()}", built, tmp_path)
    student.run("gearsym", "copy", "théorie des machines")
    student.runs_a_chapter(student.home / "théorie des machines")
