const SVG = "http://www.w3.org/2000/svg";
const RING = "M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5";

/** Strokes on a grid of 16. Every state has a shape of its own, so none rests on colour. */
const PATHS = {
  healthy: "M8 4.5a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7",
  impaired: "M8 2 14.5 13.5h-13zM8 6.5v3M8 11.4v.1",
  lost: "M2.5 2.5h11v11h-11zM5.75 5.75l4.5 4.5M10.25 5.75l-4.5 4.5",
  planned: "M8 3l5 5-5 5-5-5z",
  done: "M3 8.5l3.5 3.5 6.5-8",
  waived: `${RING}M3.6 12.4l8.8-8.8`,
  rule: `${RING}M5 8h6`,
  handOver: "M2 8h11.5M9.5 4l4 4-4 4",
  revision: "M2 12h3c4 0 2-7 6-7h3M11.5 2.5 14 5l-2.5 2.5",
  gain: `${RING}M8 5v6M5 8h6`,
  note: "M8 7.25a.75.75 0 1 0 0 1.5.75.75 0 0 0 0-1.5",
  play: "M4.5 2.75v10.5L13 8z",
  pause: "M5.25 3v10M10.75 3v10",
  stop: "M3.5 3.5h9v9h-9z",
  repeat: "M2.5 7.5v-.5a3 3 0 0 1 3-3H13M11 2l2 2-2 2M13.5 8.5V9a3 3 0 0 1-3 3H3M5 14l-2-2 2-2",
  replay: "M2.5 8a5.5 5.5 0 1 0 1.7-4L2.5 5.6M2.5 2.3v3.3h3.3",
  previous: "M12.5 3.5v9L6 8zM3.5 3.5v9",
  next: "M3.5 3.5v9L10 8zM12.5 3.5v9",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  close: "M4 4l8 8M12 4l-8 8",
  download: "M8 2v8M4.5 6.75 8 10.25l3.5-3.5M2.5 13.5h11",
  file: "M9 1.75H3.5v12.5h9v-9zM9 1.75v3.5h3.5",
  shield: "M8 1.5 2.5 3.5v4c0 3.5 2.5 5.8 5.5 7 3-1.2 5.5-3.5 5.5-7v-4zM5.6 8l1.7 1.7 3.2-3.4",
  theme: `${RING}M8 1.75v12.5M8 5h5.3M8 8h6M8 11h5.3`,
  keyboard: "M1.5 4h13v8.5h-13zM4.2 6.8h.1M6.7 6.8h.1M9.2 6.8h.1M11.7 6.8h.1M5 9.8h6",
  load: "M2.5 4.5h11v9h-11zM2.5 4.5l2-2.5h7l2 2.5M6.5 7.5h3",
  charging: "M9 1.5 3.5 9H8l-1 5.5L12.5 7H8z",
  fold: "M4 6l4 4 4-4",
  back: "M14 8H2.5M6.5 4l-4 4 4 4",
};

/** @typedef {keyof typeof PATHS} IconName */

/** @param {IconName} name */
export function icon(name) {
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("class", `icon icon-${name}`);
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(SVG, "path")).setAttribute("d", PATHS[name]);
  return svg;
}
