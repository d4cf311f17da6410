// Random trials of a rumour: among one actor's friends, or through the whole network.

/** A link of this strength gives that many occasions to talk. */
export const chanceAt = (p, strength) => (strength === 1 ? p : 1 - (1 - p) ** strength);

/**
 * One trial, as waves of attempts {link: [teller, listener], carried}.
 * `strengths` has the shape of `neighbours`.
 */
export function localTrial(neighbours, source, p, random = Math.random, strengths = []) {
  const heard = new Set([source]);
  const waves = [];
  for (let tellers = [source]; tellers.length;) {
    const wave = [];
    for (const teller of tellers) {
      neighbours[teller].forEach((listener, at) => {
        if (heard.has(listener)) return;
        const chance = chanceAt(p, strengths[teller]?.[at] ?? 1);
        wave.push({ link: [teller, listener], carried: random() < chance });
      });
    }
    tellers = [...new Set(wave.filter(({ carried }) => carried).map(({ link }) => link[1]))];
    for (const index of tellers) heard.add(index);
    if (wave.length) waves.push(wave);
  }
  return { waves, audience: heard.size - 1 };
}

/** Uniform on [0, 1), and fixed by the three whole numbers. */
function luck(draw, u, v) {
  let bits = 0;
  for (const part of [draw, Math.min(u, v), Math.max(u, v)]) {
    bits = Math.imul(bits ^ (part + 0x9e3779b9), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 15), 0xc2b2ae35);
    bits ^= bits >>> 16;
  }
  return (bits >>> 0) / 2 ** 32;
}

/** Who hears from the recipient through the links that `carries`, and by which links. */
export function follow(links, recipient, carries) {
  const onward = new Map();
  for (const link of links.filter(carries)) {
    for (const [from, to] of [link, link.toReversed()]) {
      if (!onward.has(from)) onward.set(from, []);
      onward.get(from).push(to);
    }
  }
  const [heard, passed] = [new Set([recipient]), []];
  for (const teller of heard) {
    for (const listener of onward.get(teller) ?? []) {
      if (!heard.has(listener)) passed.push([teller, listener]);
      heard.add(listener);
    }
  }
  return { heard, passed };
}

/** A link keeps its luck while the sliders move, so raising a chance only adds listeners. */
export function globalTrial({ inside, outside, strengths }, recipient, { p, p_outside, draw }) {
  const among = new Set(inside);
  const carries = (link) =>
    luck(draw, ...link) < chanceAt(among.has(link) ? p : p_outside, strengths?.get(link) ?? 1);
  return follow([...inside, ...outside], recipient, carries);
}
