/** @import {Point} from "../api/types.js" */
/** @import {Scene} from "../panels/scene.js" */
/** @import {Steering} from "../panels/steering.js" */
/** @import {Easel} from "./ground.js" */
import { button } from "../widgets/controls.js";
import { h, refill } from "../widgets/dom.js";
import { toast } from "../widgets/toasts.js";
import { circle, follow, stroke } from "./glyphs.js";
import { nodeNearest, shapesAt } from "./sites.js";

/** Pixels within which a click means a region, or the first corner. */
const SNAP = 10;
const HINTS = {
  task: "Point at the task's place.",
  closure: "Point at each corner of the area. Two corners make a rectangle.",
};

/** Lets an operator point at a new task's place, or draw an area to close. Its element is the bar for that. */
export class Sketch {
  element = h("div", { class: "sketch-bar" });
  /** @type {keyof typeof HINTS | null} */
  tool = null;
  /** @type {Point[]} */
  #points = [];
  #scene;
  #steering;
  #onChange;

  /**
   * @param {Scene} scene
   * @param {Steering} steering
   * @param {() => void} onChange
   */
  constructor(scene, steering, onChange) {
    this.#scene = scene;
    this.#steering = steering;
    this.#onChange = onChange;
  }

  /** @param {Sketch["tool"]} tool null to stop */
  use(tool) {
    this.tool = tool;
    this.#points = [];
    this.update();
    this.#onChange();
  }

  update() {
    const { ended } = this.#scene.state;
    this.element.hidden = ended;
    if (ended && this.tool) {
      this.use(null);
    }
    refill(this.element, [this.tool], () => this.#controls());
  }

  /** @type {(at: Point, pixelsAMetre: number) => void} */
  point(at, pixelsAMetre) {
    const slack = SNAP / pixelsAMetre;
    const { state } = this.#scene;
    const [first] = this.#points;
    /** @type {Point} */
    const rounded = [Number(at[0].toFixed(2)), Number(at[1].toFixed(2))];
    if (this.tool === "task") {
      // Where there are lanes, a task is done at a node.
      const spot = nodeNearest(state.model.lanes, at) ?? rounded;
      const regions = shapesAt([...state.amendments.regions.values()], at, slack);
      this.#points = [spot];
      this.#steering.addTask(state, spot, regions, () => this.use(null));
    } else if (this.#points.length > 2 && Math.hypot(at[0] - first[0], at[1] - first[1]) <= slack) {
      this.#close();
    } else if (String(rounded) !== String(this.#points.at(-1))) {
      this.#points.push(rounded);
    }
    this.#onChange();
  }

  /** @type {(easel: Easel, byKeyboard: boolean) => void} */
  draw(easel, byKeyboard) {
    if (this.tool === null) {
      return;
    }
    const { pen, camera, palette } = easel;
    if (this.#points.length > 1) {
      pen.beginPath();
      follow(easel, this.#outline());
      pen.closePath();
      pen.fillStyle = palette.region;
      pen.fill();
      stroke(pen, palette.warn, 2);
    }
    pen.fillStyle = this.tool === "task" ? palette.accent : palette.warn;
    for (const [x, y] of this.#points) {
      circle(pen, camera.x(x), camera.y(y), 4.5);
      pen.fill();
    }
    if (byKeyboard) {
      pen.fillRect(camera.width / 2 - 12, camera.height / 2 - 1, 24, 2);
      pen.fillRect(camera.width / 2 - 1, camera.height / 2 - 12, 2, 24);
    }
  }

  #controls() {
    const small = { class: "small" };
    if (this.tool === null) {
      return [
        button("planned", "Add a task", () => this.use("task"), small),
        button("rule", "Close an area", () => this.use("closure"), small),
      ];
    }
    const undo = () => {
      this.#points.pop();
      this.#onChange();
    };
    return [
      h("p", { role: "status" }, HINTS[this.tool]),
      this.tool === "closure" && button(null, "Undo", undo, small),
      this.tool === "closure" && button(null, "Done", () => this.#close(), { class: "small primary" }),
      button(null, "Never mind", () => this.use(null), small),
    ];
  }

  /** @returns {Point[]} */
  #outline() {
    const [from, to] = this.#points;
    return this.#points.length === 2 ? [from, [to[0], from[1]], to, [from[0], to[1]]] : this.#points;
  }

  #close() {
    if (this.#points.length < 2) {
      toast("An area needs at least two corners.");
    } else {
      this.#steering.closeArea(this.#scene.state, this.#outline(), () => this.use(null));
    }
  }
}
