// Exact chances of hearing. A set of a block's members is a number, with one bit for each.

import { POINTS, STEPS, curveAt } from "./grid.js";

// At p = 0.01 a link this strong is silent once in 10^21. A larger one would swamp a sum.
const STRONGEST = 5000;
const SILENCES_KEPT = 4096;

const lowestOf = (set) => 31 - Math.clz32(set & -set);
const LOG_SILENCE = Float64Array.from({ length: STEPS }, (_, step) => Math.log1p(-step / STEPS));

/** Gives a function: the chance that links of a total strength all stay silent, for each p < 1. */
function silences() {
  const [kept, spare] = [new Map(), new Float64Array(STEPS)];
  return (strength) => {
    let curve = kept.get(strength);
    if (curve) return curve;
    curve = spare;
    if (kept.size < SILENCES_KEPT) kept.set(strength, (curve = new Float64Array(STEPS)));
    for (let at = 0; at < STEPS; at++) curve[at] = Math.exp(strength * LOG_SILENCE[at]);
    return curve;
  };
}

/** For each set, the total strength `inside` it; and the `friends` of each member, as a set. */
function tabulate({ members, links }) {
  const inside = new Float64Array(1 << members.length);
  const friends = members.map(() => 0);
  for (const [u, v, strength] of links) {
    friends[u] |= 1 << v;
    friends[v] |= 1 << u;
    const both = (1 << u) | (1 << v);
    for (let set = both; set < inside.length; set = (set + 1) | both)
      inside[set] += Math.min(strength, STRONGEST);
  }
  return { inside, friends };
}

/** For each set, the chance that its own links connect it; and whether they can. */
function* connectedness({ inside, friends }, silence) {
  const chances = new Float64Array(inside.length * STEPS);
  const possible = new Uint8Array(inside.length);
  for (let set = 1; set < inside.length; set++) {
    const [first, own] = [set & -set, set * STEPS];
    let leaf = 0;
    for (let left = set; left; left &= left - 1) {
      const [member, known] = [left & -left, friends[lowestOf(left)] & set];
      if (!known || !possible[set ^ member]) continue;
      possible[set] = 1;
      if (!(known & (known - 1))) leaf = member;
    }
    if (set === first) possible[set] = 1;
    if (!possible[set]) continue;
    if (leaf) {
      const [silent, rest] = [silence(inside[set] - inside[set ^ leaf]), (set ^ leaf) * STEPS];
      for (let at = 0; at < STEPS; at++) chances[own + at] = chances[rest + at] * (1 - silent[at]);
      continue;
    }
    // Either all are connected, or the first member's cluster is a smaller part.
    chances.fill(1, own, own + STEPS);
    const others = set ^ first;
    for (let rest = others; rest; rest = (rest - 1) & others) {
      const part = set ^ rest;
      if (!possible[part]) continue;
      const silent = silence(inside[set] - inside[part] - inside[rest]);
      const from = part * STEPS;
      for (let at = 0; at < STEPS; at++) chances[own + at] -= chances[from + at] * silent[at];
    }
    yield;
  }
  return { chances, possible };
}

/** P_jl for every two members of one block, in the row j × members + l. */
export function* hearingWithin(block) {
  const [size, table, silence] = [block.members.length, tabulate(block), silences()];
  const { chances, possible } = yield* connectedness(table, silence);
  const [{ inside }, all] = [table, 2 ** size - 1];
  // A set is a cluster if it is connected, and cut off from the rest.
  for (let set = 1; set < all; set++) {
    if (!possible[set]) continue;
    const silent = silence(inside[all] - inside[set] - inside[all ^ set]);
    for (let at = 0; at < STEPS; at++) chances[set * STEPS + at] *= silent[at];
  }
  // Adding up over supersets gives the chance that a set lies in one cluster. Only pairs are
  // wanted, so a set is left alone once it has three members among the bits that are done.
  for (let bit = 1; bit <= all; bit *= 2) {
    for (let set = 0; set <= all; set++) {
      const done = set & (bit - 1);
      const butOne = done & (done - 1);
      if (set & bit || butOne & (butOne - 1)) continue;
      const [to, from] = [set * STEPS, (set | bit) * STEPS];
      for (let at = 0; at < STEPS; at++) chances[to + at] += chances[from + at];
    }
    yield;
  }
  const pairs = new Float64Array(size * size * POINTS).fill(1);
  for (let row = 0; row < size * size; row++) {
    const from = ((1 << Math.floor(row / size)) | (1 << (row % size))) * STEPS;
    for (let at = 0; at < STEPS; at++)
      pairs[row * POINTS + at] = Math.min(1, Math.max(0, chances[from + at]));
  }
  return pairs;
}

/** P_jl from a source. `blocksAt` lists each member's blocks; chances multiply from one to the next. */
export function exactHearing(blocksAt, source) {
  const hearing = new Float64Array(blocksAt.length * POINTS);
  curveAt(hearing, source).fill(1);
  const reached = [[source, null]];
  for (const [teller, arrivedBy] of reached) {
    for (const block of blocksAt[teller]) {
      if (block === arrivedBy) continue;
      const { members, pairs } = block;
      const row = members.indexOf(teller) * members.length;
      members.forEach((listener, place) => {
        if (listener === teller) return;
        const [to, from, by] = [listener * POINTS, teller * POINTS, (row + place) * POINTS];
        for (let at = 0; at < POINTS; at++) hearing[to + at] = hearing[from + at] * pairs[by + at];
        reached.push([listener, block]);
      });
    }
  }
  curveAt(hearing, source).fill(0);
  return hearing;
}
