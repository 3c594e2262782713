// A function's doubts. Only a person settles one, and a change never does.

import { isSame, withAdded, withValue, without } from "../core/data.js";

/** The header under which /v1/register/read keeps a doubt that the function survives as it is. */
const HARMLESS = "Doubt that does not change the verdict";
const SETTLED = "Doubt that was checked and settled";
const ONLY_TEXT = ["name", "notes", "doubts"];

/** After a change, a doubt that was harmless may decide. @param {Sif} before @param {Sif} after @returns {Sif} */
export function withDoubtsReopened(before, after) {
  const harmless = after.notes?.filter((note) => note.header === HARMLESS) ?? [];
  if (!harmless.length || isSame(without(before, ONLY_TEXT), without(after, ONLY_TEXT)))
    return after;
  const reopened = harmless.map((note) => ({ code: "reopened_by_change", message: note.text }));
  const notes = after.notes?.filter((note) => !harmless.includes(note));
  return { ...after, notes, doubts: [...(after.doubts ?? []), ...reopened] };
}

/** The doubt stays as a note, so the report shows it. @param {Sif} sif @param {string | undefined} text */
export function withDoubtSettled(sif, text) {
  const place = sif.doubts?.findIndex((doubt) => doubt.message === text) ?? -1;
  if (place < 0) return sif;
  return withAdded(withValue(sif, `/doubts/${place}`, undefined), "/notes", {
    header: SETTLED,
    text,
  });
}

/** @param {Draft<Schemas["FunctionNote"]>} note */
export const isHarmlessDoubt = (note) => note.header === HARMLESS;
