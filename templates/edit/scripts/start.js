// Wiring the page.

const BETWEEN_LOOKS = 1500;

async function startFrom(text) {
  await revise(() => step(text));
  byId("form").querySelector("input")?.focus();
}

function onKey(event) {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || draft.text === null || document.querySelector("dialog[open]")) return;
  const key = event.key.toLowerCase();
  // Within a long text, undo is the browser's own, word by word.
  if (key !== "s" && event.target.matches("textarea")) return;
  const id = { s: "save", y: "redo", z: event.shiftKey ? "redo" : "undo" }[key];
  if (!id) return;
  event.preventDefault();
  clicks[id]();
}

async function keepLooking() {
  if (!document.hidden && !document.querySelector("dialog[open]")) await lookAtDisk().catch((error) => say(error.message));
  setTimeout(keepLooking, BETWEEN_LOOKS);
}

const clicks = {
  undo: () => travel("past", "future"),
  redo: () => travel("future", "past"),
  save,
  reload: load,
  "from-nothing": () => startFrom(setup.nothing),
  "from-files": () => openDialog("import"),
  "open-import": () => openDialog("import"),
  "open-build": buildPackage,
  "open-sign": () => openWithPackages("sign"),
  "open-verify": () => openWithPackages("verify"),
};
for (const [id, onClick] of Object.entries(clicks)) byId(id).addEventListener("click", () => onClick());
for (const [id, submit] of Object.entries({ import: submitImport, sign: submitSign, verify: submitVerify })) {
  byId(id).addEventListener("submit", (event) => submit(event.target.elements));
}
for (const dialog of all("dialog")) {
  dialog.querySelector(".close").addEventListener("click", () => dialog.close());
  dialog.addEventListener("close", () => dialog.open || dialog.querySelector("form").reset());
}
addEventListener("submit", (event) => event.preventDefault());
addEventListener("keydown", onKey);
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", takeDropped);
addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  if (event.reason.name !== "AbortError") say(event.reason.message);
});
addEventListener("beforeunload", (event) => (draft.text !== disk.text || draft.waiting) && event.preventDefault());
byId("contents").addEventListener("keydown", moveInContents);
byId("result").addEventListener("click", followLink);
watchToolbar();

Object.assign(setup, await ask("setup"));
byId("file-name").textContent = setup.name;
byId("import").querySelector("[type=file]").accept = setup.suffixes.join();
byId("examples").append(...Object.entries(setup.examples).map(([words, text]) => button(words, () => startFrom(text))));
await load();
keepLooking();
