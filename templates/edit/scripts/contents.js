// The list of the project's parts, with their verdicts; and adding, copying and removing them.

const LISTS = { connection: "Connections", sheet: "Own sheets", floor: "Floors" };
// A repeated sheet has the verdict of its worst use.
const WORST_FIRST = ["fail", "out-of-scope", "not-checked", "pass", "info"];
const NEW_SHEET = `[[sheet]]
id = "ID"
title = "Bending of a beam"
steps = [
  { given = "w = 12 kN/m", text = "Factored load" },
  { given = "L = 6 m", text = "Span" },
  { let = "M = w*L^2/8", text = "Moment at midspan" },
]`;
// `serial` tells one visit to a table from the next.
let shown = { place: ["project"], serial: 0, revealed: new Set(), overridden: new Set() };

function show(place) {
  shown = { place, serial: shown.serial + 1, revealed: new Set(), overridden: new Set() };
  reading = { ...reading, given: [], choices: [] };
  byId("result").replaceChildren();
  for (const pane of [byId("form"), byId("result").parentElement]) pane.scrollTop = 0;
}

function select(place, { focus = false } = {}) {
  outdate({ keepVerdicts: true });
  return inTurn(() => {
    show(place);
    drawForm();
    drawContents();
    if (focus) byId("form").querySelector("h1").focus();
    if (!draft.waiting) rework();
  });
}

function listOf(value) {
  return Array.isArray(value) ? value : [];
}

function startsWith(path, start) {
  return start.every((part, index) => path[index] === part);
}

function button(words, onclick, properties = {}) {
  return element("button", { type: "button", onclick, ...properties }, words);
}

function entryFor(place, words, id) {
  const own = (verdicts ?? []).filter((each) => id !== undefined && (each.id === id || each.of === id));
  const verdict = WORST_FIRST.map((status) => own.find((each) => each.status === status)).find(Boolean);
  const made = button(element("span", {}, words), () => select(place), { className: "part", name: JSON.stringify(place) });
  if (reading.mistakes.some((each) => startsWith(each.path, place))) made.append(element("b", { className: "verdict wrong" }, "To settle"));
  else if (verdict) made.append(element("small", {}, own.length > 1 ? "" : verdict.utilisation), element("b", { className: `verdict ${verdict.status}` }, verdict.words));
  if (startsWith(place, shown.place)) made.setAttribute("aria-current", "true");
  return made;
}

function drawContents() {
  const contents = byId("contents");
  const focused = contents.contains(document.activeElement) ? document.activeElement.name : null;
  const tables = draft.tables ?? {};
  const heading = (key) => element("h2", {}, LISTS[key], button("Add", () => addPart(key), { ariaLabel: `Add ${key}`, name: key, disabled: !draft.tables }));
  const others = Object.keys(setup.schema.properties).filter((key) => !(key in LISTS) && !["format", "project", "defaults"].includes(key));
  const levels = Map.groupBy(reading.connections, (each) => each.level);
  contents.replaceChildren(
    entryFor(["project"], "Project"),
    entryFor(["defaults"], "Defaults"),
    heading("floor"),
    ...listOf(tables.floor).map((each, index) => entryFor(["floor", index], String(each.level ?? each.levels ?? "") || "No level")),
    heading("connection"),
    ...[...levels].flatMap(([level, members]) => [
      ...(levels.size > 1 ? [element("h3", {}, level || "No level")] : []),
      ...members.map((each) => entryFor(each.place, each.id || "No mark", each.id)),
    ]),
    heading("sheet"),
    ...listOf(tables.sheet).map((each, index) => entryFor(["sheet", index], String(each.id ?? "No mark"), String(each.id).trim())),
    element("h2", {}, "Whole project"),
    ...others.map((key) => entryFor([key], wordsFor(key))),
    entryFor(["text"], "File as text"),
  );
  byId("in-hand").replaceChildren(...all("[aria-current] :is(small, .verdict)", contents).map((each) => each.cloneNode(true)));
  contents.classList.remove("outdated");
  all("button", contents).find((each) => each.name === focused)?.focus({ preventScroll: true });
}

function freeId(stem) {
  const typed = [...listOf(draft.tables.connection), ...listOf(draft.tables.sheet)];
  const taken = new Set([...typed, ...reading.connections].map((each) => String(each.id).toLowerCase()));
  let number = 1;
  while (taken.has(`${stem}${number}`.toLowerCase())) number += 1;
  return `${stem}${number}`;
}

function newConnection() {
  const defaults = draft.tables.defaults ?? {};
  const missing = ["column", "slab"].filter((key) => !defaults[key]).map((key) => [key, {}]);
  const loads = defaults.loads || defaults.cases || defaults.bay ? {} : { loads: [{}] };
  return { id: freeId("C"), ...Object.fromEntries(missing), ...loads };
}

async function addPart(key) {
  await revise(async () => {
    const place = [key, listOf(draft.tables[key]).length];
    const changes = [{ action: "add", path: [key], value: key === "connection" ? newConnection() : {} }];
    if (key === "sheet") changes.push({ action: "text", path: place, value: NEW_SHEET.replace("ID", freeId("S")) });
    await step(draft.text, changes);
    show(place);
  });
  byId("form").querySelector("input, textarea")?.focus();
}

// They take their columns from the defaults, whose form opens if it has none yet.
function addConnections(ids) {
  return revise(async () => {
    const place = ["connection", listOf(draft.tables.connection).length];
    const column = draft.tables.defaults?.column ? [] : [{ action: "set", path: ["defaults", "column"], value: {} }];
    await step(draft.text, [{ action: "extend", path: ["connection"], value: ids.map((id) => ({ id })) }, ...column]);
    show(column.length ? ["defaults"] : place);
  });
}

function copyPart() {
  return revise(async () => {
    const [key, index] = shown.place;
    const id = draft.tables[key][index].id;
    const renaming = id === undefined ? [] : [{ action: "set", path: [key, index + 1, "id"], value: freeId(`${id}-`) }];
    await step(draft.text, [{ action: "copy", path: shown.place }, ...renaming]);
    show([key, index + 1]);
  });
}

function removePart() {
  return revise(async () => {
    await step(draft.text, [{ action: "remove", path: shown.place }]);
    show(["project"]);
  });
}

function moveInContents(event) {
  const parts = all(".part", byId("contents"));
  const next = parts[parts.indexOf(event.target) + { ArrowDown: 1, ArrowUp: -1 }[event.key]];
  if (!next || !parts.includes(event.target)) return;
  event.preventDefault();
  next.focus();
  next.click();
}
