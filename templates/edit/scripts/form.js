// The form of the table in hand, made from the schema. Paths here start within that table.

const FEW_KEYS = 4;
const OFFERED_AT_FIRST = 8;
let drawnFrom = "";
// Drawn while keystrokes still waited, so without them.
let isFormBehind = false;

function ownValue(path) {
  return valueAt(draft.tables, [...shown.place, ...path]);
}

// The server's findings at or below a path, with their own paths from there.
function below(findings, path) {
  const start = [...shown.place, ...path];
  return findings.filter((each) => startsWith(each.path, start)).map((each) => ({ ...each, path: each.path.slice(start.length) }));
}

function isImported() {
  return reading.connections.some((each) => each.imported && startsWith(each.place, shown.place));
}

function drawForm() {
  const form = byId("form");
  const active = form.contains(document.activeElement) ? document.activeElement : null;
  const [key, index] = shown.place;
  if (!draft.tables && key !== "text") show(["text"]);
  else if (key in LISTS && ownValue([]) === undefined) show(["project"]);
  form.replaceChildren(...formParts());
  drawnFrom = formBasis();
  isFormBehind = draft.waiting > 0;
  showMistakes();
  const again = active?.name && shown.place[0] === key && shown.place[1] === index && form.elements.namedItem(active.name);
  if (again?.focus) {
    again.focus({ preventScroll: true });
    if (typeof active.selectionStart === "number") again.setSelectionRange?.(active.selectionStart, active.selectionEnd);
  } else if (active) form.querySelector("h1").focus({ preventScroll: true });
}

function formBasis() {
  const undrawn = below(reading.mistakes, []).filter(({ path }) => typeof path.at(-1) === "string" && !shown.revealed.has(JSON.stringify(path)));
  return JSON.stringify([below(reading.given, []), reading.choices, reading.units, isImported(), undrawn.map((each) => each.path)]);
}

// Fields stay as they are under the typist's hands, unless there is something new to show.
function refreshForm() {
  if (!["text", "sheet"].includes(shown.place[0]) && formBasis() !== drawnFrom) drawForm();
  else showMistakes();
}

function formParts() {
  const [key, index] = shown.place;
  const title = (words, ...buttons) => element("header", {}, element("h1", { tabIndex: -1 }, words), ...buttons);
  if (key === "text") return [title("File as text"), textField("File as text", draft.text, (text) => typeIn("text", null, text))];
  const schema = setup.schema.properties[key === "listed" ? "connection" : key];
  if (index === undefined) return [title(wordsFor(key)), groupBody(formOf(schema, ownValue([])), [])];
  const own = key === "listed" ? [] : [button("Remove", removePart, { title: isImported() ? "Removes only what is typed here" : "" })];
  const heading = title(wordsFor(key === "listed" ? "connection" : key), ...(key === "listed" || isImported() ? [] : [button("Copy", copyPart)]), ...own);
  if (key === "sheet" && draft.sheets[index] !== undefined) {
    return [heading, textField("Sheet as text", draft.sheets[index], (value) => typeIn("sheet", (path) => [{ action: "text", path, value }]))];
  }
  const form = formOf(schema.items, {});
  if (isImported()) form.properties = { ...form.properties, override: { type: "boolean", hints: { [reading.units]: "replace imported values" } } };
  return [heading, groupBody(form, [])];
}

function textField(ariaLabel, value, onText) {
  const area = element("textarea", { ariaLabel, value, name: "text", spellcheck: false, oninput: () => onText(area.value) });
  return placed(element("div", { className: "as-text" }), [], area);
}

// Gives `holder` a line for the mistakes at `path`.
function placed(holder, path, ...children) {
  const name = JSON.stringify(path);
  holder.dataset.path = name;
  const mistake = element("p", { className: "mistake", id: `mistake-${encodeURIComponent(name)}`, ariaLive: "polite" });
  holder.append(...(holder.matches(".field") ? [...children, mistake] : [mistake, ...children]));
  return holder;
}

// Each stands at its field, or else at the nearest group around it.
function showMistakes() {
  const holders = new Map(all("[data-path]", byId("form")).map((holder) => [holder.dataset.path, holder]));
  const said = new Map();
  for (const { path, message } of below(reading.mistakes, [])) {
    let length = path.length;
    while (length && !holders.has(JSON.stringify(path.slice(0, length)))) length -= 1;
    const name = JSON.stringify(path.slice(0, length));
    const rest = path.slice(length).map((part) => (typeof part === "number" ? part + 1 : part)).join(" ");
    said.set(name, new Set(said.get(name)).add(rest ? `${rest}: ${message}` : message));
  }
  for (const [name, holder] of holders) {
    const line = holder.querySelector(":scope > .mistake");
    const isUnchosen = said.has(name) && holder.querySelector(":scope > select")?.value === "" && !holder.querySelector(".origin");
    const words = isUnchosen ? "Choose one" : [...(said.get(name) ?? [])].join("\n");
    if (line.textContent !== words) line.textContent = words;
    for (const input of holder.matches(".field, .as-text") ? all("input, select, textarea", holder) : []) input.ariaInvalid = String(said.has(name));
  }
}

