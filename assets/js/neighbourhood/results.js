// The curves over p that were computed. Each block is sent once and kept under its key.

import { fittedTop, scaleTop } from "../canvas/scale.js";
import { floats, integers } from "../common/packed.js";
import { STEPS } from "../engine/grid.js";

/** Python packs its arrays as text, and an exported file's own engine does not. */
function unpack(block) {
  const read = (name, kind) => (typeof block[name] === "string" ? kind(block[name]) : block[name]);
  const curves = (name) => read(name, floats);
  return {
    ...block,
    values: curves("values"),
    stderr: curves("stderr"),
    approximation: curves("approximation"),
    strengths: curves("strengths"),
    links: read("links", integers),
    localIndex: new Map(block.friends.map((id, index) => [id, index])),
  };
}

function row(block, name, id) {
  const index = block?.localIndex.get(id);
  if (index === undefined) return undefined;
  return block[name]?.subarray(index * (STEPS + 1), (index + 1) * (STEPS + 1));
}

export class Results {
  blocks = new Map();
  byActor = new Map();
  /** The top of the colour scale: the largest audience at any p. */
  top = scaleTop(0);

  /** Returns false if Python left out a block that is no longer here. */
  absorb({ actors, pair, blocks, groups, equalLinks }) {
    const wanted = [...actors.map(([, key]) => key), ...(pair ? [pair.key] : [])];
    if (!wanted.every((key) => key in blocks || this.blocks.has(key))) return false;
    this.blocks = new Map(wanted.map((key) => [key, this.blocks.get(key) ?? unpack(blocks[key])]));
    this.byActor = new Map(actors.map(([id, key]) => [id, this.blocks.get(key)]));
    this.pair = pair && { ...this.blocks.get(pair.key), ...pair };
    this.top = scaleTop(this.largest(STEPS));
    this.equalLinks = equalLinks;
    this.groups = groups && {
      ...groups,
      of: new Map(groups.ids.map((id, at) => [id, groups.of[at]])),
    };
    return true;
  }

  /** The top of a colour scale that suits every audience at this step. */
  fittedTop(step) {
    const values = [];
    for (const block of this.byActor.values()) {
      for (let at = step; at < block.values.length; at += STEPS + 1) values.push(block.values[at]);
    }
    return fittedTop(values);
  }

  largest(step) {
    let largest = 0;
    for (const { values } of this.byActor.values()) {
      for (let at = step; at < values.length; at += STEPS + 1)
        largest = Math.max(largest, values[at]);
    }
    return largest;
  }

  forget() {
    this.byActor = new Map();
    this.pair = this.groups = this.equalLinks = null;
  }

  curve(actor, recipient) {
    return row(this.byActor.get(actor), "values", recipient);
  }

  errorCurve(actor, recipient) {
    return row(this.byActor.get(actor), "stderr", recipient);
  }

  audience(actor, recipient, step) {
    const block = this.byActor.get(actor);
    return block?.values[block.localIndex.get(recipient) * (STEPS + 1) + step];
  }

  method(actor) {
    return this.byActor.get(actor)?.method;
  }

  /** n_i*. */
  meanAudience(actor, step) {
    const block = this.byActor.get(actor);
    if (!block) return undefined;
    let total = 0;
    for (let at = step; at < block.values.length; at += STEPS + 1) total += block.values[at];
    return total / block.friends.length;
  }

  /** The details of this pair, once they have arrived. */
  about(actor, recipient) {
    return this.pair?.actor === actor && this.pair.recipient === recipient ? this.pair : undefined;
  }

  /** P_jl. */
  hearing(actor, recipient, listener, step) {
    return row(this.about(actor, recipient), "values", listener)?.[step];
  }
}
