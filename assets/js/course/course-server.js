// Stands in for `tba_ui/lesson/course.py` and `tba_ui/lesson/screen.py`.

import { SceneServer } from "../standalone/scene-server.js";
import { checkedScene, insist } from "./checks.js";
import { judge, measuresOfGrowth, measuresOfScene } from "./goals.js";
import { GrowthServer } from "./growth-server.js";

export class CourseServer {
  attempts = new Map();
  done = new Set();
  stamp = "";
  move = "";

  /** `leave(page, exhibit)` follows a request for another page, and `changed` each answer. */
  constructor(content, audiences, { leave, changed }) {
    Object.assign(this, { content, audiences, leave, changed });
    this.exercises = new Map(content.exercises.map((exercise) => [exercise.name, exercise]));
    this.at = content.exercises[0].name;
  }

  get attempt() {
    if (!this.attempts.has(this.at)) this.restore(this.at, {});
    return this.attempts.get(this.at);
  }

  /** An attempt in the form of Python's `Attempt.state`. */
  stateOf(name) {
    const { answer, told, exhibit } = name === this.at ? this.attempt : this.attempts.get(name);
    return { answer, told, exhibit: exhibit.state };
  }

  restore(name, { answer = null, told, exhibit: state }) {
    const { limits, growths } = this.content;
    insist(this.exercises.has(name), "This file does not have that step.");
    const { scene, locks, words } = this.exercises.get(name);
    const isOption = Number.isInteger(answer) && words.options?.[answer];
    insist(answer === null || isOption, "That prediction is not among the options.");
    const exhibit = scene
      ? new SceneServer(checkedScene(state ?? scene, limits), this.audiences, { limits, locks })
      : new GrowthServer(growths[name], state);
    this.attempts.set(name, { answer, told: told === true, exhibit });
  }

  take({ stamp, at, answer, told, exhibit, move }) {
    const { attempt } = this;
    this.stamp = stamp;
    if (move && move.id !== this.move) this.wanted = move;
    if (at !== this.at) return;
    attempt.answer = answer ?? attempt.answer;
    attempt.told ||= told === true;
    if (exhibit) attempt.exhibit.take(exhibit);
  }

  *answer() {
    let judged = yield* this.#judged();
    const { wanted } = this;
    if (wanted) {
      Object.assign(this, { move: wanted.id, wanted: null, at: wanted.stop ?? this.at });
      if (wanted.afresh) for (const kept of [this.attempts, this.done]) kept.delete(this.at);
      if (wanted.page && this.leave(wanted.page, this.attempt.exhibit)) return null;
      judged = yield* this.#judged();
    }
    this.changed();
    const { at, stamp, move, attempt, content } = this;
    const { words, shows } = this.exercises.get(at);
    const stop = ({ name, chapter, words }) => ({
      ...{ name, chapter, title: words.title },
      done: this.done.has(name),
    });
    const way = { at, stamp, move, stops: content.exercises.map(stop), tools: content.tools };
    return { ...way, ...judged, words, shows, answer: attempt.answer, told: attempt.told };
  }

  /** The exhibit's data, and the verdict on it. An exercise that was once met keeps its tick. */
  *#judged() {
    const { exhibit, answer, told } = this.attempt;
    const { words, scene, goal } = this.exercises.get(this.at);
    exhibit.resultsHidden = Boolean(words.question) && answer === null;
    const data = yield* exhibit.answer();
    const measures = scene ? measuresOfScene(data, scene.drawing) : measuresOfGrowth(exhibit.state);
    const verdict = exhibit.resultsHidden
      ? { met: false, status: "" }
      : judge(goal, { ...measures, told });
    if (verdict.met) this.done.add(this.at);
    return { verdict, exhibit: { ...data, kind: scene ? "drawing" : "growth" } };
  }
}
