// Where each piece of equipment stands. A tag is one device, and a name is one outermost group.

import { remembered } from "../core/data.js";

export const SUBSYSTEMS = /** @type {const} */ ([
  "sensors",
  "logic_solvers",
  "final_elements",
  "support",
]);

/**
 * @typedef {object} Use A device or a certified part, as one function has it.
 * @property {string} at
 * @property {Device} device
 * @property {PlacedGroup} [holder] The group whose tests it has.
 * @property {{tag: string, part: number, parts: number}[]} keys The devices of one channel that have
 *   one tag are its parts, such as a valve and its actuator.
 *
 * @typedef {{at: string, group: Group, root: string}} PlacedGroup `root` leads to the outermost group.
 */

/** As `tag_key` of the service. A dash between two digits stays. @param {string} tag */
export function tagKey(tag) {
  const letters = folded(tag.normalize("NFKC")).replace(/[\s\u0085\u00ad\u200b-\u200d]/gu, "");
  const dashed = letters.replace(/[-_\u2010-\u2015\u2212]+/gu, "-");
  return dashed.replace(/(?<!\p{Nd})-|-(?!\p{Nd})/gu, "") || tag;
}

/** As `identity` of the service. @param {string} name */
export const nameKey = (name) =>
  folded(name)
    .replace(/\s/gu, "")
    .replace(/[\u2010-\u2015]/gu, "-");

/** @param {string} text */
const folded = (text) => text.toLowerCase().toUpperCase().toLowerCase().replaceAll("ς", "σ");

/** A function's groups at every depth, and its devices. */
export const partsOf = remembered((/** @type {Sif} */ sif) => {
  /** @type {{groups: PlacedGroup[], uses: Use[]}} */
  const found = { groups: [], uses: [] };

  /** @param {Group | Channel} owner @param {string} at @param {PlacedGroup} holder */
  function addContents(owner, at, holder) {
    const devices = owner.elements ?? [];
    devices.forEach((device, place) => {
      found.uses.push({
        at: `${at}/elements/${place}`,
        device,
        holder,
        keys: keysOf(devices, place),
      });
    });
    owner.groups?.forEach((inner, place) => addGroup(inner, `${at}/groups/${place}`, holder.root));
  }

  /** @param {Group} group @param {string} at @param {string} root */
  function addGroup(group, at, root) {
    const holder = { at, group, root };
    found.groups.push(holder);
    addContents(group, at, holder);
    group.channels?.forEach((own, place) => addContents(own, `${at}/channels/${place}`, holder));
  }

  for (const subsystem of SUBSYSTEMS) {
    sif[subsystem]?.forEach((group, n) =>
      addGroup(group, `/${subsystem}/${n}`, `/${subsystem}/${n}`),
    );
  }
  sif.certified?.forEach((device, place) => {
    found.uses.push({ at: `/certified/${place}`, device, keys: keysOf([device], 0) });
  });
  return found;
});

/** @param {Device[]} devices @param {number} place */
function keysOf(devices, place) {
  return [...new Set(devices[place].tags?.map(tagKey))].map((tag) => {
    const has = devices.map((device) => device.tags?.some((own) => tagKey(own) === tag));
    const count = (/** @type {unknown[]} */ some) => some.filter(Boolean).length;
    return { tag, part: count(has.slice(0, place)), parts: count(has) };
  });
}

/** @param {Sif} sif */
export const outermost = (sif) => partsOf(sif).groups.filter(({ at, root }) => at === root);

/** @param {Use} use */
export const intervalOf = ({ device, holder }) =>
  device.proof_test_interval_h ?? holder?.group.proof_test_interval_h;

/** The keys of the tags in an outermost group or a certified part. @param {Sif} sif @param {string} root */
export function tagsIn(sif, root) {
  const uses = partsOf(sif).uses.filter((use) => (use.holder?.root ?? use.at) === root);
  return new Set(uses.flatMap((use) => use.keys.map((key) => key.tag)));
}

const namedGroups = remembered((/** @type {Sif} */ sif) =>
  outermost(sif).map((placed) => ({ placed, key: nameKey(placed.group.name ?? "") })),
);

/**
 * The groups of another function that are this one by their name. Those with other tags are not.
 * @param {Sif} sif @param {PlacedGroup} own @param {Sif} other
 */
export function namesakes(sif, own, other) {
  const name = namedGroups(sif).find(({ placed }) => placed.at === own.at)?.key;
  const named = name ? namedGroups(other).filter(({ key }) => key === name) : [];
  return named
    .map(({ placed }) => placed)
    .filter(({ at }) => {
      const [ours, theirs] = [tagsIn(sif, own.at), tagsIn(other, at)];
      return !ours.size || !theirs.size || !ours.symmetricDifference(theirs).size;
    });
}

/** The groups of another function that hold any of this outermost group's equipment.
 * @param {Sif} sif @param {string} root @param {Sif} other */
export function groupsSharing(sif, root, other) {
  const own = outermost(sif).find(({ at }) => at === root);
  const tags = tagsIn(sif, root);
  const tagged = partsOf(other).uses.filter((use) => use.keys.some((key) => tags.has(key.tag)));
  const named = own ? namesakes(sif, own, other) : [];
  return [
    ...new Set([...named.map(({ at }) => at), ...tagged.map((use) => use.holder?.at ?? use.at)]),
  ];
}

const equipmentOf = remembered((/** @type {Sif} */ sif) => {
  const tags = partsOf(sif).uses.flatMap((use) => use.keys.map((key) => `tag ${key.tag}`));
  const names = namedGroups(sif).flatMap(({ key }) => (key ? `name ${key}` : []));
  return new Set([...tags, ...names]);
});

/** A quick test, which spares most of a plant the exact one. @param {Sif} sif @param {Sif} other */
export const mayShare = (sif, other) => !equipmentOf(sif).isDisjointFrom(equipmentOf(other));

const sharersByGroup = remembered(() =>
  remembered(() => /** @type {Map<string, Entry[]>} */ (new Map())),
);

/** The other functions that have any of an outermost group's equipment.
 * @param {Entry[]} entries @param {Entry} own @param {string} root */
export function functionsSharing(entries, own, root) {
  const known = sharersByGroup(entries)(own);
  const has = (/** @type {Entry} */ other) =>
    other !== own &&
    mayShare(own.data, other.data) &&
    groupsSharing(own.data, root, other.data).length > 0;
  const found = known.get(root) ?? entries.filter(has);
  known.set(root, found);
  return found;
}
