// Judges by the goals of `tba_ui/lesson/goals.py`, which says what each measure is.

import { POINTS, STEPS } from "../engine/grid.js";

const ROUNDING = 1e-9;
const ACTOR = "Ivy";

/** Each link as the names of its ends, in a form that can be compared. */
function linksOf({ people, links }) {
  const names = new Map(people.map(({ id, name }) => [id, name]));
  return new Set(links.map((link) => JSON.stringify(link.map((id) => names.get(id)).sort())));
}

/** `scene` is the canvas's data, and `first` the drawing that it began with. */
export function measuresOfScene({ drawing, actor, recipient, p, results }, first) {
  const nameOf = (id) => drawing.people.find((person) => person.id === id)?.name;
  const audiencesOf = (id) => {
    const block = results.blocks[new Map(results.actors).get(id)];
    const heard = (friend, row) => [friend, block.values[row * POINTS + Math.round(p * STEPS)]];
    return new Map(block?.friends.map(heard));
  };
  const ofIvy = audiencesOf(drawing.people.find(({ name }) => name === ACTOR)?.id);
  const [before, now] = [linksOf(first), linksOf(drawing)];
  const removed = [...before].filter((link) => !now.has(link));
  const [n_ij, n_ji] = [audiencesOf(actor).get(recipient), audiencesOf(recipient).get(actor)];
  const heard = ofIvy.size ? [...ofIvy.values()] : [0];
  const [lowest, highest] = [Math.min(...heard), Math.max(...heard)];
  return {
    ...Object.fromEntries([...ofIvy].map(([id, audience]) => [`to_${nameOf(id)}`, audience])),
    [`actor_${nameOf(actor)}`]: 1,
    [`recipient_${nameOf(recipient)}`]: 1,
    added: [...now].filter((link) => !before.has(link)).length,
    removed: removed.length,
    own_removed: removed.filter((link) => JSON.parse(link).includes(ACTOR)).length,
    ...{ p, lowest, highest, gap: highest - lowest, n_ij, n_ji, ratio: n_ji ? n_ij / n_ji : 0 },
  };
}

export const measuresOfGrowth = ({ step, choices }) => ({
  step,
  choices: Object.keys(choices[0]).length,
});

/** The first bound that fails gives the status. A measure that is absent is 0. */
export function judge(goal, measures) {
  const read = (measure) => Number(measures[measure] ?? 0);
  const failed = goal.find(
    ({ measure, least, most }) =>
      read(measure) < (least ?? -Infinity) - ROUNDING ||
      read(measure) > (most ?? Infinity) + ROUNDING,
  );
  const shown = (_, measure, decimals) => (read(measure) + ROUNDING).toFixed(decimals ? 2 : 0);
  return { met: !failed, status: failed?.otherwise.replace(/\{(\w+)(:\.2f)?\}/g, shown) ?? "" };
}
