// The plant in operation: its records, their review, and the test plan.

import { withValues } from "../../core/data.js";
import { h } from "../../core/dom.js";
import { address } from "../../core/place.js";
import { t } from "../../core/words.js";
import { textBox } from "../../forms/typed.js";
import { act } from "../../model/actions.js";
import { openFiles } from "../../model/opening.js";
import { removeFile, saveMapping } from "../../model/sheets.js";
import { setBeside, store } from "../../model/store.js";
import { button, card, filePicker, labelled, pageHeading, table, tools } from "../parts.js";
import { planView } from "./plan.js";
import { reviewView } from "./review.js";

export function operationView() {
  const files = store.files.filter((file) => file.kind === "records");
  const rows = files.map((file) => [
    h("a", { href: address("file", file.id) }, file.name),
    h(
      "span",
      { class: `badge ${file.isConfirmed ? "no_target" : "unsure"}` },
      file.isConfirmed ? t("reading confirmed") : t("reading not confirmed"),
    ),
    tools(
      file.isConfirmed && button(t("Save the mapping"), () => saveMapping(file, file.mapping)),
      button(t("Remove"), () => act(() => removeFile(file)), {
        class: "danger",
        "aria-label": `${t("Remove")}: ${file.name}`,
      }),
    ),
  ]);
  /** @param {string} name @param {string} label @param {Data} attributes */
  const term = (name, label, attributes) => {
    const apply = (/** @type {string} */ text) =>
      act(() =>
        setBeside({ terms: withValues(store.terms, "", { [name]: text.trim() || undefined }) }),
      );
    return labelled(
      label,
      textBox("input", { id: `terms:${name}`, ...attributes }, store.terms[name] ?? "", apply),
    );
  };
  return [
    pageHeading(t("Operation")),
    card(
      t("Records"),
      h(
        "p",
        {},
        t(
          "Drop your files of tests, bypasses, failures and demands here. Each group needs its last test from before the time reviewed too.",
        ),
      ),
      table(t("Records"), [t("File"), t("Mapping"), ""], rows),
      tools(filePicker(t("Add records"), (chosen) => openFiles(chosen, "records"))),
      tools(
        term("since", t("Reviewed from"), { type: "date" }),
        term("as_of", t("Up to the start of"), { type: "date" }),
        term("time_zone", t("Time zone of the records"), {
          placeholder: "UTC, Asia/Seoul, +09:00",
        }),
      ),
    ),
    reviewView(files),
    planView(files),
  ];
}
