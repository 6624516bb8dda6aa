/** @import {Child} from "./dom.js" */
import { button } from "./controls.js";
import { h } from "./dom.js";

/**
 * Opens a modal dialog, which Escape closes. The focus starts on its harmless button.
 *
 * @param {string} title
 * @param {Child[]} content
 * @param {string | null} deed the label of a button that confirms something grave
 * @returns {Promise<boolean>} whether that button was pressed
 */
export function showDialog(title, content, deed = null) {
  /** @type {HTMLDialogElement} */
  const dialog = h(
    "dialog",
    { "aria-label": title },
    h("h2", {}, title),
    ...content,
    h(
      "footer",
      {},
      button(null, deed ? "Cancel" : "Close", () => dialog.close(), { autofocus: true }),
      deed && button(null, deed, () => dialog.close("confirmed"), { class: "danger solid" }),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "confirmed");
    });
  });
}

/** @type {(question: string, consequence: string, deed: string) => Promise<boolean>} */
export const confirmDeed = (question, consequence, deed) => showDialog(question, [h("p", {}, consequence)], deed);
