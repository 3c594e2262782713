// The project as a file: opening it, saving it, and what is printed from it.

import { HTML, Refusal, XLSX, call, fetchFile } from "../core/api.js";
import { misshapen } from "../core/contract.js";
import { withValue } from "../core/data.js";
import { lang, t } from "../core/words.js";
import {
  PROPOSAL,
  commit,
  freeId,
  isProposal,
  isUnsaved,
  markSaved,
  opened,
  plant,
  store,
} from "./store.js";
import { itemOf, verify } from "./verdicts.js";

const FORMAT = 2;
const DIFFERS = "The project was changed in the workbench. It differs from this register.";
const OF_IEC_62061 = ["required_sil", "sil_limit", "architecture", "elements", "probability"];

/** Which of the two standards a machine's function follows, as the service tells it. @param {Data} data */
export function machineSchema(data) {
  const holders = [data, data?.risk, ...(Array.isArray(data?.subsystems) ? data.subsystems : [])];
  const isSil = holders.some((holder) => OF_IEC_62061.some((name) => holder?.[name] !== undefined));
  return isSil ? "MachinerySilRequest" : "PerformanceLevelRequest";
}

/** JSON, refused where `JSON.parse` would lose a value with no word. @param {string} text @param {string} name */
export function parseJson(text, name) {
  let keys = 0;
  let data;
  try {
    data = JSON.parse(text, (_, value) => {
      if (value === Infinity || value === -Infinity)
        throw new SyntaxError("A number is too large.");
      if (value && typeof value === "object" && !Array.isArray(value))
        keys += Object.keys(value).length;
      return value;
    });
  } catch (error) {
    throw new Refusal(t("{} is not valid JSON. {}", name, /** @type {Error} */ (error).message));
  }
  if (text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"/g, "").split(":").length - 1 !== keys) {
    throw new Refusal(t("{} gives a field twice, and one of the values would be lost.", name));
  }
  if (!data || typeof data !== "object" || Array.isArray(data)) {
    throw new Refusal(t("{} is not a project, function or mapping.", name));
  }
  return /** @type {Data} */ (data);
}

/** A project, a saved batch, or one function. @param {Data} data @returns {Promise<Plant>} */
export async function plantFrom(data) {
  if (!["format", "sifs", "machinery"].some((name) => name in data)) {
    if ("subsystems" in data) data = { machinery: [data] };
    else if (
      ["sensors", "logic_solvers", "final_elements", "certified"].some((own) => own in data)
    ) {
      data = { sifs: [data] };
    }
  }
  // The service refuses a newer format, and any key that it does not know.
  const { sifs, machinery, ...head } = data;
  await call("project", head);
  const machines = Array.isArray(machinery ?? []) ? (machinery ?? []) : [null];
  const faults = [
    misshapen("Project", { sifs }, ""),
    ...machines.map((/** @type {Data} */ own, /** @type {number} */ place) =>
      misshapen(machineSchema(own), own, `/machinery/${place}`),
    ),
  ];
  const pointer = faults.find(Boolean);
  if (pointer)
    throw new Refusal([
      { pointer, detail: t("This value has the wrong type for this place in a project.") },
    ]);
  let id = 0;
  const entry = (/** @type {Data} */ own) => ({ id: ++id, data: own });
  return {
    head: { title: head.title, source: head.source },
    sifs: (sifs ?? []).map(entry),
    machinery: machines.map(entry),
  };
}

/** Says whether the project was opened. @param {Plant} project @param {string} fileName @param {boolean} isSaved */
export function open(project, fileName, isSaved) {
  if (isUnsaved() && !confirm(t("The open project has changes that are not saved. Replace it?")))
    return false;
  if (isSaved) store.saved = project;
  commit({ name: fileName.replace(/\.\w+$/, ""), opened: project, plant: project });
  return true;
}

/** @param {Plant} project */
function dataOf({ head, sifs, machinery }) {
  const [functions, machines] = [sifs, machinery].map((entries) =>
    entries.map((entry) => entry.data),
  );
  return {
    format: FORMAT,
    ...head,
    sifs: functions,
    machinery: machines.length ? machines : undefined,
  };
}

/** A register's hash must not vouch for functions that have changed since. @param {Plant} project */
function withSourceNote(project) {
  const notes = project.head.source?.notes ?? [];
  if (!project.head.source || !isProposal() || notes.includes(DIFFERS)) return project;
  return withValue(project, "/head/source/notes", [DIFFERS, ...notes]);
}

