// Further questions about a function. Each is asked with a button, and its answer goes when an input changes.

import { ask, lastAnswer } from "../../core/answers.js";
import { call } from "../../core/api.js";
import { h, redraw } from "../../core/dom.js";
import { HOURS_PER_YEAR, figure, interval } from "../../core/numbers.js";
import { address } from "../../core/place.js";
import { message, t } from "../../core/words.js";
import { nameAt, placeName } from "../../forms/faults.js";
import { select } from "../../forms/field.js";
import { outermost } from "../../model/equipment.js";
import { longestInterval, testedEvery } from "../../model/longest.js";
import { plant } from "../../model/store.js";
import { itemOf, verdictOf } from "../../model/verdicts.js";
import {
  VERDICT_ORDER,
  badgeOf,
  button,
  card,
  labelled,
  measure,
  messages,
  paged,
  table,
  tools,
} from "../parts.js";
import { nameOf } from "../plant.js";

let chosenGroup = "";

/**
 * @template T @param {string} name @param {string} label @param {unknown[]} inputs
 * @param {() => Promise<T>} work @param {(value: T) => View} show
 */
function study(name, label, inputs, work, show) {
  const { value, faults, isCurrent, isRunning } = lastAnswer(name, inputs);
  return [
    tools(
      button(
        label,
        () => {
          ask(name, inputs, work);
          redraw();
        },
        { class: "primary" },
      ),
      h("span", { role: "status" }, isRunning && t("Calculating…")),
    ),
    isCurrent &&
      !isRunning &&
      h("div", { class: "answer" }, messages(faults, "errors"), value && show(value)),
  ];
}

/** @param {Editor} editor @param {Entry} entry */
export function studiesView(editor, entry) {
  const sif = entry.data;
  return [
    longestView(editor, entry),
    card(
      t("What would meet the target"),
      study(
        "advice",
        t("Find changes"),
        [sif],
        () => call("sif/advice", { sif }),
        (result) => adviceView(editor, sif, result),
      ),
    ),
    card(
      t("Defaults and working"),
      study(
        "working",
        t("Show the working"),
        [sif],
        () => call("sif", sif, { explain: true }),
        workingView,
      ),
    ),
  ];
}

/** @param {Editor} editor @param {Entry} entry */
function longestView(editor, entry) {
  const groups = outermost(entry.data).map(
    ({ at }) => /** @type {[string, string]} */ ([at, nameAt(entry.data, at)]),
  );
  const root = (groups.find(([at]) => at === chosenGroup) ?? groups.at(-1))?.[0];
  if (!root) return null;
  const choose = (/** @type {string} */ at) => {
    chosenGroup = at;
    redraw();
  };
  const whole = plant();
  return card(
    t("How long can the test wait?"),
    h(
      "p",
      {},
      t("The answer applies to every function that has this group, by its name or by its tags."),
    ),
    tools(labelled(t("Group"), select({}, groups, root, choose))),
    study(
      "longest",
      t("Longest interval"),
      [whole.sifs, entry, root],
      () => longestInterval(whole, entry, root),
      (longest) => longestAnswer(editor, root, longest),
    ),
  );
}

/** @param {Editor} editor @param {string} root @param {import("../../model/longest.js").Longest} longest */
function longestAnswer(editor, root, { hours, decisive, found, functions }) {
  if (hours === undefined) {
    return [
      h(
        "p",
        { class: "errors" },
        t("No interval is found at which {} meets its target.", nameOf(decisive)),
      ),
      messages(found?.obstacles, "errors"),
    ];
  }
  const rank = (/** @type {Item | undefined} */ item) =>
    item ? VERDICT_ORDER.indexOf(verdictOf(item)) : 0;
  const unproven = functions.filter(({ item }) => !item || verdictOf(item) !== "met");
  const { shown, pager } = paged(
    "longest",
    functions.toSorted((first, second) => rank(first.item) - rank(second.item)),
  );
  const rows = shown.map(({ entry, item }) => [
    h("a", { href: address("function", entry.id) }, nameOf(entry)),
    badgeOf(itemOf(plant(), entry)),
    [badgeOf(item), " ", item?.result && measure(item.result)],
  ]);
  return [
    h(
      "p",
      { class: "lead" },
      h("b", {}, interval(hours)),
      " · ",
      t("Limited by"),
      ": ",
      found?.limited_by === "target"
        ? nameOf(decisive)
        : t(found?.limited_by === "mission_time" ? "mission time" : "the end of the search"),
    ),
    unproven.length > 0 &&
      h(
        "p",
        { class: "errors" },
        t(
          "This interval is not confirmed: {} of the functions are unsure, are not verified or have no target.",
          unproven.length,
        ),
      ),
    table(t("Functions"), [t("Function"), t("Now"), t("At this interval")], rows),
    pager,
    messages(found?.warnings),
    tools(button(t("Apply"), () => editor.change((data) => testedEvery(data, root, hours)))),
  ];
}

/** @param {Editor} editor @param {Sif} sif @param {Schemas["AdviceResult"]} result */
function adviceView(editor, sif, result) {
  const rows = result.options.map((option) => [
    [message(option.description), messages(option.warnings)],
    figure(option.pfd_avg ?? option.pfh),
    figure(option.spurious_trip_rate * HOURS_PER_YEAR),
    button(t("Apply"), () => editor.change((data) => (data === sif ? option.sif : data))),
  ]);
  return [
    !result.shortfalls.length &&
      !rows.length &&
      h("p", {}, t("The function has no shortfall that a change could remove.")),
    table(t("Options"), [t("Change"), t("PFDavg or PFH"), t("Spurious trips a year"), ""], rows),
    messages(result.obstacles, "errors"),
  ];
}

/** @param {SifResult} result */
function workingView({ steps = [] }) {
  const shown = (/** @type {unknown} */ value) =>
    String(typeof value === "number" ? Number(value.toPrecision(6)) : (value ?? "–"));
  const rows = steps.map((step) => [
    placeName(step.subject ?? ""),
    step.name,
    [
      step.formula,
      " ",
      h("small", {}, step.clause),
      h(
        "div",
        {},
        Object.entries(step.inputs)
          .map(([name, value]) => `${name} = ${shown(value)}`)
          .join("; "),
      ),
    ],
    shown(step.value),
  ]);
  return [
    h(
      "p",
      { class: "hint" },
      t("Rates are per hour, times are in hours, and shares are from 0 to 1."),
    ),
    table(
      t("Defaults and working"),
      [t("Group"), t("Quantity"), t("Formula, inputs and source"), t("Value")],
      rows,
    ),
  ];
}
