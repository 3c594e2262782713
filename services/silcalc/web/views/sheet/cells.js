// One sheet's cells, with a label over each column that says what it is taken for.

import { valueAt } from "../../core/data.js";
import { h } from "../../core/dom.js";
import { heading, t } from "../../core/words.js";
import { button, scrolling } from "../parts.js";
import { columnForm, editColumn, isEdited, labelOfField, valueInWords } from "./column.js";
import { sheetSettings, sheetUse } from "./settings.js";

/** @typedef {import("./page.js").Sitting} Sitting */

/** @param {number} index @returns {string} */
const letterOf = (index) =>
  (index < 26 ? "" : letterOf(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

/** @param {Sitting} sitting @param {Schemas["PreviewSheet"]} sheet */
export function cellsView(sitting, sheet) {
  const columns = sheet.tables.flatMap((table) => table.columns);
  const width = Math.max(
    0,
    ...sheet.rows.map((row) => row.cells.length),
    ...columns.map((column) => column.index + 1),
  );
  const places = [...Array(width).keys()];
  const [across, down] = sheet.is_transposed
    ? [
        (/** @type {number} */ index) => index + 1,
        (/** @type {number} */ number) => letterOf(number - 1),
      ]
    : [letterOf, (/** @type {number} */ number) => number];
  const labelled = new Set();
  /** @type {Schemas["PreviewTable"] | undefined} */
  let table;
  const rows = (sheet.tables.length ? sheet.rows : sheet.rows.slice(0, 6)).flatMap((row) => {
    const starting = sheet.tables.filter(
      (own) => own.header_row <= row.number && !labelled.has(own),
    );
    starting.forEach((own) => labelled.add(own));
    table = starting.at(-1) ?? table;
    const cells = places.map((index) => {
      const [text, column] = [row.cells[index] ?? "", table?.columns[index]];
      const problem =
        row.role === "data" && column?.values.find((value) => value.text === text)?.problem;
      const isIdle = row.role === "data" && column?.role !== "read";
      return h("td", { class: problem ? "unreadable" : isIdle ? "idle" : "" }, text);
    });
    return [
      ...starting.map((own) => labelsRow(sitting, own)),
      h("tr", { class: row.role }, h("th", { scope: "row" }, down(row.number)), cells),
    ];
  });
  const beyond = sheet.tables
    .filter((own) => !labelled.has(own))
    .map((own) => labelsRow(sitting, own));
  const edited = columns.find((column) => isEdited(sitting, column));
  return h(
    "section",
    { key: sheet.name ?? "", class: "card" },
    h("div", { class: "top" }, h("h2", {}, sheet.name ?? t("Cells")), sheetUse(sitting, sheet)),
    scrolling(
      sheet.name ?? t("Cells"),
      h(
        "table",
        { class: "cells" },
        h(
          "thead",
          {},
          h(
            "tr",
            {},
            h("td", {}),
            places.map((index) => h("th", {}, across(index))),
          ),
        ),
        h("tbody", {}, rows, beyond),
      ),
    ),
    sheet.has_more_rows && h("p", { class: "hint" }, t("The sheet has more rows than are shown.")),
    edited && columnForm(sitting, edited),
    sheetSettings(sitting, sheet),
  );
}

/** @param {Sitting} sitting @param {Schemas["PreviewTable"]} table */
function labelsRow(sitting, table) {
  const cells = table.columns.map((column) => {
    const hasProblem = column.values.some((value) => value.problem);
    const state = !column.is_known ? "open" : hasProblem ? "faulty" : column.role;
    const label = button(takenFor(sitting, column), () => editColumn(sitting, column), {
      id: `column:${sitting.preview.sheets.findIndex((sheet) => sheet.tables.includes(table))}:${column.entry.replaceAll(" ", "_")}:${table.header_row}:${column.index}`,
      class: `label ${state}`,
      "aria-expanded": String(isEdited(sitting, column)),
    });
    return h("td", {}, label);
  });
  return h("tr", { class: "labels" }, h("td", {}), cells);
}

/** A column's entry in plain words. @param {Sitting} sitting @param {Schemas["PreviewColumn"]} column */
function takenFor(sitting, column) {
  const own = h("span", { class: "unseen" }, `${column.header || column.place}: `);
  if (!column.is_known) return [own, `? ${t("Not known")}`];
  const stated = valueAt(sitting.mapping, column.entry);
  const entry = (typeof stated === "object" && stated) || {};
  const roles = {
    note: t("Note"),
    ignored: t("Ignored"),
    units: t("Units"),
    filter: t("Filter of rows"),
    unread: "–",
  };
  const field = sitting.preview.fields.find(({ name }) => name === column.field);
  const unit = entry.unit_column ? t("unit from {}", entry.unit_column) : column.unit;
  const details = [
    unit ? t(unit) : !!field?.units.length && t("no unit stated"),
    entry.block,
    entry.split && t("split at {}", entry.split),
    entry.pattern,
    ...Object.entries(entry.values ?? {})
      .slice(0, 6)
      .map(([text, value]) => `${text} → ${valueInWords(value)}`),
    Object.keys(entry.values ?? {}).length > 6 && "…",
    entry.drop?.length && t("leaves out {}", entry.drop.join(", ")),
    column.values.some((value) => value.problem) && `! ${t("some cells cannot be read")}`,
  ];
  const name = column.field
    ? heading(labelOfField(sitting, column.field))
    : Reflect.get(roles, column.role);
  return [own, h("b", {}, name), details.filter(Boolean).map((text) => h("small", {}, text))];
}
