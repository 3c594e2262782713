// A function's requirements, its settings and its notes.

import { fieldOf } from "../../core/contract.js";
import { h } from "../../core/dom.js";
import { message, t } from "../../core/words.js";
import { anyField, form } from "../../forms/form.js";
import { isHarmlessDoubt } from "../../model/doubts.js";
import { SUBSYSTEMS } from "../../model/equipment.js";
import { card, list } from "../parts.js";
import { TARGET_FIELDS } from "./target.js";

/** @param {Editor} editor @param {Entry} entry */
export function aboutView(editor, { data }) {
  const except = [...SUBSYSTEMS, ...TARGET_FIELDS, "certified", "requirements", "notes", "doubts"];
  const notes = (data.notes ?? []).map((note) => [
    h("small", {}, [note.subject, note.header && t(note.header)].filter(Boolean).join(" · ")),
    " ",
    isHarmlessDoubt(note) ? message(note.text ?? "") : note.text,
  ]);
  return [
    card(t("Function"), form(editor, "", "Sif", { except })),
    card(t("Requirements"), form(editor, "/requirements", "Requirements")),
    card(
      t("Notes"),
      list(notes),
      h(
        "details",
        {},
        h("summary", {}, t("Edit the notes and doubts")),
        ["notes", "doubts"].map((name) => anyField(editor, "", fieldOf("Sif", name))),
      ),
    ),
  ];
}
