/** @import {Point, Robot} from "../api/types.js" */
/** @import {MissionState} from "../mission/mission-state.js" */
/** @import {RobotState} from "../mission/robot-state.js" */
import { Problem } from "../api/client.js";
import { button, field } from "../widgets/controls.js";
import { showDialog } from "../widgets/dialog.js";
import { h, setText } from "../widgets/dom.js";
import { messageOf } from "../widgets/toasts.js";

/** @type {(min: number | null, value?: number) => HTMLInputElement} */
const numberInput = (min, value) => h("input", { type: "number", step: "any", required: true, min, value });

/**
 * Shows a form, which stays open until the server takes what it sends.
 * @type {(title: string, remark: string, fields: HTMLElement[], action: string, send: () => Promise<void>) => void}
 */
function ask(title, remark, fields, action, send) {
  const refusal = h("p", { class: "bad", role: "alert" });
  const form = h("form", { class: "spare-form" }, ...fields, refusal, h("button", { class: "primary" }, action));
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    try {
      await send();
      form.closest("dialog")?.close();
    } catch (error) {
      const errors = error instanceof Problem ? error.errors : [];
      setText(refusal, errors.map(({ line, message }) => `Line ${line}: ${message}`).join("\n") || messageOf(error));
    }
  });
  showDialog(title, [h("p", { class: "muted" }, remark), form]);
}

/** @param {(spare: Robot) => Promise<void>} add */
export function askForSpare(add) {
  const name = h("input", { required: true, autofocus: true, spellcheck: "false" });
  const skills = h("input", { placeholder: "photo, retrieve", spellcheck: "false" });
  const [x, y, speed, radius] = [numberInput(null), numberInput(null), numberInput(0), numberInput(0, 0)];
  const fields = [
    field("Name", name),
    field("Skills", skills),
    field("x (m)", x),
    field("y (m)", y),
    field("Speed (m/s)", speed),
    field("Radius (m)", radius),
  ];
  ask("Add a spare", "It takes up work that would otherwise be waived.", fields, "Add", () =>
    add({
      name: name.value.trim(),
      at: [x.valueAsNumber, y.valueAsNumber],
      speed: speed.valueAsNumber,
      radius: radius.valueAsNumber,
      skills: skills.value
        .split(",")
        .map((skill) => skill.trim())
        .filter(Boolean),
    }),
  );
}

/** @type {(robot: RobotState, place: (at: Point) => Promise<void>) => void} */
export function askForPlace(robot, place) {
  const [x, y] = [robot.x, robot.y].map((metres) => numberInput(null, Number(metres.toFixed(2))));
  const remark = "Others will pass close by that place, and may use the rest of its grant.";
  ask(`Where does ${robot.name} stand?`, remark, [field("x (m)", x), field("y (m)", y)], "It stands there", () =>
    place([x.valueAsNumber, y.valueAsNumber]),
  );
}

/** @type {(state: MissionState, send: (change: string) => Promise<void>) => void} */
export function askForChange({ robots, amendments }, send) {
  const text = h("textarea", { required: true, rows: 8, spellcheck: "false" });
  const skill = [...robots.values()].flatMap((robot) => robot.skills).find((each) => each !== "move") ?? "move";
  const [region] = amendments.regions.keys();
  const drafts = {
    "Add work": `add:\n  tasks:\n    extra: {skill: ${JSON.stringify(skill)}, region: ${JSON.stringify(region)}, penalty: 10}\n`,
    "Close an area": "close:\n  spill: [[0, 0], [2, 0], [2, 2], [0, 2]]\n",
    Reopen: `reopen: ${JSON.stringify([...amendments.closures.keys()])}\n`,
  };
  const starters = Object.entries(drafts).map(([label, draft]) =>
    button(null, label, () => Object.assign(text, { value: draft }).focus(), { class: "small" }),
  );
  const fields = [h("p", { class: "names" }, "Start from:", ...starters), field("Change, in YAML", text)];
  ask("Change the mission", "A change that no fleet could satisfy is refused.", fields, "Send", () => send(text.value));
}
