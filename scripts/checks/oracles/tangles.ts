// Tangles straight from their definition, with none of Roundtrip's code.
export type Pair = readonly [from: string, to: string];

/** By each vertex that `start` leads to: in how many hops. `start` itself is there only if it is on a cycle. */
export function hopsFrom(pairs: readonly Pair[]): (start: string) => Map<string, number> {
  const next = new Map<string, Set<string>>();
  for (const [from, to] of pairs) next.set(from, (next.get(from) ?? new Set<string>()).add(to));
  return (start) => {
    const hops = new Map([...(next.get(start) ?? [])].map((vertex) => [vertex, 1]));
    for (const [vertex, count] of hops)
      for (const other of next.get(vertex) ?? []) if (!hops.has(other)) hops.set(other, count + 1);
    return hops;
  };
}

/** The sets of vertices that all lead to one another, each sorted. */
export function tanglesOf(pairs: readonly Pair[]): string[][] {
  const [forward, backward] = [hopsFrom(pairs), hopsFrom(pairs.map(([from, to]) => [to, from]))];
  const tangles: string[][] = [];
  const placed = new Set<string>();
  for (const vertex of new Set(pairs.map(([from]) => from))) {
    const after = placed.has(vertex) ? undefined : forward(vertex);
    if (!after?.has(vertex)) continue;
    const members = [...backward(vertex).keys()].filter((other) => after.has(other));
    for (const member of members) placed.add(member);
    tangles.push(members.sort());
  }
  return tangles.sort();
}

/** For each folder in turn: the tangles among its children that have a folder in them. Paths are relative. */
export function folderTanglesOf(imports: readonly Pair[]): string[][] {
  const above = (path: string): string[] => [
    '',
    ...Array.from(path.matchAll(/\//g), ({ index }) => path.slice(0, index + 1)),
  ];
  return [...new Set(imports.flat().flatMap(above))]
    .flatMap((folder) => {
      const childOf = (path: string): string =>
        folder + (/^[^/]*\/?/.exec(path.slice(folder.length))?.[0] ?? '');
      const inside = imports.filter((ends) => ends.every((path) => path.startsWith(folder)));
      return tanglesOf(
        inside.map(([from, to]): Pair => [childOf(from), childOf(to)]).filter(([from, to]) => from !== to),
      );
    })
    .filter((members) => members.some((name) => name.endsWith('/')))
    .sort();
}
