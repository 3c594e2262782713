// What the mapping gives if it is confirmed as it stands, and what is still to be decided.

import { answer } from "../../core/answers.js";
import { remembered } from "../../core/data.js";
import { h, redraw } from "../../core/dom.js";
import { go } from "../../core/place.js";
import { message, t } from "../../core/words.js";
import { checkbox } from "../../forms/field.js";
import { act, isEditing } from "../../model/actions.js";
import { columnsOf, completed, confirmFile, openSheets, read } from "../../model/sheets.js";
import { button, card, list, messages, paged, resultBox, tools } from "../parts.js";
import { editColumn } from "./column.js";

/** @typedef {import("../../model/sheets.js").Reading} Reading */

const MOST_LISTED = 20;
const ABOUT_THE_COMMAND = / [^.]*`silcalc map`[^.]*\./;
/** A tick does not settle these. They need a unit or a column. */
const NOT_BY_A_TICK = ["unit_missing", "table_not_read", "not_in_mapping"];
/** For each file's bytes, what the user has checked. */
const checkedIn = remembered(() => /** @type {Set<string>} */ (new Set()));
/** For each file's bytes, the doubts of its first guess. A complete mapping looks for none in wording. */
const guessedIn = remembered(() => /** @type {Map<string, Schemas["Doubt"]>} */ (new Map()));

/** Each once. */
const doubtsOf = remembered((/** @type {Reading} */ reading) => {
  const all = "items" in reading ? reading.items.flatMap((item) => item.doubts) : reading.doubts;
  return [...new Map(all.map((doubt) => [doubt.id, doubt])).values()];
});

/** @param {Reading} reading */
const faultsOf = (reading) =>
  "items" in reading
    ? reading.items.flatMap(
        (item) =>
          item.problem?.errors.map((fault) =>
            [item.name, fault.detail.replace(ABOUT_THE_COMMAND, "")].filter(Boolean).join(": "),
          ) ?? [],
      )
    : [];

/** @param {import("./page.js").Sitting} sitting @param {boolean} isDraftCurrent */
export function confirmationView(sitting, isDraftCurrent) {
  const { file, draft, mapping } = sitting;
  const trial = answer(`trial ${file.id} ${file.name}`, [draft], () =>
    read(file, completed(draft)),
  );
  const [checked, guessed] = [checkedIn(file.body), guessedIn(file.body)];
  if (isDraftCurrent) doubtsOf(draft).forEach((doubt) => guessed.set(doubt.id, doubt));

  const unknown = columnsOf(draft).filter((column) => !column.is_known);
  const sheets = openSheets(draft);
  const doubts = trial.value ? doubtsOf(trial.value) : [];
  const lines = /** @type {string[]} */ (mapping.open ?? []);
  // What the guess found in the file's wording would go unseen, so a person must have read it.
  const noticed = [...guessed.values()].filter(
    (doubt) =>
      !doubt.header &&
      !NOT_BY_A_TICK.includes(doubt.code) &&
      !doubts.some((own) => own.id === doubt.id) &&
      !mapping.settled?.includes(doubt.id),
  );
  const noticedKey = noticed.map((doubt) => doubt.id).join();
  const tick = (/** @type {string} */ key, /** @type {View} */ label) =>
    checkbox(label, checked.has(key), (isOn) => {
      if (isOn) checked.add(key);
      else checked.delete(key);
      redraw();
    });
  const canBeTicked = (/** @type {Schemas["Doubt"]} */ doubt) =>
    doubt.id.includes(":") && !NOT_BY_A_TICK.includes(doubt.code);
  const ofLines = new Set(lines.map((text) => text.slice(0, 100)));
  const own = doubts.filter((doubt) => !ofLines.has(doubt.id.replace(/^\w+:/, "")));
  const { shown, pager } = paged("doubts", own);

  const gives =
    trial.value &&
    ("items" in trial.value
      ? !!trial.value.project
      : !doubts.some((doubt) => doubt.code === "table_not_read"));
  const isCurrent = isDraftCurrent && trial.isCurrent;
  const isReady =
    isCurrent &&
    !isEditing() &&
    gives &&
    !unknown.length &&
    !sheets.length &&
    (!noticed.length || checked.has(noticedKey));
  const confirm = async () => {
    const accepted = completed(
      draft,
      checked,
      own.filter(canBeTicked).map((doubt) => doubt.id),
    );
    if (await confirmFile(file, accepted)) go(file.kind === "register" ? "plant" : "operation");
  };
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
      lines.length + own.length > 0 &&
        h(
          "section",
          { class: "doubts" },
          h("h3", {}, t("Doubts")),
          h(
            "p",
            {},
            t(
              "Tick what you have checked and found right. Any other doubt stays open, and a function with one is not called met.",
            ),
          ),
          list([
            ...lines.map((text) => tick(text, message(text))),
            ...shown.map((doubt) =>
              canBeTicked(doubt) ? tick(doubt.id, message(doubt.message)) : message(doubt.message),
            ),
          ]),
          pager,
        ),
      noticed.length > 0 &&
        h(
          "section",
          { class: "doubts noticed" },
          h("h3", {}, t("What the first guess noticed")),
          messages(noticed, "plain"),
          tick(noticedKey, t("I have read these points, and the mapping takes account of them.")),
        ),
    ),
    tools(
      button(
        file.kind === "register" ? t("Confirm, and open the project") : t("Confirm these records"),
        () => act(confirm),
        { class: "primary", disabled: !isReady },
      ),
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
