import type { Item, Link, SceneOptions } from './scene';
import type { Tangle } from './tangle';

/** A link for each pair of items that a drawn edge joins. */
export function linksBetween(tangle: Tangle, itemOf: readonly Item[], options: SceneOptions): Link[] {
  const routeOf = new Map<number, number>();
  options.routes.forEach((route, index) =>
    route.forEach((edge) => routeOf.has(edge) || routeOf.set(edge, index)),
  );

  const links = new Map<string, Link>();
  tangle.view.edges.forEach(({ from, to, kind, imports = 1 }, edge) => {
    const [tail, head] = [itemOf[from], itemOf[to]];
    if (!options.isDrawn(edge) || (tail === head && tail.type !== 'vertex')) return;
    const id = JSON.stringify([tail.id, head.id]);
    const link = links.get(id) ?? {
      id,
      source: tail.id,
      target: head.id,
      kind,
      edges: [],
      imports: 0,
      kept: false,
      cut: false,
    };
    links.set(id, link);
    link.edges.push(edge);
    link.imports += imports;
    link.kept ||= options.kept.has(edge);
    link.cut ||= options.cut.has(edge);
    link.route ??= routeOf.get(edge);
    if (kind !== link.kind) link.kind = kind === 'load' || link.kind === 'load' ? 'load' : 'lazy';
  });
  return [...links.values()];
}
