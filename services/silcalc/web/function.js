// One function: as it is, and beside that as changed.

import { post, refused } from "./api.js";
import { chart } from "./chart.js";
import { diagram, shares } from "./diagram.js";
import { badge, button, figure, fill, h, level, list, messages, save, t, table } from "./dom.js";
import { form, showFaults } from "./form.js";
import { ownReport } from "./report.js";
import { advice, longestInterval, working } from "./studies.js";

const curveOf = (sif) => sif.demand_mode !== "high" && post("sif/curve", { sif }).catch(refused);

function card(label, verdict, result) {
  const trips = (result.spurious_trip_rate * 8760).toPrecision(3);
  const figures = [
    result.pfh == null ? ["PFDavg", figure(result.pfd_avg)] : ["PFH, per hour", figure(result.pfh)],
    ["SIL", level(result.sil)], ["Needs", level(result.required_sil)], ["Spurious trips a year", trips],
  ];
  return h("div", { class: `card ${verdict}` },
    h("h3", {}, `${t(label)} `, badge(verdict)),
    h("dl", {}, figures.map(([name, value]) => h("div", {}, h("dt", {}, t(name)), h("dd", {}, value)))),
    list(result.shortfalls), list(messages(result.warnings), "warnings"));
}

// A change settles no doubt, and may let any of them decide, so a doubted function is never shown as met.
function verdictOf(doubts, result) {
  if (result.meets_target === false) return "missed";
  if (doubts.length || (result.meets_target == null && result.required_sil != null)) return "unsure";
  return result.meets_target ? "met" : "no_target";
}

export function functionView(item, original, title, register) {
  const heading = h("h2", { tabindex: -1 }, item.name ?? t("Function"));
  if (!item.result || !original) {
    return [heading, badge("refused"), list(messages(item.problem?.errors), "errors")];
  }
  const [after, picture, fields, offers, about, answers] = [...Array(6)].map(() => h("div"));
  after.setAttribute("aria-live", "polite");
  const before = curveOf(original);
  let [sif, turn] = [null, 0];

  async function update() {
    const [mine, asked] = [++turn, structuredClone(sif)];
    const same = JSON.stringify(asked) === JSON.stringify(original);
    const result = same ? item.result : await post("sif", asked).catch(refused);
    const curves = [await before, !same && !result.errors && (await curveOf(asked))].filter(Boolean);
    if (mine !== turn) return;
    const others = showFaults(fields, result.errors ?? []);
    fill(after, !same && (result.errors
      ? h("div", { class: "card refused" },
        h("h3", {}, `${t("Changed")} `, badge("refused")), list(messages(others), "errors"))
      : card("Changed", verdictOf(register.doubts, result), result)));
    fill(picture, curves.length > 0 && h("figure", {},
      h("h3", {}, t("PFD over time")),
      !curves[0].errors && chart(curves.filter((curve) => !curve.errors)),
      h("figcaption", {}, curves.length > 1 && t("Solid: as it is. Dashed: changed."),
        list(curves.flatMap((curve) => messages(curve.errors)), "warnings"))));
    [offers, about, answers].forEach((part) => fill(part));
    if (result.errors) return;
    fill(about, details(asked, result, item));
    if (result.required_sil != null) fill(answers, longestInterval(asked, result));
    if (result.meets_target === false) {
      const offered = await advice(asked, start);
      if (mine === turn) fill(offers, offered);
    }
  }

  function start(from) {
    sif = structuredClone(from);
    fill(fields, form(sif, update));
    heading.focus({ preventScroll: true });
    update();
  }

  start(original);
  return [
    heading,
    list(messages(item.doubts), "warnings"),
    h("div", { class: "pair" }, card("As it is", item.verdict, item.result), after),
    h("div", { class: "pair" },
      h("div", {}, picture, offers, answers),
      h("section", {},
        h("h3", {}, t("What if")), fields,
        button("Undo the changes", () => start(original)),
        button("This function as JSON", () => save("function.json", sif)),
        ownReport(() => sif, original, register, title))),
    about,
  ];
}

function details(sif, result, item) {
  const assumed = [...new Set(result.groups.flatMap((group) => group.assumptions))];
  const notes = (item.notes ?? []).map((note) => [note.subject, note.header, note.text]);
  return [
    h("h3", {}, t("Block diagram")), diagram(sif, result),
    h("h3", {}, t("Each group's share")), shares(result),
    assumed.length > 0 && [h("h3", {}, t("Assumptions")), list(assumed)],
    notes.length > 0 && [h("h3", {}, t("Notes")), table(["Group or device", "Header", "Value"], notes)],
    working(sif),
  ];
}
