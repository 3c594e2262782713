// Carries a change of equipment to every function that has it. What is not carried over is left to
// the service's check across the functions, which takes the worse data.

import { fieldOf } from "../core/contract.js";
import { isSame, isWithin, valueAt, withValue, withValues } from "../core/data.js";
import { intervalOf, mayShare, nameKey, namesakes, outermost, partsOf } from "./equipment.js";
import { channelCount, nested, writtenOut } from "./loop.js";

/** @typedef {import("./equipment.js").Use} Use */
/** @typedef {import("./equipment.js").PlacedGroup} PlacedGroup */
/** @typedef {{keys: Set<string>, values: Data, interval?: number, isCertified: boolean}} DeviceChange */

const NOT_CARRIED = ["name", "tags", "shared", "subsystem", "proof_test_interval_h"];
/** The fields of a group that say how its devices are tested and kept. For each, higher is worse. */
const UPKEEP = [
  "proof_test_interval_h",
  "partial_test_interval_h",
  "mission_time_h",
  "test_duration_h",
  "test_error_probability",
  "mttr_h",
  "mrt_h",
];
const COMMON_CAUSE = ["beta", "beta_d", "beta_scoring", "voting_table"];

/**
 * The functions after one of them has changed. Parts are paired by their place, which a structural
 * change shifts, so that reaches only the groups with the same name.
 * @param {Entry[]} entries @param {number} id @param {Sif} after @returns {Entry[]}
 */
export function withChange(entries, id, after, isStructural = false) {
  const before = entries.find((entry) => entry.id === id)?.data ?? after;
  const named = changedGroups(before, after);
  const upkeep = isStructural ? [] : changedUpkeep(before, after);
  const commonCause = isStructural ? [] : changedCommonCause(before, after);
  const devices = isStructural ? [] : changedDevices(before, after);
  return entries.map((entry) => {
    if (entry.id !== id && !mayShare(before, entry.data)) return entry;
    let data = entry.id === id ? after : entry.data;
    if (entry.id !== id) {
      for (const { was, now } of named) data = withNamesakes(data, before, was, now);
      for (const change of commonCause) data = withCommonCause(data, change);
    }
    for (const { tags, values } of upkeep) data = withUpkeep(data, tags, values);
    for (const change of devices) data = withDevice(data, change);
    return data === entry.data ? entry : { id: entry.id, data };
  });
}

/** The values of `now` that are not those of `was`. @param {Data} was @param {Data} now @param {string[]} names */
function differences(was, now, names) {
  const differing = names.filter((name) => !isSame(was[name], now[name]));
  return Object.fromEntries(differing.map((name) => [name, now[name]]));
}

/** The outermost groups that have kept their name and changed. @param {Sif} before @param {Sif} after */
function changedGroups(before, after) {
  const named = (/** @type {Sif} */ sif) =>
    Map.groupBy(outermost(sif), ({ group }) => nameKey(group.name ?? ""));
  const earlier = named(before);
  return [...named(after)].flatMap(([name, groups]) => {
    const was = earlier.get(name);
    const isPaired = name && was?.length === 1 && groups.length === 1;
    return isPaired && !isSame(was[0].group, groups[0].group)
      ? [{ was: was[0], now: groups[0].group }]
      : [];
  });
}

/** A namesake takes the tests, and any other change to a value that the two had in common.
 * @param {Sif} sif @param {Sif} source @param {PlacedGroup} was @param {Group} now */
function withNamesakes(sif, source, was, now) {
  for (const { at, group } of namesakes(source, was, sif)) {
    if (isSame(now, nested(was.group, true))) {
      sif = withValue(sif, at, nested(group, true));
      continue;
    }
    const tests = differences(was.group, now, UPKEEP);
    const changed = withValues(merged(was.group, now, group), "", { ...tests, name: group.name });
    if (!isSame(changed, group)) sif = withValue(sif, at, changed);
  }
  return sif;
}

/** `theirs`, with each change from `was` to `now` at which it was the same. @param {any} was @param {any} now @param {any} theirs @returns {any} */
function merged(was, now, theirs) {
  if (isSame(was, now)) return theirs;
  if (isSame(was, theirs)) return now;
  const sides = [was, now, theirs];
  if (sides.every(Array.isArray)) {
    const hasSameParts = sides.every((list) => list.length === was.length);
    const merge = (/** @type {any} */ own, /** @type {number} */ place) =>
      typeof own === "object" && isSame(own.name, was[place].name)
        ? merged(was[place], now[place], own)
        : own;
    return hasSameParts ? theirs.map(merge) : theirs;
  }
  if (!sides.every((side) => side && typeof side === "object")) return theirs;
  const names = Object.keys({ ...was, ...now });
  return withValues(
    theirs,
    "",
    Object.fromEntries(names.map((name) => [name, merged(was[name], now[name], theirs[name])])),
  );
}

/** The groups whose common cause has changed. @param {Sif} before @param {Sif} after */
function changedCommonCause(before, after) {
  return partsOf(after).groups.flatMap(({ at, group: now }) => {
    /** @type {Group} */
    const was = valueAt(before, at) ?? now;
    const isChanged = Object.keys(differences(was, now, COMMON_CAUSE)).length > 0;
    return isChanged ? [{ was, now, tags: tagsUnder(after, at) }] : [];
  });
}

/** @param {Sif} sif @param {string} at */
function tagsUnder(sif, at) {
  const uses = partsOf(sif).uses.filter((use) => isWithin(use.at, at));
  return new Set(uses.flatMap((use) => use.keys.map((key) => key.tag)));
}

/**
 * The same devices in the same voting have one common cause. Any other redundant group with some of
 * them takes a stated β only if it is worse.
 * @param {Sif} sif @param {{was: Group, now: Group, tags: Set<string>}} change
 */
