// Results that a view waits for. Each is kept with its inputs, so a view can tell when it is old.
// No call is ever cancelled, since the service replaces a worker whose caller has gone.

import { asRefusal, call } from "./api.js";
import { redraw } from "./dom.js";

/**
 * @template T
 * @typedef {{value?: T, faults: Fault[], isCurrent: boolean, isRunning: boolean}} Answer
 */

/** @type {Map<string, {inputs?: unknown[], value?: any, faults: Fault[], isRunning: boolean, mayPass?: boolean}>} */
const slots = new Map();

/** The last answer under a name. @param {string} name @param {unknown[]} inputs @returns {Answer<any>} */
export function lastAnswer(name, inputs) {
  const slot = slots.get(name);
  const isCurrent =
    slot?.inputs?.length === inputs.length && inputs.every((own, n) => own === slot.inputs?.[n]);
  return {
    value: slot?.value,
    faults: slot?.faults ?? [],
    isCurrent,
    isRunning: !!slot?.isRunning,
  };
}

/** Starts the work, unless some is running under that name.
 * @param {string} name @param {unknown[]} inputs @param {() => Promise<unknown>} work */
export async function ask(name, inputs, work) {
  if (slots.get(name)?.isRunning) return;
  slots.set(name, { faults: [], ...slots.get(name), isRunning: true });
  try {
    slots.set(name, { inputs, value: await work(), faults: [], isRunning: false });
  } catch (error) {
    slots.set(name, { inputs, faults: [{ pointer: "", detail: String(error) }], isRunning: false });
    const { faults, isFinal } = asRefusal(error);
    slots.set(name, { inputs, faults, isRunning: false, mayPass: !isFinal });
  } finally {
    redraw();
  }
}

/**
 * An answer that follows its inputs by itself.
 * @template T @param {string} name @param {unknown[]} inputs @param {() => Promise<T>} work
 * @returns {Answer<T>}
 */
export function answer(name, inputs, work) {
  if (!lastAnswer(name, inputs).isCurrent) ask(name, inputs, work);
  return lastAnswer(name, inputs);
}

/** One of the service's tables. @template {Route} R @param {R} route */
export const listing = (route) => answer(route, [], () => call(route)).value;

/** Whether some answer is missing for want of the service. */
export const someFailed = () => [...slots.values()].some((slot) => slot.mayPass && !slot.isRunning);

export function forgetFailures() {
  for (const [name, slot] of slots) if (slot.mayPass) slots.delete(name);
  redraw();
}
