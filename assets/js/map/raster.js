// Draws hundreds of thousands of links into pixels. A canvas would take seconds to stroke them, and
// the last ones would hide the rest; here each pixel takes the mean colour of all that cross it.

const LINKS_A_PAUSE = 1024;
const ROWS_A_PAUSE = 64;
// For each pixel: the ink of lit links, that ink times their colour's level, and that of the others.
const CHANNELS = 3;
const BEARINGS = 120;

/** The shares of the way from a to b at which a line enters and leaves a box; empty if it misses. */
export function clip(ax, ay, bx, by, width, height) {
  let [enter, leave] = [0, 1];
  for (let axis = 0; axis < 2; axis++) {
    const from = axis ? ay : ax;
    const way = (axis ? by : bx) - from;
    const most = axis ? height : width;
    if (way === 0) {
      if (from < 0 || from > most) return [1, 0];
    } else {
      enter = Math.max(enter, ((way > 0 ? 0 : most) - from) / way);
      leave = Math.min(leave, ((way > 0 ? most : 0) - from) / way);
    }
  }
  return [enter, leave];
}

/** Adds a line to the two pixels nearest to each of its steps. Its ends are inside the picture. */
function addLine(ink, width, ax, ay, bx, by, channel, amount, level) {
  const steep = Math.abs(by - ay) > Math.abs(bx - ax);
  const steps = Math.ceil(Math.abs(steep ? by - ay : bx - ax));
  if (steps === 0) return;
  const dx = (bx - ax) / steps;
  const dy = (by - ay) / steps;
  const each = amount * Math.sqrt(dx * dx + dy * dy);
  const aside = CHANNELS * (steep ? 1 : width);
  let x = ax + dx / 2;
  let y = ay + dy / 2;
  for (let step = 0; step < steps; step++, x += dx, y += dy) {
    const at = CHANNELS * ((y | 0) * width + (x | 0)) + channel;
    const far = each * (steep ? x - (x | 0) : y - (y | 0));
    ink[at] += each - far;
    ink[at + aside] += far;
    if (channel === 0) {
      ink[at + 1] += (each - far) * level;
      ink[at + aside + 1] += far * level;
    }
  }
}

/** How far an outline reaches from its centre, at each of BEARINGS angles from −π. */
export function reachesOf(outline) {
  return Float32Array.from({ length: BEARINGS + 1 }, (_, step) => {
    const angle = Math.PI * ((2 * step) / BEARINGS - 1);
    const aside = ([x, y]) => Math.cos(angle) * y - Math.sin(angle) * x;
    const crossings = outline.map((from, at) => {
      const to = outline.at(at - 1);
      if (aside(from) * aside(to) > 0 || aside(from) === aside(to)) return 0;
      return (from[0] * to[1] - from[1] * to[0]) / (aside(to) - aside(from));
    });
    return Math.max(...crossings);
  });
}

/** A disc, or the shape that has these `reaches`. */
function addMark({ pixels, width, height }, x, y, radius, [red, green, blue], opacity, reaches) {
  const far = radius * (reaches ? 1.5 : 1);
  const [left, right] = [Math.max(0, Math.floor(x - far)), Math.min(width - 1, Math.ceil(x + far))];
  const [top, bottom] = [
    Math.max(0, Math.floor(y - far)),
    Math.min(height - 1, Math.ceil(y + far)),
  ];
  for (let row = top; row <= bottom; row++) {
    for (let column = left; column <= right; column++) {
      const bearing = reaches && (Math.atan2(row - y, column - x) / Math.PI + 1) / 2;
      const reach = reaches ? reaches[Math.round(bearing * BEARINGS)] : 1;
      const inside = radius * reach + 0.5 - Math.sqrt((column - x) ** 2 + (row - y) ** 2);
      if (inside <= 0) continue;
      const [at, share] = [4 * (row * width + column), opacity * Math.min(1, inside)];
      pixels[at] += share * (red - pixels[at]);
      pixels[at + 1] += share * (green - pixels[at + 1]);
      pixels[at + 2] += share * (blue - pixels[at + 2]);
    }
  }
}