/** Whether the project has the document number and the revision of the opened one. */
export function isSameIssue() {
  const [was, now] = [opened(), plant()].map((project) => unmarked(project).head.title);
  return (
    (was?.document ?? null) === (now?.document ?? null) &&
    (was?.revision ?? null) === (now?.revision ?? null)
  );
}

/** A proposal never leaves the page under the installed design's number. @returns {Plant} */
function asItLeaves() {
  const project = withSourceNote(plant());
  const { document, title } = project.head.title ?? {};
  if (!isProposal()) return project;
  const [field, text] = document
    ? ["document", document]
    : ["title", title ?? store.work?.name ?? ""];
  if (text.endsWith(PROPOSAL)) return project;
  return withValue(project, `/head/title/${field}`, `${text.slice(0, 180)} ${PROPOSAL}`.trim());
}

/** @param {Plant} project */
function unmarked(project) {
  for (const field of /** @type {const} */ (["document", "title"])) {
    const text = project.head.title?.[field];
    if (!text?.endsWith(PROPOSAL)) continue;
    project = withValue(
      project,
      `/head/title/${field}`,
      text.slice(0, -PROPOSAL.length).trim() || undefined,
    );
  }
  return project;
}

/** The changed design becomes the installed one, against which changes are marked. */
export function acceptChanges() {
  const project = unmarked(withSourceNote(plant()));
  if (store.work)
    commit({ name: store.work.name.replace(/-proposal$/, ""), opened: project, plant: project });
}

/** Gives a reopened proposal the design that it changes. Functions are paired by name. @param {File} file */
export async function openInstalled(file) {
  const installed = await plantFrom(parseJson(await file.text(), file.name));
  if (unmarked(installed) !== installed) throw new Refusal(t("{} is a proposal too.", file.name));
  let nextId = freeId();
  const paired = (/** @type {"sifs" | "machinery"} */ kind) => {
    const namesakes = Map.groupBy(plant()[kind], (entry) => entry.data.name);
    return installed[kind].map(({ data }) => ({
      id: namesakes.get(data.name)?.shift()?.id ?? nextId++,
      data,
    }));
  };
  const origin = { ...installed, sifs: paired("sifs"), machinery: paired("machinery") };
  if (store.work) commit({ name: store.work.name, opened: origin, plant: unmarked(plant()) });
}

/** @param {unknown} data */
export const jsonFile = (data) =>
  new Blob([JSON.stringify(data, null, 2), "\n"], { type: "application/json" });

/** @param {string} name @param {Blob} content */
export function download(name, content) {
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(content),
    download: name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {string} ending */
export const fileName = (ending) => `${store.work?.name ?? "project"}${ending}`;
const projectName = () =>
  fileName(isProposal() && !store.work?.name.endsWith("-proposal") ? "-proposal.json" : ".json");

export async function saveProject() {
  download(projectName(), jsonFile(dataOf(asItLeaves())));
  markSaved(plant());
}

/** The report's SHA-256 is that of the file which "Save" writes. @param {boolean} explain */
export async function saveReport(explain) {
  const query = { lang, explain, file_name: projectName() };
  download(
    fileName("-report.html"),
    await fetchFile("project", jsonFile(dataOf(plant())), query, HTML),
  );
}

export async function saveComparison() {
  const sides = { before: dataOf(opened()), after: dataOf(withSourceNote(plant())) };
  download(
    fileName("-proposed-change.html"),
    await fetchFile("project/compare", sides, { lang }, HTML),
  );
}

/** @param {"project" | "project/register"} route @param {string} ending */
export async function saveWorkbook(route, ending) {
  const name = fileName(`${isProposal() ? "-proposal" : ""}${ending}`);
  download(name, await fetchFile(route, dataOf(asItLeaves()), {}, XLSX));
}

/** One function as a project, with the doubts that the others raise. @param {Entry} entry */
async function projectOfOne(entry) {
  const [whole, head] = [plant(), asItLeaves().head];
  await verify(whole, [entry]);
  const stated = entry.data.doubts ?? [];
  const raised =
    itemOf(whole, entry)?.result?.doubts?.filter((doubt) => doubt.code === "tag_differs") ?? [];
  const data = raised.length ? { ...entry.data, doubts: [...stated, ...raised] } : entry.data;
  return jsonFile(dataOf({ head, sifs: [{ ...entry, data }], machinery: [] }));
}

/** @param {Entry} entry */
export async function saveFunction(entry) {
  download(fileName("-function.json"), await projectOfOne(entry));
}

/** @param {Entry} entry */
export async function saveFunctionReport(entry) {
  const query = { lang, file_name: fileName("-function.json") };
  download(
    fileName("-function.html"),
    await fetchFile("project", await projectOfOne(entry), query, HTML),
  );
}
