// Everyone's n_i at every p and q. Each block is sent once and kept under its key.

import { scaleTop } from "../canvas/scale.js";
import { floats } from "../common/packed.js";
import { STEPS } from "../engine/grid.js";

export class Surfaces {
  blocks = new Map();
  byPerson = new Map();

  get keys() {
    return [...this.blocks.keys()];
  }

  /** Returns false if Python left out a block that is not here. */
  absorb(results, qs) {
    const { people = [], formula, blocks = {} } = results ?? {};
    const kept = new Map();
    for (const key of [...people.map(([, one]) => one), formula].filter(Boolean)) {
      const sent = blocks[key];
      if (!sent && !this.blocks.has(key)) return false;
      const held = kept.get(key) ?? this.blocks.get(key);
      kept.set(
        key,
        held ?? {
          ...sent,
          values: floats(sent.values),
          stderr: sent.stderr && floats(sent.stderr),
        },
      );
    }
    this.byPerson = new Map(people.map(([id, key]) => [id, kept.get(key)]));
    // No audience exceeds the actor's friends, at any p and q.
    const top = scaleTop(Math.max(0, ...[...kept.values()].map(({ friends }) => friends)));
    Object.assign(this, { blocks: kept, formula: kept.get(formula), qs, top });
    return true;
  }

  /** The {value, stderr, method, trials} of a block at this p and q. */
  read(block, { p, q }) {
    if (!block) return undefined;
    const at = Math.round(p * STEPS) * this.qs.length + this.qs.indexOf(q);
    const { values, stderr, method, trials } = block;
    return { value: values[at], stderr: stderr?.[at] ?? 0, method, trials };
  }

  of(person, chances) {
    return this.read(this.byPerson.get(person), chances);
  }
}
