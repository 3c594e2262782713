// One safety function: its tabs, and its result beside them.

import { h } from "../../core/dom.js";
import { address, go, place } from "../../core/place.js";
import { t } from "../../core/words.js";
import { act, afterEdits, tell } from "../../model/actions.js";
import { addFunction, changeFunction, freeName, removeFunction } from "../../model/edits.js";
import { copyOfFunction, freeEnding } from "../../model/loop.js";
import { saveFunction, saveFunctionReport } from "../../model/project_file.js";
import { byId, freeId, isProposal, opened, plant } from "../../model/store.js";
import { itemOf } from "../../model/verdicts.js";
import { lastKnown, refusalView, withResult } from "../outcome.js";
import { button, measure, pageHeading, tools } from "../parts.js";
import { nameOf } from "../plant.js";
import { aboutView } from "./about.js";
import { loopView, selectPart } from "./loop.js";
import { othersView } from "./others.js";
import { resultView } from "./result.js";
import { studiesView } from "./studies.js";
import { TARGET_FIELDS, targetView } from "./target.js";

/** @type {Record<string, {label: () => string, view: (editor: Editor, entry: Entry) => View}>} */
const TABS = {
  loop: { label: () => t("Loop"), view: loopView },
  target: { label: () => t("Target"), view: targetView },
  about: { label: () => t("Requirements"), view: aboutView },
  studies: { label: () => t("Studies"), view: studiesView },
};

/** @param {Entry} entry */
export function functionView(entry) {
  const current = itemOf(plant(), entry);
  const item = lastKnown(entry.id, current);
  /** @type {Editor} */
  const editor = {
    scope: `function${entry.id}`,
    data: entry.data,
    opened: byId(opened().sifs).get(entry.id)?.data,
    faults: current?.problem?.errors ?? [],
    change: changeFunction(entry.id),
  };
  const shown = Object.hasOwn(TABS, place().tab) ? place().tab : "loop";
  const links = Object.entries(TABS).map(([tab, { label }]) =>
    h(
      "a",
      { href: address("function", entry.id, tab), "aria-current": tab === shown && "page" },
      label(),
    ),
  );
  return [
    h(
      "div",
      { class: "top" },
      h(
        "div",
        {},
        h("a", { href: address("plant") }, `← ${t("Functions")}`),
        pageHeading(nameOf(entry)),
      ),
      actions(entry.id),
    ),
    withResult(
      [
        h("nav", { class: "tabs", "aria-label": t("Function") }, links),
        h("div", { key: `${entry.id} ${shown}` }, TABS[shown].view(editor, entry)),
      ],
      {
        item,
        isCurrent: !!current,
        brief:
          item?.result && `${item.result.pfh == null ? "PFDavg" : "PFH"} ${measure(item.result)}`,
      },
      othersView(entry),
      item?.problem &&
        refusalView(editor, item.problem.errors, (pointer) => reveal(entry, pointer)),
      resultView(editor, entry, item?.result),
    ),
  ];
}

/** Opens the tab, and selects the part, that has a field. @param {Entry} entry @param {string} pointer */
function reveal(entry, pointer) {
  const [, field] = pointer.split("/");
  if (selectPart(entry, pointer)) go("function", entry.id, "loop");
  else go("function", entry.id, TARGET_FIELDS.includes(field) ? "target" : "about");
}

/** @param {number} id */
function actions(id) {
  /** The function as it is when the action's turn comes. @param {(entry: Entry) => any} action */
  const onIt = (action) => async () => {
    const entry = byId(plant().sifs).get(id);
    if (entry) await action(entry);
  };
  const copy = onIt((entry) => {
    const own = freeId();
    addFunction("sifs", {
      id: own,
      data: copyOfFunction(entry.data, freeName("SIF-"), freeEnding(plant().sifs)),
    });
    go("function", own);
    tell([
      t(
        "The copy shares the logic solver and the support. Give its sensors and final elements their own names and tags.",
      ),
    ]);
  });
  const remove = onIt(() => {
    removeFunction("sifs", id);
    go("plant");
  });
  return tools(
    isProposal()
      ? h("a", { class: "button", href: address("documents") }, t("Print the proposed change"))
      : button(t("Its report"), () => afterEdits(onIt(saveFunctionReport))),
    button(t("Save it alone"), () => afterEdits(onIt(saveFunction))),
    button(t("Copy the function"), () => act(copy)),
    button(t("Remove the function"), () => act(remove), { class: "danger" }),
  );
}
