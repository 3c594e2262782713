// A function's verdict rests on itself, and on any other data that its tags and models have elsewhere.
// So it is verified with one function for each such set of data, and not with the whole plant.

import { remembered, without } from "../core/data.js";
import { intervalOf, partsOf, tagKey } from "./equipment.js";

const ONLY_DESCRIPTIVE = ["name", "tags", "shared", "source", "model", "category", "subsystem"];
const OF_A_MODEL = ["lambda_du", "lambda_dd", "lambda_sd", "lambda_su", "pfd_avg", "pfh"];

/** Each tag and model of a function, with its data as text. */
const claimsOf = remembered((/** @type {Sif} */ sif) =>
  partsOf(sif).uses.flatMap((use) => {
    const { device, holder, keys } = use;
    const data = without(device, ONLY_DESCRIPTIVE);
    if (holder) data.proof_test_interval_h = intervalOf(use);
    if (device.partial_test_coverage) data.partial = holder?.group.partial_test_interval_h;
    const text = JSON.stringify(data, Object.keys(data).toSorted());
    const claims = keys.map(({ tag, part }) => ({ about: `tag ${part} ${tag}`, text }));
    if (device.model) {
      claims.push({
        about: `model ${tagKey(device.model)}`,
        text: JSON.stringify(data, OF_A_MODEL),
      });
    }
    return claims;
  }),
);

/** @typedef {{context: string, rivals: Entry[]}} Rivalry `context` is all the data in dispute. */

/**
 * By id, the rivalry of each function that has one.
 * @param {Entry[]} entries
 */
export function rivalriesIn(entries) {
  /** @type {Map<string, Map<string, Entry>>} By tag or model, and by data, the first function with it. */
  const claims = new Map();
  let hasDispute = false;
  for (const entry of entries) {
    for (const { about, text } of claimsOf(entry.data)) {
      const versions = claims.get(about) ?? new Map();
      if (!versions.has(text)) claims.set(about, versions.set(text, entry));
      hasDispute ||= versions.size > 1;
    }
  }
  const disputeOf = remembered((/** @type {Map<string, Entry>} */ versions) => ({
    context: numberOf([...versions.keys()].toSorted().join()),
    rivals: [...versions.values()],
  }));
  /** @type {Map<number, Rivalry>} */
  const rivalries = new Map();
  for (const entry of hasDispute ? entries : []) {
    const disputes = claimsOf(entry.data).flatMap(({ about }, place) => {
      const versions = claims.get(about);
      return versions && versions.size > 1 ? [{ place, ...disputeOf(versions) }] : [];
    });
    if (disputes.length) {
      const context = disputes.map((dispute) => `${dispute.place}:${dispute.context}`).join();
      rivalries.set(entry.id, {
        context,
        get rivals() {
          return disputes.flatMap((dispute) => dispute.rivals);
        },
      });
    }
  }
  return rivalries;
}

/** @type {Map<string, number>} */
const numbers = new Map();

/** A short stand-in for a long text. @param {string} text */
function numberOf(text) {
  if (!numbers.has(text)) numbers.set(text, numbers.size);
  return numbers.get(text);
}
