// The network without the actor's links, and one trial of the news across it.

import { clamp } from "../canvas/geometry.js";
import { paintKey } from "../canvas/key.js";
import { paintRole } from "../canvas/people.js";
import { disc, lines, text } from "../canvas/shapes.js";
import { paintStrengths } from "../canvas/strength-lines.js";
import { mix } from "../common/theme.js";

const MANY_LINKS = 150;

export function paintSpread(canvas, { model, theme, links, trial, cutOff }) {
  const { context, frame, places, ends, radius, picture } = canvas;
  const { friends } = model;
  const { actor, recipient } = model.answered;
  const weight = clamp(radius / 9, 0.8, 2.4);
  const dash = [weight * 2, weight * 2.4];
  const own = [...friends].map((id) => ends([actor, id]));
  lines(context, own, mix(theme.paper, theme.actor, 0.2), weight * 0.6);
  lines(
    context,
    links.outside.map(ends),
    links.outside.length > MANY_LINKS ? theme.faint : theme.line,
    weight * 0.8,
    dash,
  );
  const inside = links.inside.map((link) => ({
    ends: ends(link),
    strength: links.strengths.get(link),
  }));
  paintStrengths(context, inside, radius < 9 ? theme.line : theme.muted, weight);
  lines(context, (trial?.passed ?? []).map(ends), theme.hearing, clamp(radius / 4, 2, 5));
  const themed = { ...canvas, theme };
  for (const [id, place] of places) {
    const heard = trial?.heard.has(id);
    if (id === actor) {
      paintRole(themed, place, "actor");
    } else if (id === recipient) {
      paintRole(themed, place, "recipient");
    } else if (cutOff.has(id)) {
      disc(context, place, radius, theme.paper, theme.line, 1.5);
      paintCross(context, place, radius * 0.42, theme.warning);
    } else if (friends.has(id)) {
      disc(context, place, radius, heard ? theme.hearing : theme.paper, theme.hearing, 2);
      if (heard && radius >= 9) text(context, "✓", place, theme.font(radius, 700), "#06210f");
    } else {
      const fill = heard ? mix(theme.paper, theme.hearing, 0.55) : theme.faint;
      disc(context, place, radius * 0.6, fill, theme.paper);
    }
  }
  const stranger = (id) => id !== actor && !friends.has(id);
  picture.writeNames(themed, {
    links: model.drawing.links,
    chosen: [actor, recipient],
    quiet: stranger,
    room: (id) => radius * (stranger(id) ? 0.6 : id === actor ? 1.2 : 1),
  });
  const stroke = (colour, pattern) => (at) => {
    const span = [-8, 8].map((shift) => ({ x: at.x + shift, y: at.y }));
    lines(context, [span], colour, 2, pattern);
  };
  paintKey(context, frame, theme, [
    ["among friends, p", stroke(theme.muted)],
    !model.whole && ["elsewhere, p₂", stroke(theme.line, [4, 3])],
    !trial &&
      friends.size > 0 && [
        "friend of the actor",
        (at) => disc(context, at, 5, theme.paper, theme.hearing, 2),
      ],
    trial && ["heard in this telling", (at) => disc(context, at, 5.5, theme.hearing)],
    cutOff.size > 0 && ["cut off", (at) => paintCross(context, at, 4, theme.warning)],
  ]);
}

function paintCross(context, { x, y }, arm, colour) {
  const stroke = (slope) => [-arm, arm].map((shift) => ({ x: x + shift, y: y + slope * shift }));
  lines(context, [stroke(1), stroke(-1)], colour, clamp(arm / 3, 1.5, 3));
}
