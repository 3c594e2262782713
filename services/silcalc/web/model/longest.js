// The longest proof-test interval of a group at which every function that has its equipment is met.

import { asRefusal, call } from "../core/api.js";
import { isWithin, withValue } from "../core/data.js";
import { HOURS_PER_MONTH } from "../core/numbers.js";
import { withFunction } from "./edits.js";
import { functionsSharing, groupsSharing, partsOf } from "./equipment.js";
import { withInnerGroupsMoved } from "./loop.js";
import { byId } from "./store.js";
import { itemOf, verdictOf, verify } from "./verdicts.js";

const MOST_ROUNDS = 30;

/**
 * @typedef {object} Longest
 * @property {Entry} decisive The function that sets the interval, or that no interval saves.
 * @property {Schemas["IntervalResult"]} [found] What the service says of that function.
 * @property {number} [hours] Left out where there is no interval.
 * @property {{entry: Entry, item?: Item}[]} functions All that have the equipment, at that interval.
 */

/** The inner groups that are tested with the group move with it. @param {Sif} sif @param {string} root @param {number} hours */
export const testedEvery = (sif, root, hours) =>
  withInnerGroupsMoved(sif, withValue(sif, `${root}/proof_test_interval_h`, hours));

/** Whole months; or below a month, whole hours. @param {number} hours */
const roundedDown = (hours) =>
  hours < HOURS_PER_MONTH
    ? Math.floor(hours)
    : Math.floor(hours / HOURS_PER_MONTH) * HOURS_PER_MONTH;

/** The service's answer for one function by itself. @param {Sif} sif @param {string[]} pointers */
function longestFor(sif, pointers) {
  const groups = [];
  for (const [number, { at, group }] of partsOf(sif).groups.entries()) {
    if (!pointers.includes(at)) continue;
    // The route takes names, which groups may lack or have in common.
    const isUnique =
      partsOf(sif).groups.filter((own) => own.group.name === group.name).length === 1;
    const name = group.name && isUnique ? group.name : `${group.name ?? "group"} (${number + 1})`;
    groups.push({ at, name });
  }
  const named = groups.reduce((own, { at, name }) => withValue(own, `${at}/name`, name), sif);
  return call("sif/proof-test-interval", { sif: named, groups: groups.map(({ name }) => name) });
}

/** How near a function is to its target, or how far past it. @param {SifResult | null | undefined} result */
const strain = (result) =>
  (result?.pfd_avg ?? 0) * Math.max(result?.required_rrf ?? 0, 10 ** (result?.required_sil ?? 0));

/**
 * Each answer is tried on all those functions. The worst that misses gives the next answer.
 * @param {Plant} plant @param {Entry} own @param {string} root @returns {Promise<Longest>}
 */
export async function longestInterval(plant, own, root) {
  const pointersIn = (/** @type {Entry} */ entry) =>
    entry === own ? [root] : groupsSharing(own.data, root, entry.data);
  const sharing = [own, ...functionsSharing(plant.sifs, own, root)];
  let decisive = own;
  let found = await longestFor(own.data, [root]);
  let hours = roundedDown(found.interval_h ?? 0);
  for (let round = 0; hours > 0 && round < MOST_ROUNDS; round += 1) {
    const trial = withFunction(plant, own.id, testedEvery(own.data, root, hours));
    const entries = sharing.map((entry) => byId(trial.sifs).get(entry.id) ?? entry);
    await verify(trial, entries);
    const functions = entries.map((entry, n) => ({
      entry: sharing[n],
      item: itemOf(trial, entry),
    }));
    const [worst] = functions
      .filter(({ item }) => item && verdictOf(item) === "missed")
      .toSorted((first, second) => strain(second.item?.result) - strain(first.item?.result));
    if (!worst) return { decisive, found, hours, functions };
    decisive = worst.entry;
    const groups = pointersIn(decisive).filter((at) => !isWithin(at, "/certified"));
    try {
      found = await longestFor(decisive.data, groups);
    } catch (error) {
      if (!asRefusal(error).isFinal) throw error;
      return { decisive, functions: [] };
    }
    const below = hours <= HOURS_PER_MONTH ? hours * 0.9 : hours - 1;
    hours = roundedDown(Math.min(found.interval_h ?? 0, below));
  }
  return { decisive, found, functions: [] };
}
