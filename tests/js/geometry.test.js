import assert from "node:assert/strict";
import { test } from "node:test";
import { distanceToLink, nearest, typicalGap } from "../../assets/js/canvas/geometry.js";

const at = (x, y) => ({ x, y });

test("the distance to a link is to its nearest point, ends included", () => {
  const from = (point) => distanceToLink(point, at(0, 0), at(10, 0));
  assert.deepEqual([at(4, 2), at(13, 4), at(-1, 0)].map(from), [2, 5, 1]);
  assert.equal(distanceToLink(at(3, 4), at(0, 0), at(0, 0)), 5);
});

test("the nearest item must be within reach", () => {
  assert.equal(nearest([5, -2, 3], Math.abs, 4), -2);
  assert.equal(nearest([5, -2, 3], Math.abs, 1), undefined);
});

test("the typical gap ignores an outlier, and needs two points", () => {
  assert.equal(typicalGap([at(0, 0), at(10, 0), at(20, 0), at(900, 0)], 1), 10);
  assert.equal(typicalGap([at(0, 0)], 7), 7);
});
