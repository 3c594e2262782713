// What the mapping gives if it is confirmed as it stands, and what is still to be decided.

import { answer } from "../../core/answers.js";
import { Refusal } from "../../core/api.js";
import { remembered } from "../../core/data.js";
import { h, redraw } from "../../core/dom.js";
import { go } from "../../core/place.js";
import { message, t } from "../../core/words.js";
import { checkbox } from "../../forms/field.js";
import { act, isEditing } from "../../model/actions.js";
import { columnsOf, completed, confirmFile, openSheets, read } from "../../model/sheets.js";
import { button, card, list, messages, paged, resultBox, tools } from "../parts.js";
import { editColumn } from "./column.js";
import { unusedParts, unusedView } from "./unused.js";

/** @typedef {import("../../model/sheets.js").Reading} Reading */
/** @typedef {import("./page.js").Sitting} Sitting */

const MOST_LISTED = 20;
/** A tick does not settle these. They need a unit or a column. */
const NOT_BY_A_TICK = ["unit_missing", "table_not_read"];
/** For each file's bytes, what the user has checked. A doubt's id names only a cell, in which another
 * file may have another device. So what a saved mapping has settled is asked again. */
const checkedIn = remembered(() => /** @type {Set<string>} */ (new Set()));
/** For each file's bytes, the doubts of every guess at it. A complete mapping looks for none in wording. */
const guessedIn = remembered(() => /** @type {Map<string, Schemas["Doubt"]>} */ (new Map()));

/** A doubt is there for each function that has it. @param {Reading} reading */
const allDoubtsOf = (reading) =>
  "items" in reading ? reading.items.flatMap((item) => item.doubts) : reading.doubts;

/** Each once. */
const doubtsOf = remembered((/** @type {Reading} */ reading) => [
  ...new Map(allDoubtsOf(reading).map((doubt) => [doubt.id, doubt])).values(),
]);

/** @param {Reading} reading */
const faultsOf = (reading) =>
  "items" in reading
    ? reading.items.flatMap(
        (item) =>
          item.problem?.errors.map((fault) =>
            [item.name, fault.detail].filter(Boolean).join(": "),
          ) ?? [],
      )
    : [];

/**
 * What a guess found in the file's wording, and the complete mapping does not raise.
 * @param {Sitting} sitting @param {boolean} isDraftCurrent @param {Schemas["Doubt"][]} raised
 */
function noticedDoubts({ file, draft, mapping }, isDraftCurrent, raised) {
  const guessed = guessedIn(file.body);
  const add = (/** @type {Reading} */ reading) =>
    doubtsOf(reading).forEach((doubt) => guessed.set(doubt.id, doubt));
  if (isDraftCurrent) add(draft);
  let isComplete = true;
  if (mapping.complete) {
    const guess = answer(`guess ${file.id}`, [file.body], () =>
      read(file, { encoding: mapping.encoding }),
    );
    if (guess.isCurrent && guess.value) add(guess.value);
    isComplete = guess.isCurrent;
  }
  const doubts = [...guessed.values()].filter(
    (doubt) =>
      !doubt.header &&
      !NOT_BY_A_TICK.includes(doubt.code) &&
      !raised.some((own) => own.id === doubt.id),
  );
  return { doubts, isComplete };
}

/** A choice that is on the page and not yet applied would be lost, so it stops the confirmation. */
function refuseUnapplied() {
  const form = document.querySelector("form.unapplied, form.column");
  form?.querySelector("button")?.focus();
  if (form)
    throw new Refusal(t("A choice on this page is not applied yet. Apply it or cancel it first."));
}

