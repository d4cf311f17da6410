// One rule's history, read at any step. Before step s, s links have been chosen.

export class Timeline {
  /** `lane` is what `tba_ui/session/player.py` sends. */
  constructor(lane) {
    Object.assign(this, lane);
    this.steps = lane.chosen.length;
    this.places = lane.places.map(([x, y]) => ({ x, y }));
    const founding = this.places
      .slice(0, lane.founders)
      .flatMap((_, later) => Array.from({ length: later }, (__, earlier) => [later, earlier]));
    this.foundingLinks = founding.length;
    this.links = [...founding, ...lane.newcomers.map((who, step) => [who, lane.chosen[step]])];
  }

  /** People who have made all their links. The next of them, if any, is the newcomer. */
  settled(step) {
    return this.newcomers[step] ?? this.places.length;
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
      chance: columns.chance[row],
      audience: columns.n_ij[row],
      mutual: columns.m_ij[row],
      method: columns.method[row],
    }));
  }
}
