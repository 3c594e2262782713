// The risk graph, through which each assessment's path is clicked.

import { answer } from "../../core/answers.js";
import { call } from "../../core/api.js";
import { withAdded, withValues } from "../../core/data.js";
import { h, redraw } from "../../core/dom.js";
import { level } from "../../core/numbers.js";
import { heading, lang, t } from "../../core/words.js";
import { nameAt } from "../../forms/faults.js";
import { faultsAt, form, removeButton } from "../../forms/form.js";
import { button, drawing, figures, messages, resultBox, scrolling, tools } from "../parts.js";

/** @type {Map<string, number>} By function, the assessment whose path is shown. */
const shown = new Map();

/** @param {Editor} given */
export function riskGraphView(given) {
  /** @type {Draft<Schemas["RiskGraphRequest"]>} */
  const graph = given.data.risk_graph;
  const {
    value: result,
    isCurrent,
    faults,
  } = answer(`graph ${given.scope}`, [graph], () => call("risk-graph", graph));
  const own = faults.map((fault) => ({ ...fault, pointer: `/risk_graph${fault.pointer}` }));
  const editor = { ...given, faults: isCurrent ? own : [] };
  const assessments = graph.assessments ?? [];
  const number = Math.min(shown.get(editor.scope) ?? 0, assessments.length - 1);
  const at = `/risk_graph/assessments/${number}`;
  const show = (/** @type {number} */ place) => {
    shown.set(editor.scope, place);
    redraw();
  };
  const add = () => {
    show(assessments.length);
    editor.change((data) => withAdded(data, "/risk_graph/assessments", {}));
  };
  const chips = assessments.map(({ category = "safety" }, place) =>
    button(`${place + 1}. ${heading(String(category))}`, () => show(place), {
      class: "chip",
      "aria-pressed": String(place === number),
    }),
  );
  return [
    tools(
      chips,
      button(t("Add: {}", heading("assessment")), add, { class: "add" }),
      assessments.length > 1 && removeButton(editor, at, nameAt(editor.data, at)),
    ),
    faultsAt(editor, "/risk_graph/assessments"),
    number >= 0 && pathView(editor, graph, number, isCurrent ? result : undefined),
    result &&
      resultBox(
        isCurrent,
        figures([
          [
            t("Target"),
            result.target_sil === null ? t("one function is not enough") : level(result.target_sil),
          ],
          [t("Governed by"), t(result.governing_category)],
        ]),
        messages(result.warnings),
      ),
    number >= 0 && h("div", { key: at }, form(editor, at, "Assessment")),
    form(editor, "/risk_graph", "RiskGraphRequest", {
      first: ["demand_rate", "demands_per_year"],
      except: ["assessments"],
    }),
  ];
}

/**
 * The path that the service took, which differs from the clicks where PA gets no credit. Until there
 * is a result, the classes that have been chosen.
 * @param {Editor} editor @param {Draft<Schemas["RiskGraphRequest"]>} graph @param {number} number
 * @param {Schemas["RiskGraphResult"] | undefined} result
 */
function pathView(editor, graph, number, result) {
  const classOf = (/** @type {unknown} */ value) =>
    /^[CFPW][A-D1-3]$/.test(String(value)) ? value : undefined;
  const taken = result?.paths[number] ?? graph.assessments?.[number];
  const table = graph.calibration?.table;
  const path = {
    consequence: classOf(taken?.consequence),
    occupancy: classOf(taken?.occupancy),
    avoidance: classOf(taken?.avoidance),
    demand_rate: classOf(result?.demand_rate ?? graph.demand_rate),
    table:
      table?.W1?.length === 6 && table.W2?.length === 6 && table.W3?.length === 6
        ? table
        : undefined,
  };
  const drawn = answer(`path ${editor.scope}`, [JSON.stringify(path), lang], () =>
    call("risk-graph/diagram", path, { lang }),
  );
  const describe = (/** @type {HTMLElement} */ node) => {
    const classes = Object.values(node.dataset).join(" ");
    const label = node.dataset.demandRate ? `${classes}: ${node.textContent}` : classes;
    return {
      id: `path:${classes.replaceAll(" ", "-")}`,
      label,
      isPressed: !!node.parentElement?.classList.contains("taken"),
    };
  };
  // A class that is not clicked is left out, and the service then takes the stricter one.
  const choose = (
    /** @type {HTMLElement} */ { dataset: { consequence, occupancy, avoidance, demandRate } },
  ) =>
    editor.change((data) => {
      const { assessments, demand_rate: stated = result?.demand_rate } = data.risk_graph;
      const lowersOthers = demandRate && stated && demandRate < stated && assessments.length > 1;
      if (
        lowersOthers &&
        !confirm(
          t(
            "This lowers the demand class of every assessment from {} to {}. Go on?",
            stated,
            demandRate,
          ),
        )
      )
        return data;
      data = withValues(data, `/risk_graph/assessments/${number}`, {
        consequence,
        occupancy,
        avoidance,
      });
      return demandRate
        ? withValues(data, "/risk_graph", { demand_rate: demandRate, demands_per_year: undefined })
        : data;
    });
  return [
    h(
      "p",
      { class: "hint" },
      t(
        "Click from left to right, or click the outcome. “a” means no special requirement, and “b” that one function is not enough. All assessments have one demand class W.",
      ),
    ),
    scrolling(
      t("Risk graph"),
      drawing(drawn.value?.html ?? "", "[data-consequence]", describe, choose),
    ),
  ];
}
