// Small helpers for the document. Text goes in only as text nodes, so it can never become markup.

const FIGURE_MARGIN = 4;

function byId(id) {
  return document.getElementById(id);
}

function all(selector, root = document) {
  return [...root.querySelectorAll(selector)];
}

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function counted(count, noun, plural = `${noun}s`) {
  return `${count} ${count === 1 ? noun : plural}`;
}

function linkTarget(link) {
  return link.getAttribute("href").slice(1);
}

function say(text) {
  byId("message").querySelector("p").textContent = text;
}

// What is scrolled to must clear the toolbar, whose height changes with its messages.
function watchToolbar() {
  const toolbar = document.querySelector(".toolbar");
  const measure = () => document.documentElement.style.setProperty("--toolbar", `${toolbar.offsetHeight}px`);
  new ResizeObserver(measure).observe(toolbar);
  measure();
  byId("message").querySelector("button").addEventListener("click", () => say(""));
}

// A figure is centred in the width of a sheet, which a phone cannot spare.
function trimFigures(root) {
  for (const picture of all(".picture:has(> svg[width])", root)) {
    const svg = picture.firstElementChild;
    const [ink, frame] = [svg.getBBox(), svg.viewBox.baseVal];
    const width = ink.width + 2 * FIGURE_MARGIN;
    if (!ink.width || width >= frame.width) continue;
    const rems = parseFloat(picture.style.getPropertyValue("--width"));
    picture.style.setProperty("--width", `${(rems * width) / frame.width}rem`);
    svg.setAttribute("viewBox", `${ink.x - FIGURE_MARGIN} 0 ${width} ${frame.height}`);
    svg.removeAttribute("height");
    svg.removeAttribute("width");
  }
}
