// A function's result. Its chart and its tables are those of the report.

import { answer, lastAnswer } from "../../core/answers.js";
import { call } from "../../core/api.js";
import { h, painted } from "../../core/dom.js";
import { HOURS_PER_YEAR, figure, level } from "../../core/numbers.js";
import { lang, message, t } from "../../core/words.js";
import { placeName } from "../../forms/faults.js";
import { withDoubtSettled } from "../../model/doubts.js";
import { byId, opened, plant } from "../../model/store.js";
import { itemOf } from "../../model/verdicts.js";
import {
  badgeOf,
  button,
  figures,
  list,
  measure,
  messages,
  resultBox,
  scrolling,
  table,
} from "../parts.js";

/** They are asked for once the verdict is there, which so never waits for them.
 * @param {Entry} entry @returns {import("../../core/answers.js").Answer<Schemas["ReportPartsResult"]>} */
export function reportParts(entry) {
  const [name, inputs] = [`parts ${entry.id}`, [entry.data, lang]];
  if (!itemOf(plant(), entry)?.result) return lastAnswer(name, inputs);
  return answer(name, inputs, () =>
    painted().then(() => call("sif/report/parts", { sif: entry.data }, { lang })),
  );
}

/** @param {Editor} editor @param {Entry} entry @param {SifResult | null | undefined} result */
export function resultView(editor, entry, result) {
  if (!result) return doubtsView(editor, editor.data.doubts ?? []);
  const largest = result.groups.find((group) => group.name === result.dominant_group);
  const needs = [
    level(result.required_sil),
    result.required_rrf && `RRF ${figure(result.required_rrf)}`,
    result.required_pfh && `PFH ${figure(result.required_pfh)}`,
  ];
  const warnings = result.warnings.filter((warning) => warning.code !== "open_doubt");
  const assumptions = [...new Set(result.groups.flatMap((group) => group.assumptions))];
  const { value: parts, isCurrent, faults } = reportParts(entry);
  return [
    figures([
      [result.pfh == null ? "PFDavg" : "PFH", measure(result)],
      ["RRF", figure(result.rrf, result.required_rrf)],
      [t("Reaches"), level(result.sil)],
      [t("Needs"), needs.filter(Boolean).join(", ")],
      [t("Largest contributor"), `${placeName(result.dominant_group)} · ${shareOf(largest)}`],
      [t("Spurious trips a year"), figure(result.spurious_trip_rate * HOURS_PER_YEAR)],
    ]),
    asOpened(entry),
    messages(result.shortfalls, "errors"),
    doubtsView(editor, result.doubts ?? []),
    messages(warnings),
    resultBox(
      isCurrent,
      messages(faults, "errors"),
      parts?.chart && h("div", { class: "picture", html: parts.chart }),
      result.required_sil != null &&
        parts && [
          h("h2", { key: "margins" }, t("Tightest margins")),
          parts.margins
            ? scrolling(t("Tightest margins"), h("div", { html: parts.margins }))
            : h("p", {}, t("No single rate, β, interval or coverage changes the verdict.")),
          parts.margins &&
            plant().sifs.length > 1 &&
            h(
              "p",
              { class: "hint" },
              t(
                "These results apply only to this function. Another function with the same equipment may allow less.",
              ),
            ),
        ],
      parts?.checks && [
        h("h2", { key: "checks" }, t("Checks")),
        scrolling(t("Checks"), h("div", { html: parts.checks })),
      ],
    ),
    h("h2", {}, t("Each group's share")),
    sharesTable(result),
    h(
      "p",
      { class: "hint" },
      [
        `${t("Probability")}: ${level(result.sil_probability)}`,
        `${t("Architecture")}: ${level(result.sil_architecture)}`,
        `${t("Systematic")}: ${result.sil_systematic == null ? t("not stated") : level(result.sil_systematic)}`,
      ].join(" · "),
    ),
    h(
      "details",
      {},
      h("summary", {}, `${t("Assumptions")}: ${assumptions.length}`),
      messages(assumptions, "plain"),
      parts?.chart &&
        h(
          "p",
          {},
          t(
            "In the chart, the thick line is the function and the dashed line is its PFDavg. Each group has the colour of its block.",
          ),
        ),
      parts && h("p", { key: "caption", html: parts.caption }),
    ),
  ];
}

/** @param {Schemas["GroupResult"] | undefined} group */
const shareOf = (group) => `${((group?.share ?? 0) * 100).toFixed(0)} %`;

/** @param {SifResult} result */
function sharesTable({ groups }) {
  const rows = groups.map((group, place) => [
    placeName(group.name),
    figure(group.pfd_avg ?? group.pfh),
    [
      h("progress", {
        class: `c${place % 8}`,
        max: 1,
        value: group.share,
        "aria-label": t("Share"),
      }),
      " ",
      shareOf(group),
    ],
    level(group.sil_architecture),
  ]);
  return table(
    t("Each group's share"),
    [t("Group"), t("PFDavg or PFH"), t("Share"), t("Allows")],
    rows,
  );
}

/** @param {Entry} entry */
function asOpened(entry) {
  const earlier = byId(opened().sifs).get(entry.id);
  const was = earlier && earlier.data !== entry.data && itemOf(opened(), earlier);
  return (
    was &&
    h(
      "p",
      { class: "opened" },
      t("As opened"),
      ": ",
      badgeOf(was),
      " ",
      was.result && measure(was.result),
    )
  );
}

/** A doubt that the function states can be settled here. Any other goes when its cause does.
 * @param {Editor} editor @param {Draft<Schemas["FunctionDoubt"]>[]} doubts */
function doubtsView(editor, doubts) {
  const lines = doubts.map(({ message: text = "" }) => {
    const isStated = editor.data.doubts?.some((/** @type {Data} */ own) => own.message === text);
    const settle = () => editor.change((data) => withDoubtSettled(data, text));
    return [message(text), " ", isStated && button(t("I have checked this"), settle)];
  });
  return (
    lines.length > 0 && h("section", { class: "doubts" }, h("h2", {}, t("Doubts")), list(lines))
  );
}
