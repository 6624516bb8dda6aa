/** @import {Child} from "./dom.js" */
import { h, refill, setText } from "./dom.js";

/**
 * @template Item
 * @typedef {object} ListOptions
 * @property {string} label
 * @property {number} rowHeight in pixels
 * @property {(item: Item) => unknown[]} inputs a row is built again when one of these changes
 * @property {(item: Item) => Child[]} build
 * @property {(item: Item) => boolean} isSelected
 * @property {(item: Item) => void} choose
 */

let lists = 0;

/**
 * A list box that has elements only for the rows in view.
 * @template Item
 */
export class VirtualList {
  /** @type {Item[]} */
  items = [];
  #options;
  #id = `list-${lists++}`;
  #rows = h("div", { class: "rows", role: "presentation" });
  #empty = h("p", { class: "empty", role: "presentation" });
  /** @type {HTMLElement[]} the row at index i is in slot i modulo their number */
  #slots = [];
  #cursor = -1;

  /** @param {ListOptions<Item>} options */
  constructor(options) {
    this.#options = options;
    this.element = h(
      "div",
      { class: "virtual-list", role: "listbox", tabindex: 0, "aria-label": options.label },
      this.#rows,
      this.#empty,
    );
    this.element.addEventListener("scroll", () => this.#draw());
    this.element.addEventListener("keydown", (event) => this.#onKey(event));
    // Not `click`: a row's content may be replaced between the press and the release.
    this.#rows.addEventListener("pointerup", (event) => {
      if (event.button === 0) {
        const { top, height } = this.#rows.getBoundingClientRect();
        this.#choose(Math.floor(((event.clientY - top) / height) * this.items.length));
      }
    });
    new ResizeObserver(() => this.#draw()).observe(this.element);
  }

  /** The indices of the rows in view, the second one exclusive. */
  get range() {
    const { scrollTop, clientHeight } = this.element;
    const first = Math.max(0, Math.floor(scrollTop / this.#options.rowHeight));
    return [first, Math.min(this.items.length, first + Math.ceil(clientHeight / this.#options.rowHeight) + 1)];
  }

  /**
   * Once the list is scrolled, the row at its top stays there as others come and go.
   *
   * @param {Item[]} items
   * @param {string} whenEmpty
   */
  show(items, whenEmpty) {
    if (items !== this.items) {
      const [top] = this.range;
      const anchor = this.element.scrollTop > 0 ? items.indexOf(this.items[top]) : -1;
      this.#cursor = items.indexOf(this.items[this.#cursor]);
      this.items = items;
      this.#rows.style.height = `${items.length * this.#options.rowHeight}px`;
      if (anchor >= 0 && anchor !== top) {
        this.element.scrollTop += (anchor - top) * this.#options.rowHeight;
      }
    }
    // A list box may hold nothing but options.
    this.element.role = items.length === 0 ? "group" : "listbox";
    setText(this.#empty, items.length === 0 ? whenEmpty : "");
    this.#draw();
  }

  /** @param {number} index */
  reveal(index) {
    const top = index * this.#options.rowHeight;
    const least = top + this.#options.rowHeight - this.element.clientHeight;
    this.element.scrollTop = Math.min(top, Math.max(least, this.element.scrollTop));
  }

  chooseFirst() {
    this.#choose(0);
  }

  #draw() {
    const [first, end] = this.range;
    while (this.#slots.length < end - first) {
      const slot = this.#rows.appendChild(h("div", { class: "row", role: "option" }));
      slot.style.height = `${this.#options.rowHeight}px`;
      this.#slots.push(slot);
    }
    for (let index = first; index < first + this.#slots.length; index++) {
      const slot = this.#slots[index % this.#slots.length];
      slot.hidden = index >= end;
      if (index < end) {
        this.#drawRow(slot, index);
      }
    }
    const cursorInView = this.#cursor >= first && this.#cursor < end;
    this.element.setAttribute("aria-activedescendant", cursorInView ? `${this.#id}-${this.#cursor}` : "");
  }

  /** @type {(slot: HTMLElement, index: number) => void} */
  #drawRow(slot, index) {
    const { rowHeight, inputs, build, isSelected } = this.#options;
    const item = this.items[index];
    slot.id = `${this.#id}-${index}`;
    slot.style.top = `${index * rowHeight}px`;
    slot.ariaPosInSet = String(index + 1);
    slot.ariaSetSize = String(this.items.length);
    slot.ariaSelected = String(isSelected(item));
    slot.classList.toggle("cursor", index === this.#cursor);
    refill(slot, inputs(item), () => build(item));
  }

  /** @param {number} index */
  #choose(index) {
    if (index >= 0 && index < this.items.length) {
      this.#cursor = index;
      this.#options.choose(this.items[index]);
      this.#draw();
    }
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const page = Math.floor(this.element.clientHeight / this.#options.rowHeight);
    /** @type {Record<string, number | undefined>} */
    const moves = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Home: -Infinity, End: Infinity };
    const move = moves[event.key];
    if (move !== undefined) {
      event.preventDefault();
      this.#cursor = Math.max(0, Math.min(this.items.length - 1, this.#cursor + move));
      this.reveal(this.#cursor);
      this.#draw();
    } else if (event.key === "Enter") {
      this.#choose(this.#cursor);
    }
  }
}
