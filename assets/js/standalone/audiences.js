// What `tba_ui/views/curves.py` sends, worked out in the browser. Only neighbourhoods that an edit
// touched are computed.

import { floats } from "../common/packed.js";
import { isWeighted } from "../common/strengths.js";
import { chanceAt } from "../common/trials.js";
import { curvesOf } from "../engine/gossip.js";
import { POINTS, STEPS, curveAt } from "../engine/grid.js";
import { strengthsOf } from "../neighbourhood/details.js";

const BLOCKS_KEPT = 2000;
let blocksMade = 0;

/** By actor, the neighbourhood as the engine takes it. Its `content` is equal for equal curves. */
function neighbourhoodsOf({ drawing, details: choice }) {
  const strengthOf = strengthsOf(drawing, choice);
  const around = new Map(drawing.people.map(({ id }) => [id, new Map()]));
  drawing.links.forEach(([u, v], row) => {
    around.get(u).set(v, strengthOf(row));
    around.get(v).set(u, strengthOf(row));
  });
  const neighbourhoodOf = (friends) => {
    const ids = [...friends.keys()].sort((a, b) => a - b);
    const place = new Map(ids.map((id, at) => [id, at]));
    const links = [];
    ids.forEach((id, u) => {
      for (const [other, strength] of around.get(id))
        if (place.get(other) > u) links.push([u, place.get(other), strength]);
    });
    links.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    return { size: ids.length, ids, links, content: `${ids}|${links.join(";")}` };
  };
  return new Map([...around].map(([id, friends]) => [id, neighbourhoodOf(friends)]));
}

/** The chances of hearing that go with a formula's `audiences`. */
function hearingByFormula({ size, links }, source, audiences) {
  const values = new Float64Array(size * POINTS);
  if (audiences.method === "first-order") {
    for (const [u, v, strength] of links.filter((link) => link[0] === source || link[1] === source))
      for (let step = 0; step < POINTS; step++)
        values[(u + v - source) * POINTS + step] = chanceAt(step / STEPS, strength);
  } else {
    const row = audiences.friends.indexOf(audiences.ids[source]);
    const each = curveAt(audiences.values, row).map((audience) => audience / (size - 1));
    for (let member = 0; member < size; member++)
      if (member !== source) values.set(each, member * POINTS);
  }
  return { method: audiences.method, values };
}

export class Audiences {
  recorded = new Map();
  computed = new Map();

  /** `approximations` are Python's curves of the paper's formula, by "friends,links,mutual". */
  constructor(accuracy, approximations) {
    Object.assign(this, { accuracy, approximations });
  }

  /** Takes over curves that Python computed for this scene. */
  adopt(scene, { actors, blocks }) {
    const neighbourhoods = neighbourhoodsOf(scene);
    for (const [actor, key] of actors) {
      const { content, ids } = neighbourhoods.get(actor);
      this.recorded.set(content, { ...blocks[key], values: floats(blocks[key].values), ids, key });
    }
  }

  /** Fills in `results` as they come, beginning with the chosen pair's. */
  *resultsFor(scene, results) {
    const { actor, recipient } = scene;
    const neighbourhoods = neighbourhoodsOf(scene);
    for (const id of new Set([actor, recipient, ...neighbourhoods.keys()])) {
      if (id === null) continue;
      const neighbourhood = neighbourhoods.get(id);
      const block =
        this.recorded.get(neighbourhood.content) ??
        (yield* this.#kept(neighbourhood, "", curvesOf(neighbourhood, null, this.accuracy)));
      results.actors.push([id, block.key]);
      results.blocks[block.key] = block;
      if (id !== actor || recipient === null) continue;
      const weighted = isWeighted(scene.details);
      const work = this.#pair(neighbourhood, neighbourhood.ids.indexOf(recipient), block, weighted);
      const pair = yield* this.#kept(neighbourhood, `|${recipient},${weighted}`, work);
      results.pair = { key: pair.key, actor, recipient };
      results.blocks[pair.key] = pair;
    }
  }

  *#kept({ content, ids }, variant, work) {
    const { computed } = this;
    const name = content + variant;
    const block = computed.get(name) ?? { ...(yield* work), friends: ids, key: `${blocksMade++}` };
    computed.delete(name);
    computed.set(name, block);
    if (computed.size > BLOCKS_KEPT) computed.delete(computed.keys().next().value);
    return block;
  }

  *#pair(neighbourhood, source, audiences, weighted) {
    const { size, links } = neighbourhood;
    const hearing = ["exact", "sampled"].includes(audiences.method)
      ? yield* curvesOf(neighbourhood, source, this.accuracy)
      : hearingByFormula(neighbourhood, source, audiences);
    const mutual = links.filter(([u, v]) => u === source || v === source).length;
    return {
      ...hearing,
      mutual,
      clustering: (2 * links.length) / Math.max(size * (size - 1), 1),
      links: Int32Array.from(links.flatMap(([u, v]) => [u, v, v, u])),
      ...(weighted
        ? { strengths: Float64Array.from(links.flatMap((link) => [link[2], link[2]])) }
        : { approximation: this.approximations[[size, links.length, mutual]] }),
    };
  }
}
