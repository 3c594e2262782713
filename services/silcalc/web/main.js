// Opens a register, and moves between the plant and one function.

import { post, refused } from "./api.js";
import { button, fill, h, lang, list, messages, t } from "./dom.js";
import { downloads } from "./downloads.js";
import { functionView } from "./function.js";
import { plantView } from "./plant.js";
import { readingView } from "./reading.js";

const [main, alert] = ["main", "#alert"].map((selector) => document.querySelector(selector));
const [register, detail] = [h("div"), h("div")];
let file = null;
let mapping = {};
let turn = 0;

const query = () => ({ mapping: Object.keys(mapping).length > 0 && JSON.stringify(mapping) });
const files = downloads(() => ({ ...file, query: query() }));

async function open(chosen) {
  if (!chosen) return;
  if (chosen.name.toLowerCase().endsWith(".json")) {
    try {
      return await remap(Object(JSON.parse(await chosen.text())));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      return fill(alert, `${chosen.name}: ${error.message}`);
    }
  }
  // What was settled for one file says nothing of the next.
  if (file) mapping = {};
  file = { name: chosen.name, body: await chosen.arrayBuffer() };
  await verify();
}

async function remap(changed) {
  mapping = changed;
  if (file) await verify();
  else fill(alert, t("The mapping is loaded. Now open its register."));
}

async function verify() {
  const mine = ++turn;
  const [reading, result] = await Promise.all(
    ["register/read", "register"].map((route) => post(route, file.body, query()).catch(refused)),
  );
  if (mine !== turn) return;
  const focused = document.activeElement.id;
  const wasOpen = register.querySelector("#columns")?.open;
  fill(alert, list(messages(result.errors), "errors"));
  const show = (place, opener) => showFunction(result.items[place], reading, place, opener);
  fill(register,
    h("h2", { class: "file" }, file.name),
    readingView(reading.columns ?? [], result, mapping, remap, wasOpen),
    result.items && [files.view, plantView(result, show)]);
  showPlant();
  document.getElementById(focused)?.focus();
}

function showPlant() {
  fill(detail);
  register.hidden = start.hidden = false;
}

function showFunction(item, reading, place, opener) {
  const read = reading.items?.[place];
  const said = {
    source: { ...reading.project?.source, file: file.name },
    kept: reading.project?.sifs[place] ?? {},
    standing: item.doubts,
    doubts: [...(read?.doubts ?? []), ...item.doubts],
  };
  const back = () => {
    showPlant();
    opener.focus();
  };
  register.hidden = start.hidden = true;
  fill(detail, button("Back to the plant", back), functionView(item, read?.sif, files.title, said));
  detail.querySelector("h2").focus();
  scrollTo(0, 0);
}

async function example() {
  await open(new File([await (await fetch("web/example.csv")).blob()], "example.csv"));
}

const picker = h("input", {
  type: "file",
  onchange: () => open(picker.files[0]).finally(() => (picker.value = "")),
});
const start = h("section", { class: "drop" },
  h("p", {}, t("Drop a register here: CSV or a workbook. Nothing is stored.")),
  h("label", {}, t("Open a register or a mapping"), picker),
  button("Open the example", example));

addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  open(event.dataTransfer.files[0]);
});
document.documentElement.lang = lang;
fill(main, start, register, detail);
