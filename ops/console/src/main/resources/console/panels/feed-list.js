/** @import {FeedLine, Topic} from "../mission/feed.js" */
/** @import {IconName} from "../widgets/icons.js" */
/** @import {Scene} from "./scene.js" */
/** @import {Tab} from "./tabs.js" */
import { seconds } from "../text/format.js";
import { h } from "../widgets/dom.js";
import { icon } from "../widgets/icons.js";
import { VirtualList } from "../widgets/virtual-list.js";

/** @type {Record<Topic, IconName>} */
const ICONS = {
  loss: "impaired",
  gain: "gain",
  revision: "revision",
  "hand-over": "handOver",
  waiver: "waived",
  done: "done",
  note: "note",
};

/**
 * What has happened, in plain words, newest first.
 * @type {(scene: Scene) => Tab}
 */
export function feedTab(scene) {
  /** @type {VirtualList<FeedLine>} */
  const list = new VirtualList({
    label: "Feed",
    rowHeight: 44,
    inputs: (line) => [line],
    build: ({ time, topic, text }) => [
      h("time", {}, seconds(time)),
      icon(ICONS[topic]),
      h("span", { class: "sentence", title: text }, text),
    ],
    isSelected: () => false,
    choose: (line) => line.subject && scene.select(line.subject),
  });
  return {
    title: "Feed",
    element: list.element,
    inputs: () => [scene.state.feed.at(-1)],
    show(matches) {
      const lines = matches ? scene.state.feed.filter((line) => matches(line.text)).reverse() : list.items;
      list.show(lines, "Nothing to show.");
    },
  };
}
