/** A curve has a value at each of p = 0, 0.01, …, 1. */
export const STEPS = 100;
export const POINTS = STEPS + 1;

/** One of several curves that lie end to end. */
export const curveAt = (curves, row) => curves.subarray(row * POINTS, (row + 1) * POINTS);