function withCommonCause(sif, { was, now, tags }) {
  for (const { at, group } of partsOf(sif).groups) {
    const theirs = tagsUnder(sif, at);
    if (channelCount(group) < 2 || theirs.intersection(tags).size < 2) continue;
    const isSameGroup =
      theirs.size === tags.size &&
      theirs.isSubsetOf(tags) &&
      group.architecture === now.architecture;
    if (isSameGroup && !Object.keys(differences(was, group, COMMON_CAUSE)).length) {
      sif = withValues(sif, at, differences(group, now, COMMON_CAUSE));
    } else if (!isSame(was.beta, now.beta) && (now.beta ?? 0) > (group.beta ?? 1)) {
      sif = withValues(sif, at, { beta: now.beta });
    }
  }
  return sif;
}

/** The devices that a group's field bears on. @param {Sif} sif @param {string} at @param {string} field */
function devicesUnder(sif, at, field) {
  const { uses } = partsOf(sif);
  if (field === "mission_time_h") return uses.filter((use) => isWithin(use.at, at));
  const own = uses.filter((use) => use.holder?.at === at);
  const hasGroupsInterval = (/** @type {Use} */ use) => use.device.proof_test_interval_h == null;
  return field === "proof_test_interval_h" ? own.filter(hasGroupsInterval) : own;
}

/** @param {Sif} before @param {Sif} after */
function changedUpkeep(before, after) {
  return partsOf(after).groups.flatMap(({ at, group }) => {
    const changed = differences(valueAt(before, at) ?? group, group, UPKEEP);
    return Object.entries(changed).map(([field, value]) => {
      const keys = devicesUnder(after, at, field).flatMap((use) => use.keys);
      return { tags: new Set(keys.map((key) => key.tag)), values: { [field]: value } };
    });
  });
}

/**
 * A group that has only these devices takes the value. One with others too takes it only if it is
 * worse. An interval is the exception there, since a device can have its own.
 * @param {Sif} sif @param {Set<string>} tags @param {Data} values
 */
function withUpkeep(sif, tags, values) {
  const [[field, value]] = Object.entries(values);
  const isAmong = (/** @type {{tag: string}} */ key) => tags.has(key.tag);
  for (const { at, root, group } of tags.size ? partsOf(sif).groups : []) {
    const [uses, stated] = [devicesUnder(sif, at, field), Reflect.get(group, field)];
    if (isSame(stated, value) || !uses.some((use) => use.keys.some(isAmong))) continue;
    if (field === "mission_time_h" && at !== root && stated == null) continue;
    const hasOnlyThese = uses.every((use) => use.keys.length && use.keys.every(isAmong));
    const hasNoDefault = field === "mission_time_h" || field === "partial_test_interval_h";
    const isWorse =
      stated == null ? !hasNoDefault && value > byDefault(group, field) : value > stated;
    if (hasOnlyThese || (isWorse && field !== "proof_test_interval_h")) {
      sif = withValues(sif, at, values);
    }
  }
  return sif;
}

/** @param {Group} group @param {string} field */
function byDefault(group, field) {
  const mttr = group.mttr_h ?? fieldOf("Group", "mttr_h").byDefault ?? 0;
  return field === "mttr_h" || field === "mrt_h" ? mttr : 0;
}

/** @param {Use} use */
const partKeys = (use) => use.keys.map(({ tag, part, parts }) => `${part}/${parts} ${tag}`);

/** @param {Sif} before @param {Sif} after @returns {DeviceChange[]} */
function changedDevices(before, after) {
  const earlier = new Map(partsOf(before).uses.map((use) => [use.at, use]));
  return partsOf(after).uses.flatMap((now) => {
    const was = earlier.get(now.at);
    if (!was) return [];
    const keys = new Set(partKeys(now)).intersection(new Set(partKeys(was)));
    const names = Object.keys({ ...was.device, ...now.device });
    const carried = names.filter((name) => !NOT_CARRIED.includes(name));
    const values = differences(was.device, now.device, carried);
    const interval = isSame(intervalOf(was), intervalOf(now)) ? undefined : intervalOf(now);
    const isChanged = interval !== undefined || Object.keys(values).length > 0;
    return keys.size && isChanged ? [{ keys, values, interval, isCertified: !now.holder }] : [];
  });
}

/** What a change has still to set in one use. @param {Use} use @param {DeviceChange} change */
function lacking(use, { keys, values, interval, isCertified }) {
  if (isCertified === !!use.holder || !partKeys(use).some((key) => keys.has(key))) return null;
  const own = differences(use.device, values, Object.keys(values));
  if (interval !== undefined && !isSame(intervalOf(use), interval)) {
    const isGroups = isSame(use.holder?.group.proof_test_interval_h, interval);
    own.proof_test_interval_h = isGroups ? undefined : interval;
  }
  return Object.keys(own).length ? own : null;
}

/** An element that stands for other devices too is first split, so that they keep their values.
 * @param {Sif} sif @param {DeviceChange} change */
function withDevice(sif, change) {
  const isOnlyThese = (/** @type {Use} */ use) =>
    partKeys(use).every((key) => change.keys.has(key));
  const mixed = partsOf(sif).uses.filter((use) => lacking(use, change) && !isOnlyThese(use));
  for (const root of new Set(mixed.map((use) => use.holder?.root))) {
    if (root) sif = withValue(sif, root, writtenOut(valueAt(sif, root)));
  }
  for (const use of partsOf(sif).uses) {
    const values = lacking(use, change);
    if (values && isOnlyThese(use)) sif = withValues(sif, use.at, values);
  }
  return sif;
}
