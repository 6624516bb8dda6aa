/** @import {Robot} from "../api/types.js" */
import { field } from "../widgets/controls.js";
import { showDialog } from "../widgets/dialog.js";
import { h, setText } from "../widgets/dom.js";
import { messageOf } from "../widgets/toasts.js";

/**
 * Asks for a robot to add, and stays open until the server takes it.
 * @param {(spare: Robot) => Promise<void>} add
 */
export function askForSpare(add) {
  const name = h("input", { required: true, autofocus: true, spellcheck: "false" });
  const skills = h("input", { placeholder: "photo, retrieve", spellcheck: "false" });
  const [x, y, speed] = [null, null, 0].map((min) => h("input", { type: "number", step: "any", required: true, min }));
  const refusal = h("p", { class: "bad", role: "alert" });
  const form = h(
    "form",
    { class: "spare-form" },
    field("Name", name),
    field("Skills", skills),
    field("x (m)", x),
    field("y (m)", y),
    field("Speed (m/s)", speed),
    refusal,
    h("button", { class: "primary" }, "Add"),
  );
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    try {
      await add({
        name: name.value.trim(),
        at: [x.valueAsNumber, y.valueAsNumber],
        speed: speed.valueAsNumber,
        skills: skills.value
          .split(",")
          .map((skill) => skill.trim())
          .filter(Boolean),
      });
      form.closest("dialog")?.close();
    } catch (error) {
      setText(refusal, messageOf(error));
    }
  });
  showDialog("Add a spare", [h("p", { class: "muted" }, "It takes up work that would otherwise be waived."), form]);
}
