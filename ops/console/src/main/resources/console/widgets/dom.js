/** @typedef {Node | string | false | null | undefined} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: never) => unknown)>} Attributes */

/**
 * Builds an element. Strings become text nodes, and never markup.
 *
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes a function under `onclick` listens for `click`
 * @param {Child[]} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      element.addEventListener(name.slice(2), /** @type {EventListener} */ (value));
    } else if (value !== false && value !== null && value !== undefined) {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  fill(element, ...children);
  return element;
}

/**
 * Replaces the children. The focus stays on the element that has the same `data-key`.
 * @type {(element: Element, ...children: Child[]) => void}
 */
export function fill(element, ...children) {
  const focused = document.activeElement;
  const key = element.contains(focused) ? focused?.getAttribute("data-key") : null;
  element.replaceChildren(...children.filter((child) => typeof child === "string" || child instanceof Node));
  if (key) {
    const twin = element.querySelector(`[data-key="${CSS.escape(key)}"]`);
    /** @type {HTMLElement | null} */ (twin)?.focus({ preventScroll: true });
  }
}

/** @type {WeakMap<Element, unknown[]>} */
const drawnFrom = new WeakMap();

/**
 * Fills the element only if an input has changed, so that clicks and selected text survive.
 * @type {(element: Element, inputs: unknown[], build: () => Child[]) => void}
 */
export function refill(element, inputs, build) {
  const before = drawnFrom.get(element);
  if (before?.length !== inputs.length || inputs.some((input, index) => input !== before[index])) {
    drawnFrom.set(element, inputs);
    fill(element, ...build());
  }
}

/** @type {(element: Element, text: string) => void} */
export function setText(element, text) {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/**
 * Whether a key press is meant for a field, a dialog or the browser rather than for a shortcut.
 * @param {KeyboardEvent} event
 */
export const isSpokenFor = (event) =>
  event.defaultPrevented ||
  event.metaKey ||
  (event.ctrlKey && !event.altKey) ||
  (event.target instanceof Element &&
    event.target.closest("input:not([type=range]), textarea, select, dialog") !== null);
