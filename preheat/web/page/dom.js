// Describe the page as plain objects, and change only what differs. Text is always set as text.

const SVG = "http://www.w3.org/2000/svg";
const PROPERTIES = new Set(["value", "checked"]);
/** @type {WeakMap<Node, VNode>} */
const drawn = new WeakMap();

/**
 * Describe an element. Its name may carry classes, as in "button.primary".
 * @param {string} name @param {Record<string, Data> | null} [props] @param {...Child} children @returns {VNode}
 */
export function h(name, props, ...children) {
  const [tag, ...classes] = name.split(".");
  const names = [...classes, props?.class].filter(Boolean).join(" ");
  const flat = /** @type {Data[]} */ (children).flat(9).filter((each) => each || each === 0);
  const plain = flat.map((each) => (typeof each === "number" ? String(each) : each));
  return { tag, props: { ...props, class: names || null }, children: plain };
}

/** Make the children of `parent` match. An element with an id is kept when it moves.
 * @param {Element} parent @param {(VNode | Node | string)[]} children */
export function patch(parent, children) {
  const old = [...parent.childNodes];
  const nodes = children.map((child) => {
    if (child instanceof Node) return child;
    const at = old.findIndex((node) => matches(node, child));
    const node = at < 0 ? create(child, parent) : old.splice(at, 1)[0];
    if (typeof child !== "string") update(/** @type {HTMLInputElement} */ (node), child);
    else if (node.nodeValue !== child) node.nodeValue = child;
    return node;
  });
  for (const node of old) if (!nodes.includes(node)) node.remove();
  nodes.forEach((node, at) => {
    if (parent.childNodes[at] !== node) parent.insertBefore(node, parent.childNodes[at] ?? null);
  });
}

/** @param {Node} node @param {VNode | string} child */
function matches(node, child) {
  if (typeof child === "string") return node.nodeType === Node.TEXT_NODE;
  const was = drawn.get(node);
  const kind = (/** @type {VNode} */ each) => `${each.tag} ${each.props.id} ${each.props.class?.split(" ")[0]}`;
  return was !== undefined && kind(was) === kind(child);
}

/** @param {VNode | string} child @param {Element} parent */
function create(child, parent) {
  if (typeof child === "string") return document.createTextNode(child);
  const isSvg = child.tag === "svg" || parent.namespaceURI === SVG;
  return isSvg ? document.createElementNS(SVG, child.tag) : document.createElement(child.tag);
}

/** @param {HTMLInputElement} element @param {VNode} next */
function update(element, next) {
  const before = drawn.get(element)?.props ?? {};
  drawn.set(element, next);
  const changed = Object.keys({ ...before, ...next.props }).filter((name) => before[name] !== next.props[name]);
  for (const name of changed.filter((each) => !PROPERTIES.has(each))) {
    const value = next.props[name];
    const isAbsent = value == null || (value === false && !name.startsWith("aria-"));
    if (name.startsWith("on")) Object.assign(element, { [name]: value });
    else if (isAbsent) element.removeAttribute(name);
    else element.setAttribute(name, value === true && !name.startsWith("aria-") ? "" : value);
  }
  patch(element, next.children);
  if (changed.includes("checked")) element.checked = Boolean(next.props.checked);
  if (changed.includes("value") && element !== typingIn) element.value = next.props.value ?? "";
}

/** @type {EventTarget | null} The field whose text is not yet entered, which no answer may overwrite. */
let typingIn = null;
for (const kind of ["input", "change", "focusout"]) {
  addEventListener(
    kind,
    (event) => {
      typingIn = kind === "input" ? event.target : null;
    },
    true,
  );
}

/** @param {Event} event */
export function typed(event) {
  return /** @type {HTMLInputElement} */ (event.target).value;
}

/** @param {Event} event */
export function ticked(event) {
  return /** @type {HTMLInputElement} */ (event.target).checked;
}

/** Once the page is drawn, unfold, scroll to and focus an element. @param {string} id */
export function reveal(id) {
  requestAnimationFrame(() => {
    const element = document.getElementById(id);
    element?.closest("details")?.setAttribute("open", "");
    element?.scrollIntoView({ block: "center" });
    element?.focus({ preventScroll: true });
  });
}

/** Parse a drawing from the server. @param {string} text */
export function parseSvg(text) {
  const root = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  return /** @type {SVGSVGElement} */ (/** @type {unknown} */ (document.importNode(root, true)));
}
