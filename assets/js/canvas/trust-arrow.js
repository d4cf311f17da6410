import { clamp } from "./geometry.js";
import { arrow } from "./shapes.js";

/**
 * One direction of a link, between marks of this `radius`. Its width repeats its colour.
 * A `half` leaves room for the other direction.
 */
export function trustArrow(picture, from, to, { value, half, chosen, thinning = 1 }) {
  const { context, theme, scale, radius } = picture;
  const level = scale.level(value ?? 0);
  const fill = value === undefined ? theme.line : scale.shade(level);
  const boldness = clamp(radius / 20, 0.3, 1) * (half ? 0.72 : 1) * thinning;
  arrow(context, from, to, {
    gap: radius * 1.15 + 2,
    width: boldness * (1.6 + 7.5 * level) + (chosen ? 2 : 0),
    fill,
    rim: chosen || scale.exceeds(value) ? theme.ink : scale.rim(level),
    rimWidth: chosen && !half ? 1.6 : 0.9,
    half,
  });
}
