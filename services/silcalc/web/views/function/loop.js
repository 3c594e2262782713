// The block diagram, on which a part is chosen, and what can be added to it.

import { answer, lastAnswer } from "../../core/answers.js";
import { call } from "../../core/api.js";
import {
  counterpart,
  isSame,
  isWithin,
  remembered,
  valueAt,
  withAdded,
  without,
} from "../../core/data.js";
import { h, painted, redraw } from "../../core/dom.js";
import { heading, lang, t } from "../../core/words.js";
import { select } from "../../forms/field.js";
import { someFields } from "../../forms/form.js";
import { SUBSYSTEMS, nameKey, outermost, partsOf } from "../../model/equipment.js";
import { newGroup } from "../../model/loop.js";
import { plant } from "../../model/store.js";
import { itemOf } from "../../model/verdicts.js";
import { button, card, drawing, labelled, messages, tools } from "../parts.js";
import { partView } from "./part.js";

/** @type {Map<number, string>} By function, the pointer of the part that is chosen. */
const chosen = new Map();
let sharedChoice = "";

/** @param {Sif} sif */
const pointersIn = (sif) => [...partsOf(sif).groups, ...partsOf(sif).uses].map(({ at }) => at);

/** The innermost part that holds a pointer. @param {Sif} sif @param {string} pointer */
const partAround = (sif, pointer) =>
  pointersIn(sif)
    .filter((at) => isWithin(pointer, at))
    .toSorted((first, second) => second.length - first.length)
    .at(0);

/** Says whether the pointer leads into a part. @param {Entry} entry @param {string} pointer */
export function selectPart(entry, pointer) {
  const at = partAround(entry.data, pointer);
  if (at) chosen.set(entry.id, at);
  redraw();
  return !!at;
}

/** @param {Editor} editor @param {Entry} entry */
export function loopView(editor, entry) {
  const at = partAround(entry.data, chosen.get(entry.id) ?? "") ?? pointersIn(entry.data).at(0);
  const choose = (/** @type {string} */ pointer) => {
    chosen.set(entry.id, pointer);
    redraw();
  };
  /** @param {string} list @param {Data} part */
  const add = (list, part) =>
    editor.change((data) => {
      choose(`${list}/${valueAt(data, list)?.length ?? 0}`);
      return withAdded(data, list, part);
    }, true);
  const labels = [
    t("Sensor group"),
    t("Logic solver"),
    t("Final-element group"),
    t("Support group"),
  ];
  return [
    card(
      t("Block diagram"),
      someFields(editor, "", "Sif", ["name", "target_sil"]),
      diagram(editor, entry, at, choose),
      tools(
        SUBSYSTEMS.map((subsystem, place) =>
          button(t("Add: {}", labels[place]), () => add(`/${subsystem}`, newGroup()), {
            class: "add",
          }),
        ),
        button(t("Add: {}", heading("certified part")), () => add("/certified", {}), {
          class: "add",
        }),
      ),
      sharedGroups(entry, add),
    ),
    at && partView({ editor, entry, at, choose, add }),
  ];
}

/** @param {Editor} editor @param {Entry} entry @param {string | undefined} at @param {(pointer: string) => void} choose */
function diagram(editor, entry, at, choose) {
  const [name, inputs] = [`diagram ${entry.id}`, [entry.data, lang]];
  // The verdict goes first, unless a part is chosen that the drawing does not have yet.
  const last = lastAnswer(name, inputs);
  const canWait = !itemOf(plant(), entry) && last.value?.html.includes(`"${at}"`);
  const drawn = canWait
    ? last
    : answer(name, inputs, () =>
        painted().then(() => call("sif/diagram", { sif: entry.data }, { lang })),
      );
  const faulty = new Set(editor.faults.map((fault) => partAround(entry.data, fault.pointer)));
  const ownValues = (/** @type {Data | undefined} */ part) =>
    part && without(part, ["elements", "groups", "channels"]);
  const describe = (/** @type {HTMLElement} */ { dataset: { at: own = "" } }) => {
    const was = ownValues(counterpart(editor.opened, entry.data, own));
    const changed = !!editor.opened && !isSame(was, ownValues(valueAt(entry.data, own)));
    return {
      id: `block:${own}`,
      isPressed: own === at,
      marks: { faulty: faulty.has(own), changed },
    };
  };
  return [
    messages(drawn.faults, "errors"),
    drawing(drawn.value?.html ?? "", "[data-at]", describe, (part) =>
      choose(part.dataset.at ?? ""),
    ),
  ];
}

/** The first group or certified part with each name, and the list that it stands in. */
const namedEquipment = remembered((/** @type {Entry[]} */ entries) => {
  /** @type {Map<string, {list: string, part: Data}>} */
  const found = new Map();
  for (const { data } of entries) {
    for (const { at, group } of outermost(data)) {
      if (group.name && !found.has(group.name))
        found.set(group.name, { list: at.replace(/\/\d+$/, ""), part: group });
    }
    for (const part of data.certified ?? []) {
      if (part.name && !found.has(part.name)) found.set(part.name, { list: "/certified", part });
    }
  }
  return found;
});

let isSharing = false;

/** @param {Entry} entry @param {(list: string, part: Data) => void} add */
function sharedGroups(entry, add) {
  const ontoggle = (/** @type {ToggleEvent} */ event) => {
    isSharing = event.newState === "open";
    redraw();
  };
  const picker = () => {
    const own = new Set([...namedEquipment([entry]).keys()].map(nameKey));
    const names = [...namedEquipment(plant().sifs).keys()].filter(
      (name) => !own.has(nameKey(name)),
    );
    const found = names.includes(sharedChoice)
      ? namedEquipment(plant().sifs).get(sharedChoice)
      : undefined;
    const choose = (/** @type {string} */ name) => {
      sharedChoice = name;
      redraw();
    };
    return tools(
      labelled(
        t("Group or certified part"),
        select(
          {},
          [["", "–"], ...names.map((name) => /** @type {[string, string]} */ ([name, name]))],
          found ? sharedChoice : "",
          choose,
        ),
      ),
      button(t("Share it"), () => found && add(found.list, found.part), { disabled: !found }),
    );
  };
  return (
    plant().sifs.length > 1 &&
    h(
      "details",
      { ontoggle, open: isSharing },
      h("summary", {}, t("Share a group of another function")),
      isSharing && picker(),
    )
  );
}
