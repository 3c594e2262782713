// The fields of a what-if. Each is named by its JSON pointer, so a refusal finds its field.

import { SUBSYSTEMS } from "./diagram.js";
import { fill, h, list, messages, t } from "./dom.js";

// A field's label, its unit, and how many of that unit the contract's makes.
const OF_AN_INNER_GROUP = {
  architecture: ["Vote"],
  proof_test_interval_h: ["Test interval", "months", 1 / 730],
  beta: ["β", "%", 100],
};
const OF_A_GROUP = { ...OF_AN_INNER_GROUP, mission_time_h: ["Mission", "months", 1 / 730] };
const OF_A_DEVICE = {
  lambda_du: ["λDU", "FIT", 1e9],
  proof_test_coverage: ["Test coverage", "%", 100],
};
const WHERE_GIVEN = {
  proof_test_interval_h: OF_A_GROUP.proof_test_interval_h,
  partial_test_interval_h: ["Partial interval", "months", 1 / 730],
  partial_test_coverage: ["Partial coverage", "%", 100],
  test_offset_h: ["Offset", "months", 1 / 730],
};
const tidy = (number) => Number(number.toPrecision(12));

function field(part, name, [label, unit, scale], at, changed) {
  const shown = scale && part[name] != null ? tidy(part[name] * scale) : part[name];
  const onchange = () => {
    const text = input.value.trim();
    // What is no plain number goes as it is, for the service to refuse by name.
    const isNumber = scale && /^-?\d*\.?\d+(e[-+]?\d\d?)?$/i.test(text);
    if (text) part[name] = isNumber ? tidy(Number(text) / scale) : text;
    else delete part[name];
    changed();
  };
  const pointer = `${at}/${name}`;
  const input = h("input", { name: pointer, value: shown, "aria-describedby": pointer, onchange });
  return h("div", { class: "field" },
    h("label", {}, unit ? `${t(label)} (${t(unit)})` : t(label), input), h("div", { id: pointer }));
}

function fieldsOf(part, usual, at, changed) {
  const given = Object.entries(WHERE_GIVEN).filter(([name]) => part[name] != null);
  const all = Object.entries({ ...usual, ...Object.fromEntries(given) });
  return all.map(([name, about]) => field(part, name, about, at, changed));
}

function box(part, name, usual, at, changed) {
  const inside = (kind, word, own) => (part[kind] ?? []).map((one, place) =>
    box(one, one.name ?? `${t(word)} ${place + 1}`, own, `${at}/${kind}/${place}`, changed));
  return h("fieldset", {},
    h("legend", {}, name),
    fieldsOf(part, usual, at, changed),
    inside("elements", "device", OF_A_DEVICE),
    inside("groups", "Group", OF_AN_INNER_GROUP),
    inside("channels", "channel", {}));
}

// The form changes `sif` in place, and then calls `changed`.
export function form(sif, changed) {
  return SUBSYSTEMS.flatMap((subsystem) => (sif[subsystem] ?? []).map((group, place) =>
    box(group, group.name ?? `${subsystem}[${place}]`, OF_A_GROUP, `/${subsystem}/${place}`, changed)));
}

// Puts each fault beside its field, and gives back those that have none.
export function showFaults(holder, faults) {
  const placed = new Set();
  for (const input of holder.querySelectorAll("input")) {
    const own = faults.filter((fault) => fault.pointer === input.name);
    input.setAttribute("aria-invalid", own.length > 0);
    fill(document.getElementById(input.name) ?? h("div"), list(messages(own), "errors"));
    own.forEach((fault) => placed.add(fault));
  }
  return faults.filter((fault) => !placed.has(fault));
}
