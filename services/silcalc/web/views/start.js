// The first page: the four ways to begin.

import { h } from "../core/dom.js";
import { t } from "../core/words.js";
import { openExample, openFiles, startEmpty } from "../model/opening.js";
import { button, card, filePicker, pageHeading, tools } from "./parts.js";

export function startView() {
  const take = (/** @type {File[]} */ files) => openFiles(files, "register");
  return [
    pageHeading(t("Design and verify safety functions")),
    h(
      "p",
      { class: "lead" },
      t(
        "Find the target, build the loop, and see at once whether it is met. Drop a file anywhere on this page, or choose a way to start.",
      ),
    ),
    h(
      "div",
      { class: "ways" },
      card(
        t("From an empty project"),
        h("p", {}, t("Enter your own functions, groups and devices.")),
        tools(button(t("New project"), startEmpty, { class: "primary" })),
      ),
      card(
        t("From the example"),
        h("p", {}, t("Two trip functions and a machine guard of a fictional plant.")),
        tools(
          button(t("Open the example"), () => openExample("example.json")),
          button(t("Example spreadsheet"), () => openExample("example.csv")),
        ),
      ),
      card(
        t("From a saved project"),
        h("p", {}, t("A JSON file from this page, from the command or from a script.")),
        tools(filePicker(t("Open a project"), take)),
      ),
      card(
        t("From a spreadsheet"),
        h(
          "p",
          {},
          t(
            "A register as CSV or a workbook. You check how each column is read. Choose its saved mapping with it, if you have one.",
          ),
        ),
        tools(filePicker(t("Open a spreadsheet"), take)),
      ),
    ),
  ];
}
