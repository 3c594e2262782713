// The counts, and the table of functions.

import { VERDICTS, badge, figure, fill, h, level, messages, select, t } from "./dom.js";

const ORDER = Object.keys(VERDICTS);
const names = new Intl.Collator(undefined, { numeric: true });
const probability = (item) => item.result?.pfd_avg ?? item.result?.pfh;
const SORTS = {
  Function: (a, b) => names.compare(a.name ?? "", b.name ?? ""),
  Verdict: (a, b) => ORDER.indexOf(a.verdict) - ORDER.indexOf(b.verdict),
  SIL: (a, b) => (a.result?.sil ?? -1) - (b.result?.sil ?? -1),
  Needs: (a, b) => (a.result?.required_sil ?? -1) - (b.result?.required_sil ?? -1),
  "PFDavg or PFH": (a, b) => (probability(a) ?? 0) - (probability(b) ?? 0),
  Why: (a, b) => names.compare(why(a), why(b)),
};

function why({ problem, result, verdict, doubts }) {
  if (problem) return messages(problem.errors).join(" ");
  const said = verdict === "unsure" ? doubts.map((d) => d.code.replaceAll("_", " ")) : result.shortfalls;
  const count = result.warnings.length;
  return [...new Set(said), count && `${t("Warnings")}: ${count}`].filter(Boolean).join(" · ");
}

function rowOf(item, place, show) {
  const name = item.name ?? `${t("Function")} ${place + 1}`;
  const opener = h("button", { class: "link", onclick: () => show(place, opener) }, name);
  const { result } = item;
  const cells = [
    opener, badge(item.verdict), level(result?.sil), level(result?.required_sil),
    `${figure(probability(item))}${result?.pfh == null ? "" : " /h"}`, why(item),
  ];
  const groups = result?.groups.map((group) => group.name) ?? [];
  const element = h("tr", {}, cells.map((cell) => h("td", {}, cell)));
  return { item, element, words: [name, ...groups].join(" ").toLowerCase() };
}

export function plantView(result, show) {
  const rows = result.items.map((item, place) => rowOf(item, place, show));
  const [body, count] = [h("tbody"), h("span", { role: "status" })];
  const filter = () => {
    const words = search.value.trim().toLowerCase();
    let shown = 0;
    for (const { item, element, words: own } of rows) {
      const wanted = own.includes(words) && (!only.value || item.verdict === only.value);
      if (element.hidden === wanted) element.hidden = !wanted;
      shown += wanted;
    }
    fill(count, `${shown} / ${rows.length}`);
  };
  const search = h("input", { type: "search", oninput: filter });
  const verdicts = ORDER.map((verdict) => [verdict, t(VERDICTS[verdict][1])]);
  const only = select({ onchange: filter }, [["", t("All")], ...verdicts], "");

  const sort = (label) => {
    const down = headings[label].getAttribute("aria-sort") === "ascending";
    for (const heading of Object.values(headings)) heading.removeAttribute("aria-sort");
    headings[label].setAttribute("aria-sort", down ? "descending" : "ascending");
    rows.sort((a, b) => SORTS[label](a.item, b.item) * (down ? -1 : 1));
    fill(body, rows.map((row) => row.element));
  };
  const headings = Object.fromEntries(Object.keys(SORTS).map((label) => [
    label, h("th", { scope: "col" }, h("button", { onclick: () => sort(label) }, t(label))),
  ]));
  sort("Verdict");
  filter();
  const counts = ORDER.map((v) => h("li", {}, h("b", {}, result.summary[v]), " ", badge(v)));
  return h("section", {},
    h("h3", {}, t("The plant")),
    h("ul", { class: "counts" }, counts),
    h("p", { class: "tools" },
      h("label", {}, t("Filter"), search), h("label", {}, t("Verdict"), only), count),
    h("table", { class: "plant" }, h("thead", {}, h("tr", {}, Object.values(headings))), body));
}
