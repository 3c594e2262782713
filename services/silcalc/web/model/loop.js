// Changes to the shape of a loop. A new part has no values, so none is taken that nobody chose.

import { parentOf, valueAt, withValue, without } from "../core/data.js";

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
 * A copy is other equipment of the same make. So it has no tags, and its groups have no names.
 * @param {Data} part @returns {Data}
 */
export function asOtherEquipment(part) {
  const copy = without(part, "architecture" in part ? ["name"] : ["tags"]);
  for (const list of ["elements", "groups", "channels"]) {
    if (part[list]) copy[list] = part[list].map(asOtherEquipment);
  }
  return copy;
}

/** The copy keeps the logic solver and the support, and has field devices of its own.
 * @param {Sif} sif @param {string} name @returns {Sif} */
export function copyOfFunction(sif, name) {
  const isShared = (/** @type {Device} */ part) =>
    part.subsystem === "logic_solvers" || part.subsystem === "support";
  return {
    ...sif,
    name,
    sensors: sif.sensors?.map(asOtherEquipment),
    final_elements: sif.final_elements?.map(asOtherEquipment),
    certified: sif.certified?.map((part) => (isShared(part) ? part : asOtherEquipment(part))),
  };
}

/** With a copy after the part at a pointer. @param {Data} data @param {string} at */
export function withCopy(data, at) {
  const [list, place] = [parentOf(at), Number(at.split("/").pop())];
  const copy = without(asOtherEquipment(valueAt(data, at)), ["shared"]);
  return withValue(data, list, valueAt(data, list).toSpliced(place + 1, 0, copy));
}

/** A new group that holds this one. @param {Group} group @returns {Group} */
export function nested(group) {
  const { proof_test_interval_h, mission_time_h } = group;
  return { architecture: "1oo1", proof_test_interval_h, mission_time_h, groups: [group] };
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