function act(action, path, value) {
  const where = shown;
  return revise(() => change(where, (place) => [{ action, path: [...place, ...path], value }]));
}

function member(schema, path) {
  const key = path.at(-1);
  const value = ownValue(path);
  const form = formOf(schema, value);
  const offered = reading.choices.find(([at]) => JSON.stringify(at) === JSON.stringify([...shown.place, ...path]))?.[1];
  const isOfItsKind = value === undefined || (form.type === "object" ? isTable(value) : Array.isArray(value));
  const options = offered ?? (form.type === "array" && form.items?.enum?.map((name) => [name, ""]));
  if (!options && !(isGroup(form) && isOfItsKind)) return field(form, path);
  const name = path.filter((part) => typeof part === "string").at(-1) ?? shown.place[0];
  const words = typeof key === "number" ? itemWords(name, key) : form.words || wordsFor(key);
  const small = (label, action, to) => button(label, () => act(action, path, to), { ariaLabel: `${label} ${words}` });
  const legend = element("legend", {}, element("span", {}, words));
  if (typeof key === "number") legend.append(small("Copy", "copy"));
  if (value !== undefined) {
    const remove = small("Remove", "remove");
    remove.addEventListener("click", () => shown.revealed.delete(JSON.stringify(path)));
    legend.append(remove);
  } else if (schema.anyOf?.some((each) => each.const === false) && below(reading.given, path).some((each) => !each.imported)) legend.append(small("Leave out", "set", false));
  return element("fieldset", { ariaLabel: words }, legend, options ? ticks(options, path) : groupBody(form, path));
}

function groupBody(form, path) {
  return placed(element("div", { className: "fields" }), path, ...(form.type === "array" ? listMembers(form, path) : tableMembers(form, path)));
}

function tableMembers(form, path) {
  const own = isTable(ownValue(path)) ? ownValue(path) : {};
  const known = form.properties ?? {};
  const given = below(reading.given, path).map((each) => each.path[0]);
  const wanted = new Set([...Object.keys(own), ...given, ...below(reading.mistakes, path).map((each) => each.path[0]), ...(form.required ?? [])]);
  const plain = Object.keys(known).filter((key) => !isGroup(formOf(known[key])));
  const isBare = !Object.keys(own).length && !given.length && shown.place[0] !== "listed" && (path.length || shown.place[0] !== "defaults");
  if (plain.length <= FEW_KEYS) for (const key of plain.filter((each) => !(`${each}s` in own))) wanted.add(key);
  else if (isBare) for (const key of plain.filter((each) => !known[each].rare).slice(0, OFFERED_AT_FIRST)) wanted.add(key);
  if (!path.length && shown.place[0] === "project") for (const key of ["number", "title", "status"]) wanted.add(key);
  const keys = [...new Set([...Object.keys(known), ...Object.keys(own)])];
  for (const key of keys) if (wanted.has(key)) shown.revealed.add(JSON.stringify([...path, key]));
  const drawn = keys.filter((key) => shown.revealed.has(JSON.stringify([...path, key])));
  const members = drawn.map((key) => member(Object.hasOwn(known, key) ? known[key] : form.additionalProperties || {}, [...path, key]));
  const rest = keys.filter((key) => !drawn.includes(key));
  const isField = (each) => each.matches(".field");
  return [...members.filter(isField), ...members.filter((each) => !isField(each)), ...(form.additionalProperties ? [nameAdder(path)] : rest.length ? [keyAdder(known, rest, path)] : [])];
}

function focusOn(path) {
  all("[data-path]", byId("form")).find((each) => each.dataset.path === JSON.stringify(path))?.querySelector("input, select, button")?.focus();
}

// With a button, since arrow keys change a closed list's value at each press.
function keyAdder(known, keys, path) {
  const owner = wordsFor(path.findLast((part) => typeof part === "string") ?? shown.place[0].replace("listed", "connection")).toLowerCase();
  const options = keys.map((key) => new Option(known[key].words ? `${known[key].words} (${key})` : wordsFor(key), key));
  const list = element("select", { ariaLabel: `More for ${owner}`, name: `more ${JSON.stringify(path)}` }, new Option(`More for ${owner}…`, ""), ...options);
  const add = async () => {
    if (!list.value) return list.focus();
    const inner = [...path, list.value];
    const form = formOf(known[list.value]);
    shown.revealed.add(JSON.stringify(inner));
    if (form.type === "object") await act("set", inner, {});
    else if (isGroup(form) && !form.items.enum) await act("add", inner, newItem(form));
    else await inTurn(drawForm);
    focusOn(inner);
  };
  return element("p", { className: "adder" }, list, button("Add", add, { ariaLabel: `Add to ${owner}` }));
}

