import { h } from "./dom.js";

/** A canvas that fills its box at the screen's resolution, and is drawn on in CSS pixels. */
export class Sheet {
  element = h("canvas", { "aria-hidden": "true" });
  pen = /** @type {CanvasRenderingContext2D} */ (this.element.getContext("2d"));
  width = 0;
  height = 0;

  /** @param {() => void} onResize */
  constructor(onResize) {
    new ResizeObserver(([{ contentRect }]) => {
      this.width = contentRect.width;
      this.height = contentRect.height;
      onResize();
    }).observe(this.element);
  }

  /** Wipes it, and returns the pen. */
  begin() {
    const width = Math.round(this.width * devicePixelRatio);
    const height = Math.round(this.height * devicePixelRatio);
    if (this.element.width !== width || this.element.height !== height) {
      this.element.width = width;
      this.element.height = height;
    }
    this.pen.reset();
    this.pen.scale(devicePixelRatio, devicePixelRatio);
    return this.pen;
  }
}

/**
 * Fills the current path with diagonal lines.
 * @type {(pen: CanvasRenderingContext2D, colour: string, box: {left: number, top: number, right: number, bottom: number}) => void}
 */
export function hatch(pen, colour, { left, top, right, bottom }) {
  const gap = 7;
  pen.save();
  pen.clip();
  pen.beginPath();
  for (let sum = Math.floor((left + top) / gap) * gap; sum < right + bottom; sum += gap) {
    pen.moveTo(sum - top, top);
    pen.lineTo(sum - bottom, bottom);
  }
  pen.setLineDash([]);
  pen.lineWidth = 1;
  pen.globalAlpha *= 0.45;
  pen.strokeStyle = colour;
  pen.stroke();
  pen.restore();
}
