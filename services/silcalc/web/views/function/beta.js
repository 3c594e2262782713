// The checklist from which a group's β is scored.

import { answer, listing } from "../../core/answers.js";
import { call } from "../../core/api.js";
import { fieldOf } from "../../core/contract.js";
import { counterpart, isSame, pointerTo, valueAt, withValue, withValues } from "../../core/data.js";
import { h, redraw } from "../../core/dom.js";
import { figure, withUnit } from "../../core/numbers.js";
import { heading, t } from "../../core/words.js";
import { checkbox, fieldView } from "../../forms/field.js";
import { faultsAt, form } from "../../forms/form.js";
import { button, figures, messages, resultBox, tools } from "../parts.js";

let takesPartialCredit = false;

/** @param {number} share */
const inPercent = (share) => withUnit(share * 100, "%");

/** @param {Editor} editor @param {string} group The group's pointer. */
export function betaView(editor, group) {
  const at = `${group}/beta_scoring`;
  /** @type {Draft<Schemas["BetaRequest"]> | undefined} */
  const scoring = valueAt(editor.data, at);
  if (!scoring) {
    const start = {
      subsystem: group.startsWith("/logic_solvers") ? "logic" : "field",
      answers: {},
    };
    // A stated β may already suit the voting. A scored one never does, so its table must apply.
    const table = (/** @type {Data} */ data) =>
      valueAt(data, group).voting_table === "none" ? { voting_table: undefined } : {};
    const score = () =>
      editor.change(async (data) => {
        const [stated, { beta }] = [valueAt(data, group).beta, await call("beta", start)];
        const question = t(
          "The checklist gives a β of at most {}, which is less than the stated {}. Replace it?",
          inPercent(beta),
          inPercent(stated),
        );
        if (stated > beta && !confirm(question)) return data;
        return withValues(data, group, {
          beta: undefined,
          beta_d: undefined,
          beta_scoring: start,
          ...table(data),
        });
      });
    return h(
      "div",
      { key: "beta", class: "tools" },
      button(t("Score β with the checklist"), score),
    );
  }
  const scored = answer(`beta ${editor.scope}${at}`, [scoring], () => call("beta", scoring));
  const result = scored.value;
  return h(
    "fieldset",
    { key: "beta" },
    h("legend", {}, heading("β checklist")),
    h(
      "div",
      { class: "tools corner" },
      button(t("Type β instead"), () => editor.change((data) => withValue(data, at, undefined))),
    ),
    result &&
      resultBox(
        scored.isCurrent,
        figures([
          [t("β, βD for 1oo2"), `${inPercent(result.beta)}, ${inPercent(result.beta_d)}`],
          [t("X score"), figure(result.x)],
          [t("Y score"), figure(result.y)],
        ]),
        messages(result.warnings),
      ),
    form(editor, at, "BetaRequest", {
      first: ["subsystem", "dc", "diagnostic_test_interval_s", "safe_state_on_detection"],
      except: ["answers"],
    }),
    faultsAt(editor, `${at}/answers`),
    (scoring.answers || !scoring.scores) && questions(editor, at, scoring.subsystem ?? "field"),
    scoring.answers &&
      scoring.scores &&
      button(t("Remove the answers"), () =>
        editor.change((data) => withValue(data, `${at}/answers`, undefined)),
      ),
  );
}

/** @param {Editor} editor @param {string} at @param {"logic" | "field"} subsystem */
function questions(editor, at, subsystem) {
  const creditAt = (/** @type {string} */ id) => pointerTo(`${at}/answers`, id);
  const items =
    listing("beta/checklist")?.items.filter(
      (item) => item[subsystem] || valueAt(editor.data, creditAt(item.id)),
    ) ?? [];
  const question = (/** @type {Schemas["ChecklistItem"]} */ item) => {
    const [pointer, score] = [creditAt(item.id), item[subsystem]];
    const credit = valueAt(editor.data, pointer);
    if (takesPartialCredit || ![undefined, 0, 1].includes(credit)) {
      const field = { ...fieldOf("BetaRequest", "answers"), help: "" };
      return fieldView(editor, pointer, field, { label: t(item.question) });
    }
    const isChanged =
      editor.opened && !isSame(counterpart(editor.opened, editor.data, pointer) ?? 0, credit ?? 0);
    const label = [t(item.question), " ", score && h("small", {}, `X ${score.x} · Y ${score.y}`)];
    const set = (/** @type {boolean} */ isOn) =>
      editor.change((data) => withValue(data, pointer, isOn ? 1 : undefined));
    return h(
      "div",
      { key: pointer, class: `question${isChanged ? " changed" : ""}` },
      checkbox(label, credit === 1, set),
    );
  };
  const allowPartial = (/** @type {boolean} */ isOn) => {
    takesPartialCredit = isOn;
    redraw();
  };
  const sections = Map.groupBy(items, (item) => item.section);
  return [
    tools(checkbox(t("Give partial credit, from 0 to 1"), takesPartialCredit, allowPartial)),
    h(
      "div",
      { class: "checklist" },
      [...sections].map(([section, own]) => [h("h3", {}, heading(section)), own.map(question)]),
    ),
  ];
}
