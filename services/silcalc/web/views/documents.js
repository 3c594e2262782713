// The title block, and all that can be saved or printed.

import { answer } from "../core/answers.js";
import { call } from "../core/api.js";
import { h, redraw } from "../core/dom.js";
import { message, t } from "../core/words.js";
import { checkbox } from "../forms/field.js";
import { form } from "../forms/form.js";
import { act, afterEdits } from "../model/actions.js";
import { changeHead } from "../model/edits.js";
import {
  acceptChanges,
  isSameIssue,
  openInstalled,
  saveComparison,
  saveProject,
  saveReport,
  saveWorkbook,
} from "../model/project_file.js";
import { isProposal, opened, openedAProposal, plant } from "../model/store.js";
import { button, card, filePicker, list, pageHeading, tools } from "./parts.js";

let hasWorking = false;

export function documentsView() {
  const { head } = plant();
  const checked = answer("head", [head], () => call("project", head));
  const faults = checked.isCurrent ? checked.faults : [];
  /** @type {Editor} */
  const editor = {
    scope: "head",
    data: head,
    opened: opened().head.title ? opened().head : undefined,
    faults,
    change: changeHead,
  };
  return [
    pageHeading(t("Documents")),
    isProposal() ? proposal() : report(),
    card(
      t("Files"),
      h(
        "p",
        {},
        t(
          "The project file holds everything. A register holds the loops and their targets, and refuses what it cannot hold.",
        ),
      ),
      tools(
        button(t("Save the project"), () => afterEdits(saveProject)),
        button(t("Export to a register"), () =>
          afterEdits(() => saveWorkbook("project/register", "-register.xlsx")),
        ),
        !isProposal() &&
          button(t("Results as a workbook"), () =>
            afterEdits(() => saveWorkbook("project", "-results.xlsx")),
          ),
      ),
    ),
    card(t("Title block"), form(editor, "/title", "ProjectTitle")),
    head.source &&
      card(
        t("Made from the register"),
        h("p", {}, head.source.file, " ", h("code", {}, head.source.sha256)),
        list((head.source.notes ?? []).map(message)),
      ),
  ];
}

function report() {
  const setWorking = (/** @type {boolean} */ isOn) => {
    hasWorking = isOn;
    redraw();
  };
  return card(
    t("Report"),
    h(
      "p",
      {},
      t("The report has the SHA-256 of the file that “Save” writes. Keep the two together."),
    ),
    tools(
      button(t("Report"), () => afterEdits(() => saveReport(hasWorking)), { class: "primary" }),
      checkbox(t("With the working"), hasWorking, setWorking),
    ),
  );
}

function proposal() {
  const { document, revision } = opened().head.title ?? {};
  const needsRevision = !!(document || revision) && isSameIssue();
  return card(
    t("Proposed change"),
    h(
      "p",
      {},
      openedAProposal()
        ? t("This file was saved as a proposal. Open the installed design to compare the two.")
        : t(
            "The project differs from the file that was opened. Until you accept the changes, it prints only as a proposal.",
          ),
    ),
    tools(
      openedAProposal()
        ? filePicker(
            t("Open the installed design"),
            ([file]) => file && act(() => openInstalled(file)),
          )
        : button(t("Proposed change"), () => afterEdits(saveComparison), { class: "primary" }),
      button(t("Accept as the installed design"), () => act(acceptChanges), {
        disabled: needsRevision,
      }),
    ),
    needsRevision &&
      h(
        "p",
        { class: "hint" },
        t("To accept the changes, first give the document a new revision below."),
      ),
  );
}
