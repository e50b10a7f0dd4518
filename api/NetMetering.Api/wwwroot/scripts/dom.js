/**
 * Makes an element. Children that are strings become text nodes, so nothing is ever parsed as markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | boolean | undefined>} attributes
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : value);
  }
  fill(element, children);
  return element;
}

/**
 * Replaces what an element holds.
 * @param {Element} element
 * @param {Child[]} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...flatten(children));
}

/**
 * @param {Child} child
 * @returns {(Node | string)[]}
 */
function flatten(child) {
  return Array.isArray(child) ? child.flatMap(flatten) : child ? [child] : [];
}

/**
 * Sets a length through the style object, since the page's policy forbids style attributes.
 * @template {HTMLElement} T
 * @param {T} element
 * @param {"width" | "height" | "top" | "bottom" | "left"} property
 * @param {number} share From 0 to 1.
 */
export function sized(element, property, share) {
  element.style[property] = `${Math.min(1, Math.max(0, share || 0)) * 100}%`;
  return element;
}

let ids = 0;

export const newId = () => `id-${++ids}`;
