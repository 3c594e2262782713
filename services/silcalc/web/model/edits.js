// The changes that the views make to the project.

import { isSame } from "../core/data.js";
import { act } from "./actions.js";
import { withDoubtsReopened } from "./doubts.js";
import { withChange } from "./spread.js";
import { byId, commitPlant, plant } from "./store.js";

/** The project with other functions. Each that has changed gets its doubts back.
 * @param {Plant} from @param {Entry[]} entries @returns {Plant} */
export function withFunctions(from, entries) {
  const sifs = entries.map((entry) => {
    const before = byId(from.sifs).get(entry.id) ?? entry;
    return before === entry
      ? entry
      : { ...entry, data: withDoubtsReopened(before.data, entry.data) };
  });
  return { ...from, sifs };
}

/** @param {Plant} from @param {number} id @param {Sif} after */
export const withFunction = (from, id, after, isStructural = false) =>
  withFunctions(from, withChange(from.sifs, id, after, isStructural));

/** @param {number} id @returns {Editor["change"]} */
export const changeFunction = (id) => (edit, isStructural) =>
  act(async () => {
    const before = byId(plant().sifs).get(id)?.data;
    const after = before && (await edit(before));
    if (!after || JSON.stringify(before) === JSON.stringify(after)) return;
    const changed = withFunction(plant(), id, after, isStructural);
    const others = changed.sifs.filter((own, n) => own.id !== id && own !== plant().sifs[n]);
    commitPlant(
      changed,
      others.map((entry) => entry.id),
    );
  });

/** @param {number} id @returns {Editor["change"]} */
export const changeMachine = (id) => (edit) =>
  act(async () => {
    const before = byId(plant().machinery).get(id);
    const data = before && (await edit(before.data));
    if (!data || JSON.stringify(before.data) === JSON.stringify(data)) return;
    const machinery = plant().machinery.map((entry) => (entry === before ? { id, data } : entry));
    commitPlant({ ...plant(), machinery });
  });

/** @type {Editor["change"]} */
export const changeHead = (edit) =>
  act(async () => {
    const head = await edit(plant().head);
    if (!isSame(head, plant().head)) commitPlant({ ...plant(), head });
  });

/** @param {"sifs" | "machinery"} kind @param {Entry<Data>} entry */
export function addFunction(kind, entry) {
  commitPlant({ ...plant(), [kind]: [...plant()[kind], entry] });
}

/** @param {"sifs" | "machinery"} kind @param {number} id */
export function removeFunction(kind, id) {
  commitPlant({ ...plant(), [kind]: plant()[kind].filter((entry) => entry.id !== id) });
}

/** A name that no function has. @param {string} start */
export function freeName(start) {
  const names = new Set([...plant().sifs, ...plant().machinery].map((entry) => entry.data.name));
  let number = 1;
  while (names.has(`${start}${number}`)) number += 1;
  return `${start}${number}`;
}
