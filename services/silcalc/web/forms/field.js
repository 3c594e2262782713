// One field of a form. Its label, unit, choices and help come from the contract.

import { labelOf } from "../core/contract.js";
import {
  counterpart,
  isGiven,
  isSame,
  isWithin,
  remembered,
  valueAt,
  withValue,
} from "../core/data.js";
import { h, inputOf } from "../core/dom.js";
import { amount } from "../core/numbers.js";
import { heading, t } from "../core/words.js";
import { typing } from "../model/actions.js";
import { faultInWords } from "./faults.js";
import { applyNumber, inBaseUnit, textBox, understood } from "./typed.js";

const LONGEST_LINE = 200;

/** @param {Editor} editor @param {string} pointer */
export const idOf = (editor, pointer) => `${editor.scope}:${pointer}`;

/** @param {Field} field @param {unknown} value @returns {string} */
export function valueInWords(field, value) {
  if (!isGiven(value)) return "";
  if (Array.isArray(value)) return value.map((own) => valueInWords(field, own)).join(", ");
  if (typeof value === "number" && field.isNumber) return amount(value, field);
  const choice = field.choices?.find(([own]) => String(own) === String(value));
  if (choice && !field.isNumber) return t(choice[1]);
  return typeof value === "string" ? value : JSON.stringify(value);
}

/**
 * @param {Editor} editor @param {string} pointer @param {Field} field
 * @param {{label?: string, suggestions?: [string, string][]}} options
 */
export function fieldView(editor, pointer, field, { label, suggestions } = {}) {
  const [id, value] = [idOf(editor, pointer), valueAt(editor.data, pointer)];
  const was = editor.opened && counterpart(editor.opened, editor.data, pointer);
  const isChanged = !!editor.opened && !isSame(was, value);
  const text = typing.get(id)?.text ?? (typeof value === "string" ? value : undefined);
  const { hint, problem } = field.isNumber && text !== undefined ? understood(id, field, text) : {};
  const faults = typing.has(id)
    ? []
    : editor.faults.filter((fault) => isWithin(fault.pointer, pointer));
  const problems = problem ? [problem] : faults.map((fault) => faultInWords(editor.data, fault));
  const attributes = {
    id,
    name: pointer,
    "aria-invalid": String(problems.length > 0),
    "aria-required": field.isRequired && "true",
    "aria-describedby": `${id}:note ${id}:help`,
  };
  const notes = [
    hint ?? (typeof value === "number" && field.isNumber && inBaseUnit(value, field)),
    isChanged && !hint && t("was: {}", valueInWords(field, was) || t("not given")),
  ];
  const hints = suggestions ?? (field.isNumber && field.choices);
  const unit = field.isNumber && !field.label.endsWith("in years") && field.unit.name;
  const isWide = (field.maxLength ?? 0) > LONGEST_LINE || (field.isList && field.choices);
  return h(
    "div",
    { key: id, class: `field${isChanged ? " changed" : ""}${isWide ? " wide" : ""}` },
    h(
      "label",
      { for: id, id: `${id}:label` },
      label ?? heading(field.label),
      unit && ` (${t(unit)})`,
    ),
    control(editor, pointer, field, { ...attributes, list: hints && `${id}:list` }),
    hints &&
      h(
        "datalist",
        { id: `${id}:list` },
        hints.map(([own, words]) => h("option", { value: own }, words)),
      ),
    h(
      "div",
      { class: `note${problems.length ? " problem" : ""}`, id: `${id}:note` },
      problems.join(" ") || notes.filter(Boolean).join(" · "),
    ),
    h("div", { class: "help", id: `${id}:help`, lang: "en" }, helpOf(field)),
  );
}

