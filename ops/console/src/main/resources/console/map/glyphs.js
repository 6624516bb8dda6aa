/** @import {Point} from "../api/types.js" */
/** @import {RobotState} from "../mission/robot-state.js" */
/** @import {Palette} from "../widgets/theme.js" */
/** @import {Easel} from "./ground.js" */

/** @typedef {CanvasRenderingContext2D} Pen */

/**
 * Strokes a line of points, given as x and y by turns, in units of `size` round a centre.
 * @type {(pen: Pen, x: number, y: number, size: number, ...lines: number[][]) => void}
 */
function trace(pen, x, y, size, ...lines) {
  pen.beginPath();
  for (const line of lines) {
    pen.moveTo(x + size * line[0], y + size * line[1]);
    for (let i = 2; i < line.length; i += 2) {
      pen.lineTo(x + size * line[i], y + size * line[i + 1]);
    }
  }
}

/** @type {(easel: Easel, route: Point[]) => void} */
export function follow({ pen, camera }, route) {
  pen.moveTo(camera.x(route[0][0]), camera.y(route[0][1]));
  for (let i = 1; i < route.length; i++) {
    pen.lineTo(camera.x(route[i][0]), camera.y(route[i][1]));
  }
}

/** @type {(pen: Pen, colour: string, width: number) => void} */
export function stroke(pen, colour, width) {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.lineCap = "round";
  pen.lineJoin = "round";
  pen.stroke();
}

/** @type {(pen: Pen, x: number, y: number, radius: number) => void} */
export function circle(pen, x, y, radius) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}

/** @type {(pen: Pen, x: number, y: number, size: number) => void} */
export const cross = (pen, x, y, size) => trace(pen, x, y, size, [-1, -1, 1, 1], [-1, 1, 1, -1]);

/**
 * A diamond for a task ahead, a tick for one done, and a slashed circle for one given up.
 * @type {(pen: Pen, palette: Palette, mark: "planned" | "done" | "waived", x: number, y: number) => void}
 */
export function drawTaskMark(pen, palette, mark, x, y) {
  if (mark === "planned") {
    trace(pen, x, y, 4.5, [0, -1, 1, 0, 0, 1, -1, 0, 0, -1]);
    stroke(pen, palette.muted, 1.5);
  } else if (mark === "done") {
    trace(pen, x, y, 4.5, [-1, 0.1, -0.3, 0.8, 1, -0.8]);
    stroke(pen, palette.good, 2);
  } else {
    circle(pen, x, y, 6);
    pen.fillStyle = palette.surface;
    pen.fill();
    pen.moveTo(x - 4, y + 4);
    pen.lineTo(x + 4, y - 4);
    stroke(pen, palette.bad, 2);
  }
}

/**
 * A disc if it is healthy, a triangle if it lacks a skill, and a crossed square if it lacks all.
 * @type {(pen: Pen, palette: Palette, health: RobotState["health"], x: number, y: number, colour: string) => void}
 */
export function drawRobot(pen, palette, health, x, y, colour) {
  if (health === "healthy") {
    circle(pen, x, y, 6);
  } else if (health === "impaired") {
    trace(pen, x, y, 9, [0, -1, 1, 0.75, -1, 0.75, 0, -1]);
  } else {
    trace(pen, x, y, 6.5, [-1, -1, 1, -1, 1, 1, -1, 1, -1, -1]);
  }
  stroke(pen, palette.surface, 3);
  pen.fillStyle = { healthy: colour, impaired: palette.warn, lost: palette.bad }[health];
  pen.fill();
  if (health === "impaired") {
    trace(pen, x, y, 1, [0, -2.8, 0, 1], [0, 4, 0, 4.1]);
    stroke(pen, palette.surface, 1.8);
  } else if (health === "lost") {
    cross(pen, x, y, 3);
    stroke(pen, palette.surface, 1.8);
  }
}

/**
 * A square for a load aboard or a bolt for charging, each at its own shoulder of a robot.
 * @type {(pen: Pen, palette: Palette, badge: "load" | "charging", x: number, y: number) => void}
 */
export function drawBadge(pen, palette, badge, x, y) {
  if (badge === "load") {
    trace(pen, x + 7, y - 8, 4, [-1, -1, 1, -1, 1, 1, -1, 1, -1, -1]);
  } else {
    trace(pen, x - 9, y - 9, 1.1, [1, -6.5, -4.5, 1, 0, 1, -1, 6.5, 4.5, -1, 0, -1, 1, -6.5]);
  }
  stroke(pen, palette.surface, 3);
  pen.fillStyle = badge === "load" ? palette.rule : palette.good;
  pen.fill();
}
