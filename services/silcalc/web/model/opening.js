// Takes each file that is dropped or chosen for what it is.

import { call } from "../core/api.js";
import { go, place } from "../core/place.js";
import { t } from "../core/words.js";
import { act, tell } from "./actions.js";
import { open, parseJson, plantFrom } from "./project_file.js";
import { addFile, remap } from "./sheets.js";
import { EMPTY, store } from "./store.js";

const OF_A_MAPPING = [
  "columns",
  "sheets",
  "complete",
  "settled",
  "constants",
  "encoding",
  "date_order",
];
/** @type {Data} A mapping that came before its spreadsheet. */
let waiting = {};

/** @param {File} file */
const isJson = async (file) =>
  /\.json$/i.test(file.name) || /^\s*\{/.test(await file.slice(0, 100).text());

/** A spreadsheet that is saved as XML has another ending. @param {File} file */
const isXml = async (file) =>
  /\.xml$/i.test(file.name) || (await file.slice(0, 500).text()).includes("<VDMA66413");

const shownFile = () =>
  store.files.find((file) => place().page === "file" && file.id === place().id);

/** @param {File[]} files @param {SheetFile["kind"]} [kind] Default: what the page is about. */
export function openFiles(files, kind) {
  act(async () => {
    tell([]);
    kind ??= place().page === "operation" ? "records" : (shownFile()?.kind ?? "register");
    const sheets = [];
    for (const file of files) {
      if (await isXml(file)) {
        const { total } = await call("machinery/library", file);
        await addFile(file, "library", {});
        tell([
          t(
            "{} has {} entries. A machine function can take its devices from them.",
            file.name,
            total,
          ),
        ]);
        continue;
      }
      if (!(await isJson(file))) {
        sheets.push(file);
        continue;
      }
      const data = parseJson(await file.text(), file.name);
      if (OF_A_MAPPING.some((name) => name in data)) waiting = data;
      else if (open(await plantFrom(data), file.name, true)) go("plant");
    }
    const [mapping, shown] = [waiting, shownFile()];
    const hasMapping = Object.keys(mapping).length > 0;
    if (sheets.length || shown) waiting = {};
    for (const sheet of kind === "register" ? sheets.slice(0, 1) : sheets) {
      go("file", await addFile(sheet, kind, mapping));
    }
    if (kind === "register" && sheets.length > 1) {
      tell([t("A project is made from one register. Only {} is opened.", sheets[0].name)], true);
    }
    if (sheets.length || !hasMapping) return;
    if (shown) await remap(shown, mapping);
    else tell([t("The mapping is loaded. Now open its spreadsheet.")]);
  });
}

/** @param {string} name */
export async function openExample(name) {
  openFiles([new File([await (await fetch(`web/${name}`)).blob()], name)], "register");
}

export function startEmpty() {
  act(() => open({ ...EMPTY }, "project", true) && go("plant"));
}
