// Showing only the failing, governing, changed or unticked entries. Warnings and the selected entry are never hidden.

const FILTER_WORDS = {
  failing: { what: "the failing checks and the steps behind them", none: "No check fails" },
  governing: { what: "the governing check and the steps behind it", none: "No check governs" },
  changed: { what: "those that changed", none: "No entry changed" },
  unticked: { what: "those without a tick", none: "Every entry is ticked" },
};

function currentFilter() {
  return byId("filter").value;
}

function keptIn(chapter) {
  const filter = currentFilter();
  return filter === "unticked" ? placesIn(chapter, chapter.all).filter((place) => !isTicked(place)) : placesIn(chapter, chapter[filter]);
}

function isFilteredOut(chapter) {
  return currentFilter() !== "all" && !keptIn(chapter).length;
}

function applyFilter() {
  for (const option of byId("sections").options) {
    const chapter = chapters.get(option.value);
    option.hidden = option.disabled = Boolean(chapter && chapter !== shown.chapter && isFilteredOut(chapter));
  }
  for (const group of all("#sections optgroup")) group.hidden = !group.querySelector("option:enabled");
  let note = "";
  if (shown.chapter) note = filterCalculation(shown.chapter);
  else if (shown.sheet.querySelector(".summary")) note = filterSummary();
  if (byId("filter-note").textContent !== note) byId("filter-note").textContent = note;
}

function filterSummary() {
  const rows = all(".summary > tbody > tr:not(.division)");
  const wanted = { all: "*", changed: ".changed", unticked: ":has(.on-sheet:not(.done))" }[currentFilter()] ?? `[data-has~="${currentFilter()}"]`;
  for (const row of rows) row.hidden = !row.matches(wanted);
  for (const heading of all(".summary .division")) {
    let row = heading.nextElementSibling;
    while (row?.hidden && !row.matches(".division")) row = row.nextElementSibling;
    heading.hidden = !row || row.matches(".division");
  }
  if (currentFilter() === "all") return "";
  const left = rows.filter((row) => !row.hidden).length;
  const kind = { changed: "a change", unticked: "an entry to tick" }[currentFilter()] ?? `a ${currentFilter()} check`;
  return `Showing ${left} of ${rows.length}: those with ${kind}.`;
}

function filterCalculation(chapter) {
  const filter = currentFilter();
  const kept = new Set(keptIn(chapter));
  for (const entry of all(".entry")) entry.hidden = !kept.has(entry.id) && !entry.matches(".warning, [aria-current]");
  for (const row of all(".checks > tbody > tr")) row.hidden = !kept.has(linkTarget(row.querySelector("a")));
  hideEmptyHeadings(filter);
  if (filter === "all") return "";
  const { what, none } = FILTER_WORDS[filter];
  return kept.size ? `Showing ${kept.size} of ${chapter.all.length} entries: ${what}.` : `${none} in ${chapter.label}.`;
}

function hideEmptyHeadings(filter) {
  const hasEntries = { H2: false, H3: false };
  for (const part of all("h2, h3, .entry", shown.sheet).reverse()) {
    if (part.matches(".entry")) {
      if (!part.hidden) hasEntries.H2 = hasEntries.H3 = true;
    } else {
      const isWanted = filter === "all" || (filter === "changed" && part.matches(".changed"));
      part.hidden = !isWanted && !hasEntries[part.tagName];
      hasEntries.H3 = hasEntries[part.tagName] = false;
    }
  }
}

function nextFilter() {
  const menu = byId("filter");
  menu.selectedIndex = (menu.selectedIndex + 1) % menu.length;
  applyFilter();
  selectedEntry()?.scrollIntoView({ block: "nearest" });
}

function watchFilter() {
  byId("filter").addEventListener("change", () => {
    select(null);
    applyFilter();
  });
}
