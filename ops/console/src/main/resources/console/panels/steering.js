/** @import {Listing, Point, Shape} from "../api/types.js" */
/** @import {TaskState} from "../mission/agenda.js" */
/** @import {MissionState} from "../mission/mission-state.js" */
/** @import {OrderState} from "../mission/orders.js" */
/** @import {RobotState} from "../mission/robot-state.js" */
import { steer } from "../api/client.js";
import { isSimulated } from "../api/fleets.js";
import { button } from "../widgets/controls.js";
import { confirmDeed } from "../widgets/dialog.js";
import { askForChange, askForClosure, askForPlace, askForSpare, askForTask } from "./forms.js";

/** An operator's controls for one mission under way. Their effects come back as events. */
export class Steering {
  #id;
  #simulated;

  /** @param {Listing} listing */
  constructor(listing) {
    this.#id = listing.id;
    this.#simulated = isSimulated(listing.fleet);
  }

  /** @param {MissionState} state */
  missionControls(state) {
    const key = { "data-key": "pause" };
    return [
      button("revision", "Change", () => askForChange(state, (change) => this.#change(change))),
      button("gain", "Add a spare", () => askForSpare((spare) => steer(this.#id, "robots", spare))),
      state.status === "paused"
        ? button("play", "Resume", () => steer(this.#id, "resume"), { ...key, class: "primary" })
        : button("pause", "Pause", () => steer(this.#id, "pause"), key),
      state.model.open && button("done", "Finish", () => this.#finish()),
      button("stop", "Abort", () => this.#abort(), { class: "danger" }),
    ];
  }

  /** @type {(robot: RobotState, skill: string) => HTMLElement} */
  skillControl(robot, skill) {
    const lacking = robot.lacking.has(skill);
    const label = lacking ? "Restore" : "Fail";
    return button(null, label, () => this.#inject(robot, lacking ? "restore" : "lose", [skill]), {
      class: "small",
      "aria-label": `${label} ${skill}`,
      "data-key": `skill ${skill}`,
    });
  }

  /** @param {RobotState} robot */
  robotControls(robot) {
    const leaving = robot.takenOut || robot.windingDown;
    const [label, action] = leaving ? ["Put back", "put-back"] : ["Take out", "take-out"];
    const route = `robots/${encodeURIComponent(robot.name)}`;
    const inTheWay = robot.radius > 0 && robot.lacking.has("move");
    return [
      robot.health !== "lost" &&
        button(null, "Fail robot", () => this.#inject(robot, "lose", "all"), { class: "danger", "data-key": "fail" }),
      robot.health !== "healthy" &&
        !robot.takenOut &&
        button(null, "Restore robot", () => this.#inject(robot, "restore", "all"), {
          "data-key": robot.health === "lost" ? "fail" : "restore",
        }),
      button(null, label, () => steer(this.#id, `${route}/${action}`), {
        title: "Out of service, a robot gets no tasks.",
        "data-key": "service",
      }),
      !leaving &&
        robot.health !== "lost" &&
        button(null, "Wind down", () => steer(this.#id, `${route}/wind-down`), {
          title: "It finishes its order, parks, and is then out of service.",
        }),
      inTheWay && button(null, "Place", () => askForPlace(robot, (at) => steer(this.#id, `${route}/place`, { at }))),
      inTheWay && !robot.carriedOff && button(null, "Carried off", () => this.#carryOff(robot, route)),
    ];
  }

  /** @param {TaskState} task */
  taskControls({ name, outlook, steps, failedBy }) {
    return [
      outlook !== "cancelled" &&
        steps.size > 0 &&
        button(null, "Cancel task", () => this.#cancel(name), { class: "danger" }),
      outlook !== "cancelled" &&
        outlook !== "done" &&
        failedBy.size > 0 &&
        button(null, "Try again", () => this.#change({ retry: [name] })),
    ];
  }

  /** @param {OrderState} order */
  orderControls({ name, cancelled, carrier, outlook }) {
    const cancel = async () => {
      const consequence = `It costs nothing. A stop that has begun is still made.${carrier === null ? "" : ` ${carrier} takes its load back to its first stop.`}`;
      if (await confirmDeed(`Cancel ${name}?`, consequence, "Cancel it")) {
        await this.#change({ cancel: [name] });
      }
    };
    return [
      !cancelled && button(null, "Cancel order", cancel, { class: "danger" }),
      outlook.waitingFor !== null && button(null, "Try again", () => this.#change({ retry: [name] })),
    ];
  }

  /** @type {(robot: RobotState, pick: string) => HTMLElement} */
  loadControl(robot, pick) {
    const unload = async () => {
      if (await confirmDeed(`Is the load off ${robot.name}?`, "It is no longer planned as aboard.", "It is off")) {
        await this.#change({ unload: [pick] });
      }
    };
    return button(null, "Taken off", unload, { class: "small", "data-key": `load ${pick}` });
  }

  /** @param {string} name */
  closureControl(name) {
    return button(null, "Reopen", async () => {
      if (await confirmDeed(`Reopen ${name}?`, "Robots will drive through it again.", "Reopen it")) {
        await this.#change({ reopen: [name] });
      }
    });
  }

  /** @type {(state: MissionState, spot: Point, regions: Shape[], onAdded: () => void) => void} */
  addTask(state, spot, regions, onAdded) {
    askForTask(state, spot, regions, (add) => this.#change({ add }).then(onAdded));
  }

  /** @type {(state: MissionState, corners: Point[], onClosed: () => void) => void} */
  closeArea(state, corners, onClosed) {
    askForClosure(state, (name) => this.#change({ close: { [name]: corners } }).then(onClosed));
  }

  /** @param {object | string} change */
  #change(change) {
    return steer(this.#id, "changes", change);
  }

  /** @param {string} task */
  async #cancel(task) {
    if (await confirmDeed(`Cancel ${task}?`, "No robot will do it, and it costs nothing.", "Cancel it")) {
      await this.#change({ cancel: [task] });
    }
  }

  async #finish() {
    const consequence = "It takes no more work, and ends when its work is done.";
    if (await confirmDeed(`Finish ${this.#id}?`, consequence, "Finish mission")) {
      await steer(this.#id, "finish");
    }
  }

  /** @type {(robot: RobotState, route: string) => Promise<void>} */
  async #carryOff(robot, route) {
    const consequence = "Other robots will drive through the place where it stood.";
    if (await confirmDeed(`Is ${robot.name} off the floor?`, consequence, "It is off the floor")) {
      await steer(this.#id, `${route}/carry-off`);
    }
  }

  async #abort() {
    const consequence = "Its robots stop, and are free for other missions. It cannot be resumed.";
    if (await confirmDeed(`Abort ${this.#id}?`, consequence, "Abort mission")) {
      await steer(this.#id, "abort");
    }
  }

  /** @type {(robot: RobotState, change: "lose" | "restore", skills: string[] | "all") => Promise<void>} */
  async #inject(robot, change, skills) {
    const consequence = `${robot.name} is not a simulated robot. The mission will act as if it had reported this.`;
    if (this.#simulated || (await confirmDeed("Inject a fault?", consequence, "Inject"))) {
      await steer(this.#id, "faults", { robot: robot.name, [change]: skills });
    }
  }
}
