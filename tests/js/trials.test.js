import assert from "node:assert/strict";
import { test } from "node:test";
import { localTrial, globalTrial } from "../../assets/js/common/trials.js";

const TRIANGLE = [
  [1, 2],
  [0, 2],
  [0, 1],
];
const RING = [
  [1, 3],
  [0, 2],
  [1, 3],
  [0, 2],
];

/** The exact mean audience, from every sequence of outcomes that a trial can ask for. */
function meanAudience(neighbours, p, outcomes = []) {
  let asked = 0;
  const { audience } = localTrial(neighbours, 0, p, () => (outcomes[asked++] ? 0 : 1));
  if (asked <= outcomes.length) return audience;
  const [open, shut] = [true, false].map((next) =>
    meanAudience(neighbours, p, [...outcomes, next]),
  );
  return p * open + (1 - p) * shut;
}

test("trials average to n_ij", () => {
  const p = 0.3;
  const near = (found, expected) => assert.ok(Math.abs(found - expected) < 1e-12, `${found}`);
  near(meanAudience(TRIANGLE, p), 2 * (p + (1 - p) * p ** 2));
  near(meanAudience(RING, p), 2 * (p + (1 - p) * p ** 3) + 1 - (1 - p ** 2) ** 2);
});

test("news travels in waves, and nobody tells somebody who has heard", () => {
  const { waves, audience } = localTrial(RING, 0, 1);
  assert.deepEqual(
    waves.map((wave) => wave.map(({ link }) => link.join(">"))),
    [
      ["0>1", "0>3"],
      ["1>2", "3>2"],
    ],
  );
  assert.equal(audience, 3);
  assert.deepEqual(localTrial([[], [2], [1]], 0, 1), { waves: [], audience: 0 });
});

const DETOUR = {
  inside: [[0, 1]],
  outside: [
    [0, 9],
    [1, 9],
  ],
};
const heard = (p, p_outside, draw) => globalTrial(DETOUR, 0, { p, p_outside, draw }).heard;

test("each kind of link carries with its own chance", () => {
  let times = 0;
  for (let draw = 0; draw < 20_000; draw++) times += heard(0.2, 0.6, draw).has(1);
  assert.ok(Math.abs(times / 20_000 - (1 - 0.8 * (1 - 0.6 ** 2))) < 0.015, `${times}`);
});

test("within one draw, a higher chance only adds listeners", () => {
  for (let draw = 0; draw < 200; draw++) {
    const more = heard(0.5, 0.7, draw);
    assert.ok([...heard(0.2, 0.4, draw)].every((listener) => more.has(listener)));
  }
});
