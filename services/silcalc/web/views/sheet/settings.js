// What a mapping says beside its columns: of each sheet, and of the whole file.

import { pointerTo, valueAt, withValue, withValues } from "../../core/data.js";
import { h, redraw } from "../../core/dom.js";
import { heading, t } from "../../core/words.js";
import { select } from "../../forms/field.js";
import { parseJson } from "../../model/project_file.js";
import { button, labelled, list } from "../parts.js";
import { labelOfField, valueInWords } from "./column.js";

/** @typedef {import("./page.js").Sitting} Sitting */
/** @typedef {Schemas["PreviewSheet"]} Sheet */

/**
 * A form that counts from its button, and is marked until then. It starts anew when `key` changes.
 * @param {string} key @param {string} label
 * @param {(values: Record<string, string>, done: () => void) => void} apply @param {View[]} content
 */
function applied(key, label, apply, ...content) {
  const formOf = (/** @type {Event} */ event) =>
    /** @type {HTMLFormElement} */ (event.currentTarget);
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    const form = formOf(event);
    const entries = [...new FormData(form)].map(([name, value]) => [name, String(value).trim()]);
    apply(Object.fromEntries(entries), () => form.reset());
  };
  const oninput = (/** @type {Event} */ event) => formOf(event).classList.add("unapplied");
  const onreset = (/** @type {Event} */ event) => formOf(event).classList.remove("unapplied");
  const buttons = [h("button", {}, label), h("button", { type: "reset" }, t("Cancel"))];
  return h("form", { key, class: "tools", onsubmit, oninput, onreset }, content, buttons);
}

/** A list that the form reads when it is applied. @param {string} name @param {string[][]} options @param {string} chosen */
const menu = (name, options, chosen, required = false) =>
  h(
    "select",
    { name, required },
    options.map(([value, text]) => h("option", { value, selected: value === chosen }, text)),
  );

/** @param {string} name @param {unknown} text @param {Data} attributes */
const box = (name, text, attributes = {}) =>
  h("input", {
    name,
    ...attributes,
    afterDraw: (/** @type {HTMLInputElement} */ input) => (input.defaultValue = String(text ?? "")),
  });

/** Whether a sheet is read, and where its header is. @param {Sitting} sitting @param {Sheet} sheet */
export function sheetUse({ file, mapping, change, refusalAt }, sheet) {
  const stated = valueAt(mapping, sheet.entry);
  const [table] = sheet.tables;
  let use = stated === "ignore" ? "ignore" : "";
  if (table) use = sheet.tables.every((own) => own.is_lookup) ? "lookup" : "read";
  const uses = [
    ["", `? ${t("Not known")}`],
    ["read", t("Read it")],
    ["ignore", t("Ignored: not used")],
  ];
  if (file.kind === "register") uses.push(["lookup", t("Look values up in it by name")]);
  const [row, direction] = [
    String(table?.header_row ?? ""),
    sheet.is_transposed ? "down" : "across",
  ];
  const apply = (/** @type {Record<string, string>} */ chosen, /** @type {() => void} */ done) =>
    change(
      sheet.entry,
      (own) => {
        if (chosen.use === "ignore") return withValue(own, sheet.entry, "ignore");
        const lookup = chosen.use === "lookup" || undefined;
        if (table && chosen.row === row && chosen.direction === direction) {
          return chosen.use === use ? own : withValue(own, `${sheet.entry}/lookup`, !!lookup);
        }
        // Under another header the columns are guessed anew.
        const header_row =
          Number(chosen.row) || (chosen.direction === "down" ? 1 : sheet.rows[0]?.number);
        const entry = { header_row, lookup, transposed: chosen.direction === "down" || undefined };
        const stale = sheet.tables
          .flatMap((one) => one.columns)
          .filter((column) => !column.is_known);
        return withValue(
          stale.reduce((rest, column) => withValue(rest, column.entry, undefined), own),
          sheet.entry,
          entry,
        );
      },
      done,
    );
  return h(
    "div",
    {},
    applied(
      `${use} ${row} ${direction}`,
      t("Apply to the sheet"),
      apply,
      labelled(t("This sheet"), menu("use", uses, use, true)),
      labelled(
        t("Header starts at"),
        box("row", row, { type: "number", min: 1, max: 100_000, class: "short" }),
      ),
      labelled(
        t("Headers run"),
        menu(
          "direction",
          [
            ["across", t("along a row")],
            ["down", t("down a column")],
          ],
          direction,
        ),
      ),
    ),
    refusalAt(sheet.entry),
  );
}

