// The fields of each request, with their labels, units and choices, as the contract has them.

import { pointerTo } from "./data.js";

/** @type {Record<string, Data>} */
const schemas = (await (await fetch("openapi.json")).json()).components.schemas;
/** @type {Record<string, string>} By the contract's name of a unit, how it is typed. */
const UNITS = {
  hours: "h",
  seconds: "s",
  years: "years",
  "per hour": "/h",
  "as `unit` says": "/h",
  "per year": "/year",
};
const MOST_IN_A_LIST = 5;
/** @type {Map<string, Field[]>} */
const known = new Map();

/** @param {string} schema @returns {Field[]} */
export function fieldsOf(schema) {
  const fields = known.get(schema) ?? Object.keys(schemas[schema].properties).map(describe(schema));
  known.set(schema, fields);
  return fields;
}

/** @param {string} schema @param {string} name */
export function fieldOf(schema, name) {
  const field = fieldsOf(schema).find((own) => own.name === name);
  if (!field) throw new Error(`The contract has no ${schema}.${name}`);
  return field;
}

/** The forms that a value may take, but for null. @param {Data} schema @returns {Data[]} */
const formsOf = (schema) =>
  (schema.anyOf ?? [schema]).filter((/** @type {Data} */ form) => form.type !== "null");

/** @param {string} schema @returns {(name: string) => Field} */
const describe = (schema) => (name) => {
  const { properties, required } = schemas[schema];
  const own = properties[name];
  const [outer] = formsOf(own);
  const forms = formsOf(outer.items ?? outer.additionalProperties ?? own);
  const number = forms.find((form) => form.type === "number" || form.type === "integer");
  const choices = choicesOf(forms, own["x-choice-labels"] ?? {});
  const baseUnit = UNITS[number?.["x-unit"]] ?? "";
  const usual = own["x-usual-unit"];
  const byDefault = /Default (\d+(?:\.\d+)?)[.,](?: |$)/.exec(own.description);
  return {
    id: `${schema}.${name}`,
    name,
    label: own["x-label"] ?? name.replaceAll("_", " "),
    help: own.description.replace(/ Unit: .*/, ""),
    isRequired: required?.includes(name) ?? false,
    isList: outer.type === "array",
    holds: forms[0].$ref?.split("/").pop(),
    choices,
    isNumber: !!number && !(choices && number.type === "integer"),
    isText: forms[0].type === "string" && !choices,
    unit: usual && usual.size !== 1 ? usual : { name: baseUnit, size: 1 },
    baseUnit,
    defaultChoice: /Default `?(\w+)`?\.(?: |$)/.exec(own.description)?.[1],
    byDefault: byDefault ? Number(byDefault[1]) : undefined,
    maxLength: forms[0].maxLength,
    length: outer.minItems === outer.maxItems ? outer.minItems : undefined,
  };
};

/** @param {Data[]} forms @param {Record<string, string>} labels @returns {Field["choices"]} */
function choicesOf(forms, labels) {
  const listed = forms.find((form) => form.enum);
  if (listed) {
    return listed.enum.map((/** @type {string} */ value) => [
      value,
      labels[value] ?? String(value),
    ]);
  }
  const [{ type, minimum, maximum }] = forms;
  if (type === "boolean")
    return [
      [true, "yes"],
      [false, "no"],
    ];
  if (type !== "integer" || !(maximum - minimum < MOST_IN_A_LIST)) return undefined;
  const numbers = Array.from({ length: maximum - minimum + 1 }, (_, place) => minimum + place);
  return numbers.map((value) => [value, String(value)]);
}

/** @type {Map<string, string>} */
const labels = new Map();
for (const { properties = {} } of Object.values(schemas)) {
  for (const name in properties)
    if (properties[name]["x-label"]) labels.set(name, properties[name]["x-label"]);
}

/** The label of any request's field with this name. @param {string} name */
export const labelOf = (name) => labels.get(name);

/**
 * Where the data has no list or object although the contract asks for one, so that no form can show it.
 * @param {string} schema @param {any} data @param {string} at @returns {string | undefined}
 */
export function misshapen(schema, data, at) {
  if (data === null || typeof data !== "object" || Array.isArray(data)) return at;
  for (const field of fieldsOf(schema)) {
    const value = data[field.name];
    if (value == null) continue;
    const here = pointerTo(at, field.name);
    if (field.isList !== Array.isArray(value)) return here;
    for (const [place, part] of (field.isList ? value : [value]).entries()) {
      const own = field.isList ? pointerTo(here, place) : here;
      if (field.isText && typeof part !== "string") return own;
      const found = field.holds && misshapen(field.holds, part, own);
      if (found) return found;
    }
  }
  return undefined;
}
