/** @import {TaskState} from "../mission/agenda.js" */
/** @import {OrderState} from "../mission/orders.js" */
/** @import {RobotState} from "../mission/robot-state.js" */
/** @import {Child} from "../widgets/dom.js" */
/** @import {IconName} from "../widgets/icons.js" */
/** @import {Scene} from "./scene.js" */
/** @import {Steering} from "./steering.js" */
import { isResting } from "../mission/agenda.js";
import { capitalised, list, number, percent, seconds } from "../text/format.js";
import { activityText, obstacleText, orderIcon, orderText, price, restOfReason } from "../text/phrases.js";
import { iconButton } from "../widgets/controls.js";
import { h, refill, setText } from "../widgets/dom.js";
import { icon } from "../widgets/icons.js";

const MOST_TASKS = 6;

/** The selected robot with its controls, the selected task with the reasons for its waiver, an order or a closed area. */
export class Inspector {
  element = h("section", { class: "inspector", "aria-label": "Selection", hidden: true, tabindex: -1 });
  #scene;
  #steering;
  #activity = h("p", { class: "muted" });
  #tasks = h("p", { class: "names" });

  /**
   * @param {Scene} scene
   * @param {Steering | null} steering null where there is nothing to control, or no right to
   */
  constructor(scene, steering) {
    this.#scene = scene;
    this.#steering = steering;
  }

