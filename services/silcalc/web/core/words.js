// The page's language: its own labels, and the service's messages as a report words them.

import { call } from "./api.js";
import { redraw } from "./dom.js";

const MOST_AT_ONCE = 200;
/** What a message says to those who use the command or write a mapping by hand. */
const NOT_FOR_A_PAGE = / [^.]*`silcalc map`[^.]*\.|, or give --date-order[^.]*|^mapping > [^:]*: /g;
export let lang = "en";
/** @type {Map<string, string>} */
let labels = new Map();
/** @type {Map<string, string>} */
let worded = new Map();
/** @type {string[]} */
const waiting = [];

/** @param {string | null} wanted */
export async function setLanguage(wanted) {
  const korean = wanted === "ko" ? await (await fetch("web/ko.json")).json() : {};
  [labels, worded] = [new Map(Object.entries(korean)), new Map()];
  document.documentElement.lang = lang = wanted === "ko" ? "ko" : "en";
  redraw();
}

/** A label, with the values in place of its `{}`. @param {string} label @param {unknown[]} values */
export function t(label, ...values) {
  let place = 0;
  return (labels.get(label) ?? label).replaceAll("{}", () => String(values[place++]));
}

/** A label of the contract, as a heading. @param {string} label */
export const heading = (label) => t(label).replace(/^[a-z]/, (letter) => letter.toUpperCase());

/** A message of the service. It stands as it came until its wording is there. @param {string} text */
export function message(text) {
  if (labels.has(text)) return t(text);
  if (text && !worded.has(text)) {
    worded.set(text, text);
    if (waiting.push(text) === 1) queueMicrotask(fetchWording);
  }
  return (worded.get(text) ?? text).replace(NOT_FOR_A_PAGE, "");
}

async function fetchWording() {
  const [texts, known] = [waiting.splice(0), worded];
  while (texts.length) {
    const messages = texts.splice(0, MOST_AT_ONCE);
    const result = await call("wording", { messages }, { lang }).catch(() => null);
    result?.messages.forEach((text, place) => known.set(messages[place], text));
    redraw();
  }
}
