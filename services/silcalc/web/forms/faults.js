// A refusal in the user's terms: which part, which field, and what to do.

import { labelOf } from "../core/contract.js";
import { stepsOf, valueAt } from "../core/data.js";
import { heading, message, t } from "../core/words.js";

/** @type {Record<string, string>} By its list, the name of a part that has none. */
const PLACES = {
  sensors: "sensor group {}",
  logic_solvers: "logic solver {}",
  final_elements: "final-element group {}",
  support: "support group {}",
  certified: "certified part {}",
  groups: "inner group {}",
  channels: "channel {}",
  elements: "device {}",
  scenarios: "scenario {}",
  layers: "layer {}",
  modifiers: "modifier {}",
  assessments: "assessment {}",
  subsystems: "subsystem {}",
  components: "part {}",
};

/** @param {string} text */
const capital = (text) => text.replace(/^[a-z]/, (letter) => letter.toUpperCase());

/** A part by its name, its tags or its place. @param {Data} data @param {string} at */
export function nameAt(data, at) {
  const [list, place] = stepsOf(at).slice(-2);
  const part = valueAt(data, at);
  const number = Number(place) + 1;
  const byPlace = PLACES[list] ? t(PLACES[list], number) : `${t(labelOf(list) ?? list)} ${number}`;
  return String(part?.name || [...new Set(part?.tags)].join(", ") || capital(byPlace));
}

/** The parts along a pointer, and its field. @param {Data} data @param {string} pointer */
export function placeInWords(data, pointer) {
  const steps = pointer.split("/");
  const names = steps.flatMap((step, n) => {
    if (/^\d+$/.test(step)) return nameAt(data, steps.slice(0, n + 1).join("/"));
    return !step || /^\d+$/.test(steps[n + 1]) ? [] : heading(labelOf(step) ?? step);
  });
  return names.join(" › ");
}

/** @param {Data} data @param {Fault} fault */
export function faultInWords(data, { pointer, detail }) {
  const value = valueAt(data, pointer);
  if (typeof value === "string" && /^Expected .*number/.test(detail))
    return t("“{}” is not understood.", value);
  return /^\w+ is required\.$/.test(detail) ? t("Give a value.") : message(detail);
}

/** A result calls a part with no name by its place, such as `sensors[0]`. @param {string} name */
export function placeName(name) {
  return name.replace(/\b([a-z_]+)\[(\d+)\]/g, (whole, list, place) =>
    PLACES[list] ? t(PLACES[list], Number(place) + 1) : whole,
  );
}
