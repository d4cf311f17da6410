// The app's own JSON for a network, as in `tba_core/networks/files/saved.py`. Other formats need it.

import { USUAL_GAP } from "../canvas/people.js";
import { checkedScene, insist } from "./checks.js";

const NOT_OURS =
  "This is not a network that TBA Explorer saved as JSON. The full app opens other formats, and can save them so.";
const USUAL_P = 0.4;
const OWN_KEYS = { people: ["id", "x", "y"], links: ["source", "target"] };

function parsed(text) {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ""));
  } catch {
    return null;
  }
}

/** The app writes a detail with a reserved name under that name and "_". */
function columnsOf(rows, without, strength) {
  const names = new Set(rows.flatMap(Object.keys).filter((name) => !without.includes(name)));
  const cell = (row, name) => (Object.hasOwn(row, name) ? row[name] : null);
  return [...names].map((name) => [
    name === `${strength}_` && !names.has(strength) ? strength : name,
    rows.map((row) => cell(row, name)),
  ]);
}

function placesOf(nodes) {
  if (nodes.every(({ x, y }) => Number.isFinite(x) && Number.isFinite(y))) return nodes;
  const [radius, turn] = [USUAL_GAP * Math.max(1, nodes.length / 6), (2 * Math.PI) / nodes.length];
  return nodes.map((_, at) => ({
    x: radius * Math.sin(at * turn),
    y: -radius * Math.cos(at * turn),
  }));
}

/** `format` has the file's `mark`, the newest `version`, and the names of stored `results`. */
export function readSaved(text, title, format, limits) {
  const saved = parsed(text);
  insist(saved?.format === format.mark, NOT_OURS);
  insist(!(saved.version > format.version), "A newer release saved this file.");
  const { nodes, edges, view = {} } = saved;
  const places = placesOf(nodes);
  const people = nodes.map(({ id }, at) => ({
    id: at,
    name: id,
    x: places[at].x,
    y: places[at].y,
  }));
  const ids = new Map(people.map(({ id, name }) => [`${name}`, id]));
  const links = edges.map(({ source, target }) => [ids.get(`${source}`), ids.get(`${target}`)]);
  const details = {
    people: columnsOf(nodes, [...OWN_KEYS.people, ...format.results]),
    links: columnsOf(edges, [...OWN_KEYS.links, ...format.results], view.details?.strength),
  };
  const state = { ...view, p: view.p ?? USUAL_P, actor: ids.get(view.actor) };
  const drawing = { title, about: "", people, links, details };
  const scene = checkedScene({ ...state, recipient: ids.get(view.recipient), drawing }, limits);
  return { scene, method: view.method };
}

export function writeSaved({ drawing, actor, recipient, p, mode, details: choice }, format) {
  const names = new Map(drawing.people.map(({ id, name }) => [id, name]));
  const detailsAt = (kind, row) => {
    const reserved = [...OWN_KEYS[kind], ...format.results];
    const cells = (drawing.details?.[kind] ?? []).map(([name, values]) => [
      reserved.includes(name) ? `${name}_` : name,
      values[row],
    ]);
    return Object.fromEntries(cells.filter(([, value]) => value !== null));
  };
  const view = { actor: names.get(actor), recipient: names.get(recipient), p, mode };
  const chosen = Object.keys(choice).length > 0;
  const detailed = chosen || drawing.details?.people.length || drawing.details?.links.length;
  return JSON.stringify({
    format: format.mark,
    version: detailed ? format.version : 1,
    view: chosen ? { ...view, details: choice } : view,
    ...{ directed: false, multigraph: false, graph: {} },
    nodes: drawing.people.map(({ name, x, y }, row) => ({
      ...detailsAt("people", row),
      x,
      y,
      id: name,
    })),
    edges: drawing.links.map(([u, v], row) => ({
      ...detailsAt("links", row),
      source: names.get(u),
      target: names.get(v),
    })),
  });
}
