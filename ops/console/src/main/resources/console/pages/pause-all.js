import { pauseAll } from "../api/client.js";
import { count, list } from "../text/format.js";
import { button } from "../widgets/controls.js";
import { confirmDeed } from "../widgets/dialog.js";
import { toast } from "../widgets/toasts.js";

const CONSEQUENCE =
  "This is no emergency stop. Robots hold only once the request reaches them, which can take seconds or fail. " +
  "You then resume each mission on its own page.";

export const pauseAllButton = () =>
  button("pause", "Pause all", async () => {
    if (await confirmDeed("Pause every mission?", CONSEQUENCE, "Pause them all")) {
      const { missions } = await pauseAll();
      toast(
        missions.length === 0
          ? "There was no mission to pause."
          : `Asked ${count(missions.length, "mission")} to pause: ${list(missions, 3)}.`,
      );
    }
  });
