// The one store. Every view follows from it, and every change passes through it.

import { isSame, remembered } from "../core/data.js";
import { redraw } from "../core/dom.js";
import { keep, restore } from "./storage.js";

/**
 * @typedef {object} Work
 * @property {string} name The file's name, with no ending.
 * @property {Plant} opened The project as it was opened, which is the installed design.
 * @property {Plant} plant The project as it is now.
 * @property {number[]} [touched] The other functions that the last change reached.
 */

const MOST_STEPS = 200;
export const store = {
  /** @type {Work | null} */
  work: null,
  /** @type {Plant | null} The project as a file has it. */
  saved: null,
  /** @type {SheetFile[]} */
  files: [],
  /** @type {Data} The dates of a review, and the terms of a test plan. */
  terms: {},
};
/** @type {{undo: Work[], redo: Work[]}} */
export const steps = { undo: [], redo: [] };

/** @type {Plant} */
export const EMPTY = { head: {}, sifs: [], machinery: [] };
export const plant = () => store.work?.plant ?? EMPTY;
export const opened = () => store.work?.opened ?? EMPTY;

export const byId = remembered(
  (/** @type {Entry<Data>[]} */ entries) => new Map(entries.map((entry) => [entry.id, entry])),
);

/** An id that no function has or had, so that a new one is never taken for a removed one. */
export function freeId() {
  const entries = [plant(), opened()].flatMap((own) => [...own.sifs, ...own.machinery]);
  return entries.reduce((most, entry) => Math.max(most, entry.id), 0) + 1;
}

/** @param {Entry<Data>} entry @param {Entry<Data>[]} earlier */
export const isChanged = (entry, earlier) => !isSame(entry.data, byId(earlier).get(entry.id)?.data);

export const PROPOSAL = "(proposal)";

/** Whether the opened file was saved as a proposal, so that the installed design is not at hand. */
export function openedAProposal() {
  const { document, title } = opened().head.title ?? {};
  return [document, title].some((text) => text?.endsWith(PROPOSAL));
}

/** Whether the project is not the installed design. A project that began empty has none. */
export const isProposal = () => openedAProposal() || differsFromOpened();

function differsFromOpened() {
  const [was, now] = [opened(), plant()];
  const differ = (/** @type {"sifs" | "machinery"} */ kind) =>
    was[kind].length !== now[kind].length || now[kind].some((entry) => isChanged(entry, was[kind]));
  return was.sifs.length + was.machinery.length > 0 && (differ("sifs") || differ("machinery"));
}

export const isUnsaved = () => !!store.work && store.work.plant !== store.saved;

/** One step that can be undone. @param {Work} work */
export function commit(work) {
  if (store.work) steps.undo = [...steps.undo.slice(-MOST_STEPS), store.work];
  steps.redo = [];
  show(work);
}

/** @param {Plant} changed @param {number[]} touched */
export function commitPlant(changed, touched = []) {
  if (store.work) commit({ ...store.work, plant: changed, touched });
}

/** @param {"undo" | "redo"} way */
export function travel(way) {
  const work = steps[way].pop();
  if (!work || !store.work) return;
  steps[way === "undo" ? "redo" : "undo"].push(store.work);
  show(work);
}

/** @param {Work | null} work */
function show(work) {
  const hasOtherOrigin = work?.opened !== store.work?.opened;
  store.work = work;
  keep({ changes: changes(), ...(hasOtherOrigin && { opened: work?.opened }) });
  redraw();
}

/** @param {Plant} saved */
export function markSaved(saved) {
  store.saved = saved;
  show(store.work);
}

/** @param {Partial<Pick<typeof store, "files" | "terms">>} values */
export function setBeside(values) {
  Object.assign(store, values);
  keep(values);
  redraw();
}

/** Only what differs from the opened project is written at each step. Any other function is its id. */
function changes() {
  if (!store.work) return null;
  const { name, plant: now, opened: was } = store.work;
  const brief = (/** @type {"sifs" | "machinery"} */ kind) =>
    now[kind].map((entry) => (byId(was[kind]).get(entry.id) === entry ? entry.id : entry));
  const isSaved = !isUnsaved();
  return { name, isSaved, head: now.head, sifs: brief("sifs"), machinery: brief("machinery") };
}

export async function restoreWork() {
  const { changes: kept, opened: was, files = [], terms = {} } = await restore();
  Object.assign(store, { files, terms });
  if (!kept || !was) return;
  const whole = (/** @type {"sifs" | "machinery"} */ kind) =>
    kept[kind].map((/** @type {Entry | number} */ entry) =>
      typeof entry === "number" ? byId(was[kind]).get(entry) : entry,
    );
  const now = { head: kept.head, sifs: whole("sifs"), machinery: whole("machinery") };
  store.work = { name: kept.name, opened: was, plant: now };
  store.saved = kept.isSaved ? now : null;
}

/** Keeps this tab's work in place of whatever the browser holds. */
export function keepAll() {
  const { files, terms } = store;
  keep({ changes: changes(), opened: store.work?.opened, files, terms }, true);
}

export function clearAll() {
  Object.assign(store, { work: null, saved: null, files: [], terms: {} });
  Object.assign(steps, { undo: [], redo: [] });
  keep({}, true);
  redraw();
}
