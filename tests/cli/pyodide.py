"""A Pyodide for tests that may reach a package registry but not Pyodide's own host.

The interpreter is the real one, from npm, and its pure Python packages are the versions that its
lock file names. matplotlib is compiled and is in neither registry, so one that draws nothing
stands in.
"""

import json
import shutil
import subprocess
import sys
import tarfile
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZipFile

NPM = shutil.which("npm")
WANTED = ["micropip", "ipython", "jedi", "sympy"]
FIGURE = """
from unittest.mock import MagicMock

def Figure(**options):
    return MagicMock(get_figwidth=lambda: 1)
"""


def pyodide(release, cache):
    """Its folder, made the first time that it is asked for."""
    folder = cache / release
    if not folder.exists():
        with TemporaryDirectory(dir=cache) as scratch:
            _make(release, Path(scratch)).rename(folder)
    return folder


def _make(release, scratch):
    subprocess.run([NPM, "pack", "--silent", f"pyodide@{release}"], cwd=scratch, check=True)
    folder = scratch / "pyodide"
    folder.mkdir()
    with tarfile.open(next(scratch.glob("*.tgz"))) as archive:
        for member in archive:
            (folder / Path(member.name).name).write_bytes(archive.extractfile(member).read())
    lock = json.loads((folder / "pyodide-lock.json").read_bytes())
    real, names = lock["packages"], list(WANTED)
    for name in names:
        names += {each.replace("_", "-") for each in real[name]["depends"]} - set(names)
    command = [sys.executable, "-m", "uv", "pip", "install", "--quiet", "--no-deps"]
    command += ["--python", sys.executable, "--python-version", lock["info"]["python"]]
    lock["packages"] = {name: real[name] for name in [*names, "matplotlib"]}
    for name, entry in lock["packages"].items():
        unpacked = scratch / name
        if name == "matplotlib":
            (unpacked / name).mkdir(parents=True)
            (unpacked / name / "figure.py").write_text(FIGURE)
            entry.update(depends=[], file_name="matplotlib.zip")
        else:
            subprocess.run(
                [*command, "--target", unpacked, f"{name}=={entry['version']}"], check=True
            )
        with ZipFile(folder / entry["file_name"], "w") as wheel:
            for path in unpacked.rglob("*"):
                if not {"tests", "typeshed"} & set(path.relative_to(unpacked).parts):
                    wheel.write(path, path.relative_to(unpacked))
        entry["sha256"] = sha256((folder / entry["file_name"]).read_bytes()).hexdigest()
    (folder / "pyodide-lock.json").write_text(json.dumps(lock))
    return folder
