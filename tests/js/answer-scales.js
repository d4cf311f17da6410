// Answers test_javascript.py with the browser's ticks and colours.

import { readFileSync } from "node:fs";
import { colourScale, scaleTicks } from "../../assets/js/canvas/scale.js";
import { layOutAxis } from "../../assets/js/common/axes.js";

const { definitions, pixels, axes, tops, levels } = JSON.parse(readFileSync(0, "utf8"));
const scales = tops.map((top) => colourScale(definitions, top));
const answer = {
  axes: axes.map((domain) => layOutAxis({ domain, log: true }, 0, pixels, definitions.ticks).ticks),
  ticks: scales.map((scale) => scaleTicks(scale, pixels, definitions.ticks)),
  colours: scales.map((scale) => levels.map((level) => scale.colour(scale.top * level ** 2))),
};
console.log(JSON.stringify(answer));
