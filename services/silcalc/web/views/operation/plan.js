// The cheapest test plan, and its application to the project.

import { lastAnswer } from "../../core/answers.js";
import { isSame, withValue } from "../../core/data.js";
import { h } from "../../core/dom.js";
import { HOURS_PER_MONTH, figure, interval } from "../../core/numbers.js";
import { message, t } from "../../core/words.js";
import { placeName } from "../../forms/faults.js";
import { form } from "../../forms/form.js";
import { act, tell } from "../../model/actions.js";
import { withFunctions } from "../../model/edits.js";
import { outermost } from "../../model/equipment.js";
import { commitPlant, isProposal, plant, setBeside, store } from "../../model/store.js";
import {
  button,
  card,
  figures,
  list,
  messages,
  paged,
  table,
  tools,
  verdictCounts,
} from "../parts.js";
import { confirmedRecords, jobView } from "./job.js";

const USUAL_TERMS = {
  intervals_h: [3, 6, 12, 24, 36, 48].map((months) => months * HOURS_PER_MONTH),
};
const terms = () => store.terms.plan ?? USUAL_TERMS;
const inputs = () => [plant().sifs, store.files, terms(), store.terms.as_of, store.terms.time_zone];

/** @param {SheetFile[]} files */
export function planView(files) {
  const { faults, isCurrent } = lastAnswer("plant/test-plan", inputs());
  /** @type {Editor} */
  const editor = {
    scope: "plan",
    data: terms(),
    faults: isCurrent ? faults : [],
    change: (edit) =>
      act(async () => setBeside({ terms: withValue(store.terms, "/plan", await edit(terms())) })),
  };
  const prepare = async () => {
    const request = { ...terms(), sifs: plant().sifs.map((entry) => entry.data) };
    const { as_of, time_zone } = store.terms;
    const own = store.files.filter((file) => file.kind === "records");
    const { records, sources } = await confirmedRecords(own);
    return { request: own.length ? { ...request, records, as_of, time_zone } : request, sources };
  };
  const title = () =>
    [plant().head.title?.title?.slice(0, 180), isProposal() && "(proposal)"]
      .filter(Boolean)
      .join(" ");
  return card(
    t("Test plan"),
    h(
      "p",
      {},
      t("The cheapest proof-test intervals at which every function meets its target."),
      " ",
      files.length > 0 && t("The records count too."),
    ),
    form(editor, "", "PlanRequest", {
      first: ["intervals_h", "margin"],
      except: ["sifs", "records", "as_of", "time_zone"],
    }),
    jobView({
      route: "plant/test-plan",
      label: t("Make a plan"),
      inputs,
      prepare,
      terms,
      titleBlock: () => ({ title: title() }),
      show: resultView,
    }),
  );
}

/** @param {Schemas["PlanResult"]} plan */
function resultView(plan) {
  const { shown, pager } = paged("plan", plan.groups);
  const rows = shown.map((group) => [
    [placeName(group.name), h("small", { class: "was" }, group.tags?.join(", "))],
    interval(group.was_h),
    h(group.interval_h === group.was_h ? "span" : "b", {}, interval(group.interval_h)),
    group.due?.slice(0, 10) ?? "–",
  ]);
  const counts = Object.groupBy(plan.functions, (own) => own.verdict ?? "unsure");
  const refused = plan.unmet.filter((own) => own.problem).length;
  const planned = plant().sifs;
  return [
    figures([
      [t("Cost a year, now"), figure(plan.was_cost_per_year)],
      [t("Cost a year, planned"), figure(plan.cost_per_year)],
    ]),
    verdictCounts({
      ...Object.fromEntries(Object.entries(counts).map(([verdict, own]) => [verdict, own?.length])),
      refused,
    }),
    list(
      plan.unmet.slice(0, 50).map((own) => `${placeName(own.name)}: ${message(own.why)}`),
      "errors",
    ),
    messages(plan.warnings),
    table(t("Test plan"), [t("Group"), t("Now"), t("Planned"), t("Due")], rows),
    pager,
    tools(
      button(t("Apply the plan"), () => act(() => planned === plant().sifs && apply(plan)), {
        class: "primary",
      }),
    ),
  ];
}

/** @param {Schemas["PlanResult"]} plan */
function apply({ project }) {
  let count = 0;
  const entries = plant().sifs.map((entry, place) => {
    const data = /** @type {Sif | undefined} */ (project?.sifs?.[place]);
    // A function that is against the schema comes back by its name alone.
    const isWhole =
      data && outermost(data).length === outermost(entry.data).length && outermost(data).length > 0;
    if (!isWhole || isSame(data, entry.data)) return entry;
    count += 1;
    return { ...entry, data };
  });
  if (count) commitPlant(withFunctions(plant(), entries));
  tell([t("The plan is applied. Functions changed: {}.", count)]);
  scrollTo(0, 0);
}
