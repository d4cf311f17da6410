// Reads the current result aloud.

import { count, number, percent, shorten } from "../common/format.js";
import { isWeighted } from "../common/strengths.js";
import { chanceAt } from "../common/trials.js";
import { detailsInWords, strengthsOf } from "./details.js";
import { rowOfLink } from "./drawing.js";

export function describe(scene, moment) {
  const { actor, recipient, results, step, drawing } = scene;
  const [i, j] = [actor, recipient].map((id) => shorten(scene.nameOf(id)));
  if (drawing.people.length === 0)
    return "Nobody is here yet. Three people in a triangle make a good start.";
  if (recipient === null)
    return `${i} has no friends yet, so there is nobody to help and nobody to hear of it.`;
  if (moment) {
    const heard = count(moment.heard.size, "friend");
    if (moment.over) return `This time the news reached ${heard} of ${i}.`;
    const chance = isWeighted(scene.choice)
      ? "the chance of their link"
      : `chance ${percent(scene.p)}`;
    return `Wave ${moment.wave + 1}: whoever just heard tells each friend with ${chance}. So far ${heard} heard.`;
  }
  const value = results.audience(actor, recipient, step);
  if (scene.resultsHidden)
    return `${i} helps ${j}. The numbers appear once you have made your prediction.`;
  if (value === undefined)
    return scene.waiting ? "Working it out…" : "There is no result for this pair.";
  const others = results.byActor.get(actor).friends.length - 1;
  if (others === 0) return `When ${i} helps ${j}, nobody hears of it: ${i} has no other friend.`;
  const whom =
    others === 1
      ? `${i}’s one other friend hears of it with chance ${percent(value)}`
      : `on average ${number(value)} of ${i}’s ${count(others, "other friend")} hear of it`;
  const hearing = `When ${i} helps ${j}, ${whom}`;
  if (results.about(actor, recipient)?.mutual === 0)
    return `${hearing}: the two have no mutual friend.`;
  return `${hearing}. The more who hear, the more ${j} can trust ${i}.`;
}

/** What the mouse is over, in a line. */
export function describeTarget(scene, { id, link, advice }) {
  const { results, step, actor, recipient, drawing, choice } = scene;
  const name = (person) => shorten(scene.nameOf(person), 40);
  const measured = (value, person) => `${number(value)} (${results.method(person)})`;
  if (advice) {
    const verb = scene.advising === "gains" ? "add" : "remove";
    return `${scene.editable ? `Click to ${verb} ` : ""}${advice.link.map(name).join(" – ")}`;
  }
  if (link) {
    const directions = [link, link.toReversed()].filter(([u, v]) => results.curve(u, v));
    const one = ([u, v]) =>
      `${name(u)} helps ${name(v)}: audience ${measured(results.audience(u, v, step), u)}`;
    const row = rowOfLink(drawing, ...link);
    const chance = percent(chanceAt(scene.p, strengthsOf(drawing, choice)(row)));
    const carries = isWeighted(choice) && `carries with chance ${chance}`;
    const parts = [...directions.map(one), carries, detailsInWords(drawing, "links", row)];
    return parts.filter(Boolean).join(" · ");
  }
  const mean = results.meanAudience(id, step);
  const chance = id === recipient ? undefined : results.hearing(actor, recipient, id, step);
  return [
    name(id),
    detailsInWords(
      drawing,
      "people",
      drawing.people.findIndex((person) => person.id === id),
    ),
    chance !== undefined && `hears with chance ${percent(chance)} (${results.method(actor)})`,
    Number.isFinite(mean) && `mean audience as actor ${measured(mean, id)}`,
  ]
    .filter(Boolean)
    .join(" · ");
}
