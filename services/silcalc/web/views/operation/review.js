// The review of the records against the installed design.

import { Refusal } from "../../core/api.js";
import { h } from "../../core/dom.js";
import { figure, level } from "../../core/numbers.js";
import { message, t } from "../../core/words.js";
import { placeName } from "../../forms/faults.js";
import { partsOf } from "../../model/equipment.js";
import { isProposal, opened, openedAProposal, plant, store } from "../../model/store.js";
import {
  VERDICT_ORDER,
  badge,
  card,
  list,
  messages,
  paged,
  table,
  verdictCounts,
} from "../parts.js";
import { confirmedRecords, jobView } from "./job.js";

/** Records tell of what is installed. A proposed longer interval must not excuse a late test. */
const installed = () => (isProposal() ? opened() : plant());

const noInstalledDesign = () =>
  t("This file is a proposal, and a review needs the installed design. Open that under Documents.");

/** @param {SheetFile[]} files */
export function reviewView(files) {
  const prepare = async () => {
    const { since, as_of, time_zone } = store.terms;
    const sifs = installed().sifs.map((entry) => entry.data);
    if (openedAProposal()) throw new Refusal(noInstalledDesign());
    if (!since || !as_of) throw new Refusal(t("Give the first and the last date of the review."));
    const { records, sources } = await confirmedRecords(
      store.files.filter((file) => file.kind === "records"),
    );
    return { request: { sifs, records, since, as_of, time_zone }, sources };
  };
  return card(
    t("Review of operation"),
    isProposal() &&
      h(
        "p",
        { class: "shared-with" },
        openedAProposal()
          ? noInstalledDesign()
          : t("The review is of the design as it was opened. Your changes are still a proposal."),
      ),
    !files.length && h("p", { class: "hint" }, t("Add records first.")),
    jobView({
      route: "plant/review",
      label: t("Review"),
      inputs: () => [
        installed().sifs,
        store.files,
        store.terms.since,
        store.terms.as_of,
        store.terms.time_zone,
      ],
      prepare,
      titleBlock: () => ({ title: installed().head.title?.title }),
      show: resultView,
    }),
  );
}

/** A group with no name is called by its tags. @param {Sif | undefined} sif @param {string} name */
function groupName(sif, name) {
  const at = `/${name.replace(/\[(\d+)\]$/, "/$1")}`;
  const tags = sif
    ? partsOf(sif)
        .uses.filter((use) => use.holder?.root === at)
        .flatMap((use) => use.device.tags ?? [])
    : [];
  return [...new Set(tags)].join(", ") || placeName(name);
}

/** @param {Schemas["ReviewItem"]} item */
const verdictOf = (item) => /** @type {Verdict} */ (item.result?.verdict ?? "refused");

/** @param {Schemas["ReviewResult"]} result @param {string[]} sources */
function resultView({ items, summary, warnings }, sources) {
  const byRow = (/** @type {string} */ text) =>
    text.replace(/\/?records\/(\d+)(\/\w+)?/g, (whole, place) => sources[place] ?? whole);
  const sorted = items.toSorted(
    (first, second) =>
      VERDICT_ORDER.indexOf(verdictOf(first)) - VERDICT_ORDER.indexOf(verdictOf(second)),
  );
  const places = new Map(items.map((item, place) => [item, place]));
  const { shown, pager } = paged("review", sorted);
  const rows = shown.map((item) => {
    const { result, problem } = item;
    const due = result?.groups
      .filter((group) => group.due)
      .map(
        (group) =>
          `${groupName(installed().sifs[places.get(item) ?? -1]?.data, group.name)}: ${group.due?.slice(0, 10)}`,
      );
    const findings = result?.findings.map((own) => [
      message(byRow(own.message)),
      " ",
      h("small", {}, own.records?.slice(0, 3).map(byRow).join("; ")),
    ]);
    return [
      item.name ?? t("Function {}", (places.get(item) ?? 0) + 1),
      badge(verdictOf(item)),
      figure(result?.judged_pfd_avg ?? result?.pfh),
      figure(result?.design_pfd_avg ?? result?.design_pfh),
      level(result?.required_sil),
      [
        messages(
          problem?.errors.map((fault) =>
            [byRow(fault.pointer), byRow(fault.detail)].filter(Boolean).join(": "),
          ) ?? result?.shortfalls,
          "errors",
        ),
        list(findings ?? [], "warnings"),
        messages(result?.warnings.map((warning) => byRow(warning.message))),
      ],
      list(due ?? []),
    ];
  });
  return [
    summary && [
      verdictCounts(summary),
      h(
        "p",
        { class: summary.needs_attention ? "errors" : "" },
        summary.needs_attention ? t("The plant needs attention.") : t("Nothing needs attention."),
        " ",
        t("Findings: {}. Records not used: {}.", summary.findings, summary.records_not_used),
      ),
    ],
    messages(warnings.map((warning) => byRow(warning.message))),
    h(
      "div",
      { class: "review" },
      table(
        t("Review of operation"),
        [
          t("Function"),
          t("Verdict"),
          t("Judged"),
          t("As designed"),
          t("Needs"),
          t("Findings"),
          t("Due"),
        ],
        rows,
      ),
    ),
    pager,
  ];
}
