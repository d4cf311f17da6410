// Sampled curves, after Newman and Ziff: in each trial a link opens at one p, and stays open.

import { POINTS, STEPS } from "./grid.js";

function scramble(bits) {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/**
 * Each member's audience with its standard error; or, from a `source`, their chance of hearing.
 * A link's luck follows from the `ids` of its ends, so an edit elsewhere leaves it as it was.
 */
export function* sampledCurves({ size, links, ids }, source, trials, seed) {
  const streams = Int32Array.from(links, ([u, v]) =>
    scramble(scramble(Math.min(ids[u], ids[v]) + 0x9e3779b9) + Math.max(ids[u], ids[v])),
  );
  const [us, vs] = [0, 1].map((end) => Int32Array.from(links, (link) => link[end]));
  const strengths = Float64Array.from(links, (link) => link[2]);
  const [sums, squares] = [0, 1].map(() => new Float64Array(size * POINTS));
  // The links that open at one step form a list, and the members of a cluster form a ring.
  const [firstLink, nextLink] = [new Int32Array(POINTS), new Int32Array(links.length)];
  const [clusterOf, ring, sizes, counted, grown] = [0, 1, 2, 3, 4].map(() => new Int32Array(size));

  function join(a, b) {
    for (let member = ring[b]; clusterOf[member] !== a; member = ring[member])
      clusterOf[member] = a;
    const after = ring[a];
    ring[a] = ring[b];
    ring[b] = after;
    sizes[a] += sizes[b];
  }

  function count(cluster, step) {
    const value = source === null ? sizes[cluster] - 1 : Number(clusterOf[source] === cluster);
    if (value === 0) return;
    let member = cluster;
    do {
      const before = counted[member];
      sums[member * POINTS + step] += value - before;
      squares[member * POINTS + step] += value * value - before * before;
      counted[member] = value;
      member = ring[member];
    } while (member !== cluster);
  }

  function runTrial(luck) {
    firstLink.fill(-1);
    for (let link = 0; link < streams.length; link++) {
      const uniform = ((scramble(luck ^ streams[link]) >>> 0) + 0.5) / 2 ** 32;
      const p = strengths[link] === 1 ? uniform : 1 - (1 - uniform) ** (1 / strengths[link]);
      const step = Math.max(1, Math.ceil(p * STEPS));
      nextLink[link] = firstLink[step];
      firstLink[step] = link;
    }
    for (let member = 0; member < size; member++) clusterOf[member] = ring[member] = member;
    sizes.fill(1);
    counted.fill(0);
    for (let step = 1; step < POINTS && sizes[clusterOf[0]] < size; step++) {
      let joins = 0;
      for (let link = firstLink[step]; link >= 0; link = nextLink[link]) {
        const a = clusterOf[us[link]];
        const b = clusterOf[vs[link]];
        if (a === b) continue;
        const larger = sizes[a] < sizes[b] ? b : a;
        join(larger, a + b - larger);
        if (joins === 0 || grown[joins - 1] !== larger) grown[joins++] = larger;
      }
      for (let at = 0; at < joins; at++) count(clusterOf[grown[at]], step);
    }
  }

  for (let trial = 0; trial < trials; trial++) {
    runTrial(scramble(scramble(seed + 0x7f4a7c15) + trial));
    if (trial % 16 === 0) yield;
  }
  for (let at = 0; at < sums.length; at++) {
    if (at % POINTS === 0) continue;
    sums[at] += sums[at - 1];
    squares[at] += squares[at - 1];
  }
  if (source !== null) sums.fill(0, source * POINTS, (source + 1) * POINTS);
  const variance = (at) => Math.max(0, squares[at] - sums[at] ** 2 / trials) / (trials - 1);
  return {
    values: sums.map((sum) => sum / trials),
    stderr: source === null ? sums.map((_, at) => Math.sqrt(variance(at) / trials)) : undefined,
  };
}
