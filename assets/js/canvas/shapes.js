// Marks on a 2D context. Points are {x, y} in pixels.

export function disc(context, { x, y }, radius, fill, stroke, width = 1.5) {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  finish(context, fill, stroke, width);
}

export function square(context, { x, y }, radius, fill, stroke, width = 1.5) {
  context.beginPath();
  context.roundRect(x - radius, y - radius, 2 * radius, 2 * radius, radius / 4);
  finish(context, fill, stroke, width);
}

export function polygon(context, corners, fill, stroke, width = 1.5) {
  context.beginPath();
  for (const { x, y } of corners) context.lineTo(x, y);
  context.closePath();
  finish(context, fill, stroke, width);
}

export function lines(context, pairs, colour, width, dash = []) {
  context.beginPath();
  for (const [from, to] of pairs) {
    context.moveTo(from.x, from.y);
    context.lineTo(to.x, to.y);
  }
  context.setLineDash(dash);
  finish(context, null, colour, width);
  context.setLineDash([]);
}

/** An arrow that stops `gap` short of both ends. A `half` keeps to its own side of the link. */
export function arrow(context, from, to, { gap, width, fill, rim, half, rimWidth = 0.8 }) {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  if (length < 1) return;
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const corner = (along, aside) =>
    context.lineTo(from.x + dx * along - dy * aside, from.y + dy * along + dx * aside);
  const tail = Math.min(gap, length * 0.35);
  const tip = length - tail;
  const neck = tip - Math.min(5 + 2 * width, (tip - tail) * 0.55);
  const barb = 1.5 + 0.6 * width;
  const [inner, outer] = half ? [0.6, 0.6 + width] : [-width / 2, width / 2];
  context.beginPath();
  corner(tail, inner);
  corner(tail, outer);
  corner(neck, outer);
  corner(neck, outer + barb);
  corner(tip, half ? inner : 0);
  if (!half) {
    corner(neck, inner - barb);
    corner(neck, inner);
  }
  context.closePath();
  finish(context, fill, rim, rimWidth);
}

/** Centred text; a `halo` keeps it readable over links. */
export function text(context, words, { x, y }, font, colour, halo) {
  context.font = font;
  context.textAlign = "center";
  context.textBaseline = "middle";
  if (halo) {
    context.lineJoin = "round";
    context.lineWidth = 4;
    context.strokeStyle = halo;
    context.strokeText(words, x, y);
  }
  context.fillStyle = colour;
  context.fillText(words, x, y);
}

function finish(context, fill, stroke, width) {
  if (fill) {
    context.fillStyle = fill;
    context.fill();
  }
  if (stroke) {
    context.lineWidth = width;
    context.strokeStyle = stroke;
    context.stroke();
  }
}
