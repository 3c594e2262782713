// Keeps the work in the browser's own database. Nothing of it goes to the service.

import { redraw } from "../core/dom.js";

const TABLE = "work";
/** @type {{problem: "" | "failed" | "other_tab"}} Why the work is not being kept. */
export const storage = { problem: "" };
/** Each write counts up, so that a tab notices when another has written since it last did. */
let version = 0;

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
const done = (request) =>
  new Promise((resolve, reject) => {
    request.addEventListener("success", () => resolve(request.result));
    request.addEventListener("error", () => reject(request.error));
  });

/** @type {IDBDatabase | undefined} */
let database;

/** All that is kept, by name. @returns {Promise<Data>} */
export async function restore() {
  try {
    const opening = indexedDB.open("silcalc", 1);
    opening.addEventListener("upgradeneeded", () => opening.result.createObjectStore(TABLE));
    database = await done(opening);
    const table = database.transaction(TABLE).objectStore(TABLE);
    const [names, values] = await Promise.all([done(table.getAllKeys()), done(table.getAll())]);
    const kept = Object.fromEntries(names.map((name, place) => [name, values[place]]));
    version = kept.version ?? 0;
    return kept;
  } catch {
    storage.problem = "failed";
    return {};
  }
}

/** @param {Data} records By name. @param {boolean} replacesAll Whatever another tab has kept goes too. */
export function keep(records, replacesAll = false) {
  if (!database || (storage.problem && !replacesAll)) return;
  const transaction = database.transaction(TABLE, "readwrite");
  const table = transaction.objectStore(TABLE);
  const stored = table.get("version");
  transaction.addEventListener("abort", () => report("failed"));
  stored.addEventListener("success", () => {
    if (!replacesAll && (stored.result ?? 0) !== version) return report("other_tab");
    if (replacesAll) {
      table.clear();
      report("");
    }
    version = (stored.result ?? 0) + 1;
    for (const [name, value] of Object.entries({ ...records, version })) table.put(value, name);
  });
}

/** @param {"" | "failed" | "other_tab"} problem */
function report(problem) {
  storage.problem = problem;
  redraw();
}
