// @ts-check
// One function's report, and the file that it is made from. The report's SHA-256 is that file's.

import { button, jsonFile, save, t } from "./dom.js";
import { download } from "./downloads.js";

const INPUT = "function-project.json";

/**
 * @typedef {object} Register What the register says of the function.
 * @property {{notes?: string[]}} source The register's name and SHA-256.
 * @property {{doubts?: {message: string}[], notes?: {text: string}[]}} kept The function as a project holds it.
 * @property {{message: string}[]} standing Its doubts as it is, with those from other functions.
 * @property {{message: string}[]} doubts All of them, also those that the function survives as it is.
 */

/**
 * The function as a project of one. Once it is changed, any doubt may decide its verdict.
 * @param {object} sif @param {boolean} isChanged @param {Register} register
 */
function projectOf(sif, isChanged, { source, kept, standing, doubts }) {
  const reopened = isChanged ? doubts : standing;
  const open = new Map([...(kept.doubts ?? []), ...reopened].map((one) => [one.message, one]));
  const notes = kept.notes?.filter((note) => !reopened.some((doubt) => doubt.message === note.text));
  const remarks = isChanged ? [t("This function was changed in the workbench. It differs from the register.")] : [];
  const origin = { ...source, notes: [...remarks, ...(source.notes ?? [])] };
  return jsonFile({ format: 2, source: origin, sifs: [{ ...sif, doubts: [...open.values()], notes }] });
}

/**
 * @param {() => object} current Gives the function as it has been changed.
 * @param {object} original @param {Register} register @param {() => object} title
 */
export function ownReport(current, original, register, title) {
  const input = () =>
    projectOf(current(), JSON.stringify(current()) !== JSON.stringify(original), register);
  const request = () => ["project", input(), { ...title(), file_name: INPUT }, "text/html"];
  return [
    download("This function's report", "function.html", request),
    button("The report's input", () => save(INPUT, input())),
  ];
}
