// The frame of an editor: its inputs, and beside them a result that is always in view.

import { remembered } from "../core/data.js";
import { focusOn, h } from "../core/dom.js";
import { t } from "../core/words.js";
import { faultInWords, placeInWords } from "../forms/faults.js";
import { idOf } from "../forms/field.js";
import { isEditing, typing } from "../model/actions.js";
import { opened } from "../model/store.js";
import { checks, verdictOf } from "../model/verdicts.js";
import { badge, button, list, resultBox } from "./parts.js";

/** For each opened project, each function's outcome as it was last shown on its own page. */
export const shownItems = remembered(() => /** @type {Map<number, any>} */ (new Map()));

/** The outcome; or until that is there the one before, to be greyed out.
 * @template T @param {number} id @param {T | undefined} current @returns {T | undefined} */
export function lastKnown(id, current) {
  if (current) shownItems(opened()).set(id, current);
  return shownItems(opened()).get(id);
}

/**
 * An old verdict is never named, only its values are left in grey.
 * @param {View} inputs @param {{item?: Item | MachineItem, isCurrent: boolean, brief: View}} state @param {View[]} details
 */
export function withResult(inputs, { item, isCurrent, brief }, ...details) {
  const verdict = item && isCurrent && !isEditing() ? verdictOf(item) : undefined;
  let waiting = checks.failure.length ? t("Not calculated") : t("Calculating…");
  if (typing.size) waiting = t("Editing: Enter applies it");
  return h(
    "div",
    { class: "editor" },
    h(
      "div",
      { class: `verdict ${verdict ?? "pending"}`, role: "status" },
      verdict ? badge(verdict) : h("span", { class: "badge pending" }, waiting),
      h("b", {}, brief),
      button(t("Result"), () => focusOn("result"), { class: "link narrow" }),
    ),
    h("div", { class: "inputs" }, inputs),
    h(
      "aside",
      { id: "result", tabindex: 0, "aria-label": t("Result") },
      resultBox(isCurrent, details),
    ),
  );
}

/** Each fault leads to its field. @param {Editor} editor @param {Fault[]} faults @param {(pointer: string) => void} reveal */
export function refusalView(editor, faults, reveal) {
  const lines = faults.map((fault) => {
    const show = () => {
      reveal(fault.pointer);
      focusOn(idOf(editor, fault.pointer));
    };
    return [
      fault.pointer && [
        button(placeInWords(editor.data, fault.pointer), show, { class: "link" }),
        ": ",
      ],
      faultInWords(editor.data, fault),
    ];
  });
  return [h("h2", {}, t("To be completed or corrected")), list(lines, "errors")];
}
