// The small parts that all views use.

import { h, inputOf, redraw } from "../core/dom.js";
import { figure } from "../core/numbers.js";
import { message, t } from "../core/words.js";
import { isEditing } from "../model/actions.js";
import { verdictOf } from "../model/verdicts.js";

/** @type {Record<Verdict, [sign: string, label: string]>} In the order in which they need attention. */
export const VERDICTS = {
  missed: ["✗", "Target missed"],
  unsure: ["?", "Unsure"],
  refused: ["!", "Not verified"],
  no_target: ["–", "No target given"],
  met: ["✓", "Target met"],
};
export const VERDICT_ORDER = /** @type {Verdict[]} */ (Object.keys(VERDICTS));

/** @param {View} label @param {() => unknown} press @param {Data} attributes */
export const button = (label, press, attributes = {}) =>
  h("button", { type: "button", ...attributes, onclick: () => void press() }, label);

/** @param {string | undefined} verdict Undefined while it is calculated. */
export function badge(verdict) {
  if (!verdict) return h("span", { class: "badge pending" }, t("Calculating…"));
  const [sign, label] = VERDICTS[/** @type {Verdict} */ (verdict)] ?? VERDICTS.unsure;
  return h("span", { class: `badge ${verdict}` }, `${sign} ${t(label)}`);
}

/** @param {Item | MachineItem | undefined} item */
export const badgeOf = (item) => badge(item && verdictOf(item));

/** The PFDavg or the PFH. @param {SifResult | null | undefined} result */
export function measure(result) {
  if (result?.pfh != null) return `${figure(result.pfh, result.required_pfh)} /h`;
  return figure(result?.pfd_avg, result?.required_rrf ? 1 / result.required_rrf : undefined);
}

/** @param {View[]} texts @param {string} kind */
export const list = (texts, kind = "plain") =>
  texts.length > 0 &&
  h(
    "ul",
    { class: kind },
    texts.map((text) => h("li", {}, text)),
  );

/** The service's own, each once. @param {({message: string} | Fault | string)[] | undefined} said @param {string} kind */
export function messages(said = [], kind = "warnings") {
  const texts = said.map((own) =>
    typeof own === "string" ? own : "detail" in own ? own.detail : own.message,
  );
  return list([...new Set(texts)].map(message), kind);
}

/** @param {string} label @param {View} content */
export const scrolling = (label, content) =>
  h("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": label }, content);

/** @param {string} label @param {View[]} headings @param {View[][]} rows */
export function table(label, headings, rows) {
  const head = h(
    "tr",
    {},
    headings.map((text) => h(text ? "th" : "td", {}, text)),
  );
  const body = rows.map((cells) =>
    h(
      "tr",
      {},
      cells.map((cell) => h("td", {}, cell)),
    ),
  );
  return (
    rows.length > 0 && scrolling(label, h("table", {}, h("thead", {}, head), h("tbody", {}, body)))
  );
}

/** @param {[string, View][]} pairs */
export const figures = (pairs) =>
  h(
    "dl",
    { class: "figures" },
    pairs.map(([name, value]) => h("div", {}, h("dt", {}, name), h("dd", {}, value))),
  );

/** A result, greyed out unless it is that of the inputs on the page. @param {boolean} isCurrent @param {View[]} content */
export function resultBox(isCurrent, ...content) {
  const isOld = !isCurrent || isEditing();
  return h("div", { class: `outcome${isOld ? " old" : ""}`, "aria-busy": String(isOld) }, content);
}

/** @param {string} title @param {View[]} content */
export const card = (title, ...content) =>
  h("section", { key: title, class: "card" }, h("h2", {}, title), content);

/** @param {View} text */
export const pageHeading = (text) => h("h1", { id: "heading", tabindex: -1 }, text);

/** @param {View[]} content */
export const tools = (...content) => h("div", { class: "tools" }, content);

/** @param {string} label @param {View} control */
export const labelled = (label, control) =>
  h("label", { key: label, class: "labelled" }, h("span", {}, label), control);

/** @param {string} label @param {(files: File[]) => void} take @param {string} kind */
export function filePicker(label, take, kind = "") {
  const onchange = (/** @type {Event} */ event) => {
    take([...(inputOf(event).files ?? [])]);
    inputOf(event).value = "";
  };
  return h(
    "label",
    { class: `button ${kind}` },
    label,
    h("input", { type: "file", multiple: true, class: "unseen", onchange }),
  );
}

/**
 * What the service has drawn. Each of its parts that `selector` finds becomes a button.
 * @param {string} html @param {string} selector
 * @param {(part: HTMLElement) => {id: string, label?: string, isPressed: boolean, marks?: Data}} describe
 * @param {(part: HTMLElement) => void} press
 */
export function drawing(html, selector, describe, press) {
  const onclick = (/** @type {Event} */ event) => {
    const part = inputOf(event).closest(selector);
    if (part instanceof HTMLElement) press(part);
  };
  const onkeydown = (/** @type {KeyboardEvent} */ event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    onclick(event);
  };
  const afterDraw = (/** @type {HTMLElement} */ holder) => {
    const seen = new Set();
    for (const part of /** @type {NodeListOf<HTMLElement>} */ (holder.querySelectorAll(selector))) {
      const { id, label, isPressed, marks = {} } = describe(part);
      // Identical channels repeat a part, and the keyboard stops at the first alone.
      Object.assign(part, {
        role: "button",
        tabIndex: seen.has(id) ? -1 : 0,
        ariaPressed: String(isPressed),
        ariaLabel: label ?? null,
      });
      if (!seen.has(id)) part.id = id;
      seen.add(id);
      for (const [mark, isOn] of Object.entries(marks)) part.classList.toggle(mark, isOn);
    }
  };
  return h("div", { class: "drawing", html, onclick, onkeydown, afterDraw });
}

const PAGE = 50;
/** @type {Map<string, number>} */
const pages = new Map();

/** One page of a long list, and the buttons that turn it. @template T @param {string} name @param {T[]} all */
export function paged(name, all) {
  const last = Math.max(Math.ceil(all.length / PAGE) - 1, 0);
  const page = Math.min(pages.get(name) ?? 0, last);
  const turn = (/** @type {string} */ label, /** @type {number} */ to) =>
    button(label, () => (pages.set(name, to), redraw()), {
      key: label,
      disabled: to < 0 || to > last,
    });
  const shown = all.slice(page * PAGE, (page + 1) * PAGE);
  const range = t("{} to {} of {}", page * PAGE + 1, page * PAGE + shown.length, all.length);
  return {
    shown,
    pager:
      last > 0 &&
      tools(turn(t("Previous"), page - 1), h("span", {}, range), turn(t("Next"), page + 1)),
  };
}

/** @param {string} name */
export const toFirstPage = (name) => pages.delete(name);

/** @param {Partial<Record<Verdict, number>>} counts @param {(verdict: Verdict, content: View) => View} wrap */
export const verdictCounts = (
  counts,
  wrap = (_, content) => h("div", { class: "count" }, content),
) =>
  h(
    "div",
    { class: "counts" },
    VERDICT_ORDER.map((verdict) =>
      wrap(verdict, [h("b", {}, counts[verdict] ?? 0), " ", badge(verdict)]),
    ),
  );
