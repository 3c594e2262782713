// Numbers as people read them.

import { fieldOf } from "./contract.js";
import { t } from "./words.js";

export const HOURS_PER_YEAR = 8760;
export const HOURS_PER_MONTH = HOURS_PER_YEAR / 12;

/**
 * Three digits; or more, where three would not show on which side of a limit or a band's edge it is.
 * @param {number | null | undefined} value @param {number} [limit]
 */
export function figure(value, limit) {
  if (value == null) return "–";
  if (value === 0) return "0";
  const exact = Number(value.toPrecision(12));
  const edges = [Number(`1e${Math.floor(Math.log10(exact)) + 1}`), limit ?? 0];
  const crosses = (/** @type {number} */ shown) =>
    edges.some((edge) => Math.sign(shown - edge) !== Math.sign(exact - edge));
  let digits = 3;
  while (digits < 12 && crosses(Number(exact.toPrecision(digits)))) digits += 1;
  const shown = Number(exact.toPrecision(digits));
  const isPlain = shown >= 0.1 && shown < 1e7;
  return isPlain
    ? shown.toLocaleString("en", { maximumFractionDigits: 12 })
    : shown.toExponential(digits - 1);
}

/** Rounded down, so never onto a band's edge. @param {number | null | undefined} share */
export const percent = (share) =>
  share == null ? "–" : `${Math.floor(share * 1000 + 1e-6) / 10} %`;

/** @param {number | null | undefined} sil */
export const level = (sil) => (sil == null ? "–" : sil ? `SIL ${sil}` : t("no SIL"));

/** @param {number} value @param {string} unit */
export function withUnit(value, unit) {
  const number = Number(value.toPrecision(10));
  const digits = number && Math.abs(number) < 1e-3 ? number.toExponential() : String(number);
  return `${digits} ${number === 1 ? unit.replace(/(month|year)s/, "$1") : unit}`.trim();
}

/** A value in the unit that people give it in, as it could be typed. @param {number} value @param {Field} field */
export function amount(value, { unit, baseUnit }) {
  const number = value / unit.size;
  const isRound = Math.abs(Math.round(number * 100) - number * 100) < 1e-9;
  return baseUnit === "h" && !isRound ? withUnit(value, "h") : withUnit(number, unit.name);
}

/** A test interval in the page's language. @param {number} hours */
export function interval(hours) {
  const [number, unit] = amount(hours, fieldOf("Group", "proof_test_interval_h")).split(" ");
  return t(`{} ${unit}`, number);
}
