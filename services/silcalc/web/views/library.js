// Takes a machine's subsystems and components from the makers' libraries that have been dropped.

import { answer } from "../core/answers.js";
import { call } from "../core/api.js";
import { isGiven, remembered, valueAt, withAdded, withValue } from "../core/data.js";
import { h, inputOf, redraw } from "../core/dom.js";
import { figure } from "../core/numbers.js";
import { t } from "../core/words.js";
import { placeInWords } from "../forms/faults.js";
import { select } from "../forms/field.js";
import { act } from "../model/actions.js";
import { openFiles } from "../model/opening.js";
import { removeFile } from "../model/sheets.js";
import { store } from "../model/store.js";
import { button, card, filePicker, labelled, messages, table, tools } from "./parts.js";

/** @typedef {Schemas["LibraryEntry"]} LibraryEntry */

const MOST_LISTED = 15;
const picker = { words: "", list: "" };

/** @param {Partial<typeof picker>} choice */
function pick(choice) {
  Object.assign(picker, choice);
  redraw();
}

const textOf = remembered((/** @type {LibraryEntry} */ entry) =>
  [entry.maker, entry.part_number, entry.name, entry.use, entry.description]
    .join(" ")
    .toLowerCase(),
);

/** @param {Editor} editor @param {boolean} isSil Whether the function follows IEC 62061. */
export function libraryView(editor, isSil) {
  const files = store.files.filter((file) => file.kind === "library");
  const read = files.map((file) =>
    answer(`library ${file.id}`, [file.body], () => call("machinery/library", file.body)),
  );
  const entries = read.flatMap((own) => (own.isCurrent && own.value?.entries) || []);
  const words = picker.words.toLowerCase().split(/\s+/).filter(Boolean);
  const found = words.length
    ? entries.filter((entry) => words.every((word) => textOf(entry).includes(word)))
    : [];
  const shown = found.slice(0, MOST_LISTED);

  const lists = componentLists(editor.data, isSil);
  const list = (lists.find(([at]) => at === picker.list) ?? lists.at(-1))?.[0];
  const rows = shown.map((entry) => {
    const subsystem = isSil ? entry.sil_subsystem : entry.subsystem;
    const [part, target] = subsystem ? [subsystem, "/subsystems"] : [entry.component, list];
    const add = () => part && target && editor.change((data) => withPart(data, target, part));
    const label = subsystem ? t("Add as a subsystem") : t("Add as a part");
    const lacks =
      entry.problem ??
      (part ? t("Add a channel first.") : t("Its maker gives no values for this standard."));
    return [
      [
        h("b", {}, entry.name),
        h(
          "small",
          { class: "was" },
          entry.maker,
          " ",
          entry.part_number,
          entry.is_archived && ` · ${t("archived")}`,
        ),
      ],
      entry.use,
      valuesInWords(entry, isSil),
      part && target
        ? button(label, add, { "aria-label": `${label}: ${entry.name}, ${entry.use}` })
        : h("small", {}, lacks),
    ];
  });
  const oninput = (/** @type {Event} */ event) => pick({ words: inputOf(event).value });
  return card(
    t("Makers' libraries"),
    tools(
      filePicker(t("Add a library"), (chosen) => openFiles(chosen)),
      files.length
        ? files.map((file) =>
            button(`${t("Remove")}: ${file.name}`, () => act(() => removeFile(file)), {
              class: "link",
            }),
          )
        : h("span", { class: "hint" }, t("Drop a maker's XML file in the form of VDMA 66413.")),
    ),
    messages(
      read.flatMap((own) => own.faults),
      "errors",
    ),
    files.length > 0 &&
      tools(
        labelled(t("Find a device"), h("input", { type: "search", value: picker.words, oninput })),
        shown.some((entry) => entry.component) &&
          list &&
          labelled(
            t("Add parts to"),
            select({}, lists, list, (at) => pick({ list: at })),
          ),
        h("span", {}, `${shown.length} / ${words.length ? found.length : entries.length}`),
      ),
    table(t("Makers' libraries"), [t("Device"), t("Use"), t("Values given"), ""], rows),
  );
}

/** Where a component can go, by pointer and in words. @param {Data} data @param {boolean} isSil @returns {[string, string][]} */
function componentLists(data, isSil) {
  /** @type {Data[]} */
  const subsystems = data.subsystems ?? [];
  const holders = subsystems.flatMap((own, place) => {
    if (isSil) return own.architecture ? [`/subsystems/${place}`] : [];
    return [...(own.channels ?? []).keys()].map(
      (number) => `/subsystems/${place}/channels/${number}`,
    );
  });
  return holders.map((at) => [
    `${at}/${isSil ? "elements" : "components"}`,
    placeInWords(data, at),
  ]);
}

/** It takes the place of a last part that is still empty. @param {Data} data @param {string} list @param {Data} part */
function withPart(data, list, part) {
  const given = (/** @type {Data} */ own) =>
    Object.entries(own).filter(([, value]) => isGiven(value));
  const parts = valueAt(data, list) ?? [];
  const added = Object.fromEntries(given(part));
  const isEmpty = parts.length > 0 && !given(parts.at(-1)).length;
  return isEmpty
    ? withValue(data, `${list}/${parts.length - 1}`, added)
    : withAdded(data, list, added);
}

/** @param {LibraryEntry} entry @param {boolean} isSil */
function valuesInWords({ subsystem, sil_subsystem, component }, isSil) {
  const rated = isSil ? sil_subsystem : subsystem;
  const values = [
    !isSil && subsystem && `PL ${subsystem.stated_pl}`,
    !isSil && subsystem?.category && t("category {}", subsystem.category),
    isSil && sil_subsystem && `SIL ${sil_subsystem.sil_limit}`,
    rated?.stated_pfhd && `PFHd ${figure(rated.stated_pfhd)}`,
    component?.b10d && `B10d ${figure(component.b10d)}`,
    component?.b10 && `B10 ${figure(component.b10)}`,
    component?.mttfd_years && `MTTFd ${t("{} years", figure(component.mttfd_years))}`,
  ];
  return values.filter(Boolean).join(", ");
}
