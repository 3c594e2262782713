// Views are plain objects, which `patch` brings onto the page. It keeps the elements that stay, so
// the focus and a click that has begun outlast a redraw. Text enters the page only as text nodes.

/** @type {WeakMap<Node, VNode>} */
const drawn = new WeakMap();
const NOT_ATTRIBUTES = new Set(["key", "html", "value", "checked", "afterDraw"]);

/** @param {string} tag @param {Data} attributes @param {View[]} children @returns {VNode} */
export function h(tag, attributes = {}, ...children) {
  return { tag, attributes, children: flattened(children, []) };
}

/** @param {View} view @param {(VNode | string)[]} nodes */
function flattened(view, nodes) {
  if (Array.isArray(view)) view.forEach((child) => flattened(child, nodes));
  else if (typeof view === "number") nodes.push(String(view));
  else if (view) nodes.push(view);
  return nodes;
}

/** @param {Element} root @param {View} view */
export function draw(root, view) {
  const focused = document.activeElement;
  patch(root, flattened(view, []));
  if (focused && !focused.isConnected) {
    const heir = document.getElementById(focused.id) ?? document.querySelector("main");
    heir?.focus({ preventScroll: true });
  }
}

/** An element is kept for a view with the same signature. @param {VNode | string | undefined} node */
function signature(node) {
  if (typeof node !== "object") return "#text";
  const { key, id, class: classes } = node.attributes;
  const name = key ?? id ?? classes?.split(" ", 1)[0];
  return name === undefined ? node.tag : `${node.tag} ${name}`;
}

/** @param {Element} parent @param {(VNode | string)[]} children */
function patch(parent, children) {
  const nodes = nodesFor(parent, children);
  children.forEach((child, place) => {
    const node = nodes[place];
    if (typeof child !== "string") update(/** @type {HTMLInputElement} */ (node), child);
    else if (node.nodeValue !== child) node.nodeValue = child;
  });
}

/** Gives the parent a node for each child, in order. @param {Element} parent @param {(VNode | string)[]} children */
function nodesFor(parent, children) {
  const present = [];
  for (let node = parent.firstChild; node; node = node.nextSibling) present.push(node);
  const fits = (/** @type {Node} */ node, /** @type {number} */ place) =>
    signature(drawn.get(node)) === signature(children[place]);
  if (present.length === children.length && present.every(fits)) return present;

  const spare = Map.groupBy(present, (node) => signature(drawn.get(node)));
  const nodes = children.map((child) => spare.get(signature(child))?.shift() ?? created(child));
  for (const unused of spare.values()) unused.forEach((node) => node.remove());
  let next = parent.firstChild;
  for (const node of nodes) {
    if (node === next) next = node.nextSibling;
    else parent.insertBefore(node, next);
  }
  return nodes;
}

/** @param {VNode | string} child */
function created(child) {
  return typeof child === "string" ? new Text(child) : document.createElement(child.tag);
}

/** @param {HTMLInputElement} element @param {VNode} node */
function update(element, node) {
  const [was, now] = [drawn.get(element)?.attributes ?? {}, node.attributes];
  drawn.set(element, node);
  for (const name in was) if (!(name in now)) setAttribute(element, name, null);
  for (const name in now) if (now[name] !== was[name]) setAttribute(element, name, now[name]);
  if (now.html === undefined) patch(element, node.children);
  else if (now.html !== was.html) element.replaceChildren(...parsed(now.html));
  if (now.value !== undefined) {
    if (node.tag === "option") element.setAttribute("value", now.value);
    else if (element.value !== String(now.value)) element.value = now.value;
  }
  if (now.checked !== undefined) element.checked = now.checked;
  now.afterDraw?.(element);
}

/** @param {Element} element @param {string} name @param {unknown} value */
function setAttribute(element, name, value) {
  if (NOT_ATTRIBUTES.has(name)) return;
  if (name.startsWith("on")) Reflect.set(element, name, value || null);
  else if (value !== false && value != null) element.setAttribute(name, String(value));
  else if (name !== "open") element.removeAttribute(name); // Only the user closes a <details>.
}

/** Only for what the service has drawn, in which it has escaped all text. @param {string} html */
function parsed(html) {
  return new DOMParser().parseFromString(html, "text/html").body.childNodes;
}

let render = () => {};
let isDue = false;
/** @type {(() => void)[]} */
const afterwards = [];

/** @param {() => void} drawPage */
export function onRedraw(drawPage) {
  render = drawPage;
  redraw();
}

/** Draws the page anew, once, when the running code has finished. */
export function redraw() {
  if (isDue) return;
  isDue = true;
  queueMicrotask(() => {
    isDue = false;
    render();
    afterwards.splice(0).forEach((step) => step());
  });
}

/** Moves the focus to an element of the next drawing. @param {string} id */
export function focusOn(id) {
  afterwards.push(() => {
    const element = document.getElementById(id);
    for (let box = element?.closest("details"); box; box = box.parentElement?.closest("details")) {
      box.open = true;
    }
    element?.focus();
  });
  redraw();
}

/** @param {Event} event */
export const inputOf = (event) => /** @type {HTMLInputElement} */ (event.target);

/** Lets what has been drawn reach the screen. A tab in the background has no frames to wait for. */
export const painted = () =>
  new Promise((resolve) =>
    document.hidden ? setTimeout(resolve) : requestAnimationFrame(() => setTimeout(resolve)),
  );
