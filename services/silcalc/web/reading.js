// How the columns were read, the doubts, and the mapping that settles them.

import { button, h, list, messages, save, select, t, table } from "./dom.js";

const UNITS = await (await fetch("web/columns.json")).json();
const FIELDS = Object.keys(UNITS).sort().map((name) => [name, name]);
const MOST_DOUBTS = 50;

export function readingView(columns, result, mapping, remap, wasOpen) {
  // A new unit leaves the rest of a column's entry, such as its values, as it is.
  const choose = (header, choice) => {
    const entry = mapping.columns?.[header];
    const kept = choice.unit && entry?.field === choice.field ? { ...entry, ...choice } : choice;
    remap({ ...mapping, columns: { ...mapping.columns, [header]: kept } });
  };
  const accept = (id) => remap({ ...mapping, settled: [...(mapping.settled ?? []), id] });
  const all = (result.items ?? []).flatMap((item) => item.doubts ?? []);
  const doubts = [...new Map(all.map((doubt) => [doubt.id, doubt])).values()];
  const rows = columns.map((column, place) => columnRow(column, place, result.errors ?? [], choose));
  const read = columns.filter((column) => column.field).length;
  const mapped = Object.keys(mapping).length > 0;
  return h("section", {},
    columns.length > 0 && h("details", { id: "columns", open: Boolean(wasOpen || result.errors) },
      h("summary", {}, `${t("How the columns were read")}: ${read} / ${columns.length}`),
      table(["Column", "Header", "Read as", "Unit"], rows)),
    doubts.length > 0 && h("div", { class: "doubts" },
      h("h3", {}, `${t("Doubts")}: ${doubts.length}`),
      doubts.slice(0, MOST_DOUBTS).map((doubt) => doubtRow(doubt, columns, choose, accept))),
    list(messages(result.warnings), "warnings"),
    mapped && [
      list(result.mapping ?? [], "mapping"),
      button("Save the mapping", () => save("mapping.json", mapping)),
      button("Clear the mapping", () => remap({})),
    ]);
}

function columnRow(column, place, errors, choose) {
  const { header, field, unit } = column;
  const fields = [["", t("not read")], ["ignore", t("ignore")], ...FIELDS];
  const units = [...new Set([unit ?? "", ...(UNITS[field] ?? [])])].map((name) => [name, name]);
  const own = errors.filter(({ detail }) =>
    detail.includes(`column ${column.column}:`) || (!field && detail.includes(`'${header}'`)));
  const onField = ({ target: { value } }) =>
    choose(header, value === "ignore" ? value : value ? { field: value } : "ignore");
  return [
    [column.sheet && `${column.sheet}!`, column.column],
    [header, list(messages(own), "errors")],
    select({ id: `field-${place}`, "aria-label": `${t("Read as")}: ${header}`, onchange: onField },
      fields, column.role === "ignored" ? "ignore" : field ?? ""),
    units.length > 1 && select({
      id: `unit-${place}`,
      "aria-label": `${t("Unit")}: ${header}`,
      onchange: ({ target }) => choose(header, { field, unit: target.value }),
    }, units, unit ?? ""),
  ];
}

// A choice takes effect by its button, so that the arrow keys settle nothing by the way.
function doubtRow(doubt, columns, choose, accept) {
  const field = columns.find((column) => column.header === doubt.header)?.field;
  let ways = [[t("Accept it as read"), () => accept(doubt.id)]];
  if (doubt.code === "unit_missing") {
    ways = (UNITS[field] ?? []).map((unit) => [t(unit), () => choose(doubt.header, { field, unit })]);
  } else if (doubt.header) {
    ways = [
      [t("ignore"), () => choose(doubt.header, "ignore")],
      ...FIELDS.map(([name]) => [name, () => choose(doubt.header, { field: name })]),
    ];
  }
  const options = [["", t("Settle…")], ...ways.map(([text], place) => [String(place), text])];
  const menu = select({ "aria-label": `${t("Settle…")} ${doubt.id}` }, options, "");
  const told = doubt.message.replace(/,? or (accept this )?with the mapping .*| Say what it is .*/s, ".").replace("..", ".");
  return h("p", {}, h("span", {}, told), menu, button("Apply", () => ways[menu.value]?.[1]()));
}
