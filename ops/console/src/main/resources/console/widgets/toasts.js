import { Problem } from "../api/client.js";
import { capitalised } from "../text/format.js";
import { h } from "./dom.js";
import { icon } from "./icons.js";

const SHOWN_MS = 10_000;

export const toasts = h("div", { class: "toasts", role: "alert" });

/** @param {string} text */
export function toast(text) {
  /** @type {HTMLElement} */
  const note = h("p", { class: "toast", onclick: () => note.remove() }, icon("impaired"), h("span", {}, text));
  toasts.append(note);
  setTimeout(() => note.remove(), SHOWN_MS);
}

/** @param {unknown} error */
export function reportFailure(error) {
  if (!(error instanceof Problem)) {
    reportError(error);
  }
  toast(messageOf(error));
}

/** @param {unknown} error */
export const messageOf = (error) => capitalised(error instanceof Error ? error.message : String(error));
