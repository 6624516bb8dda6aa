/** @import {OrderChange, OrderDropped, OrderSnapshot, Outlook, StopReached, TransportOrder} from "../api/types.js" */

/** Orders that have ended stay in the list until there are so many. */
const ENDED_KEPT = 1000;

/**
 * The order that a step's work belongs to, if any.
 * @param {string} task as a step names it
 */
export const orderOf = (task) => /^(?:stop \d+|return) of (.*)$/s.exec(task)?.[1];

/** Where one order stands. */
export class OrderState {
  /** @type {Omit<Outlook, "order">} */
  outlook = { robot: null, eta: null, waitingFor: null, needsPerson: false };
  /** @type {number[]} when each stop so far ended */
  made = [];
  /** @type {string | null} the robot that was last told to work on it */
  worker = null;
  begun = false;
  cancelled = false;
  unloaded = false;
  /** @type {{time: number, phase: "done" | "waived" | "cancelled", reason: string} | null} */
  end = null;

  /**
   * @param {TransportOrder} order
   * @param {number} added
   */
  constructor(order, added) {
    this.order = order;
    this.name = order.name;
    this.added = added;
  }

  /** @returns {"waiting" | "assigned" | "underway" | "done" | "waived" | "cancelled"} */
  get phase() {
    if (this.end) {
      return this.end.phase;
    }
    if (this.made.length > 0 || (this.begun && this.worker === this.robot)) {
      return "underway";
    }
    return this.outlook.robot === null ? "waiting" : "assigned";
  }

  get robot() {
    if (this.made.length > 0) {
      return this.worker;
    }
    return this.end ? null : this.cancelled && this.begun ? this.worker : this.outlook.robot;
  }

  /** The robot that has its load aboard. */
  get carrier() {
    return this.made.length === 0 || this.unloaded || this.end ? null : this.worker;
  }
}

/** The orders that are open, and those that ended last. */
export class Orders {
  /** @type {Map<string, OrderState>} as they came */
  open = new Map();
  /** @type {Map<string, OrderState>} as they ended */
  ended = new Map();

  /** @param {TransportOrder[]} orders those of the mission file */
  constructor(orders) {
    this.#add(0, orders);
  }

  /** @param {string} name */
  get(name) {
    return this.open.get(name) ?? this.ended.get(name);
  }

  /** @param {string} robot */
  aboard(robot) {
    return [...this.open.values()].filter((order) => order.carrier === robot).map(({ name }) => name);
  }

  /** @type {(time: number, change: OrderChange) => void} */
  change(time, { add, cancel, unload }) {
    this.#add(time, add);
    for (const order of cancel.flatMap((name) => this.open.get(name) ?? [])) {
      order.cancelled = true;
    }
    for (const order of unload.flatMap((name) => this.open.get(name) ?? [])) {
      order.unloaded = true;
    }
  }

  /** @param {Outlook[]} outlooks */
  expect(outlooks) {
    for (const outlook of outlooks) {
      Object.assign(this.open.get(outlook.order) ?? {}, { outlook });
    }
  }

  /** @param {StopReached & {time: number}} stop */
  reach({ type, task, robot, time, last }) {
    const order = this.open.get(orderOf(task) ?? "");
    if (!order) {
      return;
    }
    order.worker = robot;
    order.begun = type === "StopBegun";
    if (!order.begun) {
      order.made.push(time);
    }
    if (last) {
      const back = task.startsWith("return");
      this.#end(order, { time, phase: back ? "cancelled" : "done", reason: back ? "its load was taken back" : "" });
    }
  }

  /**
   * @param {OrderDropped & {time: number}} dropped
   * @returns {number} the penalty that it costs
   */
  drop({ order: name, cause, reason, time }) {
    const order = this.open.get(name);
    if (order) {
      this.#end(order, { time, phase: cause === "cancelled" ? "cancelled" : "waived", reason });
    }
    return order?.phase === "waived" ? order.order.penalty : 0;
  }

  /** @param {number} time at which the mission ended */
  abandon(time) {
    for (const order of [...this.open.values()]) {
      this.#end(order, { time, phase: "cancelled", reason: "the mission was aborted" });
    }
  }

  /** @param {OrderSnapshot[]} orders all that are open */
  restore(orders) {
    this.open.clear();
    for (const saved of orders.toSorted((a, b) => a.number - b.number)) {
      const { order, added, outlook, worker, cancelled, unloaded } = saved;
      const progress = { made: saved.made.map(({ time }) => time), begun: saved.begunAt !== null };
      const state = Object.assign(new OrderState(order, added), progress, { outlook, worker, cancelled, unloaded });
      this.open.set(order.name, state);
    }
  }

  /** @type {(time: number, orders: TransportOrder[]) => void} */
  #add(time, orders) {
    for (const order of orders) {
      this.open.set(order.name, new OrderState(order, time));
    }
  }

  /** @type {(order: OrderState, end: NonNullable<OrderState["end"]>) => void} */
  #end(order, end) {
    order.end = end;
    this.open.delete(order.name);
    this.ended.set(order.name, order);
    if (this.ended.size > ENDED_KEPT) {
      this.ended.delete(this.ended.keys().next().value ?? "");
    }
  }
}
