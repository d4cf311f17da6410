// Builds elements. Strings always become text nodes, so a name can never become markup.

const SVG = "http://www.w3.org/2000/svg";
const SYMBOL = /\b([a-zA-Z])_([a-z]+\*?)/;

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value !== undefined) node.setAttribute(name, value);
  }
  node.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return node;
}

export function element(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

export function shape(tag, attributes = {}, ...children) {
  return fill(document.createElementNS(SVG, tag), attributes, children);
}

export function setChildren(node, ...children) {
  node.replaceChildren();
  fill(node, {}, children);
}

/** Sets the children, touching only those that differ, so that the browser lays out little. */
export function patchChildren(node, ...children) {
  patch(node, fill(node.cloneNode(), {}, children));
}

function patch(node, wanted) {
  const present = [...node.childNodes];
  for (const extra of present.slice(wanted.childNodes.length)) extra.remove();
  [...wanted.childNodes].forEach((child, at) => {
    const old = present[at];
    if (!old) node.append(child);
    else if (old.nodeName === "#text" && child.nodeName === "#text") setText(old, child.data);
    else if (old.cloneNode().isEqualNode(child.cloneNode())) patch(old, child);
    else old.replaceWith(child);
  });
}

export function setText(node, text) {
  if (node.textContent === text) return;
  // Keeping the text node spares the browser from rebuilding its box.
  const only = node.childNodes.length === 1 && node.firstChild.nodeName === "#text";
  (only ? node.firstChild : node).textContent = text;
}

/** Splits our own text at symbols such as n_ij, giving each to `mark(letter, subscript)`. */
export function splitSymbols(text, mark) {
  const parts = text.split(SYMBOL);
  return parts.flatMap((part, at) => [[part], mark(part, parts[at + 1]), []][at % 3]);
}

export const symbol = (letter, subscript) =>
  element("var", {}, letter, subscript && element("sub", {}, subscript));

export function maths(text) {
  return splitSymbols(text, (letter, subscript) => [symbol(letter, subscript)]);
}

/** Returns a function that says whether its arguments differ from those it was last given. */
export function changeWatcher() {
  let last;
  return (...now) => {
    const changed = !last || now.length !== last.length || now.some((one, at) => one !== last[at]);
    last = now;
    return changed;
  };
}

export const stillness = matchMedia("(prefers-reduced-motion: reduce)");

/** Returns a function that runs `work` once before the next frame, however often it is called. */
export function oncePerFrame(work) {
  let waiting = false;
  return () => {
    if (waiting) return;
    waiting = true;
    requestAnimationFrame(() => {
      waiting = false;
      work();
    });
  };
}