  update() {
    const { robot, task, order, closure, state, source } = this.#scene;
    this.element.hidden = !robot && !task && !order && !closure;
    if (robot) {
      const tasks = robot.legs.flatMap((leg) => (leg.task && state.agenda.due.has(leg.step) ? [leg.task] : []));
      const place = `${robot.x.toFixed(1)}, ${robot.y.toFixed(1)}`;
      const battery = robot.battery === null ? [] : [`battery\u00a0${percent(robot.battery)}`];
      const loads = [...state.amendments.loadsOf(robot.name), ...state.orders.aboard(robot.name)];
      setText(this.#activity, [activityText(robot, source.time), place, ...battery].join(" · "));
      this.#showTasks("Tasks ahead:", tasks);
      const inputs = [
        robot,
        robot.takenOut,
        robot.windingDown,
        robot.carriedOff,
        state.ended,
        ...robot.lacking,
        null,
        ...loads,
      ];
      refill(this.element, inputs, () => this.#describeRobot(robot, loads));
    } else if (task) {
      const inputs = [task, task.outlook, task.robot, task.waiver, task.ending, task.failedBy.size, state.ended];
      // A click on a region finds only the first of its tasks.
      const others = [...state.agenda.tasks.values()]
        .filter((other) => other !== task && other.task.region === task.task.region && other.steps.size > 0)
        .map(({ name }) => name);
      this.#showTasks("Also here:", others);
      refill(this.element, inputs, () => this.#describeTask(task));
    } else if (order) {
      const inputs = [order, order.phase, order.made.length, order.cancelled, orderText(order), state.ended];
      refill(this.element, inputs, () => this.#describeOrder(order));
    } else if (closure) {
      refill(this.element, [closure, state.ended], () => [
        this.#title("rule", closure.name, "closed"),
        h("p", { class: "muted" }, "No robot enters it. One that is inside may leave."),
        !state.ended && this.#steering && h("footer", {}, this.#steering.closureControl(closure.name)),
      ]);
    }
  }

  /** @type {(heading: string, tasks: string[]) => void} */
  #showTasks(heading, tasks) {
    const links = () =>
      tasks
        .slice(0, MOST_TASKS)
        .map((name) => (isResting(name) ? h("span", {}, name) : this.#scene.link("task", name)));
    refill(this.#tasks, [heading, ...tasks], () =>
      tasks.length > 0 ? [heading, ...links(), tasks.length > MOST_TASKS && "…"] : [],
    );
  }

  /** @type {(symbol: IconName, name: Child, remark: string) => HTMLElement} */
  #title(symbol, name, remark) {
    const close = iconButton("close", "Close", () => this.#scene.select(null));
    return h("header", {}, icon(symbol), h("h2", {}, name, h("small", {}, ` ${remark}`)), close);
  }

  /** @type {(robot: RobotState, loads: string[]) => Child[]} */
  #describeRobot(robot, loads) {
    const steering = this.#scene.state.ended ? null : this.#steering;
    const skills = robot.skills.map((skill) =>
      h(
        "li",
        {},
        robot.lacking.has(skill) ? h("span", { class: "bad" }, h("s", {}, skill), " lost") : h("span", {}, skill),
        steering?.skillControl(robot, skill),
      ),
    );
    const aboard = loads.map((pick) =>
      h(
        "li",
        {},
        h("span", {}, "Load from ", this.#scene.link(this.#scene.state.orders.get(pick) ? "order" : "task", pick)),
        steering?.loadControl(robot, pick),
      ),
    );
    return [
      this.#title(robot.health, robot.name, robot.health),
      this.#activity,
      this.#tasks,
      h("ul", { class: "skills", "aria-label": "Skills" }, ...skills),
      aboard.length > 0 && h("ul", { class: "skills", "aria-label": "Loads" }, ...aboard),
      steering && h("footer", {}, ...steering.robotControls(robot)),
    ];
  }

  /** @param {OrderState} state */
  #describeOrder(state) {
    const { order, made, added } = state;
    const stops = order.stops.map(({ skill, region, due }, index) => {
      const reached = index < made.length - (state.cancelled && state.phase === "cancelled" ? 1 : 0);
      const times = [
        reached && `made at ${seconds(made[index])}`,
        due !== "Infinity" && `due at ${seconds(added + due)}`,
      ];
      return h("li", {}, [`${capitalised(skill)} in ${region}`, ...times.filter(Boolean)].join(", "));
    });
    const controls = (!state.end && this.#steering?.orderControls(state)) || [];
    return [
      this.#title(orderIcon(state), state.name, state.phase),
      h(
        "p",
        { class: "muted" },
        `Added at ${seconds(added)}, priority ${order.priority}, penalty ${number(order.penalty)}`,
      ),
      h("ul", { class: "reasons", "aria-label": "Stops" }, ...stops),
      h("p", {}, capitalised(orderText(state))),
      controls.some(Boolean) && h("footer", {}, ...controls),
    ];
  }

  /** @param {TaskState} state */
  #describeTask(state) {
    const { task, robot, ending, outlook } = state;
    const by = robot !== null && this.#scene.link("robot", robot);
    const when = ending ? ` at ${seconds(ending.time)}` : "";
    const fate = {
      planned: ["Assigned to ", by],
      done: ["Done by ", by, when],
      "to-waive": ["It will be waived, because:"],
      waived: [`It was waived${when}, because:`],
      cancelled: ["It is cancelled."],
      unplanned: ["The plan does not need it now."],
    }[outlook];
    const controls = (!this.#scene.state.ended && this.#steering?.taskControls(state)) || [];
    return [
      state.givenUp
        ? this.#title("waived", h("s", {}, task.name), price(task))
        : this.#title(outlook === "done" ? "done" : "planned", task.name, price(task)),
      h("p", { class: "muted" }, `${capitalised(task.skill)} in ${task.region} for ${number(task.duration)} s`),
      task.sameRobotAs && h("p", {}, "Delivers the load from ", this.#scene.link("task", task.sameRobotAs)),
      state.failedBy.size > 0 && h("p", { class: "bad" }, `Failed by ${list([...state.failedBy], 3)}`),
      h("p", {}, ...fate),
      state.givenUp && this.#reasons(state),
      this.#tasks,
      controls.some(Boolean) && h("footer", {}, ...controls),
    ];
  }

  /** @param {TaskState} state */
  #reasons({ waiver, task }) {
    const rest = waiver ? restOfReason(waiver, task) : "";
    const obstacles = (waiver?.obstacles ?? []).map((obstacle) =>
      h("li", {}, this.#scene.link("robot", obstacle.robot), ` ${obstacleText(obstacle, this.#scene.state.agenda)}`),
    );
    return h("ul", { class: "reasons", "aria-label": "Why it is waived" }, ...obstacles, rest && h("li", {}, rest));
  }
}
