// The form of one column. Nothing in it counts until "Apply", so a key pressed in a list changes nothing.

import { parentOf, pointerTo, valueAt, withValue, without } from "../../core/data.js";
import { focusOn, h, inputOf, redraw } from "../../core/dom.js";
import { heading, message, t } from "../../core/words.js";
import { checkbox, select } from "../../forms/field.js";
import { button, labelled, table, tools } from "../parts.js";

/** @typedef {import("./page.js").Sitting} Sitting */
/** @typedef {Schemas["PreviewColumn"]} Column */

const FILTER = "filter";
const NO_UNIT = "-";
/** @type {{file: number, pointer: string, sheet?: string | null, forAll: boolean, opener: string, entry: Data, what: string, unit: string} | null} */
let editing = null;

/** @param {Sitting} sitting @param {Column} column */
export const isEdited = (sitting, column) =>
  editing?.file === sitting.file.id &&
  editing.pointer === column.entry &&
  editing.sheet === sheetOf(sitting, column);

/** @param {Sitting} sitting @param {(column: Column) => boolean} isWanted */
const sheetsWith = (sitting, isWanted) =>
  sitting.preview.sheets.filter((sheet) =>
    sheet.tables.some((table) => table.columns.some(isWanted)),
  );

/** @param {Sitting} sitting @param {Column} column */
const sheetOf = (sitting, column) => sheetsWith(sitting, (own) => own === column).at(0)?.name;

/** @param {Sitting} sitting @param {string} name */
export const labelOfField = (sitting, name) =>
  sitting.preview.fields.find((field) => field.name === name)?.label ?? name;

/** What a cell stands for. @param {unknown} value */
export const valueInWords = (value) =>
  value === null || value === "" ? t("empty") : t(String(value).replaceAll("_", " "));

/** @param {Sitting} sitting @param {Column} column */
export function editColumn(sitting, column) {
  const stated = valueAt(sitting.mapping, column.entry);
  const entry = typeof stated === "string" ? { field: stated } : { ...stated };
  const what = entry.field ?? (entry.keep || entry.drop ? FILTER : "");
  const unit = entry.unit ?? column.unit ?? (column.field ? NO_UNIT : "");
  editing = {
    file: sitting.file.id,
    pointer: column.entry,
    sheet: sheetOf(sitting, column),
    forAll: false,
    opener: document.activeElement?.id ?? "",
    entry,
    what,
    unit,
  };
  focusOn("column-field");
}

/** @param {Data} values */
function set(values) {
  if (editing) editing = { ...editing, entry: { ...editing.entry, ...values } };
  redraw();
}

function close() {
  focusOn(editing?.opener ?? "heading");
  editing = null;
}

/** @param {Sitting} sitting @param {Column} column */
export function columnForm(sitting, column) {
  if (!editing) return null;
  const { entry, what, unit, sheet, forAll } = editing;
  // One header may mean months on one sheet and years on another.
  const others = sheetsWith(sitting, (own) => own.entry === column.entry).filter(
    ({ name }) => name !== sheet,
  );
  const ofThisSheet = pointerTo(
    parentOf(column.entry),
    `${sheet}!${column.header || column.place}`,
  );
  const pointer = others.length && !forAll ? ofThisSheet : column.entry;
  const setForAll = (/** @type {boolean} */ isOn) => {
    if (editing) editing.forAll = isOn;
    redraw();
  };
  const field = sitting.preview.fields.find(({ name }) => name === what);
  const fields = sitting.preview.fields.map(
    ({ name, label }) => /** @type {[string, string]} */ ([name, heading(label)]),
  );
  /** @type {[string, string][]} */
  const options = [
    ["", "–"],
    ["note", t("Note: not used, but keep its text")],
    ["ignore", t("Ignored: not used")],
    [FILTER, t("Filter: it says which rows count")],
    ["unit", t("Units of another column")],
    ...fields.toSorted((first, second) => first[1].localeCompare(second[1])),
  ];
  // The unit and the values of one field say nothing of another.
  const chooseField = (/** @type {string} */ name) => {
    if (editing)
      editing = {
        ...editing,
        what: name,
        unit: "",
        entry: { block: entry.block, keep: entry.keep, drop: entry.drop },
      };
    redraw();
  };
  const chooseUnit = (/** @type {string} */ name) => {
    if (editing) editing.unit = name;
    redraw();
  };
  const units = field?.units.length
    ? [...new Set([...field.units, unit])].filter((name) => name && name !== NO_UNIT)
    : [];
  const filters = what === FILTER || !!(entry.keep || entry.drop);
  const apply = (/** @type {Event} */ event) => {
    event.preventDefault();
    /** @type {Data} */
    const stated = {
      ...entry,
      field: what === FILTER ? undefined : what,
      unit: units.length && unit !== NO_UNIT ? unit : undefined,
    };
    if (what === FILTER) stated.keep ??= [];
    sitting.change("column", (mapping) => withValue(mapping, pointer, stated), close);
  };
  const text = (/** @type {string} */ name, /** @type {string} */ label, placeholder = "") =>
    labelled(
      label,
      h("input", {
        value: entry[name] ?? "",
        placeholder,
        oninput: (/** @type {Event} */ event) => set({ [name]: inputOf(event).value || undefined }),
      }),
    );
  return h(
    "form",
    { class: "column", onsubmit: apply },
    h("h3", {}, column.header || column.place),
    tools(
      labelled(
        t("Read as"),
        select({ id: "column-field", required: true }, options, what, chooseField),
      ),
      units.length > 0 &&
        labelled(
          t("Unit of its numbers"),
          select(
            { required: true },
            [
              ["", "–"],
              ...units.map((name) => /** @type {[string, string]} */ ([name, t(name)])),
              [NO_UNIT, t("Each cell has its own")],
            ],
            unit,
            chooseUnit,
          ),
        ),
      field &&
        checkbox(t("It also says which rows count"), filters, (isOn) =>
          set({ keep: isOn ? [] : undefined, drop: undefined }),
        ),
    ),
    valuesTable(column, field, entry, filters),
    field &&
      h(
        "details",
        { open: !!(entry.split || entry.pattern || entry.block || entry.unit_column) },
        h("summary", {}, t("More")),
        tools(
          field.may_split && text("split", t("Separator, where a cell lists several"), ","),
          text("pattern", t("Pattern, where * is the value"), "1000-U1-*"),
          units.length > 0 && text("unit_column", t("Header of the column with its units")),
          sitting.file.kind === "register" &&
            text("block", t("Block, where a row holds several groups")),
        ),
      ),
    others.length > 0 &&
      checkbox(
        t("Apply it on these sheets too: {}", others.map(({ name }) => name).join(", ")),
        forAll,
        setForAll,
      ),
    sitting.refusalAt("column"),
    tools(h("button", { class: "primary" }, t("Apply")), button(t("Cancel"), close)),
  );
}

