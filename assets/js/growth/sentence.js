// Says what is about to happen.

import { count, number, percent } from "../common/format.js";

const list = new Intl.ListFormat("en-GB");

function describeFriends(lane, friends) {
  return friends.length > 4
    ? count(friends.length, "person", "people")
    : list.format(friends.map((friend) => lane.tag(friend)));
}

export function describe(lane, step, options) {
  const newcomer = lane.settled(step);
  if (step === lane.steps) {
    const hub = Math.max(...lane.degrees(step));
    return (
      `All ${newcomer} have arrived. Any two${lane.start ? " in the largest group" : ""} are ${number(lane.pathLength.at(-1))} steps apart ` +
      `on average, and the best-known person has ${count(hub, "friend")}.`
    );
  }
  const friends = lane.friendsSoFar(step);
  const tag = lane.tag(newcomer);
  const who = tag.startsWith("#") ? `Newcomer ${tag}` : `The newcomer, “${tag}”,`;
  if (friends.length === 0) {
    const how = lane.firstContact === "uniform" ? "anyone alike" : "the well-known more likely";
    return `${who} knows nobody yet, and meets a first contact by chance: ${how}.`;
  }
  if (options?.[0].mutual === 0) {
    return `${who} has no friend of a friend left to meet, and so meets any stranger alike.`;
  }
  const plan = `${who} knows ${describeFriends(lane, friends)}, and now picks ${lane.choice}`;
  if (!options) return `${plan}.`;
  const [best] = options;
  const equals = options.filter(({ chance }) => best.chance - chance < 1e-9).length;
  if (options.length === 1) return `${plan}. Only ${lane.tag(best.person)} is within reach.`;
  const likeliest =
    equals > 1 ? `${equals} people are likeliest` : `${lane.tag(best.person)} is likeliest`;
  return `${plan}. ${likeliest}, at ${percent(best.chance)}${equals > 1 ? " each" : ""}.`;
}
