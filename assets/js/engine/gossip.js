// n_ij and P_jl in the browser, for files that have no Python behind them. The tests hold it to
// `tba_core/gossip`. Its work is done by generators, which yield wherever they may be paused.

import { blocksOf } from "./blocks.js";
import { exactHearing, hearingWithin } from "./exact.js";
import { POINTS } from "./grid.js";
import { sampledCurves } from "./sampled.js";

// Trials times links and members. More trials than fit in this would take seconds for one actor.
const MOST_SAMPLING_STEPS = 3e7;
const BLOCKS_KEPT = 200;
const solvedBlocks = new Map();

function* solved(block) {
  const key = block.links.join(";");
  const pairs = solvedBlocks.get(key) ?? (yield* hearingWithin(block));
  solvedBlocks.delete(key);
  solvedBlocks.set(key, pairs);
  if (solvedBlocks.size > BLOCKS_KEPT) solvedBlocks.delete(solvedBlocks.keys().next().value);
  return { ...block, pairs };
}

/**
 * A curve over p for each member: their n_ij; or, from a `source`, their P_jl. They are exact
 * unless `method` is "sampled", or a block has more members than `largestExactBlock`.
 */
export function* curvesOf(neighbourhood, source, { method, trials, seed, largestExactBlock }) {
  const { size } = neighbourhood;
  const talking = { ...neighbourhood, links: neighbourhood.links.filter((link) => link[2] > 0) };
  const blocks = blocksOf(talking);
  if (method === "sampled" || blocks.some(({ members }) => members.length > largestExactBlock)) {
    const affordable = Math.floor(MOST_SAMPLING_STEPS / (size + talking.links.length));
    trials = Math.min(trials, affordable);
    return { method: "sampled", trials, ...(yield* sampledCurves(talking, source, trials, seed)) };
  }
  const blocksAt = Array.from({ length: size }, () => []);
  for (const block of blocks) {
    const withPairs = yield* solved(block);
    for (const member of block.members) blocksAt[member].push(withPairs);
  }
  if (source !== null) return { method: "exact", values: exactHearing(blocksAt, source) };
  const values = new Float64Array(size * POINTS);
  for (let member = 0; member < size; member++) {
    const hearing = exactHearing(blocksAt, member);
    for (let from = 0; from < hearing.length; from += POINTS)
      for (let at = 0; at < POINTS; at++) values[member * POINTS + at] += hearing[from + at];
    yield;
  }
  return { method: "exact", values };
}

/** Runs a generator to its end without a pause, and gives its result. */
export function finish(work) {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}
