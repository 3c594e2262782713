// Spreadsheets, from the draft of their mapping to its confirmation.

import { Refusal, call } from "../core/api.js";
import { remembered, valueAt, withValue } from "../core/data.js";
import { t } from "../core/words.js";
import { download, jsonFile, open, plantFrom } from "./project_file.js";
import { setBeside, store } from "./store.js";

/** @typedef {Schemas["RegisterReading"] | Schemas["RecordsReading"]} Reading */

/** @param {SheetFile} file @param {Data} mapping @returns {Promise<Reading>} */
export function read({ kind, body }, mapping, preview = false) {
  const stated = Object.keys(mapping).length > 0 && JSON.stringify(mapping);
  return call(kind === "register" ? "register/read" : "records/read", body, {
    mapping: stated,
    preview,
  });
}

/** @type {WeakMap<SheetFile, Reading>} */
const drafts = new WeakMap();

/** The file's cells, with its mapping filled in by a guess unless it is complete. @param {SheetFile} file */
export async function draftOf(file) {
  const draft = drafts.get(file) ?? (await read(file, file.mapping, true));
  drafts.set(file, draft);
  return draft;
}

/** @param {Reading} reading */
export const columnsOf = (reading) =>
  reading.preview?.sheets.flatMap((sheet) => sheet.tables.flatMap((table) => table.columns)) ?? [];

/** The draft's mapping, in which a column that nobody knows stays open. It must not pass for decided. */
export const mappingOf = remembered((/** @type {Reading} */ draft) => {
  const unknown = columnsOf(draft).filter((column) => !column.is_known);
  const mapping = /** @type {Data} */ (draft.mapping ?? {});
  return unknown.reduce((own, column) => withValue(own, column.entry, {}), mapping);
});

/** The sheets that are neither read nor ignored. @param {Reading} draft */
export const openSheets = (draft) =>
  draft.preview?.sheets.filter(
    (sheet) => !sheet.tables.length && valueAt(draft.mapping, sheet.entry) == null,
  ) ?? [];

/** @param {Reading} draft @param {Set<string>} checked The ids of doubts, and the open lines. @param {Schemas["Doubt"][]} doubts */
export function completed(draft, checked = new Set(), doubts = []) {
  const { open: lines = [], ...mapping } = mappingOf(draft);
  const settled = doubts.filter((doubt) => checked.has(doubt.id));
  /** @type {Map<string, string[]>} */
  const checksums = new Map();
  for (const { id, checksum } of settled) {
    const known = checksums.get(id) ?? [];
    if (checksum && !known.includes(checksum)) checksums.set(id, [...known, checksum]);
  }
  return {
    ...mapping,
    complete: true,
    settled: [...new Set(settled.map((doubt) => doubt.id))],
    checksums: checksums.size ? Object.fromEntries(checksums) : undefined,
    open: lines.filter((/** @type {string} */ line) => !checked.has(line)),
  };
}

/** @param {SheetFile} file */
function put(file) {
  const isKnown = store.files.some((own) => own.id === file.id);
  const files = isKnown
    ? store.files.map((own) => (own.id === file.id ? file : own))
    : [...store.files, file];
  setBeside({ files });
}

/** @param {SheetFile} file */
export const removeFile = (file) =>
  setBeside({ files: store.files.filter((own) => own.id !== file.id) });

/** @param {File} chosen @param {SheetFile["kind"]} kind @param {Data} mapping */
export async function addFile(chosen, kind, mapping) {
  // A file on disk may change or go, so its bytes are copied.
  const body = new Blob([await chosen.arrayBuffer()]);
  const id = store.files.reduce((most, own) => Math.max(most, own.id), 0) + 1;
  const isReplaced = (/** @type {SheetFile} */ own) =>
    kind === "register" && own.kind === kind && !own.isConfirmed;
  setBeside({ files: store.files.filter((own) => !isReplaced(own)) });
  put({ id, kind, name: chosen.name, body, mapping, isConfirmed: false });
  return id;
}

/** A mapping that the service refuses changes nothing. @param {SheetFile} file @param {Data} mapping */
export async function remap(file, mapping) {
  const changed = { ...file, mapping, isConfirmed: false };
  await draftOf(changed);
  put(changed);
}

/** A register then becomes the project. Says whether it is done. @param {SheetFile} file @param {Data} mapping */
export async function confirmFile(file, mapping) {
  if (file.kind === "register") {
    const { project } = /** @type {Schemas["RegisterReading"]} */ (await read(file, mapping));
    if (!project) throw new Refusal(t("No function could be read."));
    if (!open(await plantFrom(withValue(project, "/source/file", file.name)), file.name, false))
      return false;
    setBeside({ files: store.files.filter((own) => own.kind !== "register") });
  }
  put({ ...file, mapping, isConfirmed: true });
  return true;
}

/** @param {SheetFile} file @param {Data} mapping */
export const saveMapping = (file, mapping) =>
  download(`${file.name.replace(/\.\w+$/, "")}.mapping.json`, jsonFile(mapping));

/** The records of all the files, with the doubts among them. @param {SheetFile[]} files */
export async function recordsOf(files) {
  /** @type {{records: Schemas["PlantRecord"][], sources: string[]}} */
  let found = { records: [], sources: [] };
  for (const file of files) {
    const { records, sources } = await call("records/read", file.body, {
      mapping: JSON.stringify(file.mapping),
      strict: true,
    });
    found = {
      records: found.records.concat(records),
      sources: found.sources.concat(sources.map((row) => `${file.name}, ${row}`)),
    };
  }
  return found;
}
