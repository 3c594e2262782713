// All that a file says and the calculation does not use. A confirmed mapping looks for no meaning in
// it, so a person must read it once: a remark may say that a valve is tested every five years.

import { h } from "../../core/dom.js";
import { t } from "../../core/words.js";
import { list } from "../parts.js";

/** @typedef {import("../../model/sheets.js").Reading} Reading */

const IN_VIEW = 6;

/**
 * Each column and sheet that gives no value, with its texts; and the titles and footnotes.
 * @param {Reading} draft @returns {[name: string, texts: string[]][]}
 */
export function unusedParts(draft) {
  const sheets = draft.preview?.sheets ?? [];
  const rowTexts = (/** @type {Schemas["PreviewRow"][]} */ rows) =>
    rows.map((row) => row.cells.filter(Boolean).join(" "));
  /** @type {[string, string[]][]} */
  const parts = [];
  for (const { name, tables, rows } of sheets) {
    const where = sheets.length > 1 ? `${name} › ` : "";
    if (!tables.length) parts.push([`${t("Sheet")} ${name ?? ""}`, rowTexts(rows)]);
    for (const column of tables.flatMap((table) => table.columns)) {
      const isIdle = column.is_known && (column.role === "note" || column.role === "ignored");
      if (isIdle)
        parts.push([
          where + (column.header || column.place),
          column.values.map((value) => value.text),
        ]);
    }
  }
  const outside = sheets.flatMap(({ tables, rows }) =>
    tables.length ? rowTexts(rows.filter((row) => row.role === "other")) : [],
  );
  parts.push([
    t("Titles and footnotes"),
    [...new Set([...("notes" in draft ? draft.notes : []), ...outside])],
  ]);
  return parts.filter(([, texts]) => texts.length);
}

/** @param {[string, string[]][]} parts */
export function unusedView(parts) {
  const quoted = (/** @type {string[]} */ texts) => texts.map((text) => `“${text}”`).join(" · ");
  return list(
    parts.map(([name, texts]) => [
      h("b", {}, name),
      ": ",
      quoted(texts.slice(0, IN_VIEW)),
      texts.length > IN_VIEW &&
        h("details", {}, h("summary", {}, t("More")), quoted(texts.slice(IN_VIEW))),
    ]),
  );
}
