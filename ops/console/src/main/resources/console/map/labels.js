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
 * @property {boolean} urgent whether it shows even where it covers a robot or a task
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
  /** @type {Map<string, OffscreenCanvas>} those of the last frame, by their content */
  #pictures = new Map();
  /** @type {{box: Box, lines: Line[]}[]} */
  #written = [];

  /**
   * @param {Easel} easel
   * @param {Label[]} labels
   */
  write(easel, labels) {
    const sides = new Map();
    const kept = new Map();
    const points = labels.map(({ x, y }) => ({ left: x - 6, top: y - 6, right: x + 6, bottom: y + 6 }));
    this.#written = [];
    for (const label of labels) {
      const pictures = label.lines.map(({ runs }) => {
        const content = JSON.stringify([devicePixelRatio, runs]);
        const picture = kept.get(content) ?? this.#pictures.get(content) ?? typeset(easel, runs);
        kept.set(content, picture);
        return picture;
      });
      const boxes = boxesFor(label, Math.max(...pictures.map(({ width }) => width)) / devicePixelRatio);
      const order = [this.#sides.get(label.key) ?? 0, ...SIDES.keys()];
      const inView = order.filter((each) => isWithin(boxes[each], easel.camera));
      const free = inView.filter((each) => !this.#written.some(({ box }) => overlap(box, boxes[each])));
      const clear = free.find((each) => !points.some((point) => overlap(point, boxes[each])));
      const side = clear ?? (label.urgent ? free[0] : undefined);
      if (side !== undefined) {
        sides.set(label.key, side);
        this.#written.push({ box: boxes[side], lines: label.lines });
        paste(easel.pen, pictures, boxes[side], SIDES[side][0]);
      }
    }
    this.#sides = sides;
    this.#pictures = kept;
  }

  /** @type {(x: number, y: number) => Subject | null} */
  subjectAt(x, y) {
    const hit = this.#written.find(({ box }) => overlap(box, { left: x, top: y, right: x, bottom: y }));
    return hit?.lines[Math.floor((y - hit.box.top) / LINE_HEIGHT)]?.subject ?? null;
  }
}

/** @type {(label: Label, width: number) => Box[]} */
function boxesFor({ x, y, gap, lines }, width) {
  const height = lines.length * LINE_HEIGHT;
  return SIDES.map(([across, down]) => {
    const reach = across && down ? gap * Math.SQRT1_2 : gap;
    const left = Math.round(x + across * reach + ((across - 1) * width) / 2);
    const top = Math.round(y + down * reach + ((down - 1) * height) / 2);
    return { left, top, right: left + width, bottom: top + height };
  });
}

/**
 * Lines are flush with the side that faces their point.
 * @type {(pen: CanvasRenderingContext2D, pictures: OffscreenCanvas[], box: Box, across: number) => void}
 */
function paste(pen, pictures, box, across) {
  pictures.forEach((picture, index) => {
    const width = picture.width / devicePixelRatio;
    const left = Math.round(box.left + ((box.right - box.left - width) * (1 - across)) / 2);
    pen.drawImage(picture, left, box.top + index * LINE_HEIGHT, width, picture.height / devicePixelRatio);
  });
}

/**
 * A picture of one line, with a halo so that it reads over a route or a wall.
 * @type {(easel: Easel, runs: Run[]) => OffscreenCanvas}
 */
function typeset({ pen: ruler, palette }, runs) {
  let end = PADDING;
  const placed = runs.map((run) => {
    const font = `${run.bold ? "600 12px" : "11px"} ${palette.font}`;
    const left = end;
    ruler.font = font;
    end += ruler.measureText(run.text).width;
    return { ...run, font, left, width: end - left };
  });
  const picture = new OffscreenCanvas(
    Math.ceil((end + PADDING) * devicePixelRatio),
    Math.ceil(LINE_HEIGHT * devicePixelRatio),
  );
  const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (picture.getContext("2d"));
  const middle = Math.round(LINE_HEIGHT / 2);
  pen.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(pen, { textBaseline: "middle", lineJoin: "round", lineWidth: 5, strokeStyle: palette.surface });
  for (const { text, font, left } of placed) {
    pen.font = font;
    pen.strokeText(text, left, middle);
  }
  for (const { text, font, left, width, colour, struck } of placed) {
    pen.font = font;
    pen.fillStyle = colour;
    pen.fillText(text, left, middle);
    if (struck) {
      pen.fillRect(left, middle, width, 1);
    }
  }
  return picture;
}

/** @type {(a: Box, b: Box) => boolean} */
const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** @type {(box: Box, view: {width: number, height: number}) => boolean} */
const isWithin = (box, view) => box.left >= 0 && box.top >= 0 && box.right <= view.width && box.bottom <= view.height;
