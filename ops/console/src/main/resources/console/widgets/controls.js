/** @import {Status} from "../api/types.js" */
/** @import {Attributes} from "./dom.js" */
/** @import {IconName} from "./icons.js" */
import { capitalised } from "../text/format.js";
import { h } from "./dom.js";
import { icon } from "./icons.js";
import { reportFailure } from "./toasts.js";

/** @type {Record<Status, IconName>} */
const STATUS_ICONS = {
  running: "play",
  idle: "note",
  paused: "pause",
  blocked: "impaired",
  repeating: "repeat",
  completed: "done",
  aborted: "stop",
};

/** @param {Status} status */
export const statusChip = (status) =>
  h("span", { class: `chip status-${status}` }, icon(STATUS_ICONS[status] ?? "note"), capitalised(status));

/**
 * A button that takes no second click while its action runs, and reports if that fails.
 *
 * @param {IconName | null} symbol
 * @param {string} label
 * @param {() => unknown} action
 * @param {Attributes} attributes
 */
export function button(symbol, label, action, attributes = {}) {
  const element = h("button", { type: "button", "data-key": label, ...attributes }, symbol && icon(symbol), label);
  element.addEventListener("click", async () => {
    if (element.ariaBusy !== "true") {
      element.ariaBusy = "true";
      try {
        await action();
      } catch (error) {
        reportFailure(error);
      }
      element.ariaBusy = "false";
    }
  });
  return element;
}

/** @type {(symbol: IconName, label: string, action: () => unknown) => HTMLButtonElement} */
export const iconButton = (symbol, label, action) =>
  button(symbol, "", action, { class: "icon-button", "aria-label": label, title: label, "data-key": label });

/** @type {(symbol: IconName, label: string, href: string, style?: string) => HTMLAnchorElement} */
export const linkButton = (symbol, label, href, style = "") =>
  h("a", { class: `button ${style}`, href, "data-key": label }, icon(symbol), label);

/** @type {(label: string, onInput: (query: string) => void) => HTMLInputElement} */
export function searchField(label, onInput) {
  const field = h("input", { type: "search", placeholder: label, "aria-label": label, spellcheck: "false" });
  field.addEventListener("input", () => onInput(field.value));
  return field;
}

/** @type {(label: string, control: HTMLElement) => HTMLLabelElement} */
export const field = (label, control) => h("label", { class: "field" }, h("span", {}, label), control);

/** @type {(label: string, onPick: (first: File, all: File[]) => unknown, multiple?: boolean) => HTMLElement} */
export function fileButton(label, onPick, multiple = false) {
  const input = h("input", { type: "file", hidden: true, multiple });
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])];
    input.value = "";
    if (files.length > 0) {
      onPick(files[0], files);
    }
  });
  return h(
    "span",
    {},
    button("file", label, () => input.click()),
    input,
  );
}

/** @type {(zone: HTMLElement, onDrop: (first: File, all: File[]) => unknown) => void} */
export function acceptDrops(zone, onDrop) {
  zone.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) {
      event.preventDefault();
      zone.classList.add("dropping");
    }
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("dropping"));
  zone.addEventListener("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    zone.classList.remove("dropping");
    // A zone within this one may have taken them.
    if (files.length > 0 && !event.defaultPrevented) {
      event.preventDefault();
      onDrop(files[0], files);
    }
  });
}
