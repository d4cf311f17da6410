// One rule's history, read at any step. Before step s, s links have been chosen.

import { nearest } from "../canvas/geometry.js";
import { shorten } from "../common/format.js";
import { floats } from "../common/packed.js";

const AUDIENCES_KEPT = 600;

export class Timeline {
  options = {};
  /** Each link's n_ij from its later end and back, by number of people. */
  audiences = new Map();

  /** `history` is what `tba_ui/views/player.py` sends. */
  constructor(history) {
    Object.assign(this, history);
    this.steps = history.chosen.length;
    this.people = history.names.length;
    this.frames = floats(history.frames);
    this.foundingLinks = history.founding.length;
    this.links = [
      ...history.founding,
      ...history.newcomers.map((who, step) => [who, history.chosen[step]]),
    ];
  }

  absorb({ options, audiences }) {
    this.options = options;
    if (this.audiences.size > AUDIENCES_KEPT) this.audiences.clear();
    for (const [people, values] of Object.entries(audiences)) {
      if (!this.audiences.has(Number(people))) this.audiences.set(Number(people), floats(values));
    }
  }

  /** Where the settled people stand, and then any newcomer who has met somebody. */
  placesAt(step) {
    const people = this.settled(step);
    const arrivals = people - this.founders;
    const first = arrivals * (people + this.founders - 1);
    const at = (_, person) => ({
      x: this.frames[first + 2 * person],
      y: this.frames[first + 2 * person + 1],
    });
    const places = Array.from({ length: people }, at);
    if (this.arrival(step) === step) return places;
    const [x, y] = this.spots[arrivals];
    return [...places, { x, y }];
  }

  /**
   * The settled people as a network to paint. While Python has yet to send their audiences, it
   * has those of the nearest size that is here, which is its `people`.
   */
  networkAt(step) {
    const wanted = this.settled(step);
    const people = nearest(
      this.audiences.keys(),
      (size) => Math.abs(size - wanted) + (size > wanted) / 2,
      Infinity,
    );
    if (this.network?.people === people && this.network.wanted === wanted) return this.network;
    const links = this.linksBefore(this.arrival(step));
    const values = this.audiences.get(people);
    const own = Array.from({ length: wanted }, () => new Map());
    links.slice(0, values.length / 2).forEach(([u, v], at) => {
      own[u].set(v, values[2 * at]);
      own[v].set(u, values[2 * at + 1]);
    });
    const means = own.map(
      (one) => [...one.values()].reduce((sum, value) => sum + value, 0) / one.size,
    );
    const [audience, mean] = [(i, j) => own[i].get(j), (i) => means[i]];
    this.network = { people, wanted, values, links, audience, mean, name: (i) => this.names[i] };
    return this.network;
  }

  /** A person in a sentence. */
  tag(person) {
    return /^[0-9]+$/.test(this.names[person])
      ? `#${this.names[person]}`
      : shorten(this.names[person]);
  }

  /** People who have made all their links. The next of them, if any, is the newcomer. */
  settled(step) {
    return this.newcomers[step] ?? this.people;
  }

  linksBefore(step) {
    return this.links.slice(0, this.foundingLinks + step);
  }

  /** The step at which this step's newcomer arrived. */
  arrival(step) {
    return step < this.steps ? this.newcomers.indexOf(this.newcomers[step]) : this.steps;
  }

  nextArrival(step) {
    return step < this.steps ? this.newcomers.lastIndexOf(this.newcomers[step]) + 1 : this.steps;
  }

  previousArrival(step) {
    return this.arrival(Math.max(0, step - 1));
  }

  friendsSoFar(step) {
    return this.chosen.slice(this.arrival(step), step);
  }

  /** The number of friends of each settled person, among the settled. */
  degrees(step) {
    const degrees = new Array(this.settled(step)).fill(0);
    for (const link of this.linksBefore(this.arrival(step))) {
      for (const person of link) degrees[person]++;
    }
    return degrees;
  }

  /** Likeliest first; undefined until Python has sent them. */
  optionsAt(step) {
    const columns = this.options[step];
    return columns?.person.map((person, row) => ({
      person,
      name: this.names[person],
      chance: columns.chance[row],
      audience: columns.n_ij[row],
      mutual: columns.m_ij[row],
      method: columns.method[row],
    }));
  }
}
