// Paints the scene: one actor's neighbourhood, or the whole network.

import { between, clamp } from "../canvas/geometry.js";
import { centresOf, markOf, nameGroups } from "../canvas/groups.js";
import { writePlaced } from "../canvas/labels.js";
import { paintLegend } from "../canvas/legend.js";
import { paintListener, paintRole, placeNames, radiusFor } from "../canvas/people.js";
import { disc, lines, square, text } from "../canvas/shapes.js";
import { paintStrengths, writeStrengths } from "../canvas/strength-lines.js";
import { trustArrow } from "../canvas/trust-arrow.js";
import {
  FOCUS_LEGEND,
  networkLegend,
  paintWholeNetwork,
  roomForArrows,
  sizesByDegree,
  writeAudiences,
} from "../canvas/whole-network.js";
import { changeWatcher } from "../common/dom.js";
import { percent } from "../common/format.js";
import { isWeighted } from "../common/strengths.js";
import { adviceMarks, paintAdviceBadges, paintAdviceLinks } from "./advice.js";
import { strengthsOf } from "./details.js";
import { friendsOf } from "./drawing.js";

const LABELS_IN_A_CROWD = 14;

export function markRadius(frame, scene) {
  return radiusFor(frame, scene.source.gap);
}

export function paintScene(context, frame, { scene, theme, scale, gestures, rumour }) {
  const { drag, hover } = frame.saving ? {} : gestures;
  const places = new Map(scene.drawing.people.map((person) => [person.id, frame.place(person)]));
  if (drag?.moving) places.set(drag.id, frame.place(drag.point));
  const radius = markRadius(frame, scene);
  const friends = new Set(friendsOf(scene.drawing, scene.actor));
  const ends = (link) => link.map((id) => places.get(id));
  const advice = adviceMarks(frame, scene, radius);
  const picture = {
    context,
    frame,
    scene,
    theme,
    scale,
    places,
    ends,
    radius,
    friends,
    rumour,
    advice,
    moving: drag?.moving,
  };
  if (!frame.saving) for (const target of [hover, scene.picked]) paintGlow(picture, target);
  if (drag && !drag.moving && places.has(drag.id)) paintNewLink(picture, drag);
  paintAdviceLinks(picture);
  const local = scene.mode === "actor";
  const focus = drag || scene.advising ? undefined : (hover?.id ?? scene.picked?.id);
  const title = local ? paintNeighbourhood(picture, hover) : paintNetwork(picture, focus, hover);
  paintAdviceBadges(picture);
  if (places.size === 0) return paintInvitation(context, frame, theme);
  return paintLegend(context, frame, theme, {
    scale,
    title,
    openEnded: !local && scale.exceeds(scene.results.largest(scene.step)),
    keys: [
      { label: "actor i", fill: theme.actor, square: true },
      { label: "recipient j", fill: theme.recipient },
      ...(local ? [{ label: "chance of hearing", fill: theme.hearing }] : []),
    ],
  });
}

function paintArrow(picture, link, half) {
  const { results, step, actor, recipient } = picture.scene;
  // Many arrows from one actor would merge into a disc.
  const thinning = half ? 1 : Math.min(1, Math.sqrt(12 / picture.friends.size));
  const chosen = link[0] === actor && link[1] === recipient;
  trustArrow(picture, ...picture.ends(link), {
    value: results.audience(...link, step),
    half,
    chosen,
    thinning,
  });
}

/** Returns the legend's title, as `paintNetwork` does. */
function paintNeighbourhood(picture, hover) {
  const { context, scene, theme, places, ends, radius, friends, rumour } = picture;
  const { actor, recipient, drawing } = scene;
  const groupOf = (id) => scene.results.groups?.of.get(id);
  const carries = (link) => link.every((id) => friends.has(id));
  const outside = drawing.links.filter((link) => !carries(link) && !link.includes(actor));
  const weight = clamp(radius / 9, 0.8, 2.4);
  lines(context, outside.map(ends), theme.faint, weight * 0.6);
  context.globalAlpha = rumour.moment ? 0.15 : 1;
  for (const id of friends) if (id !== recipient) paintArrow(picture, [actor, id], false);
  context.globalAlpha = 1;
  const channel = rumour.moment || radius < 9 ? theme.line : theme.muted;
  const strengthOf = strengthsOf(drawing, scene.choice);
  const channels = drawing.links.flatMap((link, row) =>
    carries(link) ? { ends: ends(link), strength: strengthOf(row) } : [],
  );
  paintStrengths(context, channels, channel, weight);
  if (recipient !== null) paintArrow(picture, [actor, recipient], false);
  if (rumour.moment) paintTrial(picture, rumour.moment);
  for (const [id, place] of places) {
    if (id === actor) paintRole(picture, place, "actor");
    else if (id === recipient) paintRole(picture, place, "recipient");
    else if (friends.has(id)) paintFriend(picture, id);
    else markOf(groupOf(id))(context, place, radius * 0.6, theme.faint, theme.paper);
    if (groupOf(id) >= 0 && radius >= 5 && (id === actor || friends.has(id))) {
      const badge = { x: place.x + radius * 0.9, y: place.y - radius * 0.9 };
      markOf(groupOf(id))(context, badge, clamp(radius * 0.36, 3.2, 7), theme.ink, theme.paper, 1);
    }
  }
  if (radius >= 9) writeStrengths(context, theme, channels);
  paintNames(picture, hover);
  return `Arrows: audience n_ij${isWeighted(scene.choice) ? " · grey lines: strength" : ""}`;
}

function paintFriend(picture, id) {
  const { scene, places, rumour } = picture;
  const { moment } = rumour;
  const chance = moment
    ? Number(moment.heard.has(id))
    : scene.results.hearing(scene.actor, scene.recipient, id, scene.step);
  const words = moment ? chance && "✓" : chance !== undefined && percent(chance);
  paintListener(picture, places.get(id), chance ?? 0, words);
}

