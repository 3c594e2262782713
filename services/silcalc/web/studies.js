// The further questions about one function: advice, the longest interval, and the working.

import { post, refused } from "./api.js";
import { button, figure, fill, h, list, messages, select, t, table } from "./dom.js";

export async function advice(sif, apply) {
  const result = await post("sif/advice", { sif }).catch(refused);
  const rows = (result.options ?? []).map((option) => [
    [option.description, list(messages(option.warnings), "warnings")],
    figure(option.pfd_avg ?? option.pfh),
    (option.spurious_trip_rate * 8760).toPrecision(3),
    button("Apply", () => apply(option.sif)),
  ]);
  return h("section", { class: "advice" },
    h("h3", {}, t("What would meet the target")),
    rows.length > 0 && table(["Changed", "PFDavg or PFH", "Spurious trips a year", ""], rows),
    list(result.obstacles ?? messages(result.errors), "warnings"));
}

export function longestInterval(sif, verified) {
  const names = verified.groups.filter((group) => group.architecture).map((group) => group.name);
  const menu = select({}, [["", t("All")], ...names.map((name) => [name, name])], "");
  const answer = h("div", { role: "status" });
  const ask = async () => {
    const groups = menu.value ? [menu.value] : [];
    const result = await post("sif/proof-test-interval", { sif, groups }).catch(refused);
    const months = Math.floor(result.interval_h / 73) / 10;
    fill(answer,
      result.interval_h != null && h("p", {}, `${result.groups.join(", ")}: `,
        h("b", {}, `${months} ${t("months")}`),
        ` (${Math.floor(result.interval_h)} h) · ${t("Limited by")}: ${result.limited_by.replace("_", " ")}`),
      list(result.obstacles ?? messages(result.errors), "warnings"),
      list(messages(result.warnings), "warnings"));
  };
  return h("section", {},
    h("h3", {}, t("How long can the test wait?")),
    h("p", { class: "tools" }, h("label", {}, t("Group"), menu), button("Longest interval", ask)),
    answer);
}

export function working(sif) {
  const holder = h("div");
  const shown = (value) => String(typeof value === "number" ? +value.toPrecision(6) : value ?? "–");
  const ontoggle = async () => {
    if (holder.hasChildNodes()) return;
    const result = await post("sif", sif, { explain: true }).catch(refused);
    const rows = (result.steps ?? []).map((step) => [
      step.subject, step.name,
      [step.formula, h("small", {}, ` ${step.clause}`), h("br"),
        Object.entries(step.inputs).map(([name, value]) => `${name} = ${shown(value)}`).join("; ")],
      shown(step.value),
    ]);
    fill(holder, list(messages(result.errors), "errors"),
      table(["Group", "Quantity", "Formula, inputs and source", "Value"], rows));
  };
  return h("details", { ontoggle }, h("summary", {}, t("Defaults and working")), holder);
}
