const KEY = "regroup.theme";
const SYSTEM_IS_DARK = matchMedia("(prefers-color-scheme: dark)");

/** Fires `change` when the colours have changed, for what paints on a canvas. */
export const theme = new EventTarget();

function applyTheme() {
  document.documentElement.dataset.theme = localStorage.getItem(KEY) ?? (SYSTEM_IS_DARK.matches ? "dark" : "light");
  theme.dispatchEvent(new Event("change"));
}

/** Follows the system until the user chooses. */
export function startTheme() {
  SYSTEM_IS_DARK.addEventListener("change", applyTheme);
  applyTheme();
}

export function switchTheme() {
  localStorage.setItem(KEY, document.documentElement.dataset.theme === "dark" ? "light" : "dark");
  applyTheme();
}

/** The style sheet's colours and type, as a canvas needs them. */
export function readPalette() {
  const style = getComputedStyle(document.documentElement);
  /** @param {string} name */
  const value = (name) => style.getPropertyValue(`--${name}`).trim();
  return {
    page: value("page"),
    surface: value("surface"),
    line: value("line"),
    grid: value("grid"),
    text: value("text"),
    muted: value("muted"),
    obstacle: value("obstacle"),
    region: value("region"),
    route: value("route"),
    accent: value("accent"),
    accentWash: value("accent-wash"),
    good: value("good"),
    warn: value("warn"),
    bad: value("bad"),
    rule: value("rule"),
    font: value("sans"),
  };
}

/** @typedef {ReturnType<typeof readPalette>} Palette */
