// The outcome of each function. It is kept under the very data that gave it, so none outlives a change.

import { asRefusal, call } from "../core/api.js";
import { remembered } from "../core/data.js";
import { redraw } from "../core/dom.js";
import { rivalriesIn } from "./rivals.js";

const MOST_AT_ONCE = 500;
/** By a function, and by what its rivals say, its outcome. */
const outcomes = remembered(() => /** @type {Map<string, Item>} */ (new Map()));
/** @type {WeakMap<Data, MachineItem>} */
const machines = new WeakMap();

const rivalries = remembered(rivalriesIn);

/** @param {Plant} plant @param {Entry} entry */
export const rivalsOf = (plant, entry) => rivalries(plant.sifs).get(entry.id)?.rivals ?? [];
/** @param {Plant} plant @param {Entry} entry */
const contextOf = (plant, entry) => rivalries(plant.sifs).get(entry.id)?.context ?? "";

/** Undefined until the function is verified as it now is. @param {Plant} plant @param {Entry} entry */
export const itemOf = (plant, entry) => outcomes(entry.data).get(contextOf(plant, entry));

/** @param {Entry<Data>} entry */
export const machineItemOf = (entry) => machines.get(entry.data);

/** @param {Item | MachineItem} item @returns {Verdict} */
export function verdictOf(item) {
  if (item.problem) return "refused";
  if (item.verdict) return /** @type {Verdict} */ (item.verdict);
  const result = /** @type {Item} */ (item).result;
  if (result?.meets_target != null) return result.meets_target ? "met" : "missed";
  const mayHaveTarget = result?.doubts?.some((doubt) => doubt.code === "target_not_read");
  return result?.required_sil != null || mayHaveTarget ? "unsure" : "no_target";
}

/** Verifies those of the functions that have no outcome yet. @param {Plant} plant @param {Entry[]} entries */
export async function verify(plant, entries) {
  for (;;) {
    const open = entries.filter((entry) => !itemOf(plant, entry)).slice(0, MOST_AT_ONCE);
    if (!open.length) return;
    await verifyLot(plant, open);
  }
}

/** @param {Plant} plant @param {Entry[]} lot */
async function verifyLot(plant, lot) {
  const contexts = lot.map((entry) => contextOf(plant, entry));
  const rivals = new Set(lot.flatMap((entry) => rivalsOf(plant, entry)));
  const sent = [...new Set([...lot, ...rivals])];
  /** @type {Item[]} */
  let items;
  try {
    items = await itemsOf(sent, rivals.size > 0);
  } catch (error) {
    const { status } = asRefusal(error);
    if (lot.length === 1 || ![413, 503].includes(status)) throw error;
    const half = Math.ceil(lot.length / 2);
    await verify(plant, lot.slice(0, half));
    return verify(plant, lot.slice(half));
  }
  lot.forEach(({ data }, place) => outcomes(data).set(contexts[place], items[place]));
  redraw();
}

/** @param {Entry[]} entries @param {boolean} hasRivals @returns {Promise<Item[]>} */
async function itemsOf(entries, hasRivals) {
  const sifs = entries.map((entry) => entry.data);
  if (sifs.length > 1 || hasRivals) return (await call("project", { sifs })).items;
  const name = sifs[0].name ?? null;
  try {
    return [{ name, result: await call("sif", sifs[0]) }];
  } catch (error) {
    const { isFinal, faults: errors, status, message: detail } = asRefusal(error);
    if (!isFinal) throw error;
    return [{ name, problem: { type: "", title: "", status, detail, errors } }];
  }
}

/** @param {Entry<Data>[]} entries */
async function verifyMachines(entries) {
  const machinery = entries.map((entry) => entry.data);
  const result = await call("project", { machinery });
  machinery.forEach((data, place) => machines.set(data, result.machinery[place]));
}

/** @type {{running: Set<string>, failure: Fault[]}} */
export const checks = { running: new Set(), failure: [] };

/** @param {string} lane @param {() => Promise<void>} work */
async function inLane(lane, work) {
  if (checks.running.has(lane) || checks.failure.length) return;
  checks.running.add(lane);
  try {
    await work();
  } catch (error) {
    checks.failure = [{ pointer: "", detail: String(error) }];
    checks.failure = asRefusal(error).faults;
  } finally {
    checks.running.delete(lane);
    redraw();
  }
}

/**
 * Starts what is still to be verified. The function on the page waits for no other.
 * @param {Plant[]} plants The project as it is, and as it was opened. @param {Entry} [shown]
 */
export function catchUp(plants, shown) {
  if (shown && !itemOf(plants[0], shown)) {
    inLane(`function ${shown.id}`, () => verify(plants[0], [shown]));
    return;
  }
  for (const plant of plants) {
    const open = plant.sifs.filter((entry) => !itemOf(plant, entry)).slice(0, MOST_AT_ONCE);
    if (open.length) inLane("plant", () => verify(plant, open));
    const unrated = plant.machinery.filter((entry) => !machineItemOf(entry));
    if (unrated.length) inLane("machinery", () => verifyMachines(unrated));
  }
}
