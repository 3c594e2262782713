// @ts-check
// One function's report, and the file that it is made from. The report's SHA-256 is that file's.

import { post, refused } from "./api.js";
import { button, jsonFile, save } from "./dom.js";
import { download } from "./downloads.js";

const INPUT = "function-project.json";

/**
 * @typedef {{code: string, message: string}} Message
 * @typedef {{text: string, subject?: string | null, header?: string | null}} Note
 * @typedef {{doubts?: Message[], notes?: Note[]}} Sif
 * @typedef {{doubts: Message[], notes?: Note[], result: {warnings: Message[]}}} Item
 * @typedef {{name: string, body: ArrayBuffer}} Register
 */

// A browser has no digests on a page that comes by plain HTTP from another machine.
/** @param {ArrayBuffer} bytes */
async function sha256(bytes) {
  const digest = await crypto.subtle?.digest("SHA-256", bytes);
  return digest && [...new Uint8Array(digest)].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** @type {<T>(listed: T[], key: (one: T) => string) => T[]} */
const once = (listed, key) => [...new Map(listed.map((one) => [key(one), one])).values()];

// The function as a project of one, with all that the register says of it.
/** @param {Sif} sif @param {Sif} original @param {Item} item @param {Register} register */
async function projectOf(sif, original, item, register) {
  /** @type {{warnings?: Message[]}} */
  const alone = await post("sif", original).catch(refused);
  const known = new Set(alone.warnings?.map((warning) => warning.message));
  const ofTheReading = item.result.warnings
    .filter(({ code, message }) => code !== "open_doubt" && !known.has(message))
    .map(({ message }) => /** @type {Note} */ ({ text: message }));
  const doubts = once([...(sif.doubts ?? []), ...item.doubts], (doubt) => doubt.message);
  const notes = once([...(sif.notes ?? []), ...(item.notes ?? []), ...ofTheReading],
    ({ subject, header, text }) => JSON.stringify([subject ?? "", header ?? "", text]));
  const source = { file: register.name, sha256: await sha256(register.body) };
  return jsonFile({ format: 2, source, sifs: [{ ...sif, doubts, notes }] });
}

// `current` gives the function as it has been changed.
/**
 * @param {() => Sif} current @param {Sif} original @param {Item} item
 * @param {() => object} title @param {Register} register
 */
export function ownReport(current, original, item, title, register) {
  const input = () => projectOf(structuredClone(current()), original, item, register);
  const request = async () => ["project", await input(), { ...title(), file_name: INPUT }, "text/html"];
  return [
    download("This function's report", "function.html", request),
    button("The report's input", async () => save(INPUT, await input())),
  ];
}
