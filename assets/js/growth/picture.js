// Paints a growing network, with the newcomer's possible links, or else coloured by trust.

import { between, clamp } from "../canvas/geometry.js";
import { writeLabels } from "../canvas/labels.js";
import { paintLegend } from "../canvas/legend.js";
import { disc, lines, square, text } from "../canvas/shapes.js";
import {
  FOCUS_LEGEND,
  networkLegend,
  paintWholeNetwork,
  writeAudiences,
} from "../canvas/whole-network.js";
import { shorten } from "../common/format.js";
import { mix } from "../common/theme.js";

export const GROW_MS = 380;
const OPTIONS_LABELLED = 12;
const HUBS_NAMED = 8;
// Up to this many, all who grow from a start of the user's own are named.
const ALL_NAMED = 40;

export const markRadius = (frame, lane) => clamp(0.3 * frame.scale * lane.gap, 1.2, 22);

/** `share` is how far the latest link has grown, from 0 to 1. */
export function paintGrowth(context, frame, state) {
  const { lane, step, options, share, theme, scale, showsTrust } = state;
  const newcomer = lane.settled(step);
  const friends = lane.friendsSoFar(step);
  const places = state.places.map(frame.place);
  const growing = share < 1 && step > 0 && !showsTrust && lane.linksBefore(step).at(-1);
  const radius = markRadius(frame, lane);
  // The layout keeps marks of these sizes apart.
  const sizes = lane
    .degrees(step)
    .map((degree) => (radius * lane.radii[degree]) / (0.3 * lane.gap));
  if (newcomer < places.length) sizes.push(Math.max(1.2 * radius, 6.5));
  const picture = { ...state, context, frame, newcomer, friends, places, radius, sizes, growing };
  if (showsTrust) return paintTrust(picture);
  paintLinks(picture);
  if (options) paintOptions(picture);
  paintPeople(picture);
  return paintLegend(context, frame, theme, {
    scale,
    openEnded: options?.some(({ audience }) => scale.exceeds(audience)),
    title: "Dashed: n_ij if the link were made",
    keys: [newcomerKey(theme), { label: "their friends", fill: theme.hearing }],
  });
}

const newcomerKey = (theme) => ({ label: "newcomer j", fill: theme.actor, square: true });

/** The settled people by their audiences, where no choice is on show. */
function paintTrust(state) {
  const { context, frame, theme, scale, lane, step, newcomer, friends, sizes, pointedAt } = state;
  const network = lane.networkAt(step);
  const picture = { ...state, places: new Map(state.places.slice(0, newcomer).entries()) };
  const look = { sizeOf: (person) => sizes[person], focus: pointedAt };
  const lit = paintWholeNetwork(picture, network, look);
  const own = state.places[newcomer];
  if (own) {
    const met = pointedAt !== null && state.options ? [pointedAt] : [];
    const ends = (people) => people.map((person) => [own, state.places[person]]);
    lines(context, ends(friends), theme.hearing, 2);
    lines(context, ends(met), theme.muted, 2, [7, 5]);
    square(context, own, sizes[newcomer], theme.actor, theme.paper, 1);
  }
  const inkOn = (person) => (scale.level(network.mean(person)) < 0.5 ? "#fff" : "#1d1500");
  if (lit) {
    writeAudiences(picture, network, { ...look, lit });
  } else {
    const hubs = [...picture.places.keys()].sort((a, b) => sizes[b] - sizes[a]);
    const few = lane.start && newcomer <= ALL_NAMED;
    writePeople(
      state,
      [newcomer, ...hubs.slice(0, few ? undefined : lane.start ? HUBS_NAMED : 0)],
      (person) => (person === newcomer ? "#fff" : inkOn(person)),
    );
  }
  const lags = network.people !== newcomer && !state.playing;
  paintLegend(context, frame, theme, {
    scale,
    title: lit ? FOCUS_LEGEND : networkLegend(false) + (lags ? `, at N = ${network.people}` : ""),
    openEnded: network.values.some(scale.exceeds),
    keys: own ? [newcomerKey(theme)] : [],
  });
}

