// A neighbourhood is {size, links}: its members are 0 to size − 1, and a link is [u, v, strength].

/** The biconnected blocks, each as its `members` and its own `links` between their places there. */
export function blocksOf({ size, links }) {
  const around = Array.from({ length: size }, () => []);
  for (const link of links) for (const end of link.slice(0, 2)) around[end].push(link);
  const [depth, open, blocks] = [new Array(size).fill(-1), [], []];
  // Hopcroft and Tarjan's search. It gives the least depth that a subtree links back to.
  function visit(member, level, arrivedBy) {
    let least = (depth[member] = level);
    for (const link of around[member]) {
      const other = link[0] + link[1] - member;
      if (link === arrivedBy || depth[other] > level) continue;
      const mark = open.push(link) - 1;
      if (depth[other] >= 0) least = Math.min(least, depth[other]);
      else {
        const reached = visit(other, level + 1, link);
        if (reached >= level) blocks.push(blockFrom(open.splice(mark)));
        least = Math.min(least, reached);
      }
    }
    return least;
  }
  for (let member = 0; member < size; member++) if (depth[member] < 0) visit(member, 0, null);
  return blocks;
}

/** Members with few links come first, which leaves the exact recursion the fewest terms. */
function blockFrom(links) {
  const degrees = new Map();
  for (const [u, v] of links)
    for (const end of [u, v]) degrees.set(end, (degrees.get(end) ?? 0) + 1);
  const members = [...degrees.keys()].sort((a, b) => degrees.get(a) - degrees.get(b));
  const place = new Map(members.map((member, at) => [member, at]));
  return {
    members,
    links: links.map(([u, v, strength]) => [place.get(u), place.get(v), strength]),
  };
}