/** The values that come from no column. @param {Sitting} sitting @param {Sheet} sheet */
export function sheetSettings(sitting, sheet) {
  const { mapping, change, preview, refusalAt } = sitting;
  if (!sheet.tables.length) return null;
  const tables = [...(valueAt(mapping, `${sheet.entry}/tables`) ?? []).keys()].map(
    (place) => `${sheet.entry}/tables/${place}`,
  );
  const where = `${sheet.entry} values`;
  const name = (/** @type {string} */ field) => heading(labelOfField(sitting, field));
  /** @param {string} at @param {(key: string, value: any) => string} words */
  const linesOf = (at, words) =>
    Object.entries(valueAt(mapping, at) ?? {}).map(([key, value]) =>
      line(pointerTo(at, key), words(key, value)),
    );
  const line = (/** @type {string} */ pointer, /** @type {string} */ text) => [
    text,
    " ",
    button(t("Remove"), () => change(where, (own) => withValue(own, pointer, undefined)), {
      class: "link",
      "aria-label": `${t("Remove")}: ${text}`,
    }),
  ];
  const constant = (/** @type {string} */ field, /** @type {unknown} */ value) =>
    t("{} is {} in every row that has none of its own.", name(field), valueInWords(value));
  const blocks = [
    ...new Set(
      sheet.tables
        .flatMap((own) => own.columns)
        .map((column) => valueAt(mapping, column.entry)?.block)
        .filter(Boolean),
    ),
  ];
  const lines = [
    ...linesOf("/constants", constant),
    ...[sheet.entry, ...tables].flatMap((at) => [
      ...linesOf(`${at}/constants`, constant),
      ...linesOf(`${at}/cells`, (field, cell) =>
        t(
          "{} comes from the cell {}.",
          name(field),
          [cell.cell ?? cell, cell.unit].filter(Boolean).join(", "),
        ),
      ),
      ...linesOf(`${at}/skip`, (_, text) => t("Rows that start with “{}” are skipped.", text)),
      ...[valueAt(mapping, `${at}/headings`) ?? []]
        .flat()
        .map((own) => t("{} comes from the heading rows.", name(own.field))),
    ]),
    ...blocks.flatMap((block) =>
      linesOf(pointerTo("/blocks", block), (field, value) => `${block}: ${constant(field, value)}`),
    ),
    ...linesOf("/units", (word, unit) => t("The unit “{}” means {}.", word, t(unit))),
  ];
  const add = (
    /** @type {Record<string, string>} */ { field, value, source },
    /** @type {() => void} */ done,
  ) => {
    const lists = { constant: `${sheet.entry}/constants`, cell: `${sheet.entry}/cells` };
    const at = Reflect.get(lists, source) ?? pointerTo("/blocks", source.slice("block ".length));
    change(where, (own) => withValue(own, pointerTo(at, field), value), done);
  };
  const fields = preview.fields
    .map((field) => [field.name, heading(field.label)])
    .toSorted((first, second) => first[1].localeCompare(second[1]));
  const choices = preview.fields.find((field) => field.name === addedField)?.choices ?? [];
  const chooseField = (/** @type {string} */ field) => {
    addedField = field;
    redraw();
  };
  const skip = (/** @type {Record<string, string>} */ { text }, /** @type {() => void} */ done) =>
    change(
      where,
      (own) =>
        withValue(own, `${sheet.entry}/skip`, [
          ...(valueAt(own, `${sheet.entry}/skip`) ?? []),
          text,
        ]),
      done,
    );
  const sources = [
    ["constant", t("Every row with no value of its own")],
    ["cell", t("A cell, such as B2")],
    ...blocks.map((block) => [`block ${block}`, block]),
  ];
  return [
    list(lines),
    h(
      "details",
      {},
      h("summary", {}, t("Add a value that no column gives, or skip rows")),
      applied(
        "value",
        t("Add"),
        add,
        labelled(
          t("Field"),
          select(
            { name: "field", required: true },
            /** @type {[string, string][]} */ ([["", "–"], ...fields]),
            addedField,
            chooseField,
          ),
        ),
        labelled(t("It applies to, or comes from"), menu("source", sources, "constant")),
        labelled(
          t("Value with its unit, or cell"),
          box("value", "", { required: true, list: `${sheet.entry}:choices`, autocomplete: "off" }),
        ),
        h(
          "datalist",
          { id: `${sheet.entry}:choices` },
          choices.map((value) => h("option", { value }, valueInWords(value))),
        ),
      ),
      applied(
        "skip",
        t("Skip"),
        skip,
        labelled(
          t("First cell of the rows, where * is any text"),
          box("text", "", { required: true }),
        ),
      ),
    ),
    refusalAt(where),
  ];
}

let addedField = "";

/** @param {Pick<Sitting, "file" | "mapping" | "change" | "refusalAt">} sitting */
export function fileSettings({ file, mapping, change, refusalAt }) {
  const orders = [
    ["", "–"],
    ["dmy", t("day, month, year")],
    ["mdy", t("month, day, year")],
    ["ymd", t("year, month, day")],
  ];
  const apply = (
    /** @type {Record<string, string>} */ { encoding, date_order },
    /** @type {() => void} */ done,
  ) =>
    change(
      "settings",
      (own) =>
        withValues(own, "", {
          encoding: encoding || undefined,
          date_order: date_order || undefined,
        }),
      done,
    );
  const text = JSON.stringify(mapping, null, 2);
  return h(
    "section",
    { key: "settings", class: "card" },
    h("h2", {}, t("The whole file")),
    applied(
      `${mapping.encoding} ${mapping.date_order}`,
      t("Apply to the file"),
      apply,
      file.kind === "records" &&
        labelled(t("Order of the dates"), menu("date_order", orders, mapping.date_order ?? "")),
      labelled(
        t("Encoding of a text file"),
        box("encoding", mapping.encoding, { placeholder: "utf-8, cp949, cp1252" }),
      ),
    ),
    h(
      "details",
      {},
      h("summary", {}, t("The mapping as JSON")),
      applied(
        text,
        t("Apply the JSON"),
        ({ json }, done) => change("settings", () => parseJson(json, t("Mapping")), done),
        h(
          "textarea",
          {
            name: "json",
            rows: 16,
            class: "json",
            spellcheck: "false",
            "aria-label": t("The mapping as JSON"),
          },
          text,
        ),
      ),
    ),
    refusalAt("settings"),
  );
}
