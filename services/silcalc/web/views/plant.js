// All functions of the project, with their verdicts.

import { remembered } from "../core/data.js";
import { h, inputOf, redraw } from "../core/dom.js";
import { figure, level } from "../core/numbers.js";
import { address, go } from "../core/place.js";
import { message, t } from "../core/words.js";
import { faultInWords, placeInWords } from "../forms/faults.js";
import { act } from "../model/actions.js";
import { addFunction, freeName } from "../model/edits.js";
import { partsOf } from "../model/equipment.js";
import { newFunction } from "../model/loop.js";
import { saveMapping } from "../model/sheets.js";
import { byId, freeId, isChanged, opened, plant, store } from "../model/store.js";
import { itemOf, machineItemOf, verdictOf } from "../model/verdicts.js";
import { NEW_MACHINES, levelsOf } from "./machine.js";
import {
  VERDICT_ORDER,
  badge,
  badgeOf,
  button,
  labelled,
  measure,
  pageHeading,
  paged,
  scrolling,
  toFirstPage,
  tools,
  verdictCounts,
} from "./parts.js";

/** @typedef {{entry: Entry<Data>, kind: "sifs" | "machinery", item?: Item & MachineItem}} Row */

const listing = { words: "", verdict: "", sortBy: "Verdict", isDescending: false };
const names = new Intl.Collator(undefined, { numeric: true });
/** @type {Record<string, (row: Row) => number>} */
const NUMBERS = {
  Verdict: ({ item }) => (item ? VERDICT_ORDER.indexOf(verdictOf(item)) : VERDICT_ORDER.length),
  Reaches: ({ item }) => item?.result?.sil ?? -1,
  Needs: ({ item }) => item?.result?.required_sil ?? -1,
  "PFDavg or PFH": ({ item }) => item?.result?.pfd_avg ?? item?.result?.pfh ?? 0,
};

/** @param {Entry<Data>} entry */
export const nameOf = (entry) => String(entry.data.name ?? t("Function {}", entry.id));

const wordsOf = remembered((/** @type {Sif} */ sif) => {
  const { groups, uses } = partsOf(sif);
  const ofDevices = uses.flatMap(({ device }) => [
    device.name,
    device.model,
    ...(device.tags ?? []),
  ]);
  return [sif.name, ...groups.map(({ group }) => group.name), ...ofDevices].join(" ").toLowerCase();
});

/** @param {Partial<typeof listing>} choice */
function choose(choice) {
  Object.assign(listing, choice);
  toFirstPage("plant");
  redraw();
}

/** @param {Plant} from @param {Entry<Data>} entry @param {Row["kind"]} kind */
const outcomeOf = (from, entry, kind) =>
  /** @type {Row["item"]} */ (kind === "sifs" ? itemOf(from, entry) : machineItemOf(entry));

export function plantView() {
  const kinds = /** @type {const} */ (["sifs", "machinery"]);
  const rows = kinds.flatMap((kind) =>
    plant()[kind].map((entry) => ({ entry, kind, item: outcomeOf(plant(), entry, kind) })),
  );
  const removed = kinds.flatMap((kind) =>
    opened()[kind].filter((entry) => !byId(plant()[kind]).has(entry.id)),
  );
  return [
    h(
      "div",
      { class: "top" },
      pageHeading(plant().head.title?.title ?? t("Functions")),
      addButtons(),
    ),
    origin(),
    rows.length
      ? functionsTable(rows)
      : h("p", { class: "empty" }, t("The project has no functions yet.")),
    removed.length > 0 &&
      h(
        "p",
        { class: "removed" },
        t("Removed since it was opened: {}", removed.map(nameOf).join(", ")),
      ),
  ];
}

function addButtons() {
  /** @param {Row["kind"]} kind @param {() => Data} make */
  const adding = (kind, make) => () =>
    act(() => {
      const id = freeId();
      addFunction(kind, { id, data: make() });
      go(kind === "sifs" ? "function" : "machine", id);
    });
  return tools(
    button(
      t("New safety function"),
      adding("sifs", () => newFunction(freeName("SIF-"))),
      { class: "primary" },
    ),
    Object.entries(NEW_MACHINES).map(([standard, data]) =>
      button(
        t("New machine function: {}", standard),
        adding("machinery", () => ({ name: freeName("SF-"), ...data })),
      ),
    ),
  );
}

function origin() {
  const file = store.files.find(
    (own) => own.kind === "register" && own.isConfirmed && own.name === plant().head.source?.file,
  );
  const waiting = store.files.find((own) => own.kind === "register" && !own.isConfirmed);
  return [
    file &&
      tools(
        h("span", {}, t("Made from {}", file.name)),
        button(t("Save the mapping"), () => saveMapping(file, file.mapping)),
        h("a", { href: address("file", file.id) }, t("How it was read")),
      ),
    waiting &&
      h(
        "p",
        {},
        h("a", { href: address("file", waiting.id) }, t("{} is not confirmed yet.", waiting.name)),
      ),
  ];
}

