// The network on the map, in typed arrays. A person is their place in `names`.

import { clamp, typicalGap } from "../canvas/geometry.js";
import { floats, integers } from "../common/packed.js";

const USUAL_GAP = 100;
const PEOPLE_MEASURED = 500;

export class MapNetwork {
  /** `sent` is the `network` of `tba_ui/large/map.py`. */
  constructor(sent) {
    Object.assign(this, sent, { points: floats(sent.points), links: integers(sent.links) });
    this.numbers = integers(sent.numbers);
    const { links, names } = this;
    this.degrees = new Int32Array(names.length);
    for (const person of links) this.degrees[person]++;
    this.byDegree = Int32Array.from(names.keys()).sort((a, b) => this.degrees[a] - this.degrees[b]);
    // In a network without hubs, nobody should look like one.
    const hub = Math.max(this.degrees[this.byDegree.at(-1)], (12 * links.length) / names.length);
    this.prominence = Float32Array.from(this.degrees, (degree) => (degree / hub) ** 0.8);
    this.corners = this.cornersOf(this.byDegree, 0);
    const [{ x: left, y: top }, { x: right, y: bottom }] = this.corners;
    // Positions that came with a file can be on any scale.
    const dense = 0.17 * Math.sqrt(((right - left) * (bottom - top)) / names.length);
    const all = names.length <= PEOPLE_MEASURED && names.map((_, person) => this.at(person));
    this.gap = all ? typicalGap(all, USUAL_GAP) : dense || USUAL_GAP;
  }

  at(person) {
    return { x: this.points[2 * person], y: this.points[2 * person + 1] };
  }

  /** In pixels, at this zoom. */
  radius(person, scale) {
    const usual = clamp(0.3 * scale * this.gap, 0.6, 7);
    return usual + (4 + usual) * this.prominence[person];
  }

  /** The box around these people, leaving out this `share` of stragglers on each side. */
  cornersOf(people, share) {
    const [xs, ys] = [0, 1].map((axis) =>
      Float32Array.from(people, (one) => this.points[2 * one + axis]).sort(),
    );
    const skipped = Math.floor(share * people.length);
    return [skipped, people.length - 1 - skipped].map((at) => ({ x: xs[at], y: ys[at] }));
  }

  /** The person and their friends. */
  neighbourhoodOf(person) {
    const members = [person];
    this.links.forEach((end, at) => end === person && members.push(this.links[at ^ 1]));
    return members;
  }

  /** Whose mark is nearest to this point, within `reach` pixels of its edge. */
  personAt({ x, y }, scale, reach) {
    let best;
    for (let person = 0; person < this.names.length; person++) {
      const [dx, dy] = [this.points[2 * person] - x, this.points[2 * person + 1] - y];
      const apart = scale * Math.sqrt(dx * dx + dy * dy) - this.radius(person, scale);
      if (apart < reach) [best, reach] = [person, apart];
    }
    return best;
  }

  /** As `whole-network.js` paints it, for a network that is small enough for that. */
  withColours(colours) {
    const own = this.names.map(() => new Map());
    this.links.forEach((end, at) => own[end].set(this.links[at ^ 1], colours.links[at]));
    return {
      links: Array.from({ length: this.links.length / 2 }, (_, at) => [
        ...this.links.subarray(2 * at, 2 * at + 2),
      ]),
      audience: (i, j) => own[i].get(j),
      mean: (i) => colours.people[i],
      name: (i) => this.names[i],
      groupOf: colours.groups ? (i) => colours.groups.of[i] : undefined,
    };
  }
}
