// How a scene looks: the size of each item, and the data and classes that the style rules read.
import type { Arrangement, Figure } from '../layout/arrange';
import type { Item, Link, Scene } from '../model/scene';
import { count, numeral, type Words } from '../words';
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
    const { id, type, parent, layer } = item;
    const colour = theme.colourOf(item.shade);
    const wash = theme.highContrast ? 0 : type === 'box' ? 0.05 : 0.13;
    const paint = {
      fill: theme.tint(colour, wash),
      border: theme.tint(colour, theme.highContrast ? 1 : 0.6),
    };
    if (item.type === 'vertex') {
      const { label, rank } = item;
      const key = rank !== undefined;
      const plain = !key && layer !== undefined && item.shade === 'neutral';
      const size = {
        width: textWidth(label, theme, key ? 'bold' : 'normal') + (key ? 42 : plain ? 18 : 34),
        height: key ? 28 : 24,
      };
      const face = key
        ? { fill: theme.foreground, border: theme.foreground, picture: rankBadge(rank, theme) }
        : { ...paint, picture: marker(item.shade, theme) };
      const classes = present({
        vertex: true,
        key,
        plain,
        route: onRoute.has(id),
        chosen: selection.includes(item.vertex),
        freed: item.staying === 0,
      });
      const figure = { id, type, parent, layer, rank, guest: item.guest, beside: item.beside, ...size };
      return { id, data: { label, ...size, ...face }, classes, figure, lift: 0 };
    }
    const freed = item.staying === 0 && type === 'bubble';
    if (layer !== undefined) {
      // The width is the same in a preview, so that nothing moves.
      const size = { width: textWidth(item.label.replace(/^\S+/, '000'), theme) + 36, height: 24 };
      const label = item.staying ? `${item.staying}/${item.label}` : item.label;
      const data = { ...paint, ...size, label, picture: dots(3, colour) };
      const classes = [type, ...present({ freed, fold: type === 'bubble' })];
      return { id, data, classes, figure: { id, type, layer, ...size }, lift: 0 };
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
      classes: [type, ...present({ freed })],
      figure,
      lift: CAPTION_HEIGHT / 2,
    };
  });
}

/** What points up is strong. The rest recedes, and with no room for it shows only when it is pointed at. */
export function layeredLinkLooks(
  { links }: Scene,
  { bends, crowded, counted }: Arrangement,
  showCrowded: boolean,
  chosen: readonly string[],
  theme: Theme,
): Look[] {
  return links.map(({ id, source, target, kind, kept, cut, route, imports }, index): Look => {
    const isAside =
      chosen.length > 0 && route === undefined && !chosen.includes(source) && !chosen.includes(target);
    const extra = Math.min(3, 0.55 * Math.log2(imports));
    const stroke =
      route !== undefined
        ? { width: 2.6, opacity: 1 }
        : cut
          ? { width: 1.5 + extra, opacity: 0.9 }
          : { width: 1 + extra / 2, opacity: (theme.highContrast ? 0.8 : 0.65) / (kept ? 1 : 2) };
    const flags = {
      forward: true,
      against: cut && route === undefined,
      counted: counted?.[index] === true && route === undefined && !isAside,
      cut: cut && route !== undefined,
      dropped: !kept && !cut,
      crowded: crowded?.[index] === true && !showCrowded,
      route: route !== undefined,
      compare: route === 1,
    };
    const data = {
      ...stroke,
      opacity: stroke.opacity * (isAside ? 0.3 : 1),
      colour: theme.line,
      bend: bends[index],
      count: numeral(imports),
    };
    return { id, data, classes: [kind, ...present(flags)] };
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
