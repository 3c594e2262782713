// What stands around every page: the header, the notices and the footer.

import { forgetFailures, someFailed } from "../core/answers.js";
import { connection, useKey } from "../core/api.js";
import { h } from "../core/dom.js";
import { address, go, place } from "../core/place.js";
import { lang, message, setLanguage, t } from "../core/words.js";
import { act, afterEdits, notice, tell } from "../model/actions.js";
import { openFiles } from "../model/opening.js";
import { saveProject } from "../model/project_file.js";
import { storage } from "../model/storage.js";
import {
  clearAll,
  isProposal,
  isUnsaved,
  keepAll,
  plant,
  steps,
  store,
  travel,
} from "../model/store.js";
import { checks } from "../model/verdicts.js";
import { button, filePicker, labelled, list, tools } from "./parts.js";

/** @param {View} page */
export const shell = (page) => [header(), notices(), h("main", { tabindex: -1 }, page), footer()];

export const undo = () => act(() => travel("undo"));
export const redo = () => act(() => travel("redo"));
export const save = () => afterEdits(saveProject);

function header() {
  const { work } = store;
  const link = (/** @type {string[]} */ [page, ...within], /** @type {string} */ label) =>
    h(
      "a",
      { href: address(page), "aria-current": [page, ...within].includes(place().page) && "page" },
      label,
    );
  const other = lang === "ko" ? "en" : "ko";
  return h(
    "header",
    {},
    h("a", { class: "brand", href: address("start") }, "silcalc"),
    work &&
      h(
        "nav",
        { "aria-label": t("Pages") },
        link(["plant", "function", "machine", ""], t("Functions")),
        link(["operation"], t("Operation")),
        link(["documents"], t("Documents")),
      ),
    h(
      "span",
      { class: "state" },
      work && [
        h("b", {}, work.name),
        isProposal() &&
          h("a", { class: "badge proposal", href: address("documents") }, t("Proposed change")),
        isUnsaved() && h("small", {}, t("not saved to a file")),
      ],
      h("span", { class: `busy${connection.pending ? " on" : ""}`, title: t("Working…") }),
    ),
    tools(
      work && [
        button(t("Undo"), undo, {
          id: "undo",
          "aria-disabled": String(!steps.undo.length),
          title: "Ctrl+Z",
        }),
        button(t("Redo"), redo, {
          id: "redo",
          "aria-disabled": String(!steps.redo.length),
          title: "Ctrl+Y",
        }),
      ],
      work && [
        filePicker(t("Open"), (files) => openFiles(files)),
        button(t("Save"), save, { class: "primary", title: "Ctrl+S" }),
      ],
      button(other === "ko" ? "한국어" : "English", () => switchTo(other), {
        id: "language",
        lang: other,
      }),
    ),
  );
}

/** @param {string} language */
function switchTo(language) {
  act(async () => {
    await setLanguage(language);
    history.replaceState(null, "", `?lang=${language}${location.hash}`);
    localStorage.setItem("silcalc.lang", language);
  });
}

function notices() {
  const retry = () => {
    checks.failure = [];
    forgetFailures();
  };
  const failure = checks.failure.map((fault) => t(fault.detail)).join(" ");
  const isShown = ["", "plant", "function", "documents", "operation"].includes(place().page);
  const isGuessed = isShown && (plant().head.source?.reading ?? "confirmed") !== "confirmed";
  return h(
    "div",
    { class: "notices", role: "alert" },
    connection.needsKey && keyForm(),
    (failure || someFailed()) &&
      banner(
        "failure",
        "error",
        [t("Some results could not be calculated."), " ", failure],
        button(t("Try again"), retry),
      ),
    storage.problem === "failed" &&
      banner(
        "storage",
        "error",
        t("This browser cannot keep your work. Save it to a file before you leave."),
      ),
    storage.problem === "other_tab" &&
      banner(
        "storage",
        "error",
        t(
          "Another tab has changed the work that this browser keeps. This tab's changes are not kept.",
        ),
        button(t("Keep this tab's work"), keepAll),
      ),
    isGuessed &&
      banner(
        "guessed",
        "doubt",
        t(
          "This project was made from a spreadsheet whose reading nobody confirmed. Its reports are drafts.",
        ),
      ),
    notice.texts.length > 0 &&
      banner(
        "notice",
        notice.isError ? "error" : "",
        list(notice.texts.map(message)),
        button(t("Close"), () => tell([])),
      ),
  );
}

/** @param {string} key @param {string} kind @param {View} text @param {View} [action] */
const banner = (key, kind, text, action) =>
  h("div", { key, class: `banner ${kind}` }, h("div", {}, text), action);

function keyForm() {
  const onsubmit = (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    useKey(String(new FormData(/** @type {HTMLFormElement} */ (event.target)).get("key")).trim());
  };
  return h(
    "form",
    { class: "banner doubt", onsubmit },
    h(
      "div",
      {},
      connection.key ? t("The key was not accepted.") : t("This service needs an API key."),
    ),
    labelled(
      t("API key"),
      h("input", { name: "key", type: "password", required: true, pattern: " *[!-~]+ *" }),
    ),
    h("button", {}, t("Use this key")),
  );
}

function footer() {
  const clear = () => {
    if (
      !confirm(
        t(
          "Remove the project and all files from this browser? What is not saved to a file is lost.",
        ),
      )
    )
      return;
    act(() => {
      clearAll();
      localStorage.removeItem("silcalc.lang");
      go("start");
    });
  };
  return h(
    "footer",
    {},
    h("span", {}, t("Your work is kept in this browser. The service stores nothing.")),
    button(t("Clear this browser's storage"), clear, { class: "link" }),
    h("a", { href: "docs" }, "API"),
  );
}
