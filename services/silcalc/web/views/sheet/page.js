// A spreadsheet on its own cells. It has no verdict until a person has confirmed how it is read.

import { answer } from "../../core/answers.js";
import { asRefusal } from "../../core/api.js";
import { h } from "../../core/dom.js";
import { go } from "../../core/place.js";
import { t } from "../../core/words.js";
import { act, tell } from "../../model/actions.js";
import { openFiles } from "../../model/opening.js";
import { draftOf, mappingOf, remap, removeFile, saveMapping } from "../../model/sheets.js";
import { store } from "../../model/store.js";
import { button, filePicker, messages, pageHeading, tools } from "../parts.js";
import { cellsView } from "./cells.js";
import { confirmationView } from "./confirmation.js";
import { fileSettings } from "./settings.js";

/**
 * @typedef {object} Sitting A file with the draft of its mapping.
 * @property {SheetFile} file
 * @property {import("../../model/sheets.js").Reading} draft
 * @property {Schemas["Preview"]} preview
 * @property {Data} mapping
 * @property {(where: string, edit: (mapping: Data) => Data, done?: () => void) => void} change
 * @property {(where: string) => View} refusalAt Why the last change made there was not taken.
 */

/** @type {{where: string, faults: Fault[]}} */
let refusal = { where: "", faults: [] };

/** @param {SheetFile} file */
export function sheetView(file) {
  const {
    value: draft,
    faults,
    isCurrent,
  } = answer(`draft ${file.id} ${file.name}`, [file], () => draftOf(file));

  /** @type {Sitting["change"]} */
  const change = (where, edit, done) =>
    act(async () => {
      const latest = store.files.find((own) => own.id === file.id);
      if (!latest) return;
      try {
        const mapping = await draftOf(latest).then(mappingOf, () => latest.mapping);
        await remap(latest, edit(mapping));
        refusal = { where: "", faults: [] };
        done?.();
      } catch (error) {
        refusal = { where, faults: asRefusal(error).faults };
      }
      tell([]);
    });
  const refusalAt = (/** @type {string} */ where) =>
    h(
      "div",
      { class: "refusal", role: "alert" },
      refusal.where === where && messages(refusal.faults, "errors"),
    );
  const discard = () => {
    removeFile(file);
    go(file.kind === "records" ? "operation" : "plant");
  };
  const mapping = draft ? mappingOf(draft) : file.mapping;
  const sitting = draft?.preview && {
    file,
    draft,
    preview: draft.preview,
    mapping,
    change,
    refusalAt,
  };
  return [
    h(
      "div",
      { class: "top" },
      pageHeading(file.name),
      tools(
        filePicker(t("Open a mapping"), (files) => openFiles(files)),
        button(file.isConfirmed ? t("Save the mapping") : t("Save the draft"), () =>
          saveMapping(file, file.isConfirmed ? file.mapping : { ...mapping, complete: false }),
        ),
        button(t("Guess again"), () => change("file", () => ({ encoding: mapping.encoding }))),
        button(t("Discard the file"), () => act(discard), { class: "danger" }),
      ),
    ),
    h(
      "p",
      { class: "lead" },
      t("Check how each column is read. Press a column's label to change it."),
    ),
    refusalAt("file"),
    messages(faults, "errors"),
    !draft && !isCurrent && h("p", { role: "status" }, t("Reading…")),
    sitting && sitting.preview.sheets.map((sheet) => cellsView(sitting, sheet)),
    fileSettings({ file, mapping, change, refusalAt }),
    sitting && confirmationView(sitting, isCurrent),
  ];
}
