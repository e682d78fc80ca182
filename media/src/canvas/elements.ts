// How a scene looks: the size of each item, and the data and classes that the style rules read.
import type { Arrangement, Figure } from '../layout/arrange';
import type { Item, Scene } from '../model/scene';
import { numeral } from '../words';
import { dots, marker, rankBadge } from './pictures';
import { FONT_SIZE } from './style';
import type { Theme } from './theme';

export interface Look {
  readonly id: string;
  readonly data: Record<string, string | number | undefined>;
  readonly classes: string[];
}

export interface ItemLook extends Look {
  readonly figure: Figure;
}

const ruler = new OffscreenCanvas(1, 1).getContext('2d')!;

function textWidth(text: string, theme: Theme, weight = 'normal'): number {
  ruler.font = `${weight} ${FONT_SIZE}px ${theme.font}`;
  return Math.ceil(ruler.measureText(text).width);
}

const present = (flags: Record<string, boolean>): string[] =>
  Object.keys(flags).filter((name) => flags[name]);

export function itemLooks({ items, links }: Scene, selection: readonly number[], theme: Theme): ItemLook[] {
  const onRoute = new Set(links.flatMap((link) => (link.route === 0 ? [link.source, link.target] : [])));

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
      const figure = { id, type, parent, layer, rank, beside: item.beside, ...size };
      return { id, data: { label, ...size, ...face }, classes, figure };
    }
    const freed = item.staying === 0 && type === 'bubble';
    // The width is the same in a preview, so that nothing moves.
    const size = { width: textWidth(item.label.replace(/^\S+/, '000'), theme) + 36, height: 24 };
    const label = item.staying ? `${item.staying}/${item.label}` : item.label;
    const data = { ...paint, ...size, label, picture: dots(colour) };
    return { id, data, classes: [type, ...present({ freed })], figure: { id, type, layer, ...size } };
  });
}

/** What points up is strong. The rest recedes, and with no room for it shows only when it is pointed at. */
export function layeredLinkLooks(
  { links }: Scene,
  { bends, counted }: Arrangement,
  isHidden: (line: number) => boolean,
  chosen: readonly string[],
  theme: Theme,
): Look[] {
  return links.map(({ id, source, target, kind, cut, route, imports }, index): Look => {
    const isAside =
      chosen.length > 0 && route === undefined && !chosen.includes(source) && !chosen.includes(target);
    const extra = Math.min(3, 0.55 * Math.log2(imports));
    const stroke =
      route !== undefined
        ? { width: 2.6, opacity: 1 }
        : cut
          ? { width: 1.5 + extra, opacity: 0.9 }
          : { width: 1 + extra / 2, opacity: theme.highContrast ? 0.8 : 0.6 };
    const flags = {
      against: cut && route === undefined,
      counted: counted?.[index] === true && route === undefined && !isAside,
      cut: cut && route !== undefined,
      crowded: isHidden(index),
      route: route !== undefined,
      compare: route === 1,
    };
    const data = {
      ...stroke,
      opacity: stroke.opacity * (isAside ? 0.3 : 1),
      bend: bends[index],
      count: numeral(imports),
    };
    return { id, data, classes: [kind, ...present(flags)] };
  });
}

export function linkLooks({ links }: Scene, bends: readonly number[], hasSelection: boolean): Look[] {
  return links.map(({ id, kind, kept, cut, route }, index): Look => {
    const opacity = hasSelection ? 0.4 : 0.8;
    const stroke =
      route !== undefined
        ? { width: 2.6, opacity: 1 }
        : kept
          ? { width: 1.15, opacity }
          : { width: 0.8, opacity: cut ? 0.5 : opacity / 3 };
    const flags = { dropped: !kept, cut, route: route !== undefined, compare: route === 1 };
    return { id, data: { ...stroke, bend: bends[index] }, classes: [kind, ...present(flags)] };
  });
}
