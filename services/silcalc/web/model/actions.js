// What the user does, in the order in which it was done. A typed number must first be read by the
// service, so a later click on "Save" has to wait for it.

import { asRefusal } from "../core/api.js";
import { redraw } from "../core/dom.js";

/** @type {Map<string, {text: string, apply: (text: string) => void}>} By field, what is typed and not yet applied. */
export const typing = new Map();
/** @type {{texts: string[], isError: boolean}} What is said of the last action. */
export const notice = { texts: [], isError: false };
let queue = Promise.resolve();
let waiting = 0;

/** Whether an input differs from the store, so that no result on the page can be current. */
export const isEditing = () => typing.size > 0 || waiting > 0;

/** @param {string[]} texts */
export function tell(texts, isError = false) {
  Object.assign(notice, { texts, isError });
  redraw();
}

/** @param {unknown} error */
function tellRefusal(error) {
  tell([String(error)], true);
  const texts = asRefusal(error).faults.map(({ pointer, detail }) =>
    pointer ? `${pointer.slice(1)}: ${detail}` : detail,
  );
  tell(texts, true);
}

export function applyTyping() {
  const typed = [...typing.values()];
  typing.clear();
  typed.forEach(({ text, apply }) => apply(text));
  redraw();
}

/** Changes the store, after all earlier changes. @param {() => unknown} step */
export function act(step) {
  applyTyping();
  waiting += 1;
  queue = queue
    .then(step)
    .then(() => {}, tellRefusal)
    .catch(reportError)
    .finally(() => {
      waiting -= 1;
      redraw();
    });
}

/** Starts work that only reads the store, such as a report. Edits do not wait for it. @param {() => Promise<unknown>} work */
export function afterEdits(work) {
  act(() => {
    tell([]);
    work().catch(tellRefusal);
  });
}
