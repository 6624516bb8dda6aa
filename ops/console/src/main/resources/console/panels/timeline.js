/** @import {RobotState} from "../mission/robot-state.js" */
/** @import {Child} from "../widgets/dom.js" */
/** @import {Scene} from "./scene.js" */
import { count, matcher, percent } from "../text/format.js";
import { activityText } from "../text/phrases.js";
import { iconButton, searchField } from "../widgets/controls.js";
import { h } from "../widgets/dom.js";
import { icon } from "../widgets/icons.js";
import { VirtualList } from "../widgets/virtual-list.js";
import { LANE_HEIGHT, Lanes } from "./lanes.js";

/** A fleet larger than this needs scrolling, so the robots that matter come first. */
const MOST_IN_FILE_ORDER = 8;

/** The robots, each with its health, its skills and its timeline. */
export class Timeline {
  #scene;
  #lanes;
  /** @type {VirtualList<RobotState>} */
  #list;
  #listedFrom = "";
  #listedState = {};

  /** @param {Scene} scene */
  constructor(scene) {
    this.#scene = scene;
    this.#lanes = new Lanes(scene, () => this.draw());
    this.search = searchField("Find a robot, skill or health", () => this.update());
    this.search.addEventListener("keydown", (event) => event.key === "Enter" && this.#list.chooseFirst());
    /** @param {RobotState} robot */
    const loads = (robot) => scene.state.amendments.loadsOf(robot.name).length;
    this.#list = new VirtualList({
      label: "Robots",
      rowHeight: LANE_HEIGHT,
      inputs: (robot) => [robot, activityText(robot, scene.source.time), robot.battery, loads(robot), ...robot.lacking],
      build: (robot) => rowOf(robot, activityText(robot, scene.source.time), loads(robot)),
      isSelected: (robot) => scene.isSelected("robot", robot.name),
      choose: (robot) => scene.select({ kind: "robot", name: robot.name }),
    });
    this.#list.element.addEventListener("scroll", () => this.draw());
    this.element = h(
      "section",
      { class: "timeline", "aria-label": "Timelines" },
      h(
        "header",
        {},
        this.search,
        iconButton("fold", "Fold or unfold the timelines", () => this.fold()),
      ),
      this.#list.element,
      this.#lanes.element,
    );
    this.element.style.setProperty("--lanes", String(scene.source.whole.robots.size));
  }

  update() {
    const { state } = this.#scene;
    const from = `${state.revision?.number} ${state.revision?.mode} ${state.unanswered.length} ${this.search.value}`;
    const outdated = from !== this.#listedFrom || state !== this.#listedState;
    this.#listedFrom = from;
    this.#listedState = state;
    this.#list.show(outdated ? this.#robots() : this.#list.items, "No robot matches.");
    this.draw();
  }

  /** Makes room for the map, or takes it back. */
  fold() {
    this.element.classList.toggle("folded");
  }

  /** Scrolls to the selected robot. */
  reveal() {
    const index = this.#scene.robot ? this.#list.items.indexOf(this.#scene.robot) : -1;
    if (index >= 0) {
      this.#list.reveal(index);
    }
  }

  draw() {
    const [first, end] = this.#list.range;
    this.#lanes.draw(this.#list.items.slice(first, end), this.#list.element.scrollTop - first * LANE_HEIGHT);
  }

  #robots() {
    const { robots, revision } = this.#scene.state;
    const query = this.search.value.trim();
    const matches = matcher(query);
    /** @param {RobotState} robot */
    const rank = (robot) =>
      [robot.name === query, robot.lacking.size > 0, revision?.robots.has(robot.name), true].indexOf(true);
    const found = [...robots.values()].filter(
      (robot) => !query || matches(`${robot.name} ${robot.health} ${robot.skills}`),
    );
    return robots.size > MOST_IN_FILE_ORDER ? found.sort((a, b) => rank(a) - rank(b)) : found;
  }
}

/** @type {(robot: RobotState, activity: string, loads: number) => Child[]} */
function rowOf(robot, activity, loads) {
  const skills = robot.skills
    .filter((skill) => skill !== "move" || robot.lacking.has(skill))
    .map((skill) => (robot.lacking.has(skill) ? h("s", { class: "bad" }, skill) : h("span", {}, skill)));
  return [
    icon(robot.health),
    h("b", { title: robot.name }, robot.name),
    h("span", { class: "skill-names" }, ...skills),
    loads > 0 && h("small", { title: `${count(loads, "load")} aboard` }, icon("load"), loads > 1 && String(loads)),
    robot.notableBattery !== null &&
      h("small", { title: "Battery" }, robot.charging && icon("charging"), percent(robot.notableBattery)),
    h(
      "span",
      { class: "unseen" },
      `${robot.health}. ${activity}${loads > 0 ? `, ${count(loads, "load")} aboard` : ""}`,
    ),
  ];
}
