// A long calculation on the whole plant, which a button starts, and which can be saved as a report.

import { ask, lastAnswer } from "../../core/answers.js";
import { HTML, Refusal, XLSX, call, fetchFile } from "../../core/api.js";
import { h } from "../../core/dom.js";
import { lang, t } from "../../core/words.js";
import { faultInWords } from "../../forms/faults.js";
import { afterEdits } from "../../model/actions.js";
import { download, fileName } from "../../model/project_file.js";
import { recordsOf } from "../../model/sheets.js";
import { button, list, resultBox, tools } from "../parts.js";

/** The records of all the files. A file that is left out could hold a bypass. @param {SheetFile[]} files */
export function confirmedRecords(files) {
  const open = files.find((file) => !file.isConfirmed);
  if (open) throw new Refusal(t("Confirm how {} is read, or remove it.", open.name));
  return recordsOf(files);
}

/**
 * @template {"plant/review" | "plant/test-plan"} R
 * @param {object} job
 * @param {R} job.route
 * @param {string} job.label
 * @param {() => unknown[]} job.inputs All that the request is made of, as it is at the time.
 * @param {() => Promise<{request: Data, sources: string[]}>} job.prepare
 * @param {() => Data} [job.terms] What the user has typed of the request.
 * @param {() => Data} job.titleBlock
 * @param {(result: ResultOf<R>, sources: string[]) => View} job.show
 */
export function jobView({ route, label, inputs, prepare, titleBlock, show, terms = () => ({}) }) {
  const run = () =>
    ask(route, inputs(), async () => {
      const { request, sources } = await prepare();
      return { request, sources, result: await call(route, request) };
    });
  const { value, faults, isCurrent, isRunning } = lastAnswer(route, inputs());
  const saving = (/** @type {string} */ type, /** @type {string} */ ending) => () =>
    afterEdits(async () => {
      const query = type === HTML ? { ...titleBlock(), lang } : {};
      download(
        fileName(`-${route.slice("plant/".length)}.${ending}`),
        await fetchFile(route, value.request, query, type),
      );
    });
  const isShown = value && isCurrent && !isRunning;
  return [
    tools(
      button(label, () => afterEdits(run), { class: "primary" }),
      isShown && [
        button(t("Report"), saving(HTML, "html")),
        button(t("Workbook"), saving(XLSX, "xlsx")),
      ],
      h(
        "span",
        { role: "status" },
        isRunning
          ? t("Calculating…")
          : value && !isCurrent && t("The inputs have changed since the last run."),
      ),
    ),
    isCurrent &&
      !isRunning &&
      list(
        faults.map((fault) => faultInWords(terms(), fault)),
        "errors",
      ),
    isShown && resultBox(true, show(value.result, value.sources)),
  ];
}
