/** @import {OrderState} from "../mission/orders.js" */
/** @import {Scene} from "./scene.js" */
/** @import {Tab} from "./tabs.js" */

import { capitalised } from "../text/format.js";
import { orderIcon, orderText } from "../text/phrases.js";
import { h } from "../widgets/dom.js";
import { icon } from "../widgets/icons.js";
import { VirtualList } from "../widgets/virtual-list.js";

/**
 * The open orders as they came, and then those that have ended, newest first.
 * @type {(scene: Scene) => Tab}
 */
export function ordersTab(scene) {
  /** @type {VirtualList<OrderState>} */
  const list = new VirtualList({
    label: "Orders",
    rowHeight: 44,
    inputs: (order) => [order.name, order.phase, orderText(order)],
    build: (order) => [
      icon(orderIcon(order)),
      h(
        "span",
        { class: "two-lines" },
        h("span", {}, order.name),
        h("small", { class: order.outlook.needsPerson && !order.end && "bad" }, orderText(order)),
      ),
      h("span", { class: "state" }, capitalised(order.phase)),
    ],
    isSelected: ({ name }) => scene.isSelected("order", name),
    choose: ({ name }) => scene.select({ kind: "order", name }),
  });
  return {
    title: "Orders",
    element: list.element,
    inputs: () => [scene.state.agenda.version],
    show(matches) {
      const { open, ended } = scene.state.orders;
      const found = matches
        ? [...open.values(), ...[...ended.values()].reverse()].filter((order) =>
            matches(`${order.name} ${order.phase} ${orderText(order)}`),
          )
        : list.items;
      list.show(found, "No order to show.");
    },
  };
}
