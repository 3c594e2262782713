// The form of any object of the contract. A field that no view names still appears, under "More fields".

import { fieldOf, fieldsOf } from "../core/contract.js";
import {
  counterpart,
  isGiven,
  isSame,
  isWithin,
  pointerTo,
  valueAt,
  withAdded,
  withValue,
} from "../core/data.js";
import { h } from "../core/dom.js";
import { heading, t } from "../core/words.js";
import { button, list } from "../views/parts.js";
import { faultInWords, nameAt } from "./faults.js";
import { fieldView, idOf } from "./field.js";
import { LAYOUTS, suggestionsFor } from "./layouts.js";

/**
 * @param {Editor} editor @param {string} at @param {string} schema
 * @param {{first?: string[], except?: string[]}} layout The fields that stand in view, and those that
 *   stand elsewhere.
 * @returns {View}
 */
export function form(editor, at, schema, { first = LAYOUTS[schema], except = [] } = {}) {
  const fields = fieldsOf(schema).filter((field) => !except.includes(field.name));
  const shown = first ? first.map((name) => fieldOf(schema, name)) : fields;
  const others = fields.filter((field) => !shown.includes(field));
  return [
    faultsAt(editor, at),
    grid(
      editor,
      at,
      shown.filter((field) => !field.holds),
    ),
    more(editor, at, others),
    shown.filter((field) => field.holds).map((field) => anyField(editor, at, field)),
    unknownFields(editor, at, schema),
  ];
}

/** Only these fields of an object. @param {Editor} editor @param {string} at @param {string} schema @param {string[]} names */
export const someFields = (editor, at, schema, names) =>
  grid(
    editor,
    at,
    names.map((name) => fieldOf(schema, name)),
  );

/** @param {Editor} editor @param {string} at @param {Field[]} fields */
const grid = (editor, at, fields) =>
  fields.length > 0 &&
  h(
    "div",
    { class: "fields" },
    fields.map((field) => anyField(editor, at, field)),
  );

/** Open from the start where it holds anything that bears on the result. @param {Editor} editor @param {string} at @param {Field[]} fields */
export function more(editor, at, fields) {
  const pointers = fields.map((field) => pointerTo(at, field.name));
  const given = pointers.filter((pointer) => isGiven(valueAt(editor.data, pointer)));
  const needsALook = pointers.some(
    (pointer) =>
      editor.faults.some((fault) => isWithin(fault.pointer, pointer)) ||
      (editor.opened &&
        !isSame(counterpart(editor.opened, editor.data, pointer), valueAt(editor.data, pointer))),
  );
  const summary = given.length ? t("More fields: {} given", given.length) : t("More fields");
  return (
    fields.length > 0 &&
    h(
      "details",
      { key: idOf(editor, at), class: "more", open: given.length > 0 || needsALook },
      h("summary", {}, summary),
      grid(editor, at, fields),
    )
  );
}

/** The faults of an object or a list itself. @param {Editor} editor @param {string} pointer */
export function faultsAt(editor, pointer) {
  const own = editor.faults.filter((fault) => pointer && fault.pointer === pointer);
  return list(
    own.map((fault) => faultInWords(editor.data, fault)),
    "errors",
  );
}

/** @param {Editor} editor @param {string} at @param {Field} field @returns {View} */
export function anyField(editor, at, field) {
  const pointer = pointerTo(at, field.name);
  const value = valueAt(editor.data, pointer);
  const label = t(field.label);
  const add = (/** @type {(data: Data) => Data} */ edit) =>
    button(t("Add: {}", label), () => editor.change(edit, true), {
      id: `${idOf(editor, pointer)}:add`,
      class: "add",
    });

  if (field.holds && field.isList) {
    const parts = (value ?? []).map((/** @type {unknown} */ _, /** @type {number} */ place) =>
      box(editor, pointerTo(pointer, place), field, nameAt(editor.data, pointerTo(pointer, place))),
    );
    return h(
      "div",
      { key: pointer, class: "parts wide" },
      faultsAt(editor, pointer),
      parts,
      add((data) => withAdded(data, pointer, {})),
    );
  }
  if (field.holds) {
    const view = value
      ? box(editor, pointer, field, heading(field.label))
      : [faultsAt(editor, pointer), add((data) => withValue(data, pointer, {}))];
    return h("div", { key: pointer, class: "parts wide" }, view);
  }
  if (field.isList && (field.isNumber || field.length)) return valueList(editor, pointer, field);
  return fieldView(editor, pointer, field, { suggestions: suggestionsFor(field.id) });
}

/** A box for each value, and an empty one for the next. @param {Editor} editor @param {string} pointer @param {Field} field */
function valueList(editor, pointer, field) {
  const count = Math.min(
    (valueAt(editor.data, pointer)?.length ?? 0) + 1,
    field.length ?? Infinity,
  );
  /** @type {Editor} */
  const inList = {
    ...editor,
    change: (edit) =>
      editor.change((data) => edit(withValue(data, pointer, valueAt(data, pointer) ?? []))),
  };
  const boxes = Array.from({ length: count }, (_, place) =>
    fieldView(
      inList,
      pointerTo(pointer, place),
      { ...field, isList: false, isRequired: false },
      { label: `${place + 1}.` },
    ),
  );
  return h(
    "fieldset",
    { key: pointer, class: "values wide" },
    h("legend", {}, heading(field.label)),
    faultsAt(editor, pointer),
    h("div", { class: "fields" }, boxes),
  );
}

/** @param {Editor} editor @param {string} at @param {Field} field @param {string} name */
function box(editor, at, field, name) {
  const copy = (/** @type {Data} */ data) =>
    withAdded(data, at.replace(/\/\d+$/, ""), valueAt(data, at));
  return h(
    "fieldset",
    { key: at },
    h("legend", {}, name),
    h(
      "div",
      { class: "tools corner" },
      field.isList &&
        button(t("Copy"), () => editor.change(copy, true), {
          "aria-label": `${t("Copy")}: ${name}`,
        }),
      removeButton(editor, at, name),
    ),
    form(editor, at, field.holds ?? ""),
  );
}

/** @param {Editor} editor @param {string} at @param {string} name */
export function removeButton(editor, at, name) {
  const remove = () => editor.change((data) => withValue(data, at, undefined), true);
  return button(t("Remove"), remove, { "aria-label": `${t("Remove")}: ${name}`, class: "danger" });
}

/** What a file holds and the contract lacks. The service refuses it. @param {Editor} editor @param {string} at @param {string} schema */
export function unknownFields(editor, at, schema) {
  const part = valueAt(editor.data, at) ?? {};
  const unknown = Object.keys(part).filter(
    (name) => part[name] !== undefined && !fieldsOf(schema).some((field) => field.name === name),
  );
  return unknown.map((name) =>
    h(
      "p",
      { class: "errors" },
      t("Unknown field: {}", `${name} = ${JSON.stringify(part[name])}`),
      " ",
      removeButton(editor, pointerTo(at, name), name),
    ),
  );
}
