import { fill, h, setText } from "../widgets/dom.js";

/** A text field with line numbers, in which lines can be marked as wrong. */
export class Editor {
  #field = h("textarea", {
    "aria-label": "Mission file",
    placeholder: "Paste a mission in YAML or JSON, drop a file here, or pick an example.",
    wrap: "off",
    spellcheck: "false",
    autocapitalize: "off",
  });
  #numbers = h("pre", { class: "line-numbers" });
  #marks = h("div");
  #behind = h("div", { class: "behind", "aria-hidden": "true" }, this.#marks, this.#numbers);
  element = h("div", { class: "editor" }, this.#behind, this.#field);

  /** @param {(text: string) => void} onInput */
  constructor(onInput) {
    this.#field.addEventListener("input", () => {
      this.#renumber();
      onInput(this.#field.value);
    });
    this.#field.addEventListener("scroll", () => {
      this.#behind.style.translate = `0 ${-this.#field.scrollTop}px`;
    });
  }

  /** @param {string} text */
  show(text) {
    this.#field.value = text;
    this.#renumber();
  }

  /** @param {number[]} lines counted from 1 */
  mark(lines) {
    const marks = [...new Set(lines)].map((line) => {
      const mark = h("div", { class: "wrong-line" });
      mark.style.setProperty("--line-index", String(line - 1));
      return mark;
    });
    fill(this.#marks, ...marks);
    this.#field.ariaInvalid = String(lines.length > 0);
  }

  /**
   * Puts the caret at a place, counted from 1.
   * @type {(line: number, column: number) => void}
   */
  goTo(line, column) {
    const lines = this.#field.value.split("\n");
    const offset = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, Math.max(0, column - 1));
    this.#field.setSelectionRange(offset, offset);
    this.#field.focus();
    const lineHeight = Number.parseFloat(getComputedStyle(this.#field).lineHeight);
    this.#field.scrollTop = line * lineHeight - this.#field.clientHeight / 2;
  }

  #renumber() {
    const lines = this.#field.value.split("\n");
    setText(this.#numbers, lines.map((_, index) => index + 1).join("\n"));
    this.mark([]);
  }
}
