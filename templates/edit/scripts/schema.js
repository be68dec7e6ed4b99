// Reading the project's schema, and values by their paths.

function valueAt(root, path) {
  return path.reduce((value, part) => (isTable(value) || Array.isArray(value)) && Object.hasOwn(value, part) ? value[part] : undefined, root);
}

function isTable(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function wordsFor(key) {
  const words = String(key).replaceAll("_", " ");
  return words.length > 2 ? words[0].toUpperCase() + words.slice(1) : words;
}

function itemWords(list, index) {
  return `${wordsFor(list).replace(/s$/, "")} ${index + 1}`;
}

function formsOf(schema) {
  if (schema.$ref) return formsOf(setup.schema.$defs[schema.$ref.split("/").pop()]);
  return schema.anyOf ? schema.anyOf.flatMap(formsOf).filter((each) => each.const !== false) : [schema];
}

// Of the ways to write a key, the one that its value has; or else a list, which can hold any.
function formOf(schema, value) {
  const forms = formsOf(schema);
  const kindOf = (form) => (["array", "object"].includes(form.type) ? form.type : "plain");
  const wanted = isTable(value) ? "object" : Array.isArray(value) || value === undefined ? "array" : "plain";
  return { ...(forms.find((form) => kindOf(form) === wanted) ?? forms[0]), words: schema.words, hints: schema.hints };
}

// Tables and lists get a group of fields. Lists of numbers, such as points, are typed on one line.
function isGroup(form) {
  if (form.type !== "array") return form.type === "object";
  return Boolean(form.items) && formsOf(form.items).every((item) => !["array", "number"].includes(item.type));
}

function asToml(value) {
  if (Array.isArray(value)) return `[${value.map(asToml).join(", ")}]`;
  if (!isTable(value)) return JSON.stringify(value);
  return `{ ${Object.entries(value).map(([key, each]) => `${JSON.stringify(key)} = ${asToml(each)}`).join(", ")} }`;
}

function asTyped(value) {
  return typeof value === "object" ? asToml(value) : String(value ?? "");
}
