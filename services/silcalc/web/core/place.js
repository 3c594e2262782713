// Which page is shown. It stands in the address, so Back and a reload keep to it.

import { focusOn, redraw } from "./dom.js";

/** Such as `#/function/3/target`. */
export function place() {
  const [, page = "", id = "", tab = ""] = location.hash.split("/");
  return { page, id: Number(id), tab };
}

/** @param {(string | number)[]} steps */
export const address = (...steps) => `#/${steps.join("/")}`;

/** @param {(string | number)[]} steps */
export function go(...steps) {
  if (location.hash !== address(...steps)) history.pushState(null, "", address(...steps));
  arrive();
}

let last = "";

/** A new page starts at its heading. Another tab of the same page leaves the focus where it is. */
export function arrive() {
  const now = `${place().page}/${place().id}`;
  if (now !== last) {
    scrollTo(0, 0);
    focusOn("heading");
  }
  last = now;
  redraw();
}