/**
 * The column's texts, with what each stands for and whether its rows count.
 * @param {Column} column @param {Schemas["PreviewField"] | undefined} field @param {Data} entry @param {boolean} filters
 */
function valuesTable(column, field, entry, filters) {
  const same = (/** @type {unknown} */ first, /** @type {string} */ second) =>
    String(first).toLowerCase() === second.toLowerCase();
  const stated = [
    ...Object.keys(entry.values ?? {}),
    ...(entry.keep ?? []),
    ...(entry.drop ?? []),
  ].map(String);
  const others = [...new Set(stated)].filter(
    (key) => !column.values.some((value) => same(value.key, key)),
  );
  const rows = [...column.values, ...others.map((key) => ({ text: key, key, problem: null }))].map(
    ({ text, key: literal, problem }) => {
      const key = Object.keys(entry.values ?? {}).find((own) => same(own, literal)) ?? literal;
      const meant =
        entry.values && Object.hasOwn(entry.values, key)
          ? String(entry.values[key] ?? "") || "-"
          : "";
      const mean = (/** @type {string} */ value) => {
        const values = { ...(value && { [key]: value }), ...without(entry.values ?? {}, [key]) };
        set({ values: Object.keys(values).length ? values : undefined });
      };
      const counts =
        ["drop", "keep"].find((list) =>
          entry[list]?.some((/** @type {unknown} */ own) => same(own, literal)),
        ) ?? "";
      const count = (/** @type {string} */ chosen) => {
        const listed = (/** @type {string} */ list) => [
          ...(entry[list] ?? []).filter((/** @type {unknown} */ own) => !same(own, literal)),
          ...(list === chosen ? [literal] : []),
        ];
        set({
          keep: entry.keep || chosen === "keep" ? listed("keep") : undefined,
          drop: listed("drop"),
        });
      };
      const label = `${t("Stands for")}: ${text}`;
      const choices = [...new Set([...(field?.choices ?? []), "-", meant])].filter(Boolean);
      const isCurrent = field?.name === column.field && !meant;
      return [
        [
          text,
          problem &&
            isCurrent &&
            h("small", { class: "problem" }, t("This cell {}", message(problem))),
        ],
        field &&
          (field.choices.length
            ? select(
                { "aria-label": label },
                [
                  ["", t("as it is written")],
                  ...choices.map(
                    (own) =>
                      /** @type {[string, string]} */ ([own, valueInWords(own === "-" ? "" : own)]),
                  ),
                ],
                meant,
                mean,
              )
            : h("input", {
                "aria-label": label,
                value: meant,
                placeholder: t("as it is written"),
                oninput: (/** @type {Event} */ event) => mean(inputOf(event).value),
              })),
        filters &&
          select(
            { "aria-label": `${t("Its rows")}: ${text}` },
            [
              ["", "–"],
              ["keep", t("count")],
              ["drop", t("are left out")],
            ],
            counts,
            count,
          ),
      ];
    },
  );
  return table(
    t("Its values"),
    [t("Its values"), field && t("Stands for"), filters && t("Its rows")],
    rows,
  );
}
