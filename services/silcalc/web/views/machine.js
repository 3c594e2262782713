// A machine's function: its subsystems and components, with MTTFd, DCavg and the PL or SIL.

import { h } from "../core/dom.js";
import { figure, level, percent } from "../core/numbers.js";
import { address, go } from "../core/place.js";
import { t } from "../core/words.js";
import { placeName } from "../forms/faults.js";
import { form } from "../forms/form.js";
import { act } from "../model/actions.js";
import { addFunction, changeMachine, freeName, removeFunction } from "../model/edits.js";
import { machineSchema } from "../model/project_file.js";
import { byId, freeId, opened } from "../model/store.js";
import { machineItemOf } from "../model/verdicts.js";
import { libraryView } from "./library.js";
import { lastKnown, refusalView, withResult } from "./outcome.js";
import { button, card, figures, messages, pageHeading, table, tools } from "./parts.js";

/** By standard, what a new function starts as. */
export const NEW_MACHINES = {
  "ISO 13849-1": { subsystems: [{}] },
  "IEC 62061": { subsystems: [{ architecture: "A", elements: [{}] }] },
};
/** The edges between the classes of MTTFd, in years. */
const MTTFD_EDGES = [3, 10, 30];

/** @param {string | null | undefined} pl */
const performanceLevel = (pl) => (pl ? `PL ${pl}` : t("no PL"));
/** @param {number | null} years */
const mttfd = (years) =>
  figure(
    years,
    MTTFD_EDGES.find((edge) => years != null && edge > years),
  );

/** What it reaches, and what it needs. @param {MachineItem | undefined} item */
export function levelsOf(item) {
  const [pl, sil] = [item?.performance_level, item?.machinery_sil];
  if (pl) return [performanceLevel(pl.pl), pl.required_pl ? performanceLevel(pl.required_pl) : "–"];
  return [level(sil?.sil), level(sil?.required_sil)];
}

/** @param {Entry<Data>} entry */
export function machineView(entry) {
  const current = machineItemOf(entry);
  const item = lastKnown(entry.id, current);
  const schema = machineSchema(entry.data);
  const isSil = schema === "MachinerySilRequest";
  /** @type {Editor} */
  const editor = {
    scope: `machine${entry.id}`,
    data: entry.data,
    opened: byId(opened().machinery).get(entry.id)?.data,
    faults: current?.problem?.errors ?? [],
    change: changeMachine(entry.id),
  };
  const copy = () => {
    const id = freeId();
    addFunction("machinery", { id, data: { ...entry.data, name: freeName("SF-") } });
    go("machine", id);
  };
  const remove = () => {
    removeFunction("machinery", entry.id);
    go("plant");
  };
  const result = item?.performance_level ?? item?.machinery_sil;
  const [reaches, needs] = levelsOf(item);
  return [
    h(
      "div",
      { class: "top" },
      h(
        "div",
        {},
        h("a", { href: address("plant") }, `← ${t("Functions")}`),
        pageHeading(String(entry.data.name ?? t("Function {}", entry.id))),
      ),
      tools(
        button(t("Copy the function"), () => act(copy)),
        button(t("Remove the function"), () => act(remove), { class: "danger" }),
      ),
    ),
    withResult(
      [
        libraryView(editor, isSil),
        card(isSil ? "IEC 62061" : "ISO 13849-1", form(editor, "", schema)),
      ],
      { item, isCurrent: !!current, brief: result && reaches },
      item?.problem && refusalView(editor, item.problem.errors, () => {}),
      result && [
        figures([
          [t("Reaches"), reaches],
          [t("Needs"), needs],
          [t("PFHd, per hour"), figure(result.pfhd)],
        ]),
        messages(result.reasons, "errors"),
        item?.performance_level
          ? performanceTables(item.performance_level)
          : item?.machinery_sil && silTable(item.machinery_sil),
        messages(result.warnings),
        conditionsView(result.conditions),
      ],
    ),
  ];
}

/** @param {Schemas["Condition"][]} conditions */
function conditionsView(conditions) {
  const bySubsystem = Map.groupBy(conditions, (condition) => condition.subsystem);
  return [
    h("h2", {}, t("Conditions to check")),
    [...bySubsystem].map(([name, own]) => [h("h3", {}, placeName(name)), messages(own, "plain")]),
  ];
}

/** @param {Schemas["PerformanceLevelResult"]} result */
function performanceTables({ subsystems }) {
  const classed = (/** @type {string} */ value, /** @type {string | null} */ name) => [
    value,
    name && h("small", { class: "was" }, t(name)),
  ];
  const parts = subsystems.flatMap((own) => own.channels.flatMap((channel) => channel.components));
  return [
    table(
      t("Subsystems"),
      [t("Subsystem"), "PL", t("MTTFd, years"), t("DCavg"), "PFHd"],
      subsystems.map((own) => [
        [
          placeName(own.name),
          own.category && h("small", { class: "was" }, t("category {}", own.category)),
        ],
        own.pl ?? "–",
        classed(mttfd(own.mttfd_years), own.mttfd_level),
        classed(percent(own.dc_avg), own.dc_level),
        figure(own.pfhd),
      ]),
    ),
    messages(
      subsystems.flatMap((own) => own.reasons.map((reason) => `${own.name}: ${reason}`)),
      "errors",
    ),
    partsTable(parts),
  ];
}

/** @param {Schemas["MachinerySilResult"]} result */
function silTable({ subsystems }) {
  const rows = subsystems.map((own) => [
    placeName(own.name),
    own.architecture ?? "–",
    level(own.sil_limit),
    figure(own.pfhd),
  ]);
  return [
    table(t("Subsystems"), [t("Subsystem"), t("Architecture"), t("Allows"), "PFHd"], rows),
    partsTable(subsystems.flatMap((own) => own.elements)),
  ];
}

/** @param {Schemas["ComponentResult"][]} parts */
const partsTable = (parts) =>
  table(
    t("Parts"),
    [t("Part"), t("MTTFd, years"), t("T10d, years")],
    parts.map((part) => [placeName(part.name), figure(part.mttfd_years), figure(part.t10d_years)]),
  );
