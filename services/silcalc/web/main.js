// Starts the workbench, and draws the page that the address names.

import { draw, onRedraw } from "./core/dom.js";
import { arrive, place } from "./core/place.js";
import { setLanguage } from "./core/words.js";
import { applyTyping, notice, tell, typing } from "./model/actions.js";
import { openFiles } from "./model/opening.js";
import { storage } from "./model/storage.js";
import { byId, isUnsaved, opened, plant, restoreWork, store } from "./model/store.js";
import { catchUp } from "./model/verdicts.js";
import { documentsView } from "./views/documents.js";
import { functionView } from "./views/function/page.js";
import { machineView } from "./views/machine.js";
import { operationView } from "./views/operation/page.js";
import { plantView } from "./views/plant.js";
import { sheetView } from "./views/sheet/page.js";
import { redo, save, shell, undo } from "./views/shell.js";
import { startView } from "./views/start.js";

const shownFunction = () =>
  place().page === "function" ? byId(plant().sifs).get(place().id) : undefined;

function pageView() {
  const { page, id } = place();
  const file =
    page === "file" && store.files.find((own) => own.id === id && own.kind !== "library");
  if (file) return sheetView(file);
  if (!store.work || page === "start") return startView();
  const [sif, machine] = [shownFunction(), page === "machine" && byId(plant().machinery).get(id)];
  if (sif) return functionView(sif);
  if (machine) return machineView(machine);
  if (page === "operation") return operationView();
  return page === "documents" ? documentsView() : plantView();
}

/** @param {KeyboardEvent} event */
function onShortcut(event) {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !store.work) return;
  const key = event.key.toLowerCase();
  // While text is being typed, Ctrl+Z is the browser's own.
  const isTyping =
    typing.size > 0 || place().page === "file" || document.activeElement?.matches("[type=search]");
  const actions = { s: save, ...(!isTyping && { z: event.shiftKey ? redo : undo, y: redo }) };
  if (!Object.hasOwn(actions, key)) return;
  event.preventDefault();
  Reflect.get(actions, key)();
}

/** The browser may forbid its storage. */
function keptLanguage() {
  try {
    return localStorage.getItem("silcalc.lang");
  } catch {
    return null;
  }
}

addEventListener("hashchange", () => {
  applyTyping();
  if (notice.texts.length) tell([]);
  arrive();
});
addEventListener("keydown", onShortcut);
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  openFiles([...event.dataTransfer.files]);
});
addEventListener("beforeunload", (event) => {
  if (typing.size || (storage.problem && isUnsaved())) event.preventDefault();
});

await Promise.all([
  setLanguage(new URLSearchParams(location.search).get("lang") ?? keptLanguage()),
  restoreWork(),
]);
onRedraw(() => {
  // The calls go first, so that the service works while the page is drawn.
  catchUp([plant(), opened()], shownFunction());
  draw(document.body, shell(pageView()));
});
