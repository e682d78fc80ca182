// How a scene looks: the size of each item, and the data and classes that the style rules read.
import type { Figure } from '../layout/arrange';
import type { Item, Link, Scene } from '../model/scene';
import { count, type Words } from '../words';
import { dots, marker, rankBadge } from './pictures';
import { FONT_SIZE, LINE_HEIGHT } from './style';
import type { Theme } from './theme';

export interface Look {
  readonly id: string;
  readonly data: Record<string, string | number | undefined>;
  readonly classes: string[];
}

export interface ItemLook extends Look {
  readonly figure: Figure;
  /** How far from its figure's centre the node sits, to leave room for a caption. */
  readonly lift: number;
}

const CAPTION_HEIGHT = 2 * FONT_SIZE * LINE_HEIGHT + 6;
const ruler = new OffscreenCanvas(1, 1).getContext('2d')!;

function textWidth(text: string, theme: Theme, weight = 'normal'): number {
  ruler.font = `${weight} ${FONT_SIZE}px ${theme.font}`;
  return Math.ceil(ruler.measureText(text).width);
}

const present = (flags: Record<string, boolean>): string[] =>
  Object.keys(flags).filter((name) => flags[name]);

export function itemLooks(
  { items, links }: Scene,
  selection: readonly number[],
  words: Words,
  theme: Theme,
): ItemLook[] {
  const onRoute = new Set(links.flatMap((link) => (link.route === 0 ? [link.source, link.target] : [])));
  const outermost = items.flatMap((item) => (item.type !== 'vertex' && !item.parent ? [item.size] : []));
  const largest = Math.max(...outermost, 1);
  const widest = outermost.length > 8 ? 84 : 124;

  return items.map((item: Item): ItemLook => {
    const { id, type, parent } = item;
    const colour = theme.colourOf(item.shade);
    const wash = theme.highContrast ? 0 : type === 'box' ? 0.05 : 0.13;
    const paint = {
      fill: theme.tint(colour, wash),
      border: theme.tint(colour, theme.highContrast ? 1 : 0.6),
    };
    if (item.type === 'vertex') {
      const { label, rank } = item;
      const key = rank !== undefined;
      const size = {
        width: textWidth(label, theme, key ? 'bold' : 'normal') + (key ? 42 : 34),
        height: key ? 28 : 24,
      };
      const face = key
        ? { fill: theme.foreground, border: theme.foreground, picture: rankBadge(rank, theme) }
        : { ...paint, picture: marker(item.shade, theme) };
      const classes = present({
        vertex: true,
        key,
        route: onRoute.has(id),
        chosen: selection.includes(item.vertex),
        freed: item.staying === 0,
      });
      const figure = { id, type, parent, rank, guest: item.guest, ...size };
      return { id, data: { label, ...size, ...face }, classes, figure, lift: 0 };
    }
    const diameter = Math.round(
      Math.max(30, Math.min(24 * Math.sqrt(item.size), widest * Math.sqrt(item.size / largest))),
    );
    const share = item.staying === undefined ? '' : `${item.staying} of `;
    const caption = [item.label, share + count(item.size, words.vertex)];
    const width = Math.max(diameter, ...caption.map((line) => textWidth(line, theme)));
    const data = {
      ...paint,
      label: caption.join(type === 'box' ? ' · ' : '\n'),
      width: diameter,
      height: diameter,
      picture: dots(item.size, colour),
    };
    const figure = { id, type, parent, width, height: diameter + CAPTION_HEIGHT };
    return {
      id,
      data,
      classes: [type, ...present({ freed: item.staying === 0 && type === 'bubble' })],
      figure,
      lift: CAPTION_HEIGHT / 2,
    };
  });
}

export function linkLooks(
  { items, links }: Scene,
  bends: readonly number[],
  hasSelection: boolean,
  theme: Theme,
): Look[] {
  const itemOf = new Map(items.map((item) => [item.id, item]));
  const heaviest = links.reduce((most, link) => Math.max(most, link.edges.length), 10);
  // The more lines there are, the more those between groups recede, so that the key vertices' stand out.
  const faintest = Math.max(0.11, Math.min(0.6, 9 / links.length));
  const groupColour = (item: Item): string | undefined =>
    item.type === 'bubble' && !theme.highContrast ? theme.colourOf(item.shade) : undefined;

  return links.map((link: Link, index): Look => {
    const { id, forward, backward, kept, route, bundle } = link;
    const ends = [itemOf.get(link.source)!, itemOf.get(link.target)!];
    const share = Math.sqrt((link.edges.length - 1) / heaviest);
    const prominent = !bundle || ends.some((end) => end.type === 'vertex' && end.rank);
    const usual = prominent ? 0.8 : Math.min(0.8, (theme.highContrast ? 0.5 : faintest) + 0.26 * share);
    const opacity = hasSelection ? usual / 2 : usual;
    const stroke =
      route !== undefined
        ? { width: 2.6, opacity: 1 }
        : kept
          ? { width: 1.15 + 3.6 * share, opacity }
          : { width: 0.8, opacity: link.cut && !bundle ? 0.5 : opacity / 3 };
    // A bundle takes the colour of a group it comes from, else of the one it goes to.
    const [from, to] = forward ? ends : ends.toReversed();
    const colour = groupColour(from) ?? groupColour(to) ?? theme.line;
    const flags = {
      forward,
      backward,
      dropped: !kept,
      cut: link.cut && !bundle,
      route: route !== undefined,
      compare: route === 1,
    };
    return { id, data: { ...stroke, colour, bend: bends[index] }, classes: [link.kind, ...present(flags)] };
  });
}