/** @param {Row[]} rows */
function functionsTable(rows) {
  const counts = Object.groupBy(rows, ({ item }) => (item ? verdictOf(item) : "pending"));
  const words = listing.words.trim().toLowerCase();
  const wanted = (
    listing.verdict ? (counts[/** @type {Verdict} */ (listing.verdict)] ?? []) : rows
  ).filter((row) => !words || wordsOf(row.entry.data).includes(words));
  const number = NUMBERS[listing.sortBy];
  wanted.sort((first, second) => {
    const order = number
      ? number(first) - number(second)
      : names.compare(nameOf(first.entry), nameOf(second.entry));
    return listing.isDescending ? -order : order;
  });
  const { shown, pager } = paged("plant", wanted);
  const headings = [
    ["Function", t("Function")],
    ["Verdict", t("Verdict")],
    ["Reaches", t("Reaches")],
    ["Needs", t("Needs")],
    ["PFDavg or PFH", t("PFDavg or PFH")],
  ];
  const search = h("input", {
    type: "search",
    value: listing.words,
    oninput: (/** @type {Event} */ event) => choose({ words: inputOf(event).value }),
  });
  return [
    verdictCounts(
      Object.fromEntries(VERDICT_ORDER.map((verdict) => [verdict, counts[verdict]?.length])),
      (verdict, content) =>
        button(content, () => choose({ verdict: listing.verdict === verdict ? "" : verdict }), {
          class: "count",
          "aria-pressed": String(listing.verdict === verdict),
        }),
    ),
    h(
      "section",
      { class: "card" },
      tools(
        labelled(t("Find a function, a group or a tag"), search),
        h(
          "span",
          { role: "status" },
          `${wanted.length} / ${rows.length}`,
          counts.pending && ` · ${t("still to be verified: {}", counts.pending.length)}`,
        ),
      ),
      scrolling(
        t("Functions"),
        h(
          "table",
          { class: "plant" },
          h("thead", {}, h("tr", {}, headings.map(sortButton), h("th", {}, t("Why")))),
          h("tbody", {}, shown.map(rowView)),
        ),
      ),
      pager,
    ),
  ];
}

/** @param {string[]} column */
function sortButton([sortBy, label]) {
  const isSorted = listing.sortBy === sortBy;
  const sort = () => choose({ sortBy, isDescending: isSorted && !listing.isDescending });
  return h(
    "th",
    { "aria-sort": isSorted && (listing.isDescending ? "descending" : "ascending") },
    button(label, sort, { class: "link" }),
  );
}

/** @param {Row} row */
function rowView({ entry, kind, item }) {
  const earlier = byId(opened()[kind]).get(entry.id);
  const was = earlier && outcomeOf(opened(), earlier, kind);
  const hasMoved = was && item && verdictOf(was) !== verdictOf(item);
  const machine = item?.performance_level ?? item?.machinery_sil;
  const [reaches, needs] =
    kind === "sifs"
      ? [level(item?.result?.sil), level(item?.result?.required_sil)]
      : levelsOf(item);
  const isMarked =
    opened().sifs.length + opened().machinery.length > 0 && isChanged(entry, opened()[kind]);
  const cells = [
    [
      h("a", { href: address(kind === "sifs" ? "function" : "machine", entry.id) }, nameOf(entry)),
      isMarked && [" ", h("span", { class: "badge proposal" }, earlier ? t("changed") : t("new"))],
    ],
    [badgeOf(item), hasMoved && h("small", { class: "was" }, t("was"), " ", badge(verdictOf(was)))],
    reaches,
    needs,
    machine?.pfhd != null ? `${figure(machine.pfhd)} /h` : measure(item?.result),
    item && why(entry, item),
  ];
  return h(
    "tr",
    { key: entry.id },
    cells.map((cell) => h("td", {}, cell)),
  );
}

/** @param {Entry<Data>} entry @param {Item & MachineItem} item */
function why({ data }, item) {
  const [fault] = item.problem?.errors ?? [];
  if (fault)
    return [placeInWords(data, fault.pointer), faultInWords(data, fault)]
      .filter(Boolean)
      .join(": ");
  const machine = item.performance_level ?? item.machinery_sil;
  const doubts = item.result?.doubts?.length;
  const warnings = (item.result ?? machine)?.warnings.filter(
    (own) => own.code !== "open_doubt",
  ).length;
  const reasons = (item.result?.shortfalls ?? machine?.reasons ?? []).map(message);
  return [
    ...reasons,
    doubts && `${t("Doubts")}: ${doubts}`,
    warnings && `${t("Warnings")}: ${warnings}`,
  ]
    .filter(Boolean)
    .join(" · ");
}
