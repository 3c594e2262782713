// The form of the group or the device that is chosen on the diagram.

import { fieldOf } from "../../core/contract.js";
import { isSame, isWithin, parentOf, valueAt, withAdded, withValue } from "../../core/data.js";
import { h } from "../../core/dom.js";
import { interval } from "../../core/numbers.js";
import { address } from "../../core/place.js";
import { t } from "../../core/words.js";
import { nameAt, placeInWords } from "../../forms/faults.js";
import { anyField, faultsAt, form, removeButton, unknownFields } from "../../forms/form.js";
import {
  functionsSharing,
  intervalOf,
  namesakes,
  outermost,
  partsOf,
} from "../../model/equipment.js";
import {
  channelCount,
  freeEnding,
  nested,
  newGroup,
  withCopy,
  withInnerGroupsMoved,
  writtenOut,
} from "../../model/loop.js";
import { plant } from "../../model/store.js";
import { button, resultBox, scrolling, tools } from "../parts.js";
import { nameOf } from "../plant.js";
import { betaView } from "./beta.js";
import { reportParts } from "./result.js";
import { sourcesView } from "./sources.js";

const MOST_NAMED = 6;

/**
 * @typedef {object} Chosen
 * @property {Editor} editor
 * @property {Entry} entry
 * @property {string} at The part's pointer.
 * @property {(pointer: string) => void} choose
 * @property {(list: string, part: Data) => void} add
 */

/** @param {Chosen} chosen */
export function partView(chosen) {
  const { editor, entry, at, choose } = chosen;
  const isGroup = partsOf(entry.data).groups.some((own) => own.at === at);
  const isCertified = at.startsWith("/certified");
  const root = at.split("/").slice(0, 3).join("/");
  const copy = () =>
    editor.change((data) => {
      choose(`${parentOf(at)}/${Number(at.split("/").pop()) + 1}`);
      return withCopy(data, at, freeEnding(plant().sifs));
    }, true);
  const nest = () =>
    editor.change((data) => withValue(data, at, nested(valueAt(data, at), at === root)), true);
  const parts = reportParts(entry);
  const constraints = parts.value?.constraints[root];
  return h(
    "section",
    { key: at, class: "card part" },
    h(
      "div",
      { class: "top" },
      h("h2", {}, placeInWords(entry.data, at)),
      tools(
        button(t("Copy"), copy),
        isGroup && button(t("Nest in a new group"), nest),
        removeButton(editor, at, nameAt(entry.data, at)),
      ),
    ),
    alsoIn(entry, root),
    isGroup && groupView(chosen, root),
    !isGroup && [
      !isCertified && sourcesView(editor, entry, at),
      form(editor, at, isCertified ? "CertifiedPart" : "Element"),
    ],
    constraints &&
      !editor.faults.length && [
        h("h3", {}, t("Architectural constraints")),
        resultBox(
          parts.isCurrent,
          scrolling(t("Architectural constraints"), h("div", { html: constraints })),
        ),
      ],
  );
}

/** Says before a change where else it will apply. @param {Entry} entry @param {string} root */
function alsoIn(entry, root) {
  const others = functionsSharing(plant().sifs, entry, root);
  const own = outermost(entry.data).find(({ at }) => at === root);
  const differing = others.filter(
    (other) =>
      own &&
      namesakes(entry.data, own, other.data).some(
        ({ group }) => !isSame(group, { ...own.group, name: group.name }),
      ),
  );
  const links = others
    .slice(0, MOST_NAMED)
    .map((other, place) => [
      place > 0 && ", ",
      h("a", { href: address("function", other.id) }, nameOf(other)),
    ]);
  return (
    others.length > 0 &&
    h(
      "p",
      { class: "shared-with" },
      t("This group's name or tags also appear in"),
      ": ",
      links,
      others.length > MOST_NAMED && ` ${t("and {} more", others.length - MOST_NAMED)}`,
      ". ",
      t("A change to shared equipment applies there too."),
      differing.length > 0 &&
        h(
          "b",
          {},
          " ",
          t(
            "The group has other values in {}. A value that differs there stays as it is.",
            differing.slice(0, MOST_NAMED).map(nameOf).join(", "),
          ),
        ),
    )
  );
}

