import assert from "node:assert/strict";
import { test } from "node:test";
import { colourScale, fittedTop } from "../../assets/js/canvas/scale.js";
import { leastInTop } from "../../assets/js/canvas/top-share.js";
import { clip, rasterise } from "../../assets/js/map/raster.js";

test("a fitted scale ends just above the values, but not above a rare hub", () => {
  assert.equal(fittedTop([0.2, 4.43]), 5);
  assert.equal(fittedTop([0.011, 0.002]), 0.012);
  assert.equal(fittedTop([...Array(99).fill(1.9), 800]), 2);
  assert.deepEqual([fittedTop([]), fittedTop([0, 0])], [1, 1]);
  assert.deepEqual([2, 2.01].map(colourScale({ shades: [] }, 2).exceeds), [false, true]);
});

test("the top share keeps equals together, and never nothing", () => {
  const kept = (values, share) => values.filter((value) => value >= leastInTop(values, share));
  assert.deepEqual(kept([1, 10, 3, 2], 0.5), [10, 3]);
  assert.deepEqual(kept([1, 3, 3, 3], 0.25), [3, 3, 3]);
  assert.deepEqual(kept([1, 2], 0.01), [2]);
});

test("a line is clipped to the box, or found to miss it", () => {
  assert.deepEqual(clip(-10, 5, 30, 5, 10, 10), [0.25, 0.5]);
  assert.deepEqual(clip(2, 2, 3, 9, 10, 10), [0, 1]);
  const [enter, leave] = clip(-5, 2, 2, -5, 10, 10);
  assert.ok(enter > leave);
});

test("each half of a rastered link has its actor's colour, and an unlit link has neither", () => {
  const network = { points: [0, 4.5, 40, 4.5], links: [0, 1], byDegree: [] };
  const view = { width: 40, height: 9, origin: { x: 0, y: 0 }, scale: 1, sharpness: 1 };
  const look = {
    shades: [
      [0, 0, 255],
      [255, 0, 0],
    ],
    paper: [0, 0, 0],
    faint: [0, 255, 0],
    top: 6,
  };
  const hues = (lit) => {
    const work = rasterise(network, { links: [6, 0] }, view, { ...look, lit });
    let step = work.next();
    while (!step.done) step = work.next();
    const hue = (x, y) => step.value.slice(4 * (40 * y + x)).findIndex(Boolean);
    return [hue(10, 4), hue(30, 4), hue(10, 1)];
  };
  const [red, green, blue, paper] = [0, 1, 2, 3];
  assert.deepEqual(hues(null), [red, blue, paper]);
  assert.deepEqual(hues([1, 0]), [green, green, paper]);
});
