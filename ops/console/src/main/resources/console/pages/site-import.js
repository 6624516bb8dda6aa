import { importSite, Problem } from "../api/client.js";
import { acceptDrops, button, fileButton } from "../widgets/controls.js";
import { fill, h } from "../widgets/dom.js";
import { icon } from "../widgets/icons.js";
import { messageOf } from "../widgets/toasts.js";

/** @param {File} file */
const isImage = (file) => /\.(p[bgpn]m|png)$/i.test(file.name);

/**
 * The card that turns a site's map into a mission. A ROS map and its image may come together or one by one.
 * @param {(mission: File) => Promise<void>} onImport
 */
export function siteCard(onImport) {
  const outcome = h("div", { role: "status" });
  /** @type {File | undefined} */
  let map;
  /** @type {File | undefined} */
  let image;
  let latest = 0;

  /** @type {(first: File, files: File[]) => Promise<void>} */
  async function take(_first, files) {
    const other = files.find((file) => !isImage(file));
    // An image serves the map that it came with or after, or else the first that follows it.
    image = files.find(isImage) ?? (map ? undefined : image);
    map = other ?? map;
    await send({});
  }

  /** @param {Record<string, string>} chosen the level and the graph */
  async function send(chosen) {
    if (!map) {
      fill(outcome, h("p", {}, "Now add the YAML file that names this image."));
      return;
    }
    const { name } = map;
    const turn = ++latest;
    fill(outcome, h("p", { class: "muted" }, `Reading ${name}…`));
    try {
      const { mission, notes } = await importSite(map, image, chosen);
      if (turn === latest) {
        await onImport(new File([mission], `The mission for ${name}`));
        const list = h("ul", { class: "reasons" }, ...notes.map((note) => h("li", {}, note)));
        fill(outcome, h("p", {}, `Imported ${name}.`), list);
      }
    } catch (error) {
      if (turn === latest) {
        showRefusal(error, chosen);
      }
    }
  }

  /** @type {(error: unknown, chosen: Record<string, string>) => void} */
  function showRefusal(error, chosen) {
    const { choose = "", choices = [] } = error instanceof Problem ? error.members : {};
    const picks = choices.map((name) => button(null, name, () => send({ ...chosen, [choose]: name })));
    fill(
      outcome,
      picks.length > 0
        ? h("div", { class: "choices" }, h("p", {}, `Choose a ${choose}:`), ...picks)
        : h("div", { class: "problem" }, icon("impaired"), h("span", {}, messageOf(error))),
    );
  }

  const card = h(
    "section",
    { class: "card site-import" },
    h("h2", {}, "Your site"),
    h("p", { class: "muted" }, "A map of Open-RMF, openTCS, LIF, Nav2 or MovingAI, or a ROS map with its image."),
    fileButton("Import a map", take, true),
    outcome,
  );
  acceptDrops(card, take);
  return card;
}
