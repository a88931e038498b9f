"""From a slider's change to the painted result, in JupyterLab, beside `interact` + matplotlib."""

import statistics
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
from nbformat.v4 import new_code_cell, new_notebook

from tests.browser import chromium, jupyterlab, new_page

OURS = """
from gearsym import explore, machines
explore(machines.planetary(), {"S": 130, "R": 0}, output="arm", teeth={"S": (12, 90)})
"""
# The same train and table, as one would write it by hand. Pitch circles spare it the teeth.
THEIRS = """
import matplotlib.pyplot as plt
from IPython.display import Markdown, display
from ipywidgets import interact

@interact(sun=(12, 90))
def show(sun=32):
    train = machines.planetary(sun, sun + 40)
    motion = train.solve({"S": 130, "R": 0})
    figure, axes = plt.subplots(figsize=(3.8, 3.8))
    for name, centre in (("S", 0), ("P", sun + 20), ("R", 0)):
        axes.add_patch(plt.Circle((centre, 0), train.teeth[name], fill=False))
        axes.text(centre, train.teeth[name], f"{name} {float(motion[name]):.4g} rpm")
    axes.set(xlim=(-sun - 45, sun + 45), ylim=(-sun - 45, sun + 45), aspect=1)
    axes.axis("off")
    plt.show()
    display(Markdown(train.table().markdown + f"\\n\\nRing {sun + 40}."))
"""
# Set the slider as a drag does, and time until a frame with the whole new result has been painted.
MOVE = """async ([index, sun]) => {
    const cell = document.querySelectorAll('.jp-CodeCell')[index];
    const frame = () => new Promise(requestAnimationFrame);
    const ready = () => {
        const text = cell.querySelector('.jp-OutputArea').textContent;
        if (index === 0) return text.includes(`=${sun + 40}, so that`);
        const image = cell.querySelector('img');
        return text.includes(`Ring ${sun + 40}.`) && image?.complete && !text.includes('$');
    };
    cell.scrollIntoView();
    await frame();
    const start = performance.now();
    cell.querySelector('.noUi-target').noUiSlider.set(sun);
    do await frame(); while (!ready());
    await new Promise(done => setTimeout(done));
    return performance.now() - start;
}"""


def figures():
    with TemporaryDirectory() as folder, chromium() as browser, jupyterlab() as lab:
        path = Path(folder) / "sliders.ipynb"
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        cells = [new_code_cell(OURS.strip()), new_code_cell(THEIRS.strip())]
        nbformat.write(new_notebook(cells=cells, metadata=kernel), path)
        page = new_page(browser)
        lab.open(page, path)
        lab.run_all(page)
        page.get_by_text("Ring 72.").wait_for()
        times = [], []
        for sun in range(34, 76):
            for index in (0, 1):
                times[index].append(page.evaluate(MOVE, [index, sun]))
                page.wait_for_timeout(150)
        lab.close(page)
    ours, theirs = (statistics.median(each[2:]) for each in times)
    yield (
        "Slider to painted result, beside `interact` + matplotlib",
        f"{theirs / ours:.1f}× faster ({ours:.0f} ms, {theirs:.0f} ms)",
        "3×; aim 5× and under 60 ms",
    )
