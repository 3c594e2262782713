// Where a device's values can come from: the project, a datasheet or the generic rates.

import { answer, listing } from "../../core/answers.js";
import { call } from "../../core/api.js";
import { fieldOf } from "../../core/contract.js";
import { isSame, remembered, valueAt, withValue, withValues, without } from "../../core/data.js";
import { h, inputOf, redraw } from "../../core/dom.js";
import { amount, percent } from "../../core/numbers.js";
import { heading, t } from "../../core/words.js";
import { someFields } from "../../forms/form.js";
import { act } from "../../model/actions.js";
import { intervalOf, partsOf } from "../../model/equipment.js";
import { plant } from "../../model/store.js";
import { button, figures, labelled, messages, resultBox, table, tools } from "../parts.js";

/** @typedef {import("../../model/equipment.js").Use} Use */

const RATES = /** @type {const} */ (["lambda_du", "lambda_dd", "lambda_sd", "lambda_su"]);
const MOST_LISTED = 12;
/** The fields of each form in which a datasheet gives its rates. */
/** @type {Record<string, string[]>} */
const DATASHEETS = {
  "λDU, λDD, λSD, λSU": [...RATES],
  "λD, DC": ["lambda_d", "mttfd_years", "dc", "lambda_s", "dc_safe"],
  "λ, SFF": ["lambda_total", "mttf_years", "mttf_h", "sff", "dangerous_fraction", "dc", "dc_safe"],
};
const picker = {
  at: "",
  source: "",
  words: "",
  datasheet: Object.values(DATASHEETS)[0],
  rates: /** @type {Data} */ ({}),
};

/** @param {Partial<typeof picker>} choice */
function pick(choice) {
  Object.assign(picker, choice);
  redraw();
}

/** @param {number | null | undefined} rate */
const inFit = (rate) =>
  typeof rate === "number" ? amount(rate, fieldOf("Element", "lambda_du")) : "–";

/** @param {Editor} editor @param {Entry} entry @param {string} at */
export function sourcesView(editor, entry, at) {
  const here = `${entry.id}${at}`;
  const source = picker.at === here ? picker.source : "";
  /** @param {(data: Data) => Data | Promise<Data>} edit */
  const take = (edit) => {
    editor.change(edit);
    pick({ source: "" });
  };
  const tab = (/** @type {string} */ own, /** @type {string} */ label) =>
    button(
      label,
      () => pick({ at: here, source: own === source ? "" : own, words: "", rates: {} }),
      { "aria-expanded": String(own === source) },
    );
  return h(
    "div",
    { class: "sources" },
    tools(
      h("span", {}, t("Take its values from")),
      tab("project", t("The project")),
      tab("datasheet", t("A datasheet")),
      tab("generic", t("Generic rates")),
    ),
    source === "project" && fromProject(at, take),
    source === "datasheet" && fromDatasheet(at, take),
    source === "generic" && fromGenericRates(at, take),
  );
}

/** Each device of the project once. */
const devicesIn = remembered((/** @type {Entry[]} */ entries) => {
  /** @type {Map<string, {use: Use, name: string}>} */
  const found = new Map();
  for (const use of entries.flatMap(({ data }) => partsOf(data).uses)) {
    const { device, holder } = use;
    if (!holder || typeof device.lambda_du !== "number") continue;
    const name = [device.tags?.join(", ") || holder.group.name, device.name, device.model]
      .filter(Boolean)
      .join(" · ");
    found.set(`${name} ${RATES.map((rate) => device[rate])}`, { use, name: name || t("Device") });
  }
  return [...found.values()];
});