function paintLinks(picture) {
  const { context, theme, lane, step, share, newcomer, friends, places, radius, growing } = picture;
  const ends = (link) => link.map((person) => places[person]);
  const made = lane.linksBefore(growing ? step - 1 : step);
  const weight = clamp(radius / 11, 0.55, 1.6);
  const ink = clamp(5 / Math.sqrt(made.length), 0.16, 0.26);
  lines(context, made.map(ends), mix(theme.paper, theme.ink, ink), weight);
  if (picture.options) {
    const leadOn = made.filter((link) => link.some((person) => friends.includes(person)));
    lines(context, leadOn.map(ends), mix(theme.paper, theme.hearing, 0.6), weight * 1.2);
  }
  const own = made.filter(([who]) => who === newcomer).map(ends);
  if (growing) own.push([places[growing[0]], between(...ends(growing), share)]);
  lines(context, own, theme.hearing, 2 + 1.8 * weight);
}

function paintOptions({ context, scale, options, newcomer, friends, places, radius, pointedAt }) {
  const thinning = clamp(radius / 14, 0.55, 1);
  // Before the first contact everyone is an option, and that many lines would hide the network.
  const opacity = friends.length ? 1 : Math.min(0.6, 9 / options.length);
  for (const { person, audience } of options.toReversed()) {
    const level = scale.level(audience);
    const width = thinning * (1.2 + 5 * level) + (person === pointedAt ? 2.5 : 0);
    const link = [[places[newcomer], places[person]]];
    context.globalAlpha = person === pointedAt ? 1 : opacity;
    if (scale.rim(level)) lines(context, link, scale.rim(level), width + 1.2, [7, 5]);
    lines(context, link, scale.shade(level), width, [7, 5]);
  }
  context.globalAlpha = 1;
}

function paintPeople(picture) {
  const { context, theme, scale, newcomer, friends, places, radius, sizes } = picture;
  const options = friends.length ? (picture.options ?? []) : [];
  const levels = new Map(options.map(({ person, audience }) => [person, scale.level(audience)]));
  const styleOf = (person) => {
    const level = levels.get(person);
    if (person === newcomer) return [theme.actor, "#fff"];
    if (friends.includes(person)) return [theme.hearing, "#04210f"];
    if (level !== undefined) return [scale.shade(level), level > 0.5 ? "#1d1500" : "#fff"];
    return [mix(theme.paper, theme.ink, radius > 9 ? 0.26 : 0.45), theme.ink];
  };
  sizes.forEach((size, person) => {
    const [fill] = styleOf(person);
    const place = places[person];
    if (person === picture.pointedAt) disc(context, place, size + 4, theme.paper, theme.ink, 2);
    (person === newcomer ? square : disc)(context, place, size, fill, theme.paper, 1);
  });
  const likeliest = options.slice(0, OPTIONS_LABELLED).map(({ person }) => person);
  const others = picture.lane.start && newcomer <= ALL_NAMED ? sizes.keys() : [];
  const named = [picture.pointedAt, newcomer, ...friends, ...likeliest, ...others];
  writePeople(picture, named, (person) => styleOf(person)[1]);
}

/** A name goes inside a mark that has room for it. Those of the `named` go beside the others. */
function writePeople(picture, named, inkOn) {
  const { context, frame, theme, lane, newcomer, friends, places, sizes, pointedAt } = picture;
  const holdsName = (person) => {
    const { length } = lane.names[person];
    return length <= 3 && sizes[person] >= (length < 3 ? 8 : 11);
  };
  sizes.forEach((size, person) => {
    const font = theme.font(clamp(size * 0.6 + 5, 10, 17), 600);
    if (holdsName(person)) text(context, lane.names[person], places[person], font, inkOn(person));
  });
  const shown = [...new Set(named)].filter((person) => sizes[person]);
  const labels = shown
    .filter((person) => !holdsName(person))
    .map((person) => ({
      ...places[person],
      radius: sizes[person] - 2,
      words: shorten(lane.names[person], 16),
      colour: theme.ink,
      bold: person === newcomer || person === pointedAt,
      linkedTo: (person === newcomer ? friends : [newcomer])
        .map((one) => places[one])
        .filter(Boolean),
    }));
  const marks = shown.map((person) => ({ ...places[person], radius: sizes[person] }));
  writeLabels(context, theme, { labels, marks, size: 12.5, frame });
}
