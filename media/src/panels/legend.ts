import { marker } from '../canvas/pictures';
import type { Theme } from '../canvas/theme';
import { element, span, type Child } from '../dom';
import type { Presentation } from '../model/presentation';
import { shadeOf, type Link } from '../model/scene';
import { kindName } from '../words';

const GROUP_MEANINGS = { folder: 'folder', ball: 'ball, by roundtrip from its centre' };

const entry = (sample: Node, text: string, title = ''): HTMLElement => element('li', { title }, sample, text);

/** Explains only what is on screen. */
export function legend(presentation: Presentation, theme: Theme): Child[] {
  const { scene, groups, routeNames, tangle, picture, layers, cut, removed } = presentation;
  const { words } = tangle;
  const cutName = cut ? 'suggested cut' : 'runs back';
  const ending = layers && tangle.ending !== undefined && element('li', {}, `names without ${tangle.ending}`);
  if (picture === 'matrix')
    return [
      !removed && entry(span('cell against'), cutName),
      entry(span('cell'), removed ? words.edge[0] : 'in the spanner'),
      entry(span('cell dropped'), removed ? 'implied by others' : 'dropped'),
      routeNames.length > 0 && entry(span('cell route'), routeNames.join(', or ')),
      ending,
    ];

  const line = (style: string, text: string, shown: (link: Link) => boolean): Child =>
    scene.links.some(shown) && entry(span(`line ${style}`), text);
  const [edge, edges] = words.edge;
  return [
    scene.items.some((item) => item.type === 'vertex' && item.rank) &&
      entry(span('rank', '1'), 'holds it together'),
    line(layers ? 'against' : 'cut', cutName, (link) => link.cut),
    ...routeNames.map((name, index) => line(`route route-${index}`, name, (link) => link.route === index)),
    line(
      '',
      scene.grouped && !layers ? `${edges}, thicker for more` : edge,
      (link) => link.kind === 'load' && link.route === undefined,
    ),
    line('lazy', kindName(words, 'lazy'), (link) => link.kind === 'lazy'),
    line('type', 'type', (link) => link.kind === 'type'),
    line('dropped', 'dropped', (link) => !link.kept && link.route === undefined && !(layers && link.cut)),
    layers && entry(span('', '↓'), `${(words.cause ?? words.edge)[1]} that lead down`),
    ending,
    scene.grouped && !layers && entry(span('bubble'), `${GROUP_MEANINGS[groups.grouping]}, click to expand`),
    ...scene.colours.map((group, index) =>
      entry(element('img', { src: marker(shadeOf(group, index), theme), alt: '' }), group.label, group.title),
    ),
  ];
}