function paintTrial({ context, theme, places, ends, radius }, { passed, trying, share }) {
  const shown = ({ link }) => link.every((id) => places.has(id));
  const width = clamp(radius / 4, 2, 5);
  const drawn = passed.filter(shown).map(({ link }) => ends(link));
  lines(context, drawn, theme.hearing, width);
  for (const { link, carried } of trying.filter(shown)) {
    const [from, to] = ends(link);
    // A trial that fails fades out halfway.
    const tip = between(from, to, carried ? share : share / 2);
    context.globalAlpha = carried ? 1 : 1 - share ** 2;
    lines(context, [[from, tip]], theme.hearing, width, carried ? [] : [3, 4]);
    disc(context, tip, width * 1.5, theme.hearing);
    context.globalAlpha = 1;
  }
}

function paintNetwork(picture, focus, hover) {
  const { context, scene, theme, places, radius } = picture;
  const { actor, recipient, results, step, drawing } = scene;
  const { groups } = results;
  const pointedGroups = groups ? scene.pointedGroups : null;
  const network = {
    links: drawing.links,
    audience: (i, j) => results.audience(i, j, step),
    mean: (id) => results.meanAudience(id, step),
    name: (id) => scene.nameOf(id),
    groupOf: groups ? (id) => groups.of.get(id) : undefined,
  };
  const [sizeOf, arrows] = [
    sizesByDegree(picture, drawing.links),
    roomForArrows(radius, drawing.links),
  ];
  if (scene.resultsHidden || pointedGroups) focus = undefined;
  const lit = paintWholeNetwork(picture, network, {
    sizeOf,
    arrows,
    focus,
    share: scene.percentKept / 100,
    groups: pointedGroups,
  });
  if (lit) {
    writeAudiences(picture, network, { focus, lit, sizeOf });
  } else {
    if (recipient !== null) paintArrow(picture, [actor, recipient], true);
    const centres = groups && radius < 9 ? centresOf(groups, (id) => places.get(id)) : [];
    const covered = nameGroups(context, theme, {
      labels: groups?.labels,
      centres,
      only: pointedGroups,
      people: groups ? [...places.values()] : [],
    });
    const room = (id) => sizeOf(id) + 3 * (id === actor || id === recipient);
    paintNames(picture, hover, room, covered);
  }
  for (const [id, mark, colour] of [
    [actor, square, theme.actor],
    [recipient, disc, theme.recipient],
  ]) {
    const shown = places.has(id) && (!lit || lit.has(id));
    if (shown)
      mark(context, places.get(id), sizeOf(id) + 3.5, null, colour, clamp(radius / 3, 2, 3.5));
  }
  return lit ? FOCUS_LEGEND : networkLegend(arrows);
}

// Finding room for names is a fifth of a frame's work, and a change of p moves none of them.
const names = { differ: changeWatcher(), placed: [] };

function paintNames(picture, hover, sizeOf, covered = []) {
  const { context, frame, theme, scene, places, radius, friends, advice, moving } = picture;
  const bold = (id) => id === scene.actor || id === scene.recipient || id === hover?.id;
  const aside = (id) => scene.mode === "actor" && !friends.has(id) && !bold(id);
  const rank = (id) => (bold(id) ? 0 : aside(id) ? 2 : 1);
  const crowded = radius < 9 && places.size > 3 * LABELS_IN_A_CROWD;
  const ranksNamed = radius < 6 && crowded && !sizeOf ? 1 : radius < 9 ? 2 : 3;
  const { x, y } = frame.place({ x: 0, y: 0 });
  const camera = [frame.width, frame.height, frame.scale, x, y, frame.saving];
  const chosen = [scene.actor, scene.recipient, scene.mode, hover?.id, advice.length && advice];
  if (
    names.differ(
      scene.drawing,
      theme,
      moving && places,
      ...camera,
      ...chosen,
      JSON.stringify(covered),
    )
  )
    names.placed = placeNames(picture, {
      named: scene.drawing.people.filter(({ id }) => rank(id) < ranksNamed),
      links: scene.drawing.links,
      most: crowded ? LABELS_IN_A_CROWD : undefined,
      rank,
      bold,
      quiet: aside,
      room: sizeOf ?? ((id) => radius * (aside(id) ? 0.6 : 1)),
      covered: [...covered, ...advice.map(({ badge }) => ({ ...badge, radius: 30 }))],
    });
  writePlaced(context, theme, names.placed);
}

function paintGlow({ context, theme, places, ends, radius }, target) {
  if (!target || !(target.link ?? [target.id]).every((id) => places.has(id))) return;
  context.globalAlpha = 0.25;
  if (target.link) lines(context, [ends(target.link)], theme.accent, radius * 0.7 + 6);
  else disc(context, places.get(target.id), radius * 1.3 + 4, theme.accent);
  context.globalAlpha = 1;
}

function paintNewLink(picture, { id, point, onto }) {
  const { context, frame, theme, places, radius } = picture;
  const end = places.get(onto) ?? frame.place(point);
  lines(context, [[places.get(id), end]], theme.accent, 3, [7, 6]);
  if (onto === undefined) disc(context, end, radius * 0.7, theme.paper, theme.accent, 2);
  else paintGlow(picture, { id: onto });
}

function paintInvitation(context, { width, height }, theme) {
  const line = (words, down, font, colour) =>
    text(context, words, { x: width / 2, y: height / 2 + down }, font, colour);
  line("Click anywhere to add a person", -14, theme.font(20, 600), theme.ink);
  line("then drag from one to another to link them", 14, theme.font(15), theme.muted);
}