/** The contract's description, with other fields in words. */
const helpOf = remembered((/** @type {Field} */ { help, choices, unit, byDefault }) => {
  const words = (/** @type {string} */ name) =>
    choices?.find(([value]) => value === name)?.[1] ?? labelOf(name) ?? name.replaceAll("_", " ");
  const text = help
    .replace(/`([^`]+)`/g, (_, name) => `“${words(name)}”`)
    .replace(/\/v1\/([\w/-]+)/g, "“$1”");
  // The contract gives a share as a fraction, which would mislead beside a box in per cent.
  if (unit.name !== "%" || byDefault === undefined) return text;
  return text.replace(/Default [\d.]*\d/, `Default ${Number((byDefault * 100).toPrecision(10))} %`);
});

/** @param {Editor} editor @param {string} pointer @param {Field} field @param {Data} attributes */
function control(editor, pointer, field, attributes) {
  const value = valueAt(editor.data, pointer);
  const set = (/** @type {unknown} */ own) =>
    editor.change((data) => withValue(data, pointer, own));
  const stored = valueInWords(field, value);
  if (field.isNumber) {
    const placeholder =
      field.byDefault !== undefined && t("default: {}", amount(field.byDefault, field));
    const apply = (/** @type {string} */ text) => applyNumber(editor, pointer, field, text);
    return textBox(
      "input",
      { ...attributes, placeholder, maxlength: LONGEST_LINE, spellcheck: "false" },
      stored,
      apply,
    );
  }
  if (field.choices && field.isList) return ticks(editor, pointer, field, attributes);
  if (field.choices) {
    const options = field.choices.map(
      ([own, label]) => /** @type {[string, string]} */ ([String(own), t(label)]),
    );
    const isForeign = value !== undefined && !options.some(([own]) => own === String(value));
    if (isForeign && value !== null) options.push([String(value), stored]);
    const choose = (/** @type {string} */ text) =>
      set(field.choices?.find(([own]) => String(own) === text)?.[0]);
    const usual = options.find(([own]) => own === field.defaultChoice);
    const none = usual ? t("default: {}", usual[1]) : "–";
    return select(attributes, [["", none], ...options], String(value ?? ""), choose);
  }
  if (field.isList) {
    const apply = (/** @type {string} */ text) => {
      const names = text
        .split(/[,;]/)
        .map((name) => name.trim())
        .filter(Boolean);
      set(names.length ? names : undefined);
    };
    return textBox(
      "input",
      { ...attributes, placeholder: "A, B, …", spellcheck: "false" },
      stored,
      apply,
    );
  }
  const tag = (field.maxLength ?? 0) > LONGEST_LINE ? "textarea" : "input";
  return textBox(tag, { ...attributes, maxlength: field.maxLength }, stored, (text) =>
    set(text.trim() || undefined),
  );
}

/** Any number of a field's choices. @param {Editor} editor @param {string} pointer @param {Field} field @param {Data} attributes */
function ticks(editor, pointer, field, { id }) {
  const boxes = field.choices?.map(([choice, label]) =>
    checkbox(heading(label), valueAt(editor.data, pointer)?.includes(choice) ?? false, (isOn) =>
      editor.change((data) => {
        const others = (valueAt(data, pointer) ?? []).filter(
          (/** @type {unknown} */ own) => own !== choice,
        );
        const chosen = isOn ? [...others, choice] : others;
        return withValue(data, pointer, chosen.length ? chosen : undefined);
      }),
    ),
  );
  return h(
    "div",
    { id, class: "ticks", role: "group", "aria-labelledby": `${id}:label`, tabindex: -1 },
    boxes,
  );
}

/** @param {Data} attributes @param {[string, string][]} options @param {string} value @param {(value: string) => unknown} choose */
export function select(attributes, options, value, choose) {
  const onchange = (/** @type {Event} */ event) => choose(inputOf(event).value);
  return h(
    "select",
    { ...attributes, value, onchange },
    options.map(([own, text]) => h("option", { value: own }, text)),
  );
}

/** @param {View} label @param {boolean} checked @param {(isOn: boolean) => unknown} set @param {Data} attributes */
export function checkbox(label, checked, set, attributes = {}) {
  const onchange = (/** @type {Event} */ event) => set(inputOf(event).checked);
  return h(
    "label",
    { class: "tick" },
    h("input", { ...attributes, type: "checkbox", checked, onchange }),
    h("span", {}, label),
  );
}