/** @param {Sitting} sitting @param {boolean} isDraftCurrent */
export function confirmationView(sitting, isDraftCurrent) {
  const { file, draft, mapping } = sitting;
  const trial = answer(`trial ${file.id} ${file.name}`, [draft], () =>
    read(file, completed(draft)),
  );
  const checked = checkedIn(file.body);
  const tick = (/** @type {string} */ key, /** @type {View} */ label) =>
    checkbox(label, checked.has(key), (isOn) => {
      if (isOn) checked.add(key);
      else checked.delete(key);
      redraw();
    });

  const unknown = columnsOf(draft).filter((column) => !column.is_known);
  const sheets = openSheets(draft);
  const raised = trial.value ? doubtsOf(trial.value) : [];
  const lines = /** @type {string[]} */ (mapping.open ?? []);
  const ofLines = new Set(lines.map((text) => text.slice(0, 100)));
  const doubts = raised.filter((doubt) => !ofLines.has(doubt.id.replace(/^\w+:/, "")));
  const wasSettled = (/** @type {Schemas["Doubt"]} */ doubt) => mapping.settled?.includes(doubt.id);
  const canBeTicked = (/** @type {Schemas["Doubt"]} */ doubt) =>
    doubt.id.includes(":") && (wasSettled(doubt) || !NOT_BY_A_TICK.includes(doubt.code));
  const doubtView = (/** @type {Schemas["Doubt"]} */ doubt) => {
    const before =
      wasSettled(doubt) &&
      h("b", {}, " ", t("The mapping accepted this before. Check that it is still the same."));
    return canBeTicked(doubt)
      ? tick(doubt.id, [message(doubt.message), before])
      : message(doubt.message);
  };
  const { shown, pager } = paged("doubts", doubts);

  const [noticed, unused] = [noticedDoubts(sitting, isDraftCurrent, raised), unusedParts(draft)];
  const toRead = noticed.doubts.length + unused.length > 0;
  const readKey = JSON.stringify([
    noticed.doubts.map((doubt) => doubt.id),
    unused.map(([, texts]) => texts),
  ]);

  const gives =
    trial.value &&
    ("items" in trial.value
      ? !!trial.value.project
      : !raised.some((doubt) => doubt.code === "table_not_read"));
  const isCurrent = isDraftCurrent && trial.isCurrent && noticed.isComplete;
  const isDecided = !unknown.length && !sheets.length && (!toRead || checked.has(readKey));
  const confirm = async () => {
    refuseUnapplied();
    const listed = new Set(doubts.filter(canBeTicked).map((doubt) => doubt.id));
    const ofFunctions = trial.value ? allDoubtsOf(trial.value) : [];
    const accepted = completed(
      draft,
      checked,
      ofFunctions.filter((doubt) => listed.has(doubt.id)),
    );
    if (await confirmFile(file, accepted)) go(file.kind === "register" ? "plant" : "operation");
  };
  const label =
    file.kind === "register" ? t("Confirm, and open the project") : t("Confirm these records");
  return card(
    t("Confirm"),
    unknown.length + sheets.length > 0 && [
      h("p", { key: "open", class: "errors" }, t("Say first what these columns and sheets are:")),
      tools(
        unknown.map((column) =>
          button(column.header || column.place, () => editColumn(sitting, column), {
            class: "chip",
          }),
        ),
        sheets.map((sheet) => h("b", {}, sheet.name)),
      ),
    ],
    resultBox(
      isCurrent,
      messages(trial.faults, "errors"),
      trial.value && summary(trial.value),
      lines.length + doubts.length > 0 &&
        h(
          "section",
          { key: "doubts", class: "doubts" },
          h("h3", {}, t("Doubts")),
          h(
            "p",
            {},
            t(
              "Tick what you have checked and found right. Any other doubt stays open, and a function with an open doubt is not reported as met.",
            ),
          ),
          list([...lines.map((text) => tick(text, message(text))), ...shown.map(doubtView)]),
          pager,
        ),
      toRead &&
        h(
          "section",
          { key: "unused", class: "doubts unused" },
          h("h3", {}, t("What the calculation does not use")),
          messages(noticed.doubts, "plain"),
          unusedView(unused),
          tick(
            readKey,
            t(
              "I have read this. None of it changes an interval, a value, or whether a device or a record counts.",
            ),
          ),
        ),
    ),
    tools(
      button(label, () => act(confirm), {
        class: "primary",
        disabled: !(isCurrent && !isEditing() && gives && isDecided),
      }),
    ),
  );
}

/** @param {Reading} reading */
function summary(reading) {
  if (!("items" in reading)) {
    const leftOut = reading.left_out.map(
      ({ message: reason, rows }) =>
        `${message(reason)} (${t("rows")}: ${rows.slice(0, 10).join(", ")}${rows.length > 10 ? ", …" : ""})`,
    );
    return [
      h("p", {}, t("Rows used: {}.", reading.rows_used)),
      list(leftOut),
      messages(reading.warnings.filter((own) => own.code !== "doubtful_reading")),
    ];
  }
  const faults = faultsOf(reading);
  const readable = reading.items.filter((item) => item.sif).length;
  return [
    h(
      "p",
      {},
      t(
        "Functions read: {}. Functions that cannot be read: {}.",
        readable,
        reading.project ? reading.items.length - readable : "–",
      ),
    ),
    messages(faults.slice(0, MOST_LISTED), "errors"),
    messages([
      ...reading.warnings.filter((own) => own.code !== "functions_refused"),
      ...reading.items.flatMap((item) => item.warnings ?? []).slice(0, MOST_LISTED),
    ]),
  ];
}
