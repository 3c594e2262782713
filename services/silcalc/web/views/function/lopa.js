// The LOPA as a table: a row for each scenario, from its cause to its harm.

import { answer } from "../../core/answers.js";
import { call } from "../../core/api.js";
import { fieldsOf } from "../../core/contract.js";
import { valueAt, withAdded } from "../../core/data.js";
import { h } from "../../core/dom.js";
import { figure, level } from "../../core/numbers.js";
import { t } from "../../core/words.js";
import { nameAt } from "../../forms/faults.js";
import { faultsAt, form, more, removeButton, someFields, unknownFields } from "../../forms/form.js";
import { button, figures, messages, resultBox, tools } from "../parts.js";

/** @param {Editor} given */
export function lopaView(given) {
  /** @type {Draft<Schemas["LopaRequest"]>} */
  const lopa = given.data.lopa;
  const {
    value: result,
    isCurrent,
    faults,
  } = answer(`lopa ${given.scope}`, [lopa], () => call("lopa", lopa));
  // The LOPA is checked by itself, so that it can come before the loop.
  const own = faults.map((fault) => ({ ...fault, pointer: `/lopa${fault.pointer}` }));
  const editor = { ...given, faults: isCurrent ? own : [] };
  const headings = [t("Cause"), t("Other layers"), t("Modifiers"), t("Harm, a year")];
  const rows = (lopa.scenarios ?? []).map((_, place) => {
    const at = `/lopa/scenarios/${place}`;
    const cells = [
      partView(editor, at, "Scenario", ["name", "initiating_per_year"]),
      partsView(editor, `${at}/layers`, "Layer", ["name", "pfd"], t("Layer")),
      partsView(editor, `${at}/modifiers`, "Modifier", ["name", "probability"], t("Modifier")),
      resultBox(isCurrent, h("b", {}, figure(result?.scenarios[place]?.mitigated_per_year))),
    ];
    return h(
      "tr",
      { key: at },
      cells.map((cell, column) => h("td", { "data-heading": headings[column] }, cell)),
    );
  });
  return [
    form(editor, "/lopa", "LopaRequest", { except: ["scenarios"] }),
    faultsAt(editor, "/lopa/scenarios"),
    h(
      "table",
      { class: "lopa" },
      h(
        "thead",
        {},
        h(
          "tr",
          {},
          headings.map((text) => h("th", {}, text)),
        ),
      ),
      h("tbody", {}, rows),
    ),
    tools(addButton(editor, "/lopa/scenarios", t("Scenario"))),
    result &&
      resultBox(
        isCurrent,
        figures([
          [t("Sum, without this function"), t("{} a year", figure(result.mitigated_per_year))],
          [t("RRF needed"), figure(result.required_rrf)],
          [
            t("Target"),
            result.target_sil === null ? t("one function is not enough") : level(result.target_sil),
          ],
        ]),
        h(
          "p",
          { class: "hint" },
          t(
            "This counts every layer as stated. A layer that shares the function's equipment gets no credit in the verdict.",
          ),
        ),
        messages(result.warnings),
      ),
  ];
}

/** @param {Editor} editor @param {string} list @param {string} name */
const addButton = (editor, list, name) =>
  button(t("Add: {}", name), () => editor.change((data) => withAdded(data, list, {})), {
    class: "add",
  });

/** @param {Editor} editor @param {string} list @param {string} schema @param {string[]} first @param {string} name */
const partsView = (editor, list, schema, first, name) => [
  [...(valueAt(editor.data, list) ?? []).keys()].map((place) =>
    partView(editor, `${list}/${place}`, schema, first),
  ),
  addButton(editor, list, name),
];

/** @param {Editor} editor @param {string} at @param {string} schema @param {string[]} first */
function partView(editor, at, schema, first) {
  const others = fieldsOf(schema).filter((field) => !field.holds && !first.includes(field.name));
  const name = nameAt(editor.data, at);
  return h(
    "div",
    { key: at, class: "entry", role: "group", "aria-label": name },
    faultsAt(editor, at),
    someFields(editor, at, schema, first),
    more(editor, at, others),
    unknownFields(editor, at, schema),
    removeButton(editor, at, name),
  );
}
