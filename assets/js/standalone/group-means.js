// What `groups_data` in `tba_ui/session/details.py` sends, for a drawing that may have been edited.
// Each of the file's people has a `group`; somebody who is added has none.

import { POINTS, curveAt } from "../engine/grid.js";

const NO_GROUP = -1;

class Mean {
  count = 0;
  total = new Float64Array(POINTS);

  add(curve) {
    this.count++;
    for (let at = 0; at < POINTS; at++) this.total[at] += curve[at];
  }

  get curve() {
    return Array.from(this.total, (total) => (this.count ? total / this.count : null));
  }
}

/** The last of the `labels` may stand for several groups. */
export function groupsOf({ people }, { title, detected, labels }, results) {
  const groupOf = new Map(people.map(({ id, group = NO_GROUP }) => [id, group]));
  const shown = (group) => Math.min(group, labels.length - 1);
  const of = [...groupOf.values()].map(shown);
  const sizes = labels.map((_, group) => of.filter((one) => one === group).length);
  const marks = { title, detected, labels, sizes, of, ids: [...groupOf.keys()] };
  const cells = labels.map(() => labels.map(() => new Mean()));
  const [within, between] = [new Mean(), new Mean()];
  for (const [actor, key] of results.actors) {
    const { friends, values } = results.blocks[key];
    friends.forEach((friend, row) => {
      const [from, to] = [groupOf.get(actor), groupOf.get(friend)];
      if (from === NO_GROUP || to === NO_GROUP) return;
      cells[shown(from)][shown(to)].add(curveAt(values, row));
      (from === to ? within : between).add(curveAt(values, row));
    });
  }
  return {
    ...marks,
    matrix: cells.map((row) => row.map((cell) => cell.curve)),
    links: cells.map((row) => row.map((cell) => cell.count)),
    within: within.curve,
    between: between.curve,
  };
}
