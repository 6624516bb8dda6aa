/** @import {Page} from "./page.js" */
import { hasToken, useToken } from "../api/client.js";
import { field } from "../widgets/controls.js";
import { h } from "../widgets/dom.js";

/** @type {(page: Page, onToken: () => void) => void} */
export function showSignIn(page, onToken) {
  const refused = hasToken();
  useToken(null);
  // Anything else cannot go into a header.
  const token = h("input", {
    type: "password",
    required: true,
    pattern: " *[!-~]+ *",
    autocomplete: "current-password",
  });
  const form = h(
    "form",
    { class: "card sign-in" },
    h("h1", {}, "Sign in"),
    h(
      "p",
      { class: "muted" },
      "This server needs a viewer's or an operator's token, made with ",
      h("code", {}, "regroup token"),
      ".",
    ),
    field("Token", token),
    refused && h("p", { class: "bad", role: "alert" }, "The server does not accept that token."),
    h("button", { class: "primary" }, "Sign in"),
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    useToken(token.value.trim());
    onToken();
  });
  page.show("Sign in", h("div", { class: "placeholder" }, form));
  token.focus();
}
