// Axes and error bands. The `ticks` and `band` that they follow are in `definitions.js`.

/** Round values from `low` to `high`, about `wanted` of them. */
function linearTicks(low, high, wanted, wholeOnly = false) {
  const rough = (high - low) / wanted;
  const power = 10 ** Math.floor(Math.log10(rough));
  let step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough * 0.999);
  if (wholeOnly) step = Math.max(1, step);
  const ticks = [];
  for (let at = Math.ceil(low / step - 1e-9); at * step <= high + 1e-9; at++) {
    ticks.push(Number((at * step).toPrecision(10)));
  }
  return ticks;
}

/** Each of these steps in each decade. */
export function roundValues(low, high, steps) {
  const values = [];
  for (let power = -9; power < 9; power++) {
    values.push(...steps.map((step) => Number(`${step}e${power}`)));
  }
  return values.filter((value) => value >= low && value <= high);
}

/** The finest ladder whose labels have room. */
function logTicks(low, high, at, { ladders, gap, smallest }) {
  const fits = (values) => values.slice(1).every((v, i) => Math.abs(at(v) - at(values[i])) >= gap);
  const options = ladders.map((steps) => roundValues(low, high, steps));
  return (low >= smallest && options.find(fits)) || options.at(-1);
}

/** Maps an axis's values to pixels between `from` and `to`. */
export function layOutAxis({ domain: [low, high], log, whole }, from, to, ticks) {
  if (!(high > low)) high = low + 1;
  const bend = log ? Math.log : (value) => value;
  const at = (value) => from + ((to - from) * (bend(value) - bend(low))) / (bend(high) - bend(low));
  const wanted = Math.max(2, Math.abs(to - from) / ticks.linearGap);
  return {
    at,
    ticks: log ? logTicks(low, high, at, ticks) : linearTicks(low, high, wanted, whole),
  };
}

/** The outline of the band around these points: along its top, and back along its bottom. */
export function bandOutline(points, stderr, { errors }) {
  const edge = (sign) => points.map(([x, y], at) => [x, y + sign * errors * stderr[at]]);
  return [...edge(1), ...edge(-1).reverse()];
}