/**
 * Yields often, so that it can be paused or dropped, and returns the pixels as RGBA.
 *
 * `view` places a point at origin + scale × point, with `sharpness` pixels to one of the page's.
 * `look` has colours as [red, green, blue], the `top` of the scale, the `radius` of each person,
 * the `reaches` of each group's mark, and `lit`, which is null or marks the people who stand out.
 */
export function* rasterise({ points, links, byDegree }, audiences, view, look) {
  const { width, height, origin, scale, sharpness } = view;
  const { shades, paper, faint, outline, lit, top, radius } = look;
  const levelOf = (value) => Math.sqrt(Math.min(1, value / top));
  const xs = new Float32Array(points.length / 2).map(
    (_, at) => origin.x + scale * points[2 * at] - 0.5,
  );
  const ys = xs.map((_, at) => origin.y + scale * points[2 * at + 1] - 0.5);
  const ink = new Float32Array(CHANNELS * width * (height + 1));
  for (let end = 0; end < links.length; end += 2) {
    if (end % (2 * LINKS_A_PAUSE) === 0) yield;
    const [u, v] = [links[end], links[end + 1]];
    const [ax, ay, dx, dy] = [xs[u], ys[u], xs[v] - xs[u], ys[v] - ys[u]];
    const [enter, leave] = clip(ax, ay, xs[v], ys[v], width - 1.01, height - 1.01);
    const channel = !lit || (lit[u] && lit[v]) ? 0 : 2;
    for (let half = 0; half < 2; half++) {
      const [from, to] = half ? [Math.max(enter, 0.5), leave] : [enter, Math.min(leave, 0.5)];
      if (from >= to) continue;
      const level = levelOf(audiences.links[end + half]);
      const amount = channel ? 1 : 0.5 + level * level;
      addLine(
        ink,
        width,
        ax + from * dx,
        ay + from * dy,
        ax + to * dx,
        ay + to * dy,
        channel,
        amount,
        level,
      );
    }
  }
  // The more links cross an inked pixel on average, the fainter each must be.
  let [total, inked] = [0, 0];
  for (let at = 0; at < ink.length; at += CHANNELS) {
    total += Math.sqrt(ink[at]);
    inked += ink[at] > 0;
  }
  const strength = 1.1 * sharpness ** 0.5 * Math.min(1, 0.75 * (inked / total || 1)) ** 1.6;
  const pixels = new Uint8ClampedArray(4 * width * height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    if (pixel % (ROWS_A_PAUSE * width) === 0) yield;
    const amount = ink[CHANNELS * pixel];
    const others = ink[CHANNELS * pixel + 2];
    const grey = others / (others + 3);
    const opacity = amount > 0 ? 1 - Math.exp(-strength * amount) : 0;
    const shade =
      shades[
        amount > 0 ? Math.round(((shades.length - 1) * ink[CHANNELS * pixel + 1]) / amount) : 0
      ];
    for (let hue = 0; hue < 3; hue++) {
      const behind = paper[hue] + grey * (faint[hue] - paper[hue]);
      pixels[4 * pixel + hue] = behind + opacity * (shade[hue] - behind);
    }
    pixels[4 * pixel + 3] = 255;
  }
  const image = { pixels, width, height };
  for (const wanted of lit ? [0, 1] : [1]) {
    for (let at = 0; at < byDegree.length; at++) {
      if (at % LINKS_A_PAUSE === 0) yield;
      const person = byDegree[at];
      if (lit && lit[person] !== wanted) continue;
      const [x, y, size, mean] = [
        xs[person],
        ys[person],
        sharpness * radius(person),
        audiences.people[person],
      ];
      if (x < -size || y < -size || x > width + size || y > height + size) continue;
      const reaches = size > 1.5 && look.reaches?.[audiences.groups?.of[person]];
      const coloured = wanted && mean >= 0;
      // As on the canvas, a value past the top of the scale has a strong outline.
      const rim = mean > top * (1 + 1e-6) ? 1 : 0.45 * Math.min(1, (size / sharpness - 1) / 1.5);
      if (coloured && rim > 0) addMark(image, x, y, size + 0.9 * sharpness, outline, rim, reaches);
      const fill = coloured ? shades[Math.round((shades.length - 1) * levelOf(mean))] : faint;
      addMark(image, x, y, size, fill, coloured ? 1 : 0.6, reaches);
    }
  }
  return pixels;
}
