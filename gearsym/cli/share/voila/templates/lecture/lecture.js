// Cuts a notebook into screens, and steps through them.

const WIDTH = 1280, HEIGHT = 690;
const SMALLEST = 0.8; // a screen may shrink this far to fit; a longer one scrolls

function cut(cells) {
  const screens = [];
  let afterOutput = false, afterSolution = false;
  for (const cell of cells) {
    const prose = cell.querySelector(".jp-MarkdownCell .jp-RenderedMarkdown");
    const output = cell.querySelector(".jp-CodeCell:not(.jp-mod-noOutputs)");
    if (!prose && !output) continue;
    const opening = prose?.firstElementChild?.tagName ?? "";
    const solution = opening === "DETAILS";
    const begins = /^H\d$/.test(opening) || afterSolution || (prose && afterOutput);
    if (!screens.length || (begins && !solution)) {
      const screen = document.createElement("section");
      screen.className = "screen";
      screen.tabIndex = -1;
      screen.innerHTML = '<div class="sheet"></div>';
      cell.before(screen);
      screens.push(screen);
    }
    screens.at(-1).firstChild.append(cell);
    [afterOutput, afterSolution] = [Boolean(output), solution];
  }
  return screens;
}

const screens = cut(document.querySelectorAll("[cell-index]"));
const revealed = screens.map(() => 0); // how many rows each screen has shown
let place = 0;

// The rows of the tables of motions. One that follows a slider is left whole.
function rows() {
  return [...screens[place].querySelectorAll("tbody tr")].filter(
    (row) => /^\s*\d\.\s/.test(row.cells[0]?.textContent) && !row.closest(".jupyter-widgets"),
  );
}

function below() {
  const screen = screens[place];
  return screen.scrollHeight - screen.clientHeight - screen.scrollTop > 2;
}

function paint() {
  rows().forEach((row, index) => row.classList.toggle("veiled", index >= revealed[place]));
  document.querySelector("footer").classList.toggle("more", below());
}

// Only on arriving and on resizing: a slider that changed size while held would be lost.
function fit() {
  const screen = screens[place], sheet = screen.firstChild;
  const full = Math.min(screen.offsetWidth / WIDTH, screen.offsetHeight / HEIGHT);
  const fits = (scale) => {
    sheet.style.zoom = full * scale;
    return screen.scrollHeight <= screen.clientHeight;
  };
  let scale = 1;
  while (!fits(scale) && scale > SMALLEST + 0.01) scale -= 0.05;
  // Text that has to scroll anyway may as well be large. Sliders need their result in view.
  if (!fits(scale) && !sheet.querySelector(".jupyter-widgets")) fits(1);
  paint();
}

function show(index) {
  place = Math.max(0, Math.min(index, screens.length - 1));
  screens.forEach((screen, each) => screen.classList.toggle("current", each === place));
  screens[place].focus();
  document.querySelector("#place").value = `${place + 1} / ${screens.length}`;
  history.replaceState(null, "", `#${place + 1}`);
  fit();
}

function scroll(sense) {
  screens[place].scrollBy(0, sense * 0.7 * screens[place].clientHeight);
}

function forward() {
  const row = rows()[revealed[place]], bottom = screens[place].clientHeight;
  if (row && (row.closest("table").getBoundingClientRect().top < bottom || !below())) {
    revealed[place] += 1;
    row.closest("table").scrollIntoView({ block: "nearest" });
    row.scrollIntoView({ block: "nearest" });
  } else if (below()) scroll(1);
  else show(place + 1);
  paint();
}

function back() {
  const row = rows()[revealed[place] - 1];
  if (row && row.getBoundingClientRect().top >= 0) revealed[place] -= 1;
  else if (screens[place].scrollTop > 0) scroll(-1);
  else show(place - 1);
  paint();
}

function solution() {
  for (const details of screens[place].querySelectorAll("details")) details.open = !details.open;
  fit();
  screens[place].querySelector("details[open]")?.scrollIntoView({ block: "nearest" });
}

const KEYS = {
  ArrowRight: forward, PageDown: forward, " ": forward,
  ArrowLeft: back, PageUp: back,
  n: () => show(place + 1),
  p: () => show(place - 1),
  Home: () => show(0),
  End: () => show(screens.length),
  s: solution,
  f: () => document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen(),
  Escape: () => screens[place].focus(),
};

// A focused control keeps the keys that it uses. A presenter's remote sends Page Up and Down.
function belongsToControl(key, target) {
  if (["PageDown", "PageUp", "Escape"].includes(key)) return false;
  if (target.closest("input:not([type=checkbox]), textarea, select, [contenteditable]")) return true;
  if (target.closest("[role=slider]")) return key.length > 1;
  return key === " " && target.closest("button, summary, input");
}

function press(event) {
  const key = event.key.length > 1 ? event.key : event.key.toLowerCase();
  if (!KEYS[key] || event.ctrlKey || event.metaKey || event.altKey) return;
  if (belongsToControl(key, event.target)) return;
  event.preventDefault();
  event.stopPropagation();
  KEYS[key]();
}

// The address holds a screen's number, or a heading's name if a link led here.
function follow() {
  const name = decodeURIComponent(location.hash.slice(1));
  const linked = screens.indexOf(document.getElementById(name)?.closest(".screen"));
  show(linked < 0 ? (parseInt(name) || 1) - 1 : linked);
}

if (screens.length) {
  addEventListener("keydown", press, true);
  addEventListener("hashchange", follow);
  addEventListener("resize", fit);
  addEventListener("scroll", paint, true);
  document.querySelector("#back").onclick = back;
  document.querySelector("#forward").onclick = forward;
  // Outputs are drawn, and then typeset, after this script has run.
  const watcher = new ResizeObserver(() => requestAnimationFrame(
    document.activeElement.closest(".jupyter-widgets") ? paint : fit,
  ));
  screens.forEach((screen) => watcher.observe(screen.firstChild));
  follow();
}
