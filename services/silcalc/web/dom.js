// Building blocks. Text only ever enters the page as text nodes, never as HTML.

export const lang = new URLSearchParams(location.search).get("lang") === "ko" ? "ko" : "en";
const labels = lang === "en" ? {} : await (await fetch(`web/${lang}.json`)).json();
export const t = (label) => labels[label] ?? label;

// In the order in which they need attention. The sign stands beside the colour.
export const VERDICTS = {
  missed: ["✗", "Target missed"],
  unsure: ["?", "Unsure"],
  refused: ["!", "Not verified"],
  no_target: ["–", "No target given"],
  met: ["✓", "Target met"],
};

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((one) => one || one === 0));
  return element;
}

function made(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value);
  }
  return fill(element, children);
}

export const h = (tag, attributes = {}, ...children) =>
  made(document.createElement(tag), attributes, children);
export const svg = (tag, attributes = {}, ...children) =>
  made(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const button = (label, onclick) => h("button", { type: "button", onclick }, t(label));
export const badge = (verdict) =>
  h("span", { class: `badge ${verdict}` }, `${VERDICTS[verdict][0]} ${t(VERDICTS[verdict][1])}`);
export const list = (texts, kind) =>
  texts.length > 0 && h("ul", { class: kind }, texts.map((text) => h("li", {}, text)));
export const level = (sil) => (sil == null ? "–" : sil ? `SIL ${sil}` : t("no SIL"));
export const messages = (listed = []) => listed.map((one) => one.message ?? one.detail);

export function table(headings, rows) {
  const head = h("tr", {}, headings.map((label) => h("th", { scope: "col" }, t(label))));
  const body = rows.map((cells) => h("tr", {}, cells.map((cell) => h("td", {}, cell))));
  return h("div", { class: "scroll" }, h("table", {}, h("thead", {}, head), h("tbody", {}, body)));
}

// `options` has [value, text] pairs.
export function select(attributes, options, chosen) {
  const made = options.map(([value, text]) => h("option", { value, selected: value === chosen }, text));
  return h("select", attributes, made);
}

// Three digits, and never rounded up onto a power of ten, which is a band's edge.
export function figure(value) {
  if (value == null) return "–";
  const [near, exact] = [2, 11].map((digits) => value.toExponential(digits).split("e"));
  return near[1] === exact[1] ? near.join("e") : `9.99e${exact[1]}`;
}

// The bytes that `save` writes for some data.
export const jsonFile = (data) => new Blob([JSON.stringify(data, null, 2)]);

export function save(name, content) {
  const blob = content instanceof Blob ? content : jsonFile(content);
  const link = h("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
