// Reading and changing plain data by JSON pointer. A change copies what is on its way, and shares the rest.

/** @param {string} pointer */
export const stepsOf = (pointer) =>
  pointer
    .split("/")
    .slice(1)
    .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));

/** @param {string} pointer @param {string | number} key */
export const pointerTo = (pointer, key) =>
  `${pointer}/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`;

/** @param {string} pointer */
export const parentOf = (pointer) => pointer.slice(0, pointer.lastIndexOf("/"));

/** Whether a pointer is another, or leads into it. @param {string} pointer @param {string} outer */
export const isWithin = (pointer, outer) => `${pointer}/`.startsWith(`${outer}/`);

/** @param {any} data @param {string} step */
const member = (data, step) => (data != null && Object.hasOwn(data, step) ? data[step] : undefined);

/** @param {any} data @param {string} pointer @returns {any} */
export const valueAt = (data, pointer) => stepsOf(pointer).reduce(member, data);

/**
 * The data with another value at a pointer. `undefined` removes the value, and a list that is then empty.
 * @template T @param {T} data @param {string} pointer @param {unknown} value @returns {T}
 */
export const withValue = (data, pointer, value) => changed(data, stepsOf(pointer), value);

/** @param {any} data @param {string[]} steps @param {unknown} value @returns {any} */
function changed(data, [step, ...rest], value) {
  if (step === undefined) return value;
  if (value === undefined && member(data, step) === undefined) return data;
  const inner = changed(member(data, step), rest, value);
  if (Array.isArray(data)) {
    const list = data.toSpliced(Number(step), 1, ...(inner === undefined ? [] : [inner]));
    return list.length ? list : undefined;
  }
  const copy = { ...(typeof data === "object" && data), [step]: inner };
  if (inner === undefined) delete copy[step];
  return copy;
}

/** @template T @param {T} data @param {string} at @param {Data} values By field. @returns {T} */
export function withValues(data, at, values) {
  const fields = Object.entries(values);
  return fields.reduce((own, [name, value]) => withValue(own, pointerTo(at, name), value), data);
}

/** @template T @param {T} data @param {string} list @param {unknown} added @returns {T} */
export const withAdded = (data, list, added) =>
  withValue(data, list, [...(valueAt(data, list) ?? []), added]);

/** @param {Data} data @param {string[]} names */
export const without = (data, names) =>
  Object.fromEntries(Object.entries(data).filter(([name]) => !names.includes(name)));

/** Null and an empty list count as left out. @param {unknown} value */
export const isGiven = (value) => value != null && !(Array.isArray(value) && !value.length);

/** @param {any} first @param {any} second @returns {boolean} */
export function isSame(first, second) {
  if (first === second) return true;
  if (!isGiven(first) || !isGiven(second)) return isGiven(first) === isGiven(second);
  if (typeof first === "number" && typeof second === "number") {
    // 100 FIT may be written as 1e-7, or come from 100 · 1e-9.
    return Math.abs(first - second) <= 1e-13 * Math.abs(first);
  }
  if (typeof first !== "object" || typeof second !== "object") return false;
  return Object.keys({ ...first, ...second }).every((name) => isSame(first[name], second[name]));
}

/**
 * What stood in an earlier version where the pointer leads now. A part is found by its name, since
 * places shift when parts are added or removed.
 * @param {any} earlier @param {any} data @param {string} pointer
 */
export function counterpart(earlier, data, pointer) {
  for (const step of stepsOf(pointer)) {
    const [list, own] = [data, member(data, step)];
    let found = member(earlier, step);
    if (Array.isArray(earlier) && Array.isArray(list) && typeof own === "object" && found !== own) {
      const isNamesake = (/** @type {any} */ part) => part?.name && part.name === own?.name;
      const left = earlier.filter((part) => !list.includes(part));
      if (earlier.includes(own)) found = own;
      else if (!isNamesake(found)) {
        found = left.find(isNamesake) ?? (left.includes(found) ? found : undefined);
      }
    }
    [earlier, data] = [found, own];
  }
  return earlier;
}

/**
 * A function of an object that is worked out once for each object.
 * @template {object} Key @template Value @param {(key: Key) => Value} work @returns {(key: Key) => Value}
 */
export function remembered(work) {
  const known = new WeakMap();
  return (key) => {
    if (!known.has(key)) known.set(key, work(key));
    return known.get(key);
  };
}
