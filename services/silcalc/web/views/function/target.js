// Where a function's target comes from: a statement, a LOPA or the risk graph.

import { withValue } from "../../core/data.js";
import { h } from "../../core/dom.js";
import { t } from "../../core/words.js";
import { removeButton, someFields } from "../../forms/form.js";
import { button, card, tools } from "../parts.js";
import { lopaView } from "./lopa.js";
import { riskGraphView } from "./risk_graph.js";

const STATED = ["target_sil", "target_rrf", "target_pfh", "demand_mode"];
export const TARGET_FIELDS = [...STATED, "lopa", "risk_graph"];

/** @param {Editor} editor */
export function targetView(editor) {
  /** @param {string} field @param {string} title @param {string} invitation @param {Data} start @param {(editor: Editor) => View} view */
  const study = (field, title, invitation, start, view) =>
    card(
      title,
      editor.data[field]
        ? [
            h("div", { class: "tools corner" }, removeButton(editor, `/${field}`, title)),
            view(editor),
          ]
        : tools(
            button(invitation, () => editor.change((data) => withValue(data, `/${field}`, start)), {
              class: "add",
            }),
          ),
    );
  return [
    card(
      t("Stated target"),
      someFields(editor, "", "Sif", STATED),
      h("p", { class: "hint" }, t("Where there are several targets, the strictest governs.")),
    ),
    study("lopa", "LOPA", t("Find the target with a LOPA"), { scenarios: [{}] }, lopaView),
    study(
      "risk_graph",
      t("Risk graph"),
      t("Find the target on the risk graph"),
      { assessments: [{}] },
      riskGraphView,
    ),
  ];
}
