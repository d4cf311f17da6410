// Stands in for `tba_ui/session/network.py` and `tba_ui/views/canvas.py`.

import { groupsOf } from "./group-means.js";

const noResults = () => ({ actors: [], pair: null, blocks: {} });

export class SceneServer {
  epoch = `${Math.random()}`;
  stamp = this.epoch;
  /** The lesson hides the numbers until the visitor has made a prediction. */
  resultsHidden = false;

  /** `state` is as `Scene.state` gives it. The `results` of a large network's `part` are final. */
  constructor(state, audiences, { limits, locks, part = null, results }) {
    Object.assign(this, { audiences, limits, locks, part, given: results });
    this.#follow(state);
    this.first = this.state;
  }

  take(message) {
    if (message.epoch !== this.epoch) return;
    this.stamp = message.stamp;
    this.#follow(message);
  }

  *answer() {
    const { state, part, resultsHidden, given } = this;
    if (part) return this.#data(given);
    const results = (this.results = noResults());
    if (!resultsHidden) yield* this.audiences.resultsFor(state, results);
    const unchanged = (read) => JSON.stringify(read(state)) === JSON.stringify(read(this.first));
    const sameLinks = unchanged(({ drawing }) => drawing.links);
    // Python's comparison with equal links holds only for the links and strengths that it saw.
    if (sameLinks && unchanged(({ drawing, details }) => [drawing.details?.links, details]))
      results.equalLinks = given?.equalLinks;
    if (given?.groups && state.details.groups) {
      const { title, detected, labels } = given.groups;
      const note = detected && !sameLinks ? ", before the edits" : "";
      const named = { title: title + note, detected, labels };
      results.groups = groupsOf(state.drawing, named, results);
    }
    return this.#data(results);
  }

  partial() {
    return { ...this.#data(this.results), partial: true };
  }

  #follow({ drawing, actor, recipient, p, mode, percentKept, details = {} }) {
    drawing ??= this.state.drawing;
    this.state = { drawing, actor, recipient, p, mode, percentKept, details, advising: null };
  }

  #data(results) {
    const { state, epoch, stamp, limits, locks, part, resultsHidden } = this;
    return { ...state, epoch, stamp, limits, locks, part, resultsHidden, results, advice: null };
  }
}
