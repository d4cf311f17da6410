// Colours for drawing: the page's own, and the paper's marks that Python defines.

import definitions from "../definitions.js";

const { marks, shades } = definitions;

const probe = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
const parsed = new Map();

export function channels(colour) {
  if (!parsed.has(colour)) {
    probe.fillStyle = colour;
    probe.fillRect(0, 0, 1, 1);
    parsed.set(colour, [...probe.getImageData(0, 0, 1, 1).data.slice(0, 3)]);
  }
  return parsed.get(colour);
}

export function mix(from, to, share) {
  const [a, b] = [channels(from), channels(to)];
  return `rgb(${a.map((value, at) => Math.round(value + share * (b[at] - value)))})`;
}

export const isDark = (root) =>
  channels(getComputedStyle(root).getPropertyValue("--st-background-color").trim())[1] < 128;

export function readTheme(root) {
  const style = getComputedStyle(root);
  const read = (name) => style.getPropertyValue(name).trim();
  const [page, ink] = [read("--st-background-color"), read("--st-text-color")];
  const dark = isDark(root);
  const paper = mix(page, "white", dark ? 0.035 : 1);
  const warning = dark ? "#ff7d78" : "#c42b2a";
  for (const name of ["actor", "recipient", "hearing"]) {
    root.style.setProperty(`--${name}`, marks[name]);
  }
  root.style.setProperty("--warning", warning);
  root.style.setProperty("--paper", paper);
  root.style.colorScheme = dark ? "dark" : "light";
  return {
    ...marks,
    shades,
    dark,
    paper,
    ink,
    accent: read("--st-primary-color"),
    warning,
    muted: mix(paper, ink, 0.68),
    line: mix(paper, ink, 0.42),
    faint: mix(paper, ink, dark ? 0.22 : 0.17),
    font: (size, weight = 400) => `${weight} ${size}px ${style.fontFamily}`,
  };
}
