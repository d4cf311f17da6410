// Every audience on the map as a curve over p, from `tba_ui/large/curves.py`.
//
// Between two of its values of p, the square root of an audience is a straight line over √p.

import { bytes } from "../common/packed.js";

/** Square roots, which arrive as whole multiples of a `step`. */
function rootsOf({ steps, step, wide }) {
  return { steps: new (wide ? Uint16Array : Uint8Array)(bytes(steps)), step };
}

function blend(low, high, share) {
  const [from, to] = [(1 - share) * low.step, share * high.step];
  const values = new Float32Array(high.steps.length);
  for (let at = 0; at < values.length; at++) {
    values[at] = (from * low.steps[at] + to * high.steps[at]) ** 2;
  }
  return values;
}

export class MapCurves {
  constructor({ key, how, knots }) {
    Object.assign(this, { key, how });
    const sent = knots.map((knot) => ({
      ...knot,
      links: rootsOf(knot.links),
      people: rootsOf(knot.people),
    }));
    const [links, people] = [sent[0].links, sent[0].people].map((one) => ({ ...one, step: 0 }));
    this.knots = [{ p: 0, links, people, reached: 0, largest: 0 }, ...sent];
  }

  /** The number of the knot below p, and the share of the way from it to the next. */
  locate(p) {
    const low = this.knots.findIndex((knot, at) => at > 0 && knot.p >= p) - 1;
    const [from, to] = [low, low + 1].map((at) => Math.sqrt(this.knots[at].p));
    return { low, share: (Math.sqrt(p) - from) / (to - from) };
  }

  /** The share of possible listeners `reached` at p, or the `largest` audience. */
  figure(name, p) {
    return this.#between(p, (knot) => Math.sqrt(knot[name]));
  }

  meanAudience(person, p) {
    return this.#between(p, ({ people }) => people.step * people.steps[person]);
  }

  /** The audiences of all links and people at p. A person without `degrees` has none. */
  colours(p, degrees) {
    const { low, share } = this.locate(p);
    const [links, people] = ["links", "people"].map((part) =>
      blend(this.knots[low][part], this.knots[low + 1][part], share),
    );
    return { links, people: people.map((mean, person) => (degrees[person] ? mean : NaN)) };
  }

  #between(p, rootAt) {
    const { low, share } = this.locate(p);
    return ((1 - share) * rootAt(this.knots[low]) + share * rootAt(this.knots[low + 1])) ** 2;
  }
}

/**
 * What the view `map-curves` has fetched for the map. It outlives both views.
 *
 * `status` is Python's latest word: the `key` that is wanted, its `progress`, or a `refusal`.
 */
export const arrival = { status: null, curves: null, changed: null };
