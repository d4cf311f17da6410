/** The least value in the top `share` of these. Equals stay together, so more may reach it. */
export function leastInTop(values, share) {
  if (share >= 1 || values.length === 0) return -Infinity;
  const sorted = Float64Array.from(values).sort();
  return sorted[sorted.length - Math.max(1, Math.round(share * sorted.length))] - 1e-6;
}
