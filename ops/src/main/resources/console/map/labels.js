/** @import {Subject} from "../mission/feed.js" */
/** @import {Easel} from "./ground.js" */

/**
 * @typedef {{text: string, colour: string, bold?: boolean, struck?: boolean}} Run
 * @typedef {{runs: Run[], subject: Subject | null}} Line
 * @typedef {{left: number, top: number, right: number, bottom: number}} Box
 */

/**
 * Lines of text beside a point.
 *
 * @typedef {object} Label
 * @property {string} key the same in every frame, so that it keeps to its side
 * @property {number} x
 * @property {number} y
 * @property {number} gap pixels to keep from the point
 * @property {Line[]} lines
 * @property {boolean} urgent whether it shows even where there is no room
 */

const LINE_HEIGHT = 15;
const PADDING = 3;
/** Right, left, below, above, then the corners. */
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
  [1, 1],
  [1, -1],
  [-1, 1],
  [-1, -1],
];

/** Writes labels where they cover no other, the first ones first. */
export class Labeller {
  /** @type {Map<string, number>} */
  #sides = new Map();
  /** @type {Map<string, number>} */
  #widths = new Map();
  /** @type {{box: Box, lines: Line[]}[]} */
  #written = [];

  /**
   * @param {Easel} easel
   * @param {Label[]} labels
   */
  write(easel, labels) {
    const sides = new Map();
    const points = labels.map(({ x, y }) => ({ left: x - 6, top: y - 6, right: x + 6, bottom: y + 6 }));
    this.#written = [];
    easel.pen.textBaseline = "middle";
    for (const label of labels) {
      const boxes = this.#boxesFor(easel, label);
      const order = [this.#sides.get(label.key) ?? 0, ...SIDES.keys()];
      const inView = order.filter((each) => isWithin(boxes[each], easel.camera));
      const free = inView.filter((each) => !this.#written.some(({ box }) => overlap(box, boxes[each])));
      const side =
        free.find((each) => !points.some((point) => overlap(point, boxes[each]))) ??
        (label.urgent ? (free[0] ?? inView[0]) : undefined);
      if (side !== undefined) {
        sides.set(label.key, side);
        this.#written.push({ box: boxes[side], lines: label.lines });
      }
    }
    this.#sides = sides;
    for (const { box, lines } of this.#written.toReversed()) {
      this.#draw(easel, box, lines);
    }
  }

  /** @type {(x: number, y: number) => Subject | null} */
  subjectAt(x, y) {
    const hit = this.#written.find(({ box }) => overlap(box, { left: x, top: y, right: x, bottom: y }));
    return hit?.lines[Math.floor((y - hit.box.top) / LINE_HEIGHT)]?.subject ?? null;
  }

  /** @type {(easel: Easel, label: Label) => Box[]} */
  #boxesFor(easel, { x, y, gap, lines }) {
    const widths = lines.map(({ runs }) => runs.reduce((sum, run) => sum + this.#widthOf(easel, run), 0));
    const width = Math.max(...widths) + 2 * PADDING;
    const height = lines.length * LINE_HEIGHT;
    return SIDES.map(([across, down]) => {
      const reach = across && down ? gap * Math.SQRT1_2 : gap;
      const left = x + across * reach + ((across - 1) * width) / 2;
      const top = y + down * reach + ((down - 1) * height) / 2;
      return { left, top, right: left + width, bottom: top + height };
    });
  }

  /** @type {(easel: Easel, run: Run) => number} */
  #widthOf(easel, run) {
    const key = `${run.bold}${run.text}`;
    let width = this.#widths.get(key);
    if (width === undefined) {
      easel.pen.font = fontOf(easel, run);
      width = easel.pen.measureText(run.text).width;
      this.#widths.set(key, width);
    }
    return width;
  }

  /** @type {(easel: Easel, box: Box, lines: Line[]) => void} */
  #draw(easel, box, lines) {
    const { pen, palette } = easel;
    pen.globalAlpha = 0.82;
    pen.fillStyle = palette.surface;
    pen.fillRect(box.left, box.top, box.right - box.left, box.bottom - box.top);
    pen.globalAlpha = 1;
    lines.forEach(({ runs }, index) => {
      const y = Math.round(box.top + (index + 0.5) * LINE_HEIGHT);
      let x = box.left + PADDING;
      for (const run of runs) {
        const width = this.#widthOf(easel, run);
        pen.font = fontOf(easel, run);
        pen.fillStyle = run.colour;
        pen.fillText(run.text, x, y);
        if (run.struck) {
          pen.fillRect(x, y, width, 1);
        }
        x += width;
      }
    });
  }
}

/** @type {(easel: Easel, run: Run) => string} */
const fontOf = ({ palette }, { bold }) => `${bold ? "600 12px" : "11px"} ${palette.font}`;

/** @type {(a: Box, b: Box) => boolean} */
const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** @type {(box: Box, view: {width: number, height: number}) => boolean} */
const isWithin = (box, view) => box.left >= 0 && box.top >= 0 && box.right <= view.width && box.bottom <= view.height;
