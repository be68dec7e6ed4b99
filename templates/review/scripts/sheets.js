// One section is shown at a time, and only the open calculation is in the document.

const shown = { sheet: null, chapter: null, details: {} };

async function markupOf(chapter) {
  const source = byId(`source-${chapter.anchor}`);
  if (source.type !== "application/gzip") return source.textContent;
  const bytes = Uint8Array.from(atob(source.textContent), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
}

function showCalculation(chapter, markup) {
  const sheet = byId("calculation");
  sheet.innerHTML = markup; // Made and escaped by calcdoc; nothing of a review ever passes here.
  sheet.dataset.sheet = chapter.anchor;
  shown.chapter = chapter;
  shown.details = JSON.parse(sheet.querySelector(".details").textContent);
  for (const entry of all(".entry", sheet)) {
    entry.tabIndex = -1;
    entry.setAttribute("aria-label", nameOf(entry.id) + (entry.matches(".changed") ? " (changed)" : ""));
    if (!entry.matches("figure")) entry.setAttribute("role", "group");
    addTickBox(entry);
  }
  // These tables only align their entries; announced as tables they would bury the words.
  for (const table of all(".rows, .givens, .result", sheet)) table.setAttribute("role", "presentation");
  reveal(sheet);
}

function showFixedSheet(sheet) {
  byId("calculation").replaceChildren();
  shown.chapter = null;
  shown.details = {};
  reveal(sheet);
}

function reveal(sheet) {
  shown.sheet = sheet;
  for (const other of all(".sheet")) other.hidden = other !== sheet;
  byId("sections").value = sheet.dataset.sheet;
  trimFigures(sheet);
  showReview();
}

function nameOf(place) {
  const { label, text } = shown.details[keyOf(place)];
  return `${label}: ${text}`;
}