/** @param {Chosen} chosen @param {string} root */
function groupView(chosen, root) {
  const { editor, at } = chosen;
  /** @type {Group} */
  const group = valueAt(editor.data, at);
  const isWrittenOut =
    !!group.channels?.length &&
    group.channels.every((own) => own.elements?.length || own.groups?.length);
  const hasOwn = !!(group.elements?.length || group.groups?.length);
  // The tags of an inner group run through the outer channels, so the outermost group is written out.
  const writeOut = () =>
    editor.change((data) => withValue(data, root, writtenOut(valueAt(data, root))), true);
  const addChannels = () =>
    editor.change((data) => {
      while ((valueAt(data, `${at}/channels`)?.length ?? 0) < channelCount(group))
        data = withAdded(data, `${at}/channels`, {});
      return data;
    }, true);
  const channels = group.channels ?? [];
  /** @type {Editor} */
  const inGroup = {
    ...editor,
    change: (edit) => editor.change(async (data) => withInnerGroupsMoved(data, await edit(data))),
  };
  return [
    ownIntervals(editor.data, at),
    form(inGroup, at, "Group", { except: ["elements", "groups", "channels", "beta_scoring"] }),
    (hasOwn || !isWrittenOut) && [
      h("h3", { key: "each" }, t("In each channel, in series")),
      contents(chosen, at),
    ],
    faultsAt(editor, `${at}/channels`),
    channels.map((_, place) => channelView(chosen, `${at}/channels/${place}`)),
    channelCount(group) > 1 &&
      tools(
        hasOwn && button(t("Give each channel its own devices"), writeOut),
        channels.length < channelCount(group) &&
          button(
            channels.length ? t("Add the missing channels") : t("Stagger the tests"),
            addChannels,
          ),
      ),
    (channelCount(group) > 1 || group.beta_scoring) && betaView(editor, at),
  ];
}

/** Names what the group's interval has no bearing on. @param {Sif} sif @param {string} at */
function ownIntervals(sif, at) {
  const groups = valueAt(sif, at).proof_test_interval_h;
  const apart = partsOf(sif).uses.filter((use) => {
    const hasOwn = use.device.proof_test_interval_h != null || !isSame(intervalOf(use), groups);
    return isWithin(use.at, at) && hasOwn && typeof intervalOf(use) === "number";
  });
  const names = apart.map(
    (use) => `${placeInWords(sif, use.at)} (${interval(intervalOf(use) ?? 0)})`,
  );
  return (
    apart.length > 0 &&
    h(
      "p",
      { class: "doubts" },
      t(
        "This group's interval does not apply to these devices, which have their own: {}.",
        names.join(", "),
      ),
    )
  );
}

/** @param {Chosen} chosen @param {string} at */
function channelView(chosen, at) {
  const { editor } = chosen;
  const name = nameAt(editor.data, at);
  return h(
    "fieldset",
    { key: at },
    h("legend", {}, name),
    h("div", { class: "tools corner" }, removeButton(editor, at, name)),
    faultsAt(editor, at),
    h("div", { class: "fields" }, anyField(editor, at, fieldOf("Channel", "test_offset_h"))),
    contents(chosen, at),
    unknownFields(editor, at, "Channel"),
  );
}

/** The devices and inner groups of a group or of one channel. @param {Chosen} chosen @param {string} at */
function contents({ editor, choose, add }, at) {
  const lists = [`${at}/elements`, `${at}/groups`];
  const pointers = lists.flatMap((list) =>
    [...(valueAt(editor.data, list) ?? []).keys()].map((place) => `${list}/${place}`),
  );
  return [
    lists.map((list) => faultsAt(editor, list)),
    h(
      "div",
      { key: `${at} contents`, class: "tools" },
      pointers.map((own) => button(nameAt(editor.data, own), () => choose(own), { class: "chip" })),
      button(t("Add: {}", t("Device")), () => add(lists[0], {}), { class: "add" }),
      button(t("Add: {}", t("Inner group")), () => add(lists[1], newGroup()), { class: "add" }),
    ),
  ];
}
