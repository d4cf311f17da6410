// Random trials of the rumour, and the tally of their audiences.

import { stillness } from "../common/dom.js";
import { localTrial } from "../common/trials.js";

const WAVE_MS = 750;
const LINGER_MS = 2200;
const FRAME_BUDGET_MS = 8;
const FRAMES_PER_BATCH = 60;

export class Rumour {
  /** How many trials had each audience. */
  tally = [];
  /** While a trial is shown: who has `heard`, the attempts `passed` and `trying`, and so on. */
  moment = null;

  constructor(changed) {
    this.changed = changed;
  }

  get trials() {
    return this.tally.reduce((total, times) => total + times, 0);
  }

  get mean() {
    return this.tally.reduce((total, times, size) => total + times * size, 0) / this.trials;
  }

  /** Trials count only for one pair, neighbourhood and p. */
  follow(pair, p) {
    if (pair?.key === this.pair?.key && p === this.p) return;
    this.stop();
    Object.assign(this, { pair, p, neighbours: null, owed: 0 });
    this.tally = new Array(pair?.friends.length ?? 0).fill(0);
  }

  spreadOnce() {
    this.stop();
    const { waves, audience } = this.#tell();
    const named = waves.map((wave) =>
      wave.map(({ link, carried }) => ({ carried, link: link.map((s) => this.pair.friends[s]) })),
    );
    this.uncounted = audience;
    const began = performance.now();
    this.#eachFrame(() => {
      const elapsed = performance.now() - began;
      const wave = Math.min(Math.floor(elapsed / WAVE_MS), waves.length);
      const passed = named.slice(0, wave).flatMap((all) => all.filter(({ carried }) => carried));
      const share = stillness.matches ? 0 : (elapsed % WAVE_MS) / WAVE_MS;
      const heard = new Set(passed.map(({ link }) => link[1]));
      const over = wave === waves.length;
      if (over) this.#count();
      this.moment = { wave, passed, trying: named[wave] ?? [], share, heard, over };
      return elapsed < waves.length * WAVE_MS + LINGER_MS;
    });
  }

  spreadMany(times) {
    this.stop();
    this.owed += times;
    this.#eachFrame(() => {
      const deadline = performance.now() + FRAME_BUDGET_MS;
      for (let done = 0; this.owed && done < times / FRAMES_PER_BATCH; done++) {
        this.tally[this.#tell().audience]++;
        this.owed--;
        if (performance.now() > deadline) break;
      }
      return this.owed > 0;
    });
  }

  /** A trial that is cut short still counts, or the tally would favour short ones. */
  stop() {
    cancelAnimationFrame(this.frame);
    this.#count();
    this.moment = null;
  }

  #count() {
    if (this.uncounted !== undefined) this.tally[this.uncounted]++;
    this.uncounted = undefined;
  }

  #tell() {
    const { friends, links, strengths, localIndex, recipient } = this.pair;
    if (!this.neighbours) {
      this.neighbours = friends.map(() => []);
      this.strengths = friends.map(() => []);
      for (let at = 0; at < links.length; at += 2) {
        this.neighbours[links[at]].push(links[at + 1]);
        this.strengths[links[at]].push(strengths?.[at / 2] ?? 1);
      }
    }
    return localTrial(
      this.neighbours,
      localIndex.get(recipient),
      this.p,
      Math.random,
      this.strengths,
    );
  }

  #eachFrame(work) {
    if (work()) this.frame = requestAnimationFrame(() => this.#eachFrame(work));
    else this.moment = null;
    this.changed();
  }
}
