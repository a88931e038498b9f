"""The site's pages to read, made from the outputs that the notebooks store."""

from __future__ import annotations

import re
import shutil
from base64 import b64encode
from collections.abc import Collection, Iterator, Mapping, Sequence
from html import escape
from importlib import resources
from pathlib import Path
from string import Template
from typing import Any
from urllib.parse import quote, unquote

from nbconvert.filters.ansi import strip_ansi
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from gearsym.cli import course

SHARE = Path(__file__).parent / "share" / "site"


def build(notebooks: Sequence[Path], site: Path) -> None:
    """Write the index and a page a notebook."""
    _assets(site / "assets")
    titles = {path.stem: course.title(path) for path in notebooks}
    links = [_link(f"{quote(name)}.html", title) for name, title in titles.items()]
    runs = [f"lite/lab/index.html?path={quote(path.name)}" for path in notebooks]
    for index, path in enumerate(notebooks):
        body = "\n".join(part for cell in course.read(path)["cells"] for part in _cell(cell))
        before = "".join(f"← {link}" for link in links[:index][-1:])
        after = "".join(f"{link} →" for link in links[index + 1 :][:1])
        _write(
            site / f"{path.stem}.html",
            title=escape(titles[path.stem]),
            run=runs[index],
            body=_relinked(body, titles),
            neighbours=f"<span>{before}</span><span>{after}</span>",
        )
    items = (
        f"<li>{link} {_link(run, 'run it')}</li>" for link, run in zip(links, runs, strict=True)
    )
    body = Template((SHARE / "index.html").read_text("utf-8")).substitute(items="\n".join(items))
    _write(site / "index.html", title="Gear trains", run=runs[0], body=body, neighbours="")


def _write(path: Path, **parts: str) -> None:
    path.write_text(Template((SHARE / "page.html").read_text("utf-8")).substitute(parts), "utf-8")


def _assets(folder: Path) -> None:
    folder.mkdir(parents=True)
    # This one file holds the glyphs and every TeX extension, so MathJax fetches nothing more.
    mathjax = resources.files("mathjax") / "static" / "mathjax"
    (folder / "mathjax.js").write_bytes((mathjax / "es5" / "tex-svg-full.js").read_bytes())
    (folder / "mathjax-licence.txt").write_bytes((mathjax / "LICENSE").read_bytes())
    shutil.copyfile(SHARE / "site.css", folder / "site.css")


def _link(address: str, text: str) -> str:
    return f'<a href="{address}">{escape(text)}</a>'


def _cell(cell: Mapping[str, Any]) -> Iterator[str]:
    if cell["cell_type"] == "markdown":
        yield _markdown(cell["source"], cell.get("attachments"))
    elif cell["cell_type"] == "code" and cell["source"].strip():
        if not cell.get("metadata", {}).get("jupyter", {}).get("source_hidden"):
            yield highlight(cell["source"], PythonLexer(), HtmlFormatter())
        yield from (f'<div class="output">{_output(each)}</div>' for each in cell["outputs"])


def _markdown(text: str, attachments: Any = None) -> str:
    return MarkdownWithMath(IPythonRenderer(escape=False, attachments=attachments)).render(text)


def _output(output: Mapping[str, Any]) -> str:
    """The richest form that needs no kernel. For a widget, that is its first state."""
    data = output.get("data", {})
    plain = data.get("text/plain") or output.get("text", "")
    if "text/html" in data:
        return data["text/html"]
    if "text/markdown" in data:
        return _markdown(data["text/markdown"])
    if "text/latex" in data:
        return escape(data["text/latex"])
    for kind in ("image/svg+xml", "image/png", "image/jpeg"):
        if kind in data:
            looks = output.get("metadata", {}).get(kind, {})
            content = b64encode(data[kind].encode()).decode() if "svg" in kind else data[kind]
            width = f' width="{int(looks["width"])}"' if "width" in looks else ""
            alt = escape(looks.get("alt", plain))
            return f'<img src="data:{kind};base64,{content.strip()}" alt="{alt}"{width}>'
    text = plain or "\n".join(output.get("traceback", ()))
    return f"<pre>{escape(strip_ansi(text))}</pre>"


def _relinked(body: str, pages: Collection[str]) -> str:
    """A link to a notebook leads to its page. One to a file that the site lacks becomes text."""

    def relink(link: re.Match[str]) -> str:
        name = link["file"].removeprefix("./").removesuffix(".ipynb")
        if unquote(name) not in pages:
            return link["text"]
        return f'<a href="{name}.html{link["place"]}">{link["text"]}</a>'

    local = r'<a href="(?P<file>[^":#/][^":#]*)(?P<place>(?:#[^"]*)?)"[^>]*>(?P<text>.*?)</a>'
    return re.sub(local, relink, body, flags=re.DOTALL)