/** @param {string} at @param {(edit: (data: Data) => Data | Promise<Data>) => void} take */
function fromProject(at, take) {
  const words = picker.words.trim().toLowerCase();
  const found = devicesIn(plant().sifs).filter(({ name }) => name.toLowerCase().includes(words));
  /** This place's tags and tests stay, so its coverages are those of the other device only if it has none. @param {Use} use */
  const sameMake =
    ({ device }) =>
    (/** @type {Data} */ data) => {
      const own = valueAt(data, at);
      const kept = [
        "tags",
        "shared",
        "proof_test_interval_h",
        "test_duration_h",
        "partial_test_coverage",
      ];
      const coverage = own.proof_test_coverage ?? device.proof_test_coverage;
      const stays = Object.fromEntries(kept.map((name) => [name, own[name]]));
      return withValues(withValue(data, at, without(device, kept)), at, {
        ...stays,
        proof_test_coverage: coverage,
      });
    };
  /** It is tested as it is there. @param {Use} use */
  const sameDevice = (use) => (/** @type {Data} */ data) => {
    const holder = partsOf(data).uses.find((own) => own.at === at)?.holder;
    const stated = holder?.group.proof_test_interval_h;
    const isOwn = stated != null && !isSame(stated, intervalOf(use));
    const device = {
      ...without(use.device, ["shared"]),
      proof_test_interval_h: isOwn ? intervalOf(use) : undefined,
    };
    if (holder && stated == null)
      data = withValue(data, `${holder.at}/proof_test_interval_h`, intervalOf(use));
    return withValue(data, at, device);
  };
  const rows = found.slice(0, MOST_LISTED).map(({ use, name }) => [
    name,
    inFit(use.device.lambda_du),
    tools(
      button(t("Same make"), () => take(sameMake(use)), {
        "aria-label": `${t("Same make")}: ${name}`,
      }),
      !!use.device.tags?.length &&
        button(t("Same device"), () => take(sameDevice(use)), {
          "aria-label": `${t("Same device")}: ${name}`,
        }),
    ),
  ]);
  const search = h("input", {
    type: "search",
    value: picker.words,
    oninput: (/** @type {Event} */ event) => pick({ words: inputOf(event).value }),
  });
  return [
    tools(labelled(t("Find a device"), search), h("span", {}, `${rows.length} / ${found.length}`)),
    table(t("The project"), [t("Device"), "λDU", ""], rows),
    h(
      "p",
      { class: "hint" },
      t("“Same device” takes the tags too, and a later change then applies in both places."),
    ),
  ];
}

/** @param {string} at @param {(edit: (data: Data) => Data | Promise<Data>) => void} take */
function fromDatasheet(at, take) {
  const { rates, datasheet } = picker;
  const converted = Object.keys(rates).length
    ? answer("datasheet", [rates], () => call("failure-rates", rates))
    : undefined;
  /** @type {Editor} */
  const editor = {
    scope: "datasheet",
    data: rates,
    faults: converted?.isCurrent ? converted.faults : [],
    change: (edit) => act(async () => pick({ rates: await edit(picker.rates) })),
  };
  const result = converted?.value;
  // A stated SFF was that of the old rates.
  const use = async (/** @type {Data} */ data) => {
    const own = await call("failure-rates", picker.rates);
    return withValues(data, at, {
      ...Object.fromEntries(RATES.map((rate) => [rate, own[rate]])),
      sff: undefined,
    });
  };
  return [
    tools(
      Object.entries(DATASHEETS).map(([label, fields]) =>
        button(label, () => pick({ datasheet: fields, rates: {} }), {
          class: "chip",
          "aria-pressed": String(fields === datasheet),
        }),
      ),
    ),
    someFields(editor, "", "FailureRatesRequest", datasheet),
    messages(
      editor.faults.filter((fault) => !datasheet.includes(fault.pointer.slice(1))),
      "errors",
    ),
    result &&
      resultBox(
        !!converted?.isCurrent,
        figures([
          ...RATES.map(
            (rate) =>
              /** @type {[string, string]} */ ([
                fieldOf("Element", rate).label,
                inFit(Number(result[rate].toPrecision(4))),
              ]),
          ),
          ["SFF", percent(result.sff)],
        ]),
        messages(result.warnings),
      ),
    tools(button(t("Use these rates"), () => take(use), { class: "primary" })),
  ];
}

/** @param {string} at @param {(edit: (data: Data) => Data | Promise<Data>) => void} take */
function fromGenericRates(at, take) {
  const rates = listing("failure-rates/generic");
  const rows = rates?.items.map(({ category, typical, low, high, source }) => {
    const name = heading(category.replaceAll("_", " "));
    // What was known of another device must not vouch for this one.
    const unknown = [
      "lambda_dd",
      "lambda_sd",
      "lambda_su",
      "sff",
      "type",
      "systematic_capability",
      "model",
    ];
    const use = (/** @type {Data} */ data) => {
      const own = without(valueAt(data, at), unknown);
      return withValue(data, at, {
        name,
        ...own,
        category,
        lambda_du: typical ?? high,
        source: `${t("Generic rate")}: ${source}`.slice(0, 200),
      });
    };
    const range = low != null && high != null && `${inFit(low)} – ${inFit(high)}`;
    const label = t("Use {}", inFit(typical ?? high));
    return [
      name,
      range,
      source,
      (typical ?? high) != null &&
        button(label, () => take(use), { "aria-label": `${label}: ${name}` }),
    ];
  });
  return [
    h(
      "p",
      { class: "hint" },
      t(
        "These values are second-hand. Use them for a first design. They do not replace a maker's or a plant's data.",
      ),
    ),
    table(t("Generic rates"), [t("Device"), t("Range of λDU"), t("Source"), ""], rows ?? []),
  ];
}
