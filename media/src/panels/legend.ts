import { marker } from '../canvas/pictures';
import type { Theme } from '../canvas/theme';
import { element, span, type Child } from '../dom';
import type { Presentation } from '../model/presentation';
import type { Link } from '../model/scene';
import { kindName, numeral } from '../words';

const entry = (sample: Node, text: string, title = ''): HTMLElement => element('li', { title }, sample, text);

/** Explains only what is on screen. What matters most comes first, since a small pane has room for one line. */
export function legend(presentation: Presentation, theme: Theme): Child[] {
  const { scene, groups, routes, tangle, medium, layers, cut, removed, step, selection } = presentation;
  const { words } = tangle;
  const cutName = cut ? 'suggested cut' : 'runs back';
  const routeNames = presentation.routeNames.map((name, index) =>
    selection.length > 0 ? `${name}: ${numeral(tangle.lengthOf(routes[index]))}` : name,
  );
  const ending =
    (layers ?? medium === 'network') &&
    tangle.ending !== undefined &&
    element('li', {}, `names without ${tangle.ending}`);
  if (medium === 'matrix')
    return [
      !removed && entry(span('cell against'), cutName),
      entry(span('cell'), removed ? words.edge[0] : 'in the spanner'),
      entry(span('cell dropped'), removed ? 'implied by others' : 'dropped'),
      routeNames.length > 0 && entry(span('cell route'), routeNames.join(', or ')),
      ending,
    ];

  const line = (style: string, text: string, shown: (link: Link) => boolean): Child =>
    scene.links.some(shown) && entry(span(`line ${style}`), text);
  const drawn = new Set(scene.links.flatMap(({ edges }) => edges));
  /** The spanner may have dropped some of them. */
  const partly = (name: string, edges: readonly number[]): string => {
    const missing = layers ? 0 : edges.filter((edge) => !drawn.has(edge)).length;
    return missing > 0 ? `${name} (${numeral(missing)} of ${numeral(edges.length)} dropped)` : name;
  };
  return [
    ...routeNames.map(
      (name, index) =>
        routes[index].length > 0 &&
        entry(span(`line route route-${index} ${medium}`), partly(name, routes[index])),
    ),
    line(layers ? 'against' : 'cut', partly(cutName, [...(cut?.edges ?? [])]), (link) => link.cut),
    scene.items.some((item) => item.type === 'vertex' && item.rank) &&
      entry(span('rank', '1'), 'holds it together'),
    line('', words.edge[0], (link) => link.kind === 'load' && link.route === undefined),
    line('lazy', kindName(words, 'lazy'), (link) => link.kind === 'lazy'),
    line('type', 'type', (link) => link.kind === 'type'),
    line(
      'dropped',
      step ? 'then on no cycle' : removed ? 'implied by others' : 'dropped',
      (link) => !link.kept && link.route === undefined,
    ),
    layers && entry(span('', '↓'), `${(words.cause ?? words.edge)[1]} that lead down`),
    ending,
    ...groups.coloured.map((group, shade) =>
      entry(element('img', { src: marker(shade, theme), alt: '' }), group.label, group.title),
    ),
  ];
}