function nameAdder(path) {
  const input = element("input", { ariaLabel: `New name in ${path.at(-1)}`, placeholder: "Name" });
  return element("p", { className: "adder" }, input, button("Add", () => input.value.trim() && act("set", [...path, input.value.trim()], "")));
}

function newItem(list) {
  return formsOf(list.items).some((each) => each.type === "object") ? {} : "";
}

// Items from elsewhere are only shown: one that is typed here joins those of a table, and replaces those of the defaults.
function listMembers(form, path) {
  const own = listOf(ownValue(path));
  const given = Map.groupBy(below(reading.given, path), (each) => each.path[0]);
  const others = [...given.values()].map((values) =>
    element("p", { className: "given" }, values.map((each) => `${each.path.slice(1).join(" ")} ${asTyped(each.value)}`).join(" · "), element("small", {}, `from ${values.at(-1).origin.replace(/, column .*/, "")}`)),
  );
  const add = async () => {
    await act("add", path, newItem(form));
    focusOn([...path, own.length]);
  };
  const words = `Add to ${wordsFor(path.at(-1) ?? shown.place[0]).toLowerCase()}`;
  return [...own.map((_, index) => member(form.items, [...path, index])), ...others, element("p", { className: "adder" }, button(words, add))];
}

// Each option is a name, and a note on it.
function ticks(options, path) {
  const notes = new Map(options);
  const chosen = [ownValue(path) ?? below(reading.given, path)[0]?.value ?? []].flat().map(String);
  const boxes = [...new Set([...notes.keys(), ...chosen])].map((value) => element("input", { type: "checkbox", value, checked: chosen.includes(value), name: JSON.stringify([path, value]) }));
  const onchange = () => {
    const value = boxes.filter((box) => box.checked).map((box) => box.value);
    typeIn(JSON.stringify(path), (place) => [{ action: "set", path: [...place, ...path], value }]);
  };
  return placed(element("div", { className: "ticks", onchange }), path, ...boxes.map((box) => element("label", { className: "box" }, box, box.value, element("small", {}, notes.get(box.value) ?? ""))));
}

function field(form, path) {
  const key = path.at(-1);
  const name = JSON.stringify(path);
  const own = ownValue(path);
  const [given] = below(reading.given, path);
  const types = [form.type ?? []].flat();
  const options = types.includes("boolean") ? ["true", "false"] : (form.enum ?? form.examples ?? (form.const && [form.const]));
  const typed = own === undefined ? "" : asTyped(own);
  const fallback = asTyped(given?.value ?? form.default);
  // A project of own sheets alone may name any code.
  const isList = options && !(form.examples && draft.tables.sheet && !reading.connections.length);
  const input = isList
    ? element("select", {}, new Option(fallback && `(${fallback})`, ""), ...[...new Set([...options, ...(typed ? [typed] : [])])].map((each) => new Option(each)))
    : element(typed.includes("\n") || typed.length > 60 ? "textarea" : "input", { placeholder: fallback, spellcheck: false });
  Object.assign(input, { name, id: `field-${encodeURIComponent(name)}`, value: typed });
  // Its mark is what joins a connection to its row.
  if (name === '["id"]' && isImported()) input.readOnly = true;
  input.setAttribute("aria-describedby", `mistake-${encodeURIComponent(name)}`);
  const isToml = !types.includes("string") || own === false;
  input.oninput = () => {
    const value = input.value;
    const isNumber = types.includes("number") && String(Number(value)) === value;
    const action = !value.trim() && typeof key !== "number" ? "remove" : isToml || isNumber ? "toml" : "set";
    if (given?.imported) shown.overridden.add(name);
    const overrides = shown.overridden.has(name) && action !== "remove";
    typeIn(name, (place) => [{ action, path: [...place, ...path], value }, ...(overrides ? [{ action: "set", path: [...place, "override"], value: true }] : [])]);
  };
  const label = element("label", { htmlFor: input.id }, typeof key === "number" ? itemWords(path.at(-2), key) : form.words || wordsFor(key));
  if (form.words) label.append(" ", element("var", {}, key));
  const note = given ? `from ${given.origin}` : own === false && !types.includes("boolean") ? "left out; empty this to take the default" : form.hints?.[reading.units];
  const parts = [label, input, element("small", { className: given ? "origin" : "hint" }, note ?? "")];
  if (typeof key === "number") parts.push(button("Remove", () => act("remove", path), { ariaLabel: `Remove ${label.textContent}` }));
  const isWide = input.matches("textarea") || key === "code" || Math.max(typed.length, fallback.length) > 22;
  return placed(element("div", { className: isWide ? "field wide" : "field" }), path, ...parts);
}
