// The other functions that the changes on this page have reached.

import { h } from "../../core/dom.js";
import { address } from "../../core/place.js";
import { t } from "../../core/words.js";
import { byId, opened, plant, store } from "../../model/store.js";
import { itemOf, verdictOf } from "../../model/verdicts.js";
import { shownItems } from "../outcome.js";
import { VERDICT_ORDER, badgeOf, list } from "../parts.js";
import { nameOf } from "../plant.js";

const MOST_LISTED = 8;

/** A function's outcome when the user last saw its page; or else as it was opened.
 * @param {Entry} entry @returns {Item | undefined} */
function earlierItem({ id }) {
  const asOpened = byId(opened().sifs).get(id);
  return shownItems(opened()).get(id) ?? (asOpened && itemOf(opened(), asOpened));
}

/** Those that the last change reached, and any whose verdict has moved. The worst come first. @param {Entry} own */
export function othersView(own) {
  const touched = new Set(store.work?.touched);
  const rows = plant().sifs.flatMap((entry) => {
    const [was, now] = [earlierItem(entry), itemOf(plant(), entry)];
    if (was === now && !touched.has(entry.id)) return [];
    const hasMoved = !!was && !!now && verdictOf(was) !== verdictOf(now);
    const rank = (hasMoved ? 0 : 10) + (now ? VERDICT_ORDER.indexOf(verdictOf(now)) : 0);
    return entry !== own && (hasMoved || touched.has(entry.id))
      ? [{ entry, was, now, hasMoved, rank }]
      : [];
  });
  if (!rows.length) return null;
  rows.sort((first, second) => first.rank - second.rank);
  const lines = rows
    .slice(0, MOST_LISTED)
    .map(({ entry, was, now, hasMoved }) => [
      h("a", { href: address("function", entry.id) }, nameOf(entry)),
      " ",
      hasMoved && [h("span", { class: "was" }, badgeOf(was)), " → "],
      badgeOf(now),
    ]);
  const moved = rows.filter((row) => row.hasMoved).length;
  const pending = rows.filter((row) => !row.now).length;
  return h(
    "section",
    { class: `others${moved ? " moved" : ""}` },
    h("h2", {}, t("Other functions affected: {}", rows.length)),
    h(
      "p",
      {},
      t("Verdicts that have changed: {}", moved),
      pending > 0 && ` · ${t("still to be verified: {}", pending)}`,
    ),
    list(lines),
    rows.length > MOST_LISTED && h("a", { href: address("plant") }, t("All functions")),
  );
}
