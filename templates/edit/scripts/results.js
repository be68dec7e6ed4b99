// The steps and verdicts of the text in hand. From a keystroke until its answer, earlier ones are marked as such.

const NO_READING = { stamp: "", units: "SI", connections: [], unclaimed: [], given: [], choices: [], mistakes: [] };
const MOST_NAMED = 10;
let reading = NO_READING;
let verdicts = null;
let anchors = {};
let work = null;

function outdate({ keepVerdicts = false } = {}) {
  work?.abort();
  work = null;
  byId("bench").classList.add("outdated");
  byId("result").ariaBusy = "true";
  showProgress(byId("working"), { words: "Out of date: working" });
  if (keepVerdicts) return;
  verdicts = null;
  byId("contents").classList.add("outdated");
}

function showResult(fill) {
  fill(byId("result"));
  byId("result").ariaBusy = "false";
  byId("bench").classList.remove("outdated");
}

async function rework() {
  work?.abort();
  const mine = (work = new AbortController());
  let hasResult = false;
  const onEvent = (event) => {
    if (event.progress && !hasResult) showProgress(byId("working"), { ...event.progress, words: `Out of date. ${event.progress.words}` });
    if (event.reading) {
      // Verdicts that were kept are those of the schedules and drawings as they then were.
      if (verdicts && event.reading.stamp !== reading.stamp) {
        outdate();
        rework();
        return;
      }
      reading = event.reading;
      refreshForm();
      drawContents();
    }
    if (event.result) {
      hasResult = true;
      anchors = event.result.anchors;
      showResult((result) => fillWith(result, event.result.html));
    }
    if (event.verdicts) {
      verdicts = event.verdicts;
      drawContents();
    }
  };
  try {
    await ask("work", { text: draft.text, place: shown.place, verdicts: !verdicts }, { onEvent, signal: mine.signal });
  } catch (error) {
    if (mine.signal.aborted) return;
    verdicts = null;
    drawContents();
    if (hasResult) say(error.message);
    else showResult((result) => result.replaceChildren(refusal(error.message)));
  }
  if (work === mine) work = null;
}

// The package's own templates made this, and they escape every text.
function fillWith(result, html) {
  const { content } = element("template", { innerHTML: html });
  if (shown.place[0] !== "sheet") raisePlan(content.querySelector("section"));
  patch(result, content);
  if (matchMedia("(max-width: 57.5rem)").matches) trimFigures(result);
}

// To be in sight as one types.
function raisePlan(section) {
  const figures = all("figure", section);
  const checks = section.querySelector(":scope > .checks");
  if (checks && figures.length) checks.after(figures[0]);
  else if (figures.length === 1) section.querySelector(".lead").after(figures[0]);
}

// Makes the children of `old` equal to those of `fresh`. Most stay as they are, and need no new layout.
function patch(old, fresh) {
  const [before, after] = [[...old.childNodes], [...fresh.childNodes]];
  if (before.length !== after.length) return old.replaceChildren(...after);
  for (const [index, node] of before.entries()) {
    const wanted = after[index];
    if (node.isEqualNode(wanted)) continue;
    if (node instanceof HTMLElement && node.cloneNode().isEqualNode(wanted.cloneNode())) patch(node, wanted);
    else node.replaceWith(wanted);
  }
}

function refusal(message) {
  const lines = message.split(/\n(?! )/).map((line) => element("li", {}, line.replace(`${setup.name}: `, "")));
  return element("section", { className: "refusal" }, element("h1", {}, "No results yet"), element("p", { className: "lead" }, "These need settling first."), ...offerOfConnections(), element("ul", {}, ...lines));
}

function offerOfConnections() {
  const ids = reading.unclaimed;
  const offer = (words, label, onclick) => [element("div", { className: "offer" }, element("p", {}, words), button(label, onclick, { className: "first" }))];
  if (!ids.length) {
    const isEmpty = draft.tables && !["connection", "sheet", "floor"].some((key) => key in draft.tables) && !["schedule", "loads", "analysis"].some((key) => draft.tables.project?.[key]);
    return isEmpty ? offer("Choose the code under Project. Then add a column, or import a table of them.", "Add the first connection", () => addPart("connection")) : [];
  }
  const named = ids.slice(0, MOST_NAMED).join(", ") + (ids.length > MOST_NAMED ? ` and ${ids.length - MOST_NAMED} more` : "");
  const words = `The tables have loads for ${named}, and the project has no such connection. If an id is misspelt, mend its table instead. A new one is an interior column until you give it its edges.`;
  return offer(words, `Create ${counted(ids.length, "connection")}`, () => addConnections(ids));
}

// The key plan and the summary lead to a connection's form.
function followLink(event) {
  const link = event.target.closest("a");
  const target = (link?.getAttribute("href") ?? link?.getAttribute("xlink:href"))?.slice(1);
  const id = target && anchors[target.split("-")[0]];
  if (!id) return;
  event.preventDefault();
  const sheet = verdicts?.find((each) => each.id === id)?.of || id;
  const place = reading.connections.find((each) => each.id === id)?.place;
  select(place ?? ["sheet", listOf(draft.tables.sheet).findIndex((each) => String(each.id).trim() === sheet)], { focus: true });
}
