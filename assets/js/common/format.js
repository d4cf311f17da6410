const grouped = new Intl.NumberFormat("en-GB");

export function number(value) {
  if (!Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  return value.toFixed(size >= 100 ? 0 : size >= 10 ? 1 : 2);
}

/** Never rounds a doubt to a certainty. */
export function percent(chance) {
  if (chance > 0 && chance < 0.005) return "<1%";
  if (chance >= 0.995 && chance < 1) return ">99%";
  return `${Math.round(100 * chance)}%`;
}

/** How a number was obtained. */
export function how({ stderr, method = "" }) {
  if (method !== "sampled" || stderr === undefined) return method;
  const digits = stderr > 0 && stderr < 0.001 ? 4 : 3;
  return `± ${stderr >= 0.01 ? number(stderr) : stderr.toFixed(digits)}, sampled`;
}

export function whole(value) {
  return grouped.format(value);
}

export function count(amount, one, many = `${one}s`) {
  return `${whole(amount)} ${amount === 1 ? one : many}`;
}

export function shorten(name, most = 22) {
  const letters = [...name];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : name;
}

/** Stands wherever people are ranked. */
export const POSITION_NOT_CHARACTER = "This measures position in the network, not character.";
