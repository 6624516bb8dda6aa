/** @import {RobotState, Span} from "../mission/robot-state.js" */
/** @import {Palette} from "../widgets/theme.js" */
/** @import {Scene} from "./scene.js" */
import { drawTaskMark } from "../map/glyphs.js";
import { number, roundUp } from "../text/format.js";
import { hatch, Sheet } from "../widgets/sheet.js";

export const LANE_HEIGHT = 26;
const AXIS_HEIGHT = 36;
const INSET = 12;
const LEAST_TICK_PIXELS = 70;

/** Paints the timelines of the robots in view, under an axis. */
export class Lanes {
  #scene;
  #sheet;

  /**
   * @param {Scene} scene
   * @param {() => void} onResize
   */
  constructor(scene, onResize) {
    this.#scene = scene;
    this.#sheet = new Sheet(onResize);
    this.element = this.#sheet.element;
  }

  /**
   * @param {RobotState[]} robots
   * @param {number} offset how many pixels of the first one's lane are scrolled away
   */
  draw(robots, offset) {
    const { source, palette } = this.#scene;
    const { width, height } = this.#sheet;
    if (width <= 2 * INSET) {
      return;
    }
    const pen = this.#sheet.begin();
    const [from, to] = source.window;
    const known = source.whole === source.state ? source.time : to;
    /** @param {number} time */
    const x = (time) => INSET + (Math.max(0, time - from) / (to - from)) * (width - 2 * INSET);
    pen.font = `11px ${palette.font}`;
    pen.textBaseline = "middle";
    this.#drawAxis(pen, x);
    pen.beginPath();
    pen.rect(0, AXIS_HEIGHT, width, height);
    pen.clip();
    robots.forEach(({ name }, index) => {
      const middle = AXIS_HEIGHT - offset + (index + 0.5) * LANE_HEIGHT;
      const robot = source.whole.robots.get(name);
      for (const span of robot?.spans.filter((each) => each.from < known && each.to > from) ?? []) {
        drawSpan(pen, palette, span, x(span.from), x(Math.min(span.to, known)), middle);
      }
      for (const time of robot?.finishes.filter((each) => each >= from) ?? []) {
        drawTaskMark(pen, palette, "done", x(time) + 7, middle);
      }
    });
    const now = Math.round(x(source.time));
    pen.globalCompositeOperation = "destination-out";
    pen.fillStyle = "rgb(0 0 0 / 50%)";
    pen.fillRect(now + (source.time < known ? 0 : width), 0, width, height);
    pen.globalCompositeOperation = "source-over";
    pen.fillStyle = palette.text;
    pen.fillRect(now, 0, 1, height);
  }

  /** @type {(pen: CanvasRenderingContext2D, x: (time: number) => number) => void} */
  #drawAxis(pen, x) {
    const { source, palette } = this.#scene;
    const { width, height } = this.#sheet;
    const [from, to] = source.window;
    const step = roundUp(((to - from) * LEAST_TICK_PIXELS) / width);
    for (let tick = Math.ceil(from / step); tick * step <= to; tick++) {
      const at = Math.round(x(tick * step));
      const label = `${number(tick * step)} s`;
      pen.fillStyle = palette.grid;
      pen.fillRect(at, 10, 1, height);
      pen.fillStyle = palette.muted;
      if (at + 4 + pen.measureText(label).width <= width) {
        pen.fillText(label, at + 4, 17);
      }
    }
    pen.fillStyle = palette.accent;
    for (const { time } of source.whole.revisions.filter((each) => each.number > 0 && each.time >= from)) {
      const at = Math.round(x(time));
      pen.fillRect(at, AXIS_HEIGHT - 6, 1, height);
      pen.beginPath();
      pen.moveTo(at - 4, AXIS_HEIGHT - 9);
      pen.lineTo(at + 5, AXIS_HEIGHT - 9);
      pen.lineTo(at + 0.5, AXIS_HEIGHT - 2);
      pen.fill();
    }
  }
}

/**
 * Travel is a pale bar, work a tall solid one, a loss hatched, and an impairment a dashed underline.
 * @type {(pen: CanvasRenderingContext2D, palette: Palette, span: Span, left: number, right: number, middle: number) => void}
 */
function drawSpan(pen, palette, { kind, label }, left, right, middle) {
  const width = Math.max(1, right - left - 1);
  const half = kind === "move" ? 7 : 8;
  pen.beginPath();
  if (kind === "impaired") {
    pen.moveTo(left, middle + 10);
    pen.lineTo(right, middle + 10);
    pen.setLineDash([4, 3]);
    pen.lineCap = "butt";
    pen.lineWidth = 2;
    pen.strokeStyle = palette.warn;
    pen.stroke();
    pen.setLineDash([]);
    return;
  }
  pen.roundRect(left, middle - half, width, 2 * half, 3);
  if (kind === "lost") {
    hatch(pen, palette.bad, { left, right, top: middle - half, bottom: middle + half });
    return;
  }
  pen.fillStyle = kind === "move" ? palette.accentWash : palette.good;
  pen.fill();
  const spare = width - pen.measureText(label).width;
  if (spare >= (kind === "move" ? 28 : 8)) {
    pen.fillStyle = kind === "move" ? palette.text : palette.surface;
    pen.fillText(label, left + spare / 2, middle + 0.5);
  }
}
