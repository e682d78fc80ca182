import type { Item, Link, SceneOptions } from './scene';
import type { Tangle } from './tangle';

/** In layers, a link runs one way and `against` are the edges that point up. */
export function linksBetween(
  tangle: Tangle,
  itemOf: readonly Item[],
  options: SceneOptions,
  against?: ReadonlySet<number>,
): Link[] {
  const routeOf = new Map<number, number>();
  options.routes.forEach((route, index) =>
    route.forEach((edge) => routeOf.has(edge) || routeOf.set(edge, index)),
  );

  const links = new Map<string, Link>();
  tangle.view.edges.forEach(({ from, to, kind, imports = 1 }, edge) => {
    const [tail, head] = [itemOf[from], itemOf[to]];
    const bundle = tail.type !== 'vertex' || head.type !== 'vertex';
    const [kept, route] = [options.kept.has(edge), routeOf.get(edge)];
    // While a step is previewed, only what stays on a cycle is in the way.
    const cut = against ? against.has(edge) && (kept || !options.staying) : options.cut.has(edge);
    const wanted = kept || options.showDropped || route !== undefined || (cut && (against || !bundle));
    if (!wanted || (cut && options.previewCut) || (bundle && tail === head)) return;

    const reversed = bundle && !against && head.id < tail.id;
    const [source, target] = reversed ? [head.id, tail.id] : [tail.id, head.id];
    const id = JSON.stringify([source, target]);
    const chord = !against && [tail, head].every(({ type, parent }) => type === 'bubble' && !parent);
    const link = links.get(id) ?? { id, source, target, bundle, chord, kind, ...emptyLink() };
    links.set(id, link);
    link.edges.push(edge);
    link.imports += imports;
    link[reversed ? 'backward' : 'forward'] = true;
    link.kept ||= kept;
    link.cut ||= cut;
    link.route ??= route;
    if (kind !== link.kind) link.kind = kind === 'load' || link.kind === 'load' ? 'load' : 'lazy';
  });
  return [...links.values()];
}

function emptyLink(): Pick<Link, 'edges' | 'imports' | 'forward' | 'backward' | 'kept' | 'cut'> {
  return { edges: [], imports: 0, forward: false, backward: false, kept: false, cut: false };
}
