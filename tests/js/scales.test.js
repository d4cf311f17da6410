import assert from "node:assert/strict";
import { test } from "node:test";
import { colourScale, scaleTicks, scaleTop } from "../../assets/js/canvas/scale.js";
import { bandOutline, layOutAxis } from "../../assets/js/common/axes.js";

const TICKS = { ladders: [[1, 2, 3, 5], [1, 2, 5], [1]], gap: 30, smallest: 1e-3, linearGap: 50 };
const ticksOf = (axis, pixels) => layOutAxis(axis, 0, pixels, TICKS).ticks;

test("a linear axis has round ticks, without floating-point dust", () => {
  assert.deepEqual(ticksOf({ domain: [0, 1] }, 250), [0, 0.2, 0.4, 0.6, 0.8, 1]);
  assert.deepEqual(ticksOf({ domain: [0.25, 0.61] }, 200), [0.3, 0.4, 0.5, 0.6]);
  assert.deepEqual(ticksOf({ domain: [7, 9], whole: true }, 500), [7, 8, 9]);
});

test("a log axis thins its ticks as it shortens", () => {
  const axis = { domain: [1, 100], log: true };
  assert.deepEqual(ticksOf(axis, 400), [1, 2, 3, 5, 10, 20, 30, 50, 100]);
  assert.deepEqual(ticksOf(axis, 220), [1, 2, 5, 10, 20, 50, 100]);
  assert.deepEqual(ticksOf(axis, 80), [1, 10, 100]);
});

test("an axis maps its ends to the pixels given, upwards too, and survives an empty range", () => {
  const { at } = layOutAxis({ domain: [1, 100], log: true }, 200, 0, TICKS);
  assert.deepEqual([1, 10, 100].map(at).map(Math.round), [200, 100, 0]);
  assert.equal(layOutAxis({ domain: [3, 3] }, 10, 90, TICKS).at(3), 10);
});

test("a band goes out along its top and back along its bottom", () => {
  const outline = bandOutline(
    [
      [0, 5],
      [1, 7],
    ],
    [1, 2],
    { errors: 1 },
  );
  assert.deepEqual(outline.flat(), [0, 6, 1, 9, 1, 5, 0, 4]);
});

test("the top of the colour scale is the next coarse step", () => {
  assert.deepEqual([0, 6.0001, 6.1, 39, 41, 1043].map(scaleTop), [6, 6, 10, 40, 60, 1500]);
});

test("colours follow the square root, and stop at both ends", () => {
  const scale = colourScale({ shades: [..."abcde"] }, 16);
  assert.equal([-1, 0, 1, 4, 9, 16, 99].map(scale.colour).join(""), "aabcdee");
  assert.deepEqual(scaleTicks(scale, 120, TICKS), [16, 5, 1, 0]);
});
