// Cuts a notebook into screens, and steps through them.

const WIDTH = 1280, HEIGHT = 690;
const SIZES = [1.75, 1.5, 1.25, 1, 0.95, 0.9, 0.85, 0.8, 0.75];

// A notebook's pieces: each block of a Markdown cell, and each code cell that has an output.
function pieces(cell) {
  const prose = cell.querySelector(".jp-MarkdownCell .jp-RenderedMarkdown");
  if (!prose) return cell.querySelector(".jp-CodeCell:not(.jp-mod-noOutputs)") ? [["output", cell]] : [];
  const blocks = [...prose.childNodes].filter((block) => block.tagName || block.textContent.trim());
  return blocks.map((block) => {
    const holder = prose.cloneNode();
    holder.append(block);
    const kind = block.tagName === "DETAILS" ? "solution" : "prose";
    return [/^H\d$/.test(block.tagName) ? "heading" : kind, holder];
  });
}

function begins(kind, last) {
  if (kind === "solution" || last === "heading") return false;
  return kind === "heading" || last === "solution" || (kind === "prose" && last === "output");
}

function cut(cells) {
  const screens = [];
  let last;
  for (const [kind, piece] of [...cells].flatMap(pieces)) {
    if (!last || begins(kind, last)) {
      const screen = document.createElement("section");
      screen.className = "screen";
      screen.tabIndex = -1;
      screen.innerHTML = '<div class="sheet"></div>';
      document.querySelector("footer").before(screen);
      screens.push(screen);
    }
    screens.at(-1).firstChild.append(piece);
    last = kind;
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

// The largest size at which the screen fits: the pictures give way first, and then everything.
function fit() {
  const screen = screens[place], sheet = screen.firstChild, top = screen.scrollTop;
  const full = Math.min(screen.offsetWidth / WIDTH, screen.offsetHeight / HEIGHT);
  const narrow = (size) => {
    sheet.style.zoom = full * Math.min(size, 1);
    sheet.style.setProperty("--pictures", Math.max(size, 1));
    return [...sheet.querySelectorAll("table")].every(
      (table) => table.offsetWidth <= table.parentNode.clientWidth + 1,
    );
  };
  const fits = (size) => narrow(size) && screen.scrollHeight <= screen.clientHeight;
  // Text that has to scroll anyway may as well be large. Sliders need their result in view.
  if (!SIZES.some(fits) && !sheet.querySelector("[role=slider]")) SIZES.slice(2).some(narrow);
  screen.scrollTop = top;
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

// Stops with a panel's controls at the top, so that they are in view along with their result.
function scroll(sense) {
  const screen = screens[place];
  const panels = [...screen.querySelectorAll(".jp-CodeCell:has([role=slider])")];
  const stops = panels.map((panel) => sense * panel.getBoundingClientRect().top);
  const distance = Math.min(0.7 * screen.clientHeight, ...stops.filter((stop) => stop > 5));
  screen.scrollBy(0, sense * distance);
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
  // Outputs are drawn, and then typeset, after this script has run. A control that is in use
  // must not change size under the hand.
  const watcher = new ResizeObserver(() => requestAnimationFrame(
    document.activeElement.closest(".jupyter-widgets") ? paint : fit,
  ));
  screens.forEach((screen) => watcher.observe(screen.firstChild));
  follow();
}
