// The register's report and workbook, with the report's title block.

import { post, refused } from "./api.js";
import { button, fill, h, lang, list, messages, save, t } from "./dom.js";

const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const BLOCK = {
  title: "Title", document: "Document", revision: "Revision", prepared_by: "Prepared by", date: "Date",
  scope: "Scope",
};

// A button that saves a route's reply, and shows a refusal beside itself.
export function download(label, name, request) {
  const errors = h("span", { role: "alert" });
  const onclick = async () => {
    const reply = await post(...request()).catch(refused);
    fill(errors, list(messages(reply.errors), "errors"));
    if (!reply.errors) save(name, reply);
  };
  return [button(label, onclick), errors];
}

export function downloads(register) {
  const inputs = Object.keys(BLOCK).map((name) => h("input", { name, maxlength: name === "scope" ? 1000 : 200 }));
  const history = h("textarea", { name: "revisions", maxlength: 1000, placeholder: "A, 2026-03-01, …" });
  const working = h("input", { type: "checkbox" });
  const title = () => ({
    ...Object.fromEntries([...inputs, history].map((input) => [input.name, input.value])),
    lang,
    explain: working.checked,
  });
  const asked = (more, accept) => ["register", register().body, { ...register().query, ...more }, accept];
  const view = h("section", { "aria-label": t("Downloads") },
    download("Report", "report.html", () => asked({ ...title(), file_name: register().name }, "text/html")),
    download("Workbook", "results.xlsx", () => asked({}, XLSX)),
    h("details", {},
      h("summary", {}, t("The report's cover")),
      h("p", { class: "tools" },
        inputs.map((input) => h("label", {}, t(BLOCK[input.name]), input)),
        h("label", {}, t("Revision history"), history),
        h("label", {}, t("With the working"), working))));
  return { view, title };
}
