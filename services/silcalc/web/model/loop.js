// Changes to the shape of a loop. A new part has no values, so none is taken that nobody chose.

import { parentOf, valueAt, withValue, without } from "../core/data.js";
import { partsOf, tagKey } from "./equipment.js";

/** @returns {Group} */
export const newGroup = () => ({ architecture: "1oo1", elements: [{}] });

/** @param {string} name @returns {Sif} */
export const newFunction = (name) => ({
  name,
  sensors: [newGroup()],
  logic_solvers: [newGroup()],
  final_elements: [newGroup()],
});

/** @param {Group} group */
export function channelCount(group) {
  const stated = /^\d+oo(\d\d?)D?$/.exec(group.architecture ?? "");
  return Math.max(Number(stated?.[1] ?? 1), group.channels?.length ?? 0);
}

/**
 * A copy is other equipment of the same make. Its tags and keys get an ending and are not dropped,
 * since a tag that is repeated is one device which serves several channels.
 * @param {Data} part @param {string} ending @returns {Data}
 */
function asOtherEquipment(part, ending) {
  const copy = { ...part };
  if (part.tags) copy.tags = part.tags.map((/** @type {string} */ tag) => tag + ending);
  if (part.shared) copy.shared = part.shared + ending;
  if (part.name && "architecture" in part) copy.name = part.name + ending;
  for (const list of ["elements", "groups", "channels"]) {
    if (part[list])
      copy[list] = part[list].map((/** @type {Data} */ own) => asOtherEquipment(own, ending));
  }
  return copy;
}

/** An ending that no name or tag in the project has. @param {Entry[]} entries */
export function freeEnding(entries) {
  const text = JSON.stringify(entries);
  let number = 1;
  while (text.includes(`(copy ${number})`)) number += 1;
  return ` (copy ${number})`;
}

/** The copy keeps the logic solver and the support, and has field devices of its own.
 * @param {Sif} sif @param {string} name @param {string} ending @returns {Sif} */
export function copyOfFunction(sif, name, ending) {
  const copied = (/** @type {Data} */ part) => asOtherEquipment(part, ending);
  const isShared = (/** @type {Device} */ part) =>
    part.subsystem === "logic_solvers" || part.subsystem === "support";
  // A layer or a cause that shared a device with the function shares its copy too.
  const ownTags = new Set(partsOf(sif).uses.flatMap((use) => use.keys.map((key) => key.tag)));
  /** @template {{tags?: string[] | null}} T @param {T} part @returns {T} */
  const linked = (part) => {
    const copies = part.tags?.filter((tag) => ownTags.has(tagKey(tag))).map((tag) => tag + ending);
    return copies?.length ? { ...part, tags: [...(part.tags ?? []), ...copies] } : part;
  };
  const scenarios = sif.lopa?.scenarios?.map((own) => ({
    ...linked(own),
    layers: own.layers?.map(linked),
  }));
  return {
    ...sif,
    name,
    sensors: sif.sensors?.map(copied),
    final_elements: sif.final_elements?.map(copied),
    certified: sif.certified?.map((part) => (isShared(part) ? part : copied(part))),
    lopa: sif.lopa && { ...sif.lopa, scenarios },
  };
}

/** With a copy after the part at a pointer. @param {Data} data @param {string} at @param {string} ending */
export function withCopy(data, at, ending) {
  const [list, place] = [parentOf(at), Number(at.split("/").pop())];
  const copy = asOtherEquipment(valueAt(data, at), ending);
  return withValue(data, list, valueAt(data, list).toSpliced(place + 1, 0, copy));
}

/**
 * A new group that holds this one. The mission time is the outermost group's, and so is the name
 * by which functions share it.
 * @param {Group} group @param {boolean} isOutermost @returns {Group}
 */
export function nested(group, isOutermost) {
  const { name, proof_test_interval_h, mission_time_h } = group;
  return {
    ...(isOutermost && name ? { name } : {}),
    architecture: "1oo1",
    proof_test_interval_h,
    mission_time_h,
    groups: [without(group, isOutermost ? ["name", "mission_time_h"] : ["mission_time_h"])],
  };
}

/**
 * An inner group that was tested with the group which holds it follows that group's new interval.
 * @param {Sif} before @param {Sif} after
 */
export function withInnerGroupsMoved(before, after) {
  const intervalIn = (/** @type {Sif} */ sif, /** @type {string} */ at) =>
    valueAt(sif, `${at}/proof_test_interval_h`);
  for (const { at, root } of partsOf(after).groups) {
    const holder = at.replace(/(\/channels\/\d+)?\/groups\/\d+$/, "");
    const was = intervalIn(before, holder);
    const follows = at !== root && intervalIn(before, at) === was && intervalIn(after, at) === was;
    if (follows && intervalIn(after, holder) !== was)
      after = withValue(after, `${at}/proof_test_interval_h`, intervalIn(after, holder));
  }
  return after;
}

/**
 * The same group with every channel written out, at every depth, so that each device can have values
 * of its own. The tags go to their channels in order.
 * @param {Group} root
 */
export function writtenOut(root) {
  /** @type {Map<string, {stated: string[], copies: Device[]}>} By each element's pointer. */
  const elements = new Map();

  /** @param {Device} device @param {string} at */
  function copyOf(device, at) {
    const known = elements.get(at) ?? { stated: device.tags ?? [], copies: [] };
    const copy = { ...device };
    elements.set(at, { ...known, copies: [...known.copies, copy] });
    return copy;
  }

  /** @param {Group} group @param {string} at @returns {Group} */
  function write(group, at) {
    const channels = Array.from({ length: channelCount(group) }, (_, number) => {
      const [own, ownAt] = [group.channels?.[number] ?? {}, `${at}/channels/${number}`];
      const [devices, devicesAt] = own.elements?.length
        ? [own.elements, ownAt]
        : [group.elements, at];
      const [groups, groupsAt] = own.groups?.length ? [own.groups, ownAt] : [group.groups, at];
      return {
        ...own,
        elements: devices?.map((device, n) => copyOf(device, `${devicesAt}/elements/${n}`)),
        groups: groups?.map((inner, n) => write(inner, `${groupsAt}/groups/${n}`)),
      };
    });
    return { ...without(group, ["elements", "groups"]), channels };
  }

  const written = write(root, "");
  for (const { stated, copies } of elements.values()) {
    copies.forEach((copy, place) => {
      if (copy.shared && stated.length === 1) return;
      // The last one keeps any tags that are too many, for the service to refuse.
      const tags = stated.slice(place, place + 1 < copies.length ? place + 1 : undefined);
      copy.tags = tags.length ? tags : undefined;
    });
  }
  return written;
}
