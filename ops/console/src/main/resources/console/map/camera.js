/** @import {Model, Point} from "../api/types.js" */

const MARGIN = 16;
const LEGEND = { width: 130, height: 38, listHeight: 290 };
const LEAST_ZOOM = 0.5;
const MOST_PIXELS_A_METRE = 2000;

/** Maps metres (y north) to pixels (y down). */
export class Camera {
  /** Pixels a metre. */
  scale = 1;
  width = 0;
  height = 0;
  /** Rises with every change. */
  version = 0;
  #bounds;
  #west = 0;
  #north = 0;
  #fitted = true;

  /** @param {Model["bounds"]} bounds */
  constructor(bounds) {
    this.#bounds = bounds;
  }

  /** @param {number} metres */
  x(metres) {
    return (metres - this.#west) * this.scale;
  }

  /** @param {number} metres */
  y(metres) {
    return (this.#north - metres) * this.scale;
  }

  /** @type {(x: number, y: number) => Point} */
  toWorld(x, y) {
    return [this.#west + x / this.scale, this.#north - y / this.scale];
  }

  /**
   * Whether a point is in view, or within so many pixels of it.
   * @type {(x: number, y: number, slack: number) => boolean}
   */
  sees(x, y, slack) {
    const across = this.x(x);
    const down = this.y(y);
    return across >= -slack && across <= this.width + slack && down >= -slack && down <= this.height + slack;
  }

  /** @type {(width: number, height: number) => void} */
  resize(width, height) {
    this.width = width;
    this.height = height;
    this.version++;
    if (this.#fitted) {
      this.fit();
    }
  }

  /** Shows the whole workspace, and keeps doing so until the user moves the map. */
  fit() {
    const [minX, minY, maxX, maxY] = this.#bounds;
    this.scale = this.#fittingScale();
    this.centre((minX + maxX) / 2, (minY + maxY) / 2);
    this.pan(0, this.roomBeside ? 0 : -LEGEND.height / 2);
    this.#fitted = true;
  }

  /** @type {(x: number, y: number) => void} */
  centre(x, y) {
    const [midX, midY] = this.toWorld(this.width / 2, this.height / 2);
    this.pan((midX - x) * this.scale, (y - midY) * this.scale);
  }

  /** @type {(right: number, down: number) => void} */
  pan(right, down) {
    this.#west -= right / this.scale;
    this.#north += down / this.scale;
    this.#fitted = false;
    this.version++;
  }

  /**
   * Zooms about a pixel.
   * @param {number} factor
   */
  zoom(factor, x = this.width / 2, y = this.height / 2) {
    const [worldX, worldY] = this.toWorld(x, y);
    this.scale = Math.max(LEAST_ZOOM * this.#fittingScale(), Math.min(MOST_PIXELS_A_METRE, this.scale * factor));
    this.pan(x - this.x(worldX), y - this.y(worldY));
  }

  /** Whether the legend fits beside the whole workspace, rather than below it. */
  get roomBeside() {
    const [minX, , maxX] = this.#bounds;
    return this.height > LEGEND.listHeight && (maxX - minX) * this.#scaleFor(0) <= this.width - 2 * LEGEND.width;
  }

  #fittingScale() {
    return this.#scaleFor(this.roomBeside ? 0 : LEGEND.height);
  }

  /** @param {number} reserved pixels at the bottom */
  #scaleFor(reserved) {
    const [minX, minY, maxX, maxY] = this.#bounds;
    const across = Math.max(1, this.width - 2 * MARGIN);
    const down = Math.max(1, this.height - 2 * MARGIN - reserved);
    return Math.min(across / (maxX - minX), down / (maxY - minY));
  }
}
