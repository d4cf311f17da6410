// The app's links, as in `tba_ui/session/links.py`. A step or a drawing opens in either.

import { Refusal } from "../neighbourhood/drawing.js";
import { deflated, inflated } from "../standalone/deflate.js";

/** `format` has the `mark` that begins a link, its `version`, and its limits. */
export async function writeLink(parts, { mark, version, longest, largest }) {
  const rounded = (key, value) =>
    value?.name !== undefined && Number.isFinite(value.x) && Number.isFinite(value.y)
      ? { ...value, x: Number(value.x.toFixed(2)), y: Number(value.y.toFixed(2)) }
      : value;
  const text = JSON.stringify(parts, rounded);
  const link = `${version}.${await deflated(text)}`;
  if (link.length > longest || new Blob([text]).size > largest)
    throw new Refusal("This drawing is too large for a link. Save it, and pass on the file.");
  return mark + link;
}

export async function readLink(fragment, { mark, version, largest }) {
  const [, made, packed] = fragment.slice(mark.length).match(/^(\d{1,3})\.([\w-]+)/) ?? [];
  if (made > version) throw new Refusal("A newer release made this link, and it cannot open here.");
  const parts = await inflated(packed, largest).catch(() => null);
  if (!(parts instanceof Object))
    throw new Refusal("This link is damaged, perhaps cut short when it was copied.");
  return parts;
}
