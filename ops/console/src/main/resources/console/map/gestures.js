/** @import {Camera} from "./camera.js" */

export const ZOOM_STEP = 1.5;
const PAN_STEP = 60;
/** A press that travels fewer pixels than this is a click. */
const CLICK_SLOP = 5;

/**
 * Lets mouse, touch and keyboard move the camera.
 * @type {(surface: HTMLElement, camera: Camera, onClick: (x: number, y: number) => void) => void}
 */
export function listenForGestures(surface, camera, onClick) {
  /** @type {Map<number, PointerEvent>} */
  const pointers = new Map();
  let travelled = 0;

  surface.addEventListener("pointerdown", (event) => {
    if (event.button === 0) {
      surface.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, event);
      travelled = pointers.size > 1 ? Infinity : 0;
    }
  });
  surface.addEventListener("pointermove", (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) {
      return;
    }
    const other = [...pointers.values()].find((each) => each !== before);
    pointers.set(event.pointerId, event);
    travelled += gap(before, event);
    if (other) {
      camera.zoom(gap(event, other) / (gap(before, other) || 1), other.offsetX, other.offsetY);
    } else if (travelled >= CLICK_SLOP) {
      camera.pan(event.clientX - before.clientX, event.clientY - before.clientY);
    }
  });
  surface.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && travelled < CLICK_SLOP) {
      onClick(event.offsetX, event.offsetY);
    }
  });
  // Or the click that follows a tap would land in the dialog that the tap has opened.
  surface.addEventListener("touchend", (event) => event.cancelable && event.preventDefault());
  surface.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  surface.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      camera.zoom(Math.exp(-pixels / 400), event.offsetX, event.offsetY);
    },
    { passive: false },
  );

  /** @type {Record<string, (() => void) | undefined>} */
  const keys = {
    ArrowLeft: () => camera.pan(PAN_STEP, 0),
    ArrowRight: () => camera.pan(-PAN_STEP, 0),
    ArrowUp: () => camera.pan(0, PAN_STEP),
    ArrowDown: () => camera.pan(0, -PAN_STEP),
    "+": () => camera.zoom(ZOOM_STEP),
    "=": () => camera.zoom(ZOOM_STEP),
    "-": () => camera.zoom(1 / ZOOM_STEP),
    0: () => camera.fit(),
    Enter: () => onClick(camera.width / 2, camera.height / 2),
  };
  surface.addEventListener("keydown", (event) => {
    const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : keys[event.key];
    if (action) {
      event.preventDefault();
      action();
    }
  });
}

/** @type {(a: PointerEvent, b: PointerEvent) => number} */
const gap = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
