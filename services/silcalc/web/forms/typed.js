// A box that is typed into. What is typed counts from Enter, or from leaving the box.

import { answer } from "../core/answers.js";
import { asRefusal, call } from "../core/api.js";
import { withValue } from "../core/data.js";
import { h, inputOf, redraw } from "../core/dom.js";
import { amount, withUnit } from "../core/numbers.js";
import { lang, t } from "../core/words.js";
import { applyTyping, typing } from "../model/actions.js";

/** @typedef {Schemas["ReadValue"]} ReadValue */

/** @param {string} tag @param {Data} attributes @param {string} stored @param {(text: string) => void} apply */
export function textBox(tag, attributes, stored, apply) {
  const { id } = attributes;
  return h(tag, {
    autocomplete: "off",
    ...attributes,
    value: typing.get(id)?.text ?? stored,
    oninput: (/** @type {Event} */ event) => {
      typing.set(id, { text: inputOf(event).value, apply });
      redraw();
    },
    onblur: () => typing.has(id) && applyTyping(),
    onkeydown: (/** @type {KeyboardEvent} */ event) => {
      if (event.isComposing) return;
      if (event.key === "Enter" && tag === "input") {
        if (typing.has(id)) applyTyping();
        else if (attributes["aria-invalid"] === "true") apply(stored);
      } else if (event.key === "Escape" && typing.delete(id)) {
        redraw();
      }
    },
  });
}

/** @type {Map<string, Promise<ReadValue>>} */
const readings = new Map();

/** The service reads each text, so that a field and a register's cell have one set of rules.
 * @param {Field} field @param {string} text */
function reading(field, text) {
  const key = `${lang} ${field.id} ${text}`;
  const known =
    readings.get(key) ??
    call("values/read", { values: [{ field: field.id, text: text.slice(0, 200) }] }, { lang }).then(
      (result) => result.values[0],
    );
  readings.set(key, known);
  known.catch(() => readings.delete(key));
  return known;
}

/** @param {Field} field @param {string} text */
const choiceIn = (field, text) =>
  field.choices?.find(([value]) => value === text.toUpperCase())?.[0];

/**
 * Text that is not understood is stored as it is. Nothing is lost so, and the service refuses the
 * function until the text is mended: the old value and its verdict never come back unseen.
 * @param {Editor} editor @param {string} pointer @param {Field} field @param {string} typed
 */
export function applyNumber(editor, pointer, field, typed) {
  const text = typed.trim();
  editor.change(async (data) => {
    if (!text || choiceIn(field, text)) return withValue(data, pointer, choiceIn(field, text));
    const read = await reading(field, text).catch((error) => ({
      value: null,
      problem: asRefusal(error).message,
    }));
    return withValue(data, pointer, read.problem ? text : (read.value ?? undefined));
  });
}

/** What a text is taken for, or why it is not. @param {string} id @param {Field} field @param {string} typed */
export function understood(id, field, typed) {
  const text = typed.trim();
  if (!text || choiceIn(field, text)) return {};
  const {
    value: read,
    isCurrent,
    faults,
  } = answer(`text ${id}`, [lang, text], () => reading(field, text));
  if (!isCurrent) return { hint: "…" };
  if (!read || read.problem) return { problem: read?.problem ?? t(faults[0].detail) };
  if (read.value === null) return { hint: t("not given") };
  return {
    hint: `= ${[amount(read.value, field), inBaseUnit(read.value, field)].filter(Boolean).join(" = ")} ⏎`,
  };
}

/** The same value in hours or per hour, where people give it otherwise. @param {number} value @param {Field} field */
export function inBaseUnit(value, field) {
  const text = withUnit(value, field.baseUnit);
  return field.baseUnit && text !== amount(value, field) ? text : "";
}
