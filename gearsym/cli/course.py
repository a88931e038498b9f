"""Where the chapters are, and how a command names and reads one."""

from __future__ import annotations

import json
import re
from pathlib import Path
from typing import Any

from gearsym.errors import GearError, choice

PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the course inside the package. A checkout keeps it alongside.
IN_CHECKOUT = not (PACKAGE / "notebooks").is_dir()
COURSE = (PACKAGE.parent if IN_CHECKOUT else PACKAGE) / "notebooks"


def chapters() -> list[Path]:
    if found := sorted(COURSE.glob("*.ipynb")):
        return found
    raise GearError(f"There are no chapters in {COURSE}. Install gearsym again.")


def chapter(name: str) -> Path:
    """A chapter by its number or its name, or any notebook by its path."""
    if Path(name).is_file():
        return Path(name).absolute()
    if Path(name).name != name:
        raise GearError(f"There is no notebook at {name}.")
    known = {path.stem: path for path in chapters()}
    numbered = {stem.partition("_")[0]: stem for stem in known}
    stem = numbered.get(name.zfill(2), name.removesuffix(".ipynb"))
    return known[choice(stem, known, "chapter")]


def read(path: Path) -> dict[str, Any]:
    """A notebook as plain data, with each cell's source in one piece."""
    try:
        notebook: dict[str, Any] = json.loads(path.read_bytes())
        for cell in notebook["cells"]:
            cell["source"] = "".join(cell["source"])
    except (ValueError, KeyError, TypeError):
        raise GearError(f"{path} is not a Jupyter notebook.") from None
    return notebook


def heading(cell: dict[str, Any]) -> str | None:
    """The heading that a cell starts with."""
    found = re.match(r"\s*#+ +(.*\S)", cell["source"])
    return found[1] if found and cell.get("cell_type") == "markdown" else None


def title(path: Path) -> str:
    return next(filter(None, map(heading, read(path)["cells"])), path.stem)
